import copy
import pickle
from fractions import Fraction

import fulkerson
import numpy as np
import pytest
from reference import assert_proved


def test_changes_agree_with_fresh_solves():
    rng = np.random.default_rng(2007)
    tails, heads = rng.integers(0, 20, (2, 120))
    capacities = rng.integers(0, 9, 120).tolist()
    live = fulkerson.LiveFlow(tails, heads, capacities, 0, 19)
    for new in [0, 7, 2**40, 1, 10**30, Fraction(1, 3), 0, 0.1, 1e-300, 5]:
        arcs = rng.integers(0, 120, 9)
        live.set_capacity(arcs, new)
        for arc in arcs:
            capacities[arc] = new
        fresh = fulkerson.max_flow(tails, heads, capacities, 0, 19)
        assert live.exact_value == fresh.exact_value
        assert np.array_equal(live.source_side, fresh.source_side)
        assert_proved(live, tails, heads, capacities, 0, 19)
    assert isinstance(live.value, float)


def test_a_refused_change_changes_nothing():
    live = fulkerson.LiveFlow([0, 1], [1, 2], [5, 4], 0, 2)
    for arcs, capacities, words in [
        ([0, 2], [1, 1], r"arcs\[1\] is 2"),
        ([0, -1], [1, 1], r"arcs\[1\] is -1"),
        ([0, 1], np.array([1, np.nan]), r"capacities\[1\]"),
        ([0, 1, 0], [100, Fraction(1, 3**8000), Fraction(1, 5**6000)], "denominator"),
        ([0, 1], [1], "2 arcs but 1 capacities"),
    ]:
        with pytest.raises(ValueError, match=words):
            live.set_capacity(arcs, capacities)
    assert repr(live.value) == "4"


@pytest.mark.parametrize(
    "duplicate", [copy.copy, copy.deepcopy, lambda live: pickle.loads(pickle.dumps(live))]
)
def test_a_copy_changes_apart(duplicate):
    live = fulkerson.LiveFlow(["a", "b"], ["b", "c"], [5, 4], "a", "c")
    live.set_capacity(0, Fraction(7, 2))
    other = duplicate(live)
    live.set_capacity(1, 1)
    assert (live.value, other.value) == (1, Fraction(7, 2))
    other.set_capacity(0, 9)
    assert (live.value, other.value, other.source_side.tolist()) == (1, 4, ["a", "b"])


def test_supplies_are_refused_and_not_ignored():
    with pytest.raises(ValueError, match="no supplies"):
        fulkerson.LiveFlow([0], [1], [10], {0: 3}, 1)
