import itertools
import math
import pickle
from fractions import Fraction

import fulkerson
import numpy as np
import pytest


def across(side, tails, heads, capacities, two_way):
    crossing = (side[tails] != side[heads]) & (side[tails] | two_way)
    return sum(map(Fraction, capacities[crossing])), np.flatnonzero(crossing).tolist()


@pytest.mark.parametrize("threads", [1, 2])
def test_floats_agree_with_every_cut(threads):
    rng = np.random.default_rng(1961)
    sides = [np.array(side) for side in itertools.product([False, True], repeat=6)][1:-1]
    for _ in range(10):
        rows = *rng.integers(0, 6, (2, 18)), rng.choice([0.1, 0.2, 0.3, 1e-200], 18)
        tree = pickle.loads(pickle.dumps(fulkerson.gomory_hu(*rows, threads, nodes=6)))
        for u, v in itertools.permutations(range(6), 2):
            least = min(across(side, *rows, True)[0] for side in sides if side[u] and not side[v])
            side = tree.source_side(u, v)
            assert tree.exact_value(u, v) == least == across(side, *rows, True)[0]
            assert side[u] and not side[v] and tree.value(u, v) == float(least)
        two_way = rng.random(18) < 0.5
        cut = fulkerson.global_min_cut(*rows, threads, two_way=two_way, nodes=6)
        assert cut.exact_value == min(across(side, *rows, two_way)[0] for side in sides)
        assert (cut.exact_value, cut.cut_arcs.tolist()) == across(cut.source_side, *rows, two_way)


def test_names_infinity_and_refusals():
    tree = fulkerson.gomory_hu(["a", "b"], ["b", "c"], [math.inf, 2])
    assert (tree.value("a", "b"), tree.source_side("c", "a").tolist()) == (math.inf, ["c"])
    assert sorted(value for _, _, value in tree.edges) == [2, math.inf]
    for pair, words in [("aa", "same node"), ("ax", "v is 'x'")]:
        with pytest.raises(ValueError, match=words):
            tree.value(*pair)
    with pytest.raises(ValueError, match="two nodes"):
        fulkerson.global_min_cut([0], [0], 1)


def test_a_gap_in_the_numbers_is_pointed_out():
    with pytest.warns(UserWarning, match="no row has node 0"):
        assert fulkerson.global_min_cut([1, 2], [2, 1], 5).value == 0
    assert fulkerson.global_min_cut([1, 2], [2, 1], 5, nodes=[1, 2]).value == 5


def test_progress_ends_complete_and_its_exception_is_passed_on():
    calls = []
    fulkerson.gomory_hu(range(9), range(1, 10), 1, progress=lambda *counts: calls.append(counts))
    assert calls[-1] == (9, 9)
    with pytest.raises(ZeroDivisionError):
        fulkerson.global_min_cut([0], [1], 1, progress=lambda done, total: 1 / 0)
