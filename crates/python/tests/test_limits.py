"""Names, supplies, lower bounds and node capacities, against a linear program."""

import math
import pickle
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

import fulkerson
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import linprog

NODES = list("abcdefgh")


def draw(seed):
    rng = np.random.default_rng(seed)
    rows = pd.DataFrame(rng.choice(NODES, (22, 2)), columns=["a", "b"])
    rows["most"] = rng.integers(1, 12, 22)
    rows["both"] = rng.random(22) < 0.4
    rows["least"] = np.where(~rows.both & (rng.random(22) < 0.25), rows.most // 2, 0)
    limits = [{"a": 9, "b": math.inf, "c": 4}, {"c": 2, "g": 7, "h": 12}, {"a": 6, "d": 5, "e": 8}]
    return rows, limits


def by_linear_program(rows, supplies, demands, node_capacities):
    """Variables: each row forwards, each row backwards, each node's supply, each node's demand."""
    into, out = (np.equal.outer(NODES, end.to_numpy(str)) * 1 for end in (rows.b, rows.a))
    own = np.eye(len(NODES))
    inflow, outflow = np.hstack([into, out, own, 0 * own]), np.hstack([out, into, 0 * own, own])
    bounds = [*zip(rows.least, rows.most), *((0, most) for most in rows.most * rows.both)]
    bounds += [(0, most.get(node, 0)) for most in (supplies, demands) for node in NODES]
    costs = np.r_[np.zeros(2 * len(rows)), -np.ones(len(NODES)), np.zeros(len(NODES))]
    passes = [node_capacities.get(node, 999) for node in NODES]
    found = linprog(costs, inflow, passes, inflow - outflow, [0] * len(NODES), bounds)
    return round(-found.fun) if found.success else None


def solve(rows, limits, unit=1):
    source, sink, capped = ({node: most * unit for node, most in one.items()} for one in limits)
    most, least = ([amount * unit for amount in rows[name].tolist()] for name in ("most", "least"))
    options = {"lower": least, "two_way": rows.both, "node_capacities": capped, "nodes": NODES}
    return fulkerson.max_flow(rows.a, rows.b, most, source, sink, **options)


@pytest.mark.parametrize("unit", [1, Fraction(1, 3), 2.0**-80])
def test_values_and_infeasibility_agree_with_a_linear_program(unit):
    outcomes = set()
    for seed in range(60):
        rows, limits = draw(seed)
        best = by_linear_program(rows, *limits)
        outcomes.add(best is None)
        if best is None:
            with pytest.raises(fulkerson.Infeasible, match="infeasible") as caught:
                solve(rows, limits, unit)
            proof = caught.value
            inside = set(proof.nodes) - set(proof.full_nodes)
            entering = rows.least[rows.b.isin(proof.nodes) & ~rows.a.isin(inside)]
            assert proof.must_enter == int(entering.sum()) * unit > proof.can_leave
            continue
        result = solve(rows, limits, unit)
        result.verify()
        assert result.value == best * unit == sum(result.delivered.values())
        assert type(result.value) is type(unit)
        assert_is_a_flow_in_paths(result, rows, Fraction(unit))
    assert outcomes == {False, True}


def assert_is_a_flow_in_paths(result, rows, unit):
    flow = (result.exact_flow / unit).astype(int)
    assert ((flow >= np.where(rows.both, -rows.most, rows.least)) & (flow <= rows.most)).all()
    ends = [(b, a) if f < 0 else (a, b) for a, b, f in zip(rows.a, rows.b, flow)]
    spare = [pair for pair, free in zip(ends, abs(flow) > rows.least) if free]
    assert nx.is_directed_acyclic_graph(nx.DiGraph(spare))
    left = abs(flow)
    for amount, path in result.paths() + result.cycles():
        assert all(ends[one][1] == ends[other][0] for one, other in pairwise(path))
        left[path] -= int(amount / unit)
    assert not left.any()
    assert sum(amount for amount, _ in result.paths()) == result.exact_value


def test_bottlenecks_are_the_rows_worth_widening():
    for seed in range(12):
        rows, limits = draw(seed)
        if (best := by_linear_program(rows, *limits)) is not None:
            wider = (rows.assign(most=rows.most + (rows.index == at)) for at in rows.index)
            helps = [solve(one, limits).value > best for one in wider]
            assert solve(rows, limits).bottlenecks.tolist() == np.flatnonzero(helps).tolist()


def test_answers_come_back_by_name():
    result = fulkerson.max_flow(["s", (1, 2), 7], [(1, 2), 7, "t"], 4, "s", ["t"])
    assert (result.value, result.names) == (4, ["s", (1, 2), 7, "t"])
    assert (result.source_side.tolist(), result.cut_arcs.tolist()) == (["s"], [0])
    far = result.cut_nearest_sink
    assert (far.source_side.tolist(), far.cut_arcs.tolist()) == (["s", (1, 2), 7], [2])
    assert fulkerson.min_cut(["s", (1, 2)], [(1, 2), "t"], [1, 2], (1, 2), "t").value == 2
    ids = [4_000_000_017, 12, 5]
    assert fulkerson.max_flow(ids[:2], ids[1:], 3, ids[0], 5, nodes=ids).supplied == {ids[0]: 3}


def test_supplies_count_with_numbered_nodes_and_as_a_series():
    assert fulkerson.max_flow([0], [1], [10], {0: 3}, 1).value == 3
    wells = pd.Series([3, 4], ["a", "b"])
    result = fulkerson.max_flow(["a", "b"], ["t", "t"], [2, 9], wells, "t")
    assert result.supplied == {"a": 2, "b": 4}
    assert fulkerson.max_flow(["a"], ["t"], 2, pd.Series(["a"], ["x"]), "t").value == 2
    with pytest.warns(UserWarning, match="to_dict"):
        fulkerson.max_flow([0, 1], [1, 2], 9, pd.Series([1], pd.Index([0], name="node")), 2)


def test_a_sum_of_floats_that_misses_by_rounding_is_explained():
    arcs = [0, 0, 1], [1, 1, 2]
    with pytest.raises(fulkerson.Infeasible, match="pass Decimal"):
        fulkerson.max_flow(*arcs, [1, 1, 0.3], 0, 2, lower=[0.1, 0.2, 0])
    tenth = Decimal("0.1")
    result = fulkerson.max_flow(*arcs, [1, 1, 3 * tenth], 0, 2, lower=[tenth, 2 * tenth, 0])
    assert result.value == Fraction(3, 10)


@pytest.mark.parametrize("unit", [1, Fraction(1, 3), 2.0**-80, 10**30])
def test_results_and_proofs_can_be_pickled(unit):
    for seed in range(8):
        try:
            result = solve(*draw(seed), unit)
        except fulkerson.Infeasible as proof:
            copy = pickle.loads(pickle.dumps(proof))
            assert (type(copy), str(copy), vars(copy)) == (type(proof), str(proof), vars(proof))
            continue
        copy = pickle.loads(pickle.dumps(result))
        copy.verify()
        for name in (
            "value",
            "flow",
            "source_side",
            "cut_nodes",
            "bottlenecks",
            "supplied",
            "solvers",
        ):
            assert repr(getattr(copy, name)) == repr(getattr(result, name))
        assert repr(copy.paths()) == repr(result.paths())
        cut = pickle.loads(pickle.dumps(result.cut_nearest_sink))
        assert cut.cut_arcs.tolist() == result.cut_nearest_sink.cut_arcs.tolist()


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"source": "Wel"}, ValueError, "source is 'Wel'.*did you mean 'Well'"),
        ({"sink": {"Twn": 1}}, ValueError, "a key of sink is 'Twn'"),
        ({"sink": {"Town": -1}}, ValueError, r"sink\['Town'\] is -1"),
        ({"sink": {"Town": "1"}}, TypeError, r"sink\['Town'\] is '1'"),
        ({"sink": "Well"}, ValueError, "same node, 'Well'"),
        ({"source": {}}, ValueError, "at least one source"),
        ({"heads": ["Pump", None]}, ValueError, r"heads\[1\] is None.*missing"),
        ({"heads": pd.Series(["Pump", None], dtype="string")}, ValueError, r"heads\[1\] is <NA>"),
        ({"heads": pd.Series(["Pump", np.nan])}, ValueError, r"heads\[1\] is nan"),
        ({"heads": ["Pump"]}, ValueError, "lengths differ"),
        ({"nodes": ["Well", "Pump"]}, ValueError, r"heads\[1\] is 'Town'"),
        ({"nodes": ["Well", "Well"]}, ValueError, r"nodes\[1\].*twice"),
        ({"lower": [0, 5]}, ValueError, r"lower\[1\] is 5: row 1 \('Pump' → 'Town'\).*only 4"),
        ({"lower": np.array([0, np.nan])}, ValueError, r"lower\[1\] is NaN"),
        ({"lower": np.array([0, -1])}, ValueError, r"lower\[1\] is -1"),
        ({"lower": [1]}, ValueError, "1 entries in lower"),
        ({"lower": [0, 1], "two_way": True}, ValueError, r"lower\[1\].*two-way"),
        ({"two_way": [True, "no"]}, ValueError, r"two_way\[1\] is 'no'"),
        ({"two_way": np.array([1, np.nan])}, ValueError, r"two_way\[1\] is nan"),
        ({"node_capacities": [1]}, TypeError, "must be a dict"),
        ({"capacities": math.inf}, ValueError, "'Well' → 'Pump' → 'Town' is infinite"),
    ],
)
def test_bad_input_names_its_row(change, error, words):
    sound = {"tails": ["Well", "Pump"], "heads": ["Pump", "Town"], "capacities": 4}
    with pytest.raises(error, match=words):
        fulkerson.max_flow(**sound | {"source": "Well", "sink": "Town"} | change)
