from fractions import Fraction

import fulkerson
import numpy as np
import pytest
from reference import smallest_minimum_cut


def by_brute_force(supply, demand, neighbours):
    number = {cell: at for at, cell in enumerate(np.ndindex(supply.shape))}
    source, sink = len(number), len(number) + 1
    arcs = []
    for cell, at in number.items():
        arcs += [(source, at, supply[cell].item()), (at, sink, demand[cell].item())]
        for offset, weights in neighbours.items():
            if (other := number.get(tuple(np.add(cell, offset)))) is not None:
                arcs += [(at, other, weights[cell].item()), (other, at, weights[cell].item())]
    _, side = smallest_minimum_cut(sink + 1, *zip(*arcs), source, sink)
    return np.reshape(side[:source], supply.shape)


@pytest.mark.parametrize("shape", [(7,), (2, 4), (2, 2, 2), (1, 5)])
def test_each_way_to_give_weights_finds_the_best_mask(shape):
    rng = np.random.default_rng(1989)
    for _ in range(4):
        supply, demand = rng.random((2, *shape))
        weights = rng.random((len(shape), *shape)) / 3
        by_offset = dict(zip(map(tuple, np.eye(len(shape), dtype=int).tolist()), weights))
        between = [np.delete(one, -1, axis) for axis, one in enumerate(weights)]
        best = by_brute_force(supply, demand, by_offset)
        for given in (weights, list(weights), between, by_offset):
            assert np.array_equal(fulkerson.grid_cut(supply, demand, given), best)


def test_diagonal_neighbours():
    rng = np.random.default_rng(2001)
    for _ in range(6):
        supply, demand = rng.integers(0, 9, (2, 3, 3), np.uint8)
        neighbours = {offset: rng.integers(0, 4, (3, 3)) for offset in [(1, 1), (1, -1), (0, -2)]}
        mask = fulkerson.grid_cut(supply, demand, neighbours)
        assert np.array_equal(mask, by_brute_force(supply, demand, neighbours))


def test_seeds_and_long_integers():
    mask = fulkerson.grid_cut([np.inf, 0, 0, 0], [0, 0, 0, np.inf], [0.3, 1e-300, 0.2])
    assert mask.tolist() == [True, True, False, False]
    assert fulkerson.grid_cut(np.array([2**53 + 1]), np.array([2.0**53]), 0).tolist() == [True]
    assert fulkerson.grid_cut(np.zeros((0, 3)), 1, 1).shape == (0, 3)


@pytest.mark.parametrize(
    ("demand", "neighbours", "words"),
    [
        ([[0, 0, 0], [0, 0, np.nan]], 1, r"sink_weights\[1, 2\] is nan"),
        (0, [1, [[0, -1], [0, 0]]], r"neighbour_weights\[1\]\[0, 1\] is -1"),
        (0, np.ones((4, 4)), r"shape \(4, 4\): it must be \(1, 3\) or \(2, 3\)"),
        (0, [1, 1, 1], "3 entries, but the grid has 2 axes"),
        (0, {(0, 0): 1}, "offset"),
    ],
)
def test_bad_weights_are_named(demand, neighbours, words):
    with pytest.raises(ValueError, match=words):
        fulkerson.grid_cut(np.ones((2, 3)), demand, neighbours)


def test_weights_of_any_type_and_layout_give_one_mask():
    rng = np.random.default_rng(7)
    supply, ties = rng.integers(-9, 10, (20, 30)), rng.integers(0, 5, (20, 30))
    one_way = {(1, -1): ties[::-1]}
    best = fulkerson.grid_cut(supply, 0, ties, one_way=one_way)
    assert 0 < best.sum() < best.size
    for kind in ("i1", "i4", ">i8", "f2", "f4", "f8", np.longdouble, object):
        other = np.asfortranarray(supply.astype(kind)), 0, ties.astype(kind)
        assert np.array_equal(fulkerson.grid_cut(*other, one_way=one_way), best), kind
    thirds = supply * Fraction(1, 3), 0, ties * Fraction(1, 3)
    one_way = {(1, -1): ties[::-1] * Fraction(1, 3)}
    assert np.array_equal(fulkerson.grid_cut(*thirds, one_way=one_way), best)


def test_a_scalar_keeps_its_precision_beside_narrow_arrays():
    supply = np.array([0.1, 0], np.float32)
    assert fulkerson.grid_cut(supply, np.array([0, 1], np.float32), 0.1).tolist() == [True, False]


def test_a_pit_takes_the_waste_above_its_ore():
    worth = np.array([[-1, -1, -1, -1], [-1, 4, -1, 1]])
    above = {(-1, step): np.inf for step in (-1, 0, 1)}
    mask = fulkerson.grid_cut(worth, 0, 0, one_way=above)
    assert mask.astype(int).tolist() == [[1, 1, 1, 0], [0, 1, 0, 0]]


def test_an_offset_with_its_opposite_is_summed_with_a_warning():
    with pytest.warns(UserWarning, match="one_way") as caught:
        mask = fulkerson.grid_cut([5, 0], [0, 3], {(1,): 2, (-1,): 2})
    assert mask.tolist() == [True, True]
    assert caught[0].filename == __file__


@pytest.mark.parametrize("kind", [float, object])
def test_a_cell_seeded_on_both_sides_is_named(kind):
    seeds = np.zeros((2, 3), kind)
    seeds[1, 2] = np.inf
    with pytest.raises(ValueError, match=r"cell \[1, 2\] is seeded on both sides"):
        fulkerson.grid_cut(seeds, seeds, 1)


def test_a_grid_too_large_for_memory_is_refused():
    offsets = {(step, 0, 1): 0.1 for step in range(400)}
    with pytest.raises(MemoryError, match="needs about"):
        fulkerson.grid_cut(np.broadcast_to(0.1, (1280,) * 3), 0, offsets)


def test_strokes_give_the_mask_and_cost_of_a_fresh_cut():
    rng = np.random.default_rng(3)
    supply, demand = rng.integers(-5, 9, (2, 12, 14)).astype(float)
    grid = fulkerson.LiveGrid(supply.astype(int), demand.astype(int), 2)
    assert isinstance(grid.value, int)
    strokes = [
        (np.s_[2:4, 3:9], np.inf, 0),
        (supply > 6, 0, np.inf),
        (([1, 5], [2, 2]), [0.5, 9], 1),
    ]
    for cells, source_weights, sink_weights in strokes:
        supply[cells], demand[cells] = source_weights, sink_weights
        grid.set_weights(cells, source_weights, sink_weights)
        mask = grid.mask
        assert np.array_equal(mask, fulkerson.grid_cut(supply, demand, 2))
        ties = 2 * sum(np.diff(mask, axis=axis).sum() for axis in (0, 1))
        assert grid.value == np.where(mask, demand, supply).sum() + ties
    with pytest.raises(ValueError, match=r"cell \[0, 1\] is seeded on both"):
        grid.set_weights(np.s_[0, :2], np.inf, [0, np.inf])
    assert np.array_equal(grid.mask, mask)


def test_labels_follow_the_costs_and_need_a_metric():
    truth = np.repeat([[0, 1, 2]], 4, axis=0).repeat(4, axis=1)
    seen = truth.copy()
    seen[1, 1], seen[2, 6] = 2, 0
    costs, steps = 3 * (seen[..., None] != np.arange(3)), np.arange(3)
    assert np.array_equal(fulkerson.grid_labels(costs, 1 - np.eye(3)), truth)
    with pytest.raises(ValueError, match="no metric"):
        fulkerson.grid_labels(costs, (steps[:, None] - steps) ** 2)
    with pytest.raises(ValueError, match=r"must be \(3, 3\)"):
        fulkerson.grid_labels(costs, np.zeros((2, 2)))
