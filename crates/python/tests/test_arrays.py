import math
from decimal import Decimal
from fractions import Fraction

import fulkerson
import numpy as np
import pandas as pd
import pytest
from reference import assert_proved, smallest_minimum_cut

TAILS, HEADS, CAPACITIES = [0, 1, 0, 2, 1], [1, 3, 2, 3, 2], [4, 1, 2, 6, 3]


@pytest.mark.parametrize("dtype", [*np.typecodes["AllInteger"], *"efdg", ">i4", ">f8", "O"])
def test_every_dtype(dtype):
    columns = (np.array(column, dtype) for column in (TAILS, HEADS, CAPACITIES))
    result = fulkerson.max_flow(*columns, np.int8(0), np.array(3))
    floats = np.dtype(dtype).kind == "f"
    assert (result.value, type(result.value)) == (6, float if floats else int)
    assert result.flow.dtype == (np.float64 if floats else np.int64)
    assert result.flow.tolist() == [4, 1, 2, 5, 3]
    assert result.source_side.tolist() == [True, False, False, False]
    assert result.cut_arcs.tolist() == [0, 2]


def test_every_layout():
    table = np.column_stack([TAILS, HEADS, CAPACITIES])
    table.flags.writeable = False
    packed = np.rec.fromarrays([[0] * 5, TAILS, HEADS, CAPACITIES], formats="i1,i8,i4,f8")
    frame = pd.DataFrame(table, dtype="Int64")
    for columns in (
        table.T,
        table.T.copy(),
        (np.int32(TAILS), np.uint64(HEADS), np.uint32(CAPACITIES)),
        table[::-1].T,
        (packed.f1, packed.f2, packed.f3),
        (frame[0], frame[1], frame[2]),
        map(tuple, table.T),
    ):
        assert fulkerson.max_flow(*columns, 0, 3).value == 6
    assert (
        fulkerson.max_flow(range(9999), range(1, 10000), np.broadcast_to(7, 9999), 0, 9999).value
        == 7
    )


@pytest.mark.parametrize(
    ("capacities", "value"),
    [
        (np.array([2**62, 2**62, 2**62]), 3 * 2**62),
        (np.array([2**64 - 1, 1], np.uint64), 2**64),
        ([2**63, 1], 2**63 + 1),
        ([10**40, 1], 10**40 + 1),
        ([Fraction(1, 3), 1], Fraction(4, 3)),
        ([Decimal("0.1"), Decimal("0.2")], Fraction(3, 10)),
        ([2**53 + 1, 0.5], 2.0**53 + 2),
        ([1e308, 1e308], math.inf),
        (np.array([True, False]), 1),
        ([], 0),
    ],
)
def test_numbers_come_back_in_their_own_kind(capacities, value):
    arcs = len(capacities)
    result = fulkerson.max_flow([0] * arcs, [1] * arcs, capacities, 0, 1)
    assert (result.value, type(result.value)) == (value, type(value))
    given = [Fraction(c) for c in np.array(capacities, object)]
    assert result.exact_flow.tolist() == given
    assert result.exact_value == sum(given)


def test_a_long_double_keeps_its_last_bit():
    third = np.longdouble(1) / 3
    result = fulkerson.max_flow([0, 1], [1, 2], np.array([third, np.inf]), 0, 2)
    assert result.exact_value == Fraction(*third.as_integer_ratio())


def test_infinity_leaves_integers_whole():
    assert repr(fulkerson.max_flow([0, 1], [1, 2], [math.inf, 3], 0, 2).value) == "3"


@pytest.mark.parametrize("solver", fulkerson.SOLVERS)
def test_the_cut_is_the_smallest_minimum_one(solver):
    rng = np.random.default_rng(1956)
    for _ in range(15):
        tails, heads = rng.integers(0, 7, (2, 20))
        capacities = rng.choice([0, 0.1, 0.2, 0.3, 1e-200], 20)
        result = fulkerson.max_flow(tails, heads, capacities, 0, 6, solver=solver)
        best = smallest_minimum_cut(7, tails, heads, capacities, 0, 6)
        assert (result.exact_value, result.source_side.tolist()) == best
        handed_over = solver.removeprefix("grid-").replace("bk", "ibfs")
        assert solver == "auto" or result.solvers == [handed_over]


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("tiny", [False, True])
def test_floats_are_proved_exactly(tiny, threads):
    grid = fulkerson.generate("grid2d:w=24")
    uniform = np.random.default_rng(1962).random(len(grid.tails))
    capacities = np.exp(-((26 * uniform) ** 2)) if tiny else uniform
    arcs = grid.tails, grid.heads, capacities, grid.source, grid.sink
    result = fulkerson.max_flow(*arcs, threads=threads)
    assert_proved(result, *arcs)
    assert result.value == float(result.exact_value) > 0
    assert result.flow.tolist() == [float(flow) for flow in result.exact_flow]
    assert np.array_equal(fulkerson.min_cut(*arcs).source_side, result.source_side)


def test_several_terminals_and_spare_nodes():
    result = fulkerson.max_flow([0, 1, 1], [2, 2, 3], [1, 2, 4], {0, 1}, np.array([2, 3]), nodes=6)
    assert (result.value, result.source_side.size) == (7, 6)


def test_counters():
    assert fulkerson.max_flow(TAILS, HEADS, CAPACITIES, 0, 3).counters is None
    counted = fulkerson.max_flow(TAILS, HEADS, CAPACITIES, 0, 3, solver="dinic", count=True)
    assert (counted.counters["phases"], counted.counters["augmentations"]) == (2, 3)


@pytest.mark.parametrize("threads", [1, 2])
def test_many_pairs(threads):
    pairs = np.array([(s, t) for s in range(4) for t in range(4) if s != t])
    cuts = fulkerson.min_cuts(TAILS, HEADS, CAPACITIES, pairs, threads)
    for (s, t), cut in zip(pairs, cuts, strict=True):
        best = smallest_minimum_cut(4, TAILS, HEADS, CAPACITIES, s, t)
        assert (cut.value, cut.source_side.tolist()) == best
    with pytest.raises(ValueError, match=r"pairs\[1\]"):
        fulkerson.min_cuts(TAILS, HEADS, CAPACITIES, [(0, 1), (2, 2)])


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"capacities": np.array([1, np.nan])}, ValueError, r"capacities\[1\] is NaN"),
        ({"capacities": np.array([1, -0.5])}, ValueError, r"capacities\[1\] is -0.5"),
        ({"capacities": np.array([1, -2], "i1")}, ValueError, r"capacities\[1\] is -2"),
        ({"capacities": np.array([1, -2], "i4")}, ValueError, r"capacities\[1\] is -2"),
        ({"capacities": [1, -(10**30)]}, ValueError, r"capacities\[1\]"),
        ({"capacities": [1, Fraction(-1, 2)]}, ValueError, r"capacities\[1\] is -1/2"),
        ({"capacities": [1, np.float32("nan")]}, ValueError, r"capacities\[1\]"),
        ({"capacities": [1, Decimal("1e999999999")]}, ValueError, r"capacities\[1\]"),
        ({"capacities": np.ma.array([1, 2], mask=[0, 1])}, ValueError, r"capacities\[1\]"),
        ({"capacities": [1, "2"]}, TypeError, r"capacities\[1\] is '2'"),
        ({"capacities": [1, None]}, TypeError, r"capacities\[1\] is None"),
        ({"capacities": np.array([1j, 2])}, TypeError, "complex128"),
        ({"capacities": [math.inf] * 2}, ValueError, "unbounded.*0 → 1 → 2"),
        ({"capacities": [1]}, ValueError, "2 tails, 2 heads and 1 capacities"),
        ({"capacities": {1, 2}}, TypeError, "an array or a list"),
        ({"tails": [0, -1]}, ValueError, r"tails\[1\] is -1"),
        ({"tails": np.int32([0, -1]), "heads": np.int32([1, 2])}, ValueError, r"tails\[1\] is -1"),
        ({"tails": np.uint32([0, 2**31])}, ValueError, r"tails\[1\] is 2147483648"),
        ({"tails": [0, 0.5]}, ValueError, r"tails\[1\] is 0.5"),
        ({"tails": [0, "1"]}, ValueError, r"heads\[0\] is 1 but tails\[1\] is '1'"),
        ({"tails": [[0, 1]]}, ValueError, "one dimension"),
        ({"heads": [1, 2**32 + 2]}, ValueError, r"heads\[1\]"),
        ({"heads": [1, 2**70]}, ValueError, r"heads\[1\]"),
        ({"heads": [1, 10**9]}, ValueError, r"heads\[1\].*renumber"),
        ({"nodes": 2, "sink": 1}, ValueError, r"heads\[1\] is 2: out of range for 2 nodes"),
        ({"nodes": 3, "sink": 3}, ValueError, "terminal 3"),
        ({"source": -1}, ValueError, "source is -1"),
        ({"source": 0.0}, TypeError, "source is 0.0"),
        ({"source": []}, ValueError, "at least one source"),
        ({"sink": 0}, ValueError, "same node"),
        ({"threads": 0}, ValueError, "threads is 0"),
        ({"solver": "simplex"}, ValueError, "no solver `simplex`"),
    ],
)
def test_bad_input_names_its_fault(change, error, words):
    sound = {"tails": [0, 1], "heads": [1, 2], "capacities": [1, 2], "source": 0, "sink": 2}
    with pytest.raises(error, match=words):
        fulkerson.max_flow(**sound | change)
