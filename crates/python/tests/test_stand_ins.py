"""What the stand-ins add to SciPy's and networkx's own tests, which `upstream.py` runs."""

import pickle
from decimal import Decimal
from fractions import Fraction

import fulkerson
import networkx as nx
import numpy as np
import pytest
from fulkerson.networkx import flow_func
from scipy import sparse
from scipy.sparse import csgraph


def test_the_flow_matrix_is_scipy_s_in_form():
    rng = np.random.default_rng(1970)
    for _ in range(10):
        matrix = sparse.csr_array(rng.integers(1, 9, (12, 12), "i4") * (rng.random((12, 12)) < 0.3))
        ours, theirs = (
            fulkerson.scipy.maximum_flow(matrix, 0, 11),
            csgraph.maximum_flow(matrix, 0, 11),
        )
        assert ours.flow_value == theirs.flow_value
        assert ours.flow.dtype == theirs.flow.dtype
        assert np.array_equal(ours.flow.indptr, theirs.flow.indptr)
        assert np.array_equal(ours.flow.indices, theirs.flow.indices)
        flow = ours.flow.toarray()
        assert np.array_equal(flow, -flow.T) and (flow <= matrix.toarray()).all()
        assert flow.sum(axis=1).tolist() == [ours.flow_value, *[0] * 10, -ours.flow_value]


def test_entries_that_are_stored_twice_add_up():
    matrix = sparse.csr_array((np.full(2, 2**31 - 1, "i4"), [1, 1], [0, 2, 2]), shape=(2, 2))
    assert fulkerson.scipy.maximum_flow(matrix, 0, 1).flow[0, 1] == 2**32 - 2


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_networkx_reads_a_true_minimum_cut_off_floats(kind):
    rng = np.random.default_rng(1961)
    for seed in range(30):
        floats = nx.gnp_random_graph(18, 0.3, seed, directed=kind is nx.DiGraph)
        fractions = floats.copy()
        for edge in floats.edges:
            floats.edges[edge]["capacity"] = rng.choice([0.1, 0.2, 0.3, 1e-20])
            fractions.edges[edge]["capacity"] = Fraction(floats.edges[edge]["capacity"])
        value, sides = nx.minimum_cut(fractions, 0, 17)
        assert nx.minimum_cut(floats, 0, 17, flow_func=flow_func) == (float(value), sides)
        assert nx.minimum_cut(fractions, 0, 17, flow_func=flow_func) == (value, sides)


def test_a_residual_is_filled_in_again_and_a_cutoff_is_met():
    G = nx.path_graph(3)
    nx.set_edge_attributes(G, 5, "width")
    R = flow_func(G, 0, 2, "width", value_only=True)
    assert (R[0][1]["flow"], R[1][0]["flow"]) == (5, -5)
    assert flow_func(G, 2, 1, residual=R, cutoff=1.5) is R
    assert (R.graph["flow_value"], R[0][1]["flow"], R[1][2]["flow"]) == (2, 0, -2)


def test_scipy_s_result_can_be_pickled():
    result = fulkerson.scipy.maximum_flow(sparse.csr_array([[0, 3, 1], [0, 0, 2], [0, 0, 0]]), 0, 2)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.flow_value, copy.source_side.tolist()) == (3, [True, True, False])
    assert np.array_equal(copy.flow.toarray(), result.flow.toarray())


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_decimals_give_decimals(kind):
    G = kind()
    G.add_weighted_edges_from(
        [(0, 1, Decimal("0.3")), (1, 2, Decimal("0.25")), (0, 2, 1)], "capacity"
    )
    value, flows = nx.maximum_flow(G, 0, 2, flow_func=flow_func)
    assert repr([value, flows[0][1]]) == "[Decimal('1.25'), Decimal('0.25')]"
    assert nx.minimum_cut(G, 0, 2, flow_func=flow_func) == (value, ({0, 1}, {2}))
