//! Grids given as arrays, against Dinic on their arcs.

use fulkerson::{
    Amount, Grid, GridError, GridOptions, LiveGrid, Network, Problem, Solver, Terminals, Weights,
};

use crate::random::Draws;

const INF: f64 = f64::INFINITY;

struct Arrays {
    shape: [usize; 3],
    terminals: [Vec<f64>; 2],
    /// Offsets, a weight for each cell, and whether it counts both ways.
    terms: Vec<([isize; 3], Vec<f64>, bool)>,
}

impl Arrays {
    fn draw(seed: u64, shape: [usize; 3], terminal: Draw, neighbour: Draw) -> Self {
        let (mut draws, cells) = (Draws(seed), shape.iter().product::<usize>());
        let mut array = |draw: Draw| (0..cells).map(|_| draw(&mut draws)).collect::<Vec<_>>();
        let (source, mut sink) = (array(terminal), array(terminal));
        for (sink, _) in sink.iter_mut().zip(&source).filter(|pair| *pair.1 == INF) {
            *sink = 1.0;
        }
        let terminals = [source, sink];
        let offsets = [
            ([0, 0, 1], true),
            ([0, 1, 0], true),
            ([1, 0, 0], false),
            ([0, -1, 1], false),
        ];
        let terms = offsets
            .map(|(offset, is_two_way)| (offset, array(neighbour), is_two_way))
            .into();
        Self {
            shape,
            terminals,
            terms,
        }
    }

    fn grid(&self) -> Grid<'_> {
        let grid = Grid::new(&self.shape, &self.terminals[0], &self.terminals[1]);
        let with_terms =
            self.terms
                .iter()
                .try_fold(
                    grid.unwrap(),
                    |grid, (offset, weights, is_two_way)| match is_two_way {
                        true => grid.neighbours(offset, weights),
                        false => grid.one_way(offset, weights),
                    },
                );
        with_terms.unwrap()
    }

    /// The smallest best mask and its cost, or nothing if no mask has a finite one.
    fn by_arcs(&self) -> Option<(Vec<bool>, String)> {
        let (cells, [_, rows, columns]) = (self.terminals[0].len(), self.shape);
        let (mut network, mut gains) = (Network::new(cells + 2), Amount::from(0u64));
        for cell in 0..cells {
            let arcs = [(cells, cell), (cell, cells + 1)];
            for side in 0..2 {
                let weight = self.terminals[side][cell];
                let (from, to) = arcs[side ^ usize::from(weight < 0.0)];
                let arc = network.add_arc(from, to, weight.abs()).unwrap();
                if weight < 0.0 {
                    gains = &gains + network.capacity(arc).finite().unwrap();
                }
            }
            let index = [cell / rows / columns, cell / columns % rows, cell % columns];
            for (offset, weights, is_two_way) in &self.terms {
                let [a, b, c] = [0, 1, 2].map(|axis| index[axis].wrapping_add_signed(offset[axis]));
                if a < self.shape[0] && b < rows && c < columns {
                    let other = (a * rows + b) * columns + c;
                    network.add_arc(cell, other, weights[cell]).unwrap();
                    network
                        .add_arc(other, cell, if *is_two_way { weights[cell] } else { 0.0 })
                        .unwrap();
                }
            }
        }
        let problem = Problem::new(&network, &Terminals::new(cells, cells + 1));
        let cut = problem.solver(Solver::Dinic).min_cut().ok()?;
        let cost = match cut.value().checked_sub(&gains) {
            Some(cost) => cost.to_string(),
            None => format!("-{}", gains.checked_sub(&cut.value())?),
        };
        Some(((0..cells).map(|cell| cut.contains(cell)).collect(), cost))
    }
}

type Draw = fn(&mut Draws) -> f64;

fn unit(draws: &mut Draws) -> f64 {
    (draws.below(1 << 30) as f64 + 0.5) / 1e9
}

const TERMINALS: [Draw; 8] = [
    |draws| draws.below(12) as f64 - 3.0,
    |draws| draws.below(1 << 30) as f64,
    |draws| 4.0 * unit(draws) - 1.0,
    |draws| draws.below(9) as f64 / 10.0,
    |draws| if draws.below(25) == 0 { INF } else { 0.0 },
    |draws| [1e300, 1e300, 1e9, INF, 5e-324, 0.0, 0.0, 0.0, 1.0][draws.below(9) as usize],
    |draws| (-(20.0 * unit(draws)).powi(2)).exp(),
    |_| 0.0,
];

const NEIGHBOURS: [Draw; 7] = [
    |draws| draws.below(4) as f64,
    |draws| draws.below(1 << 29) as f64,
    unit,
    |draws| draws.below(4) as f64 / 10.0,
    |draws| (-(12.0 * unit(draws)).powi(2)).exp(),
    |draws| [INF, 0.0, 0.0, 1.0, 2.0, 0.0, 0.0, 3.0][draws.below(8) as usize],
    |_| 0.0,
];

#[test]
fn every_kind_of_weight_gives_the_smallest_best_mask_with_its_cost_and_proof() {
    let shapes = [[1, 9, 11], [4, 5, 6], [3, 2, 2], [7, 1, 1], [2, 0, 3]];
    let mut seed = 0;
    for terminal in TERMINALS {
        for neighbour in NEIGHBOURS {
            for shape in shapes {
                seed += 1;
                let arrays = Arrays::draw(seed, shape, terminal, neighbour);
                let grid = arrays.grid();
                match (grid.min_cut(), arrays.by_arcs()) {
                    (Ok(cut), Some(right)) => {
                        assert_eq!(
                            (cut.mask().to_vec(), cut.value().to_string()),
                            right,
                            "seed {seed}"
                        );
                        assert_eq!(cut.verify(), Ok(()), "seed {seed}");
                    }
                    (Err(GridError::SeedsTied { .. }), None) => {}
                    (cut, right) => panic!("seed {seed}: {cut:?}, but {right:?}"),
                }
            }
        }
    }
}

#[test]
fn a_live_grid_gives_what_a_fresh_cut_gives_after_any_strokes() {
    let (mut draws, options) = (Draws(9), GridOptions::default());
    for (seed, neighbour) in (0..).zip(NEIGHBOURS) {
        for first in [0, 2, 7] {
            let mut arrays = Arrays::draw(seed, [2, 7, 9], TERMINALS[first], neighbour);
            let mut live = LiveGrid::new(arrays.grid()).unwrap();
            for round in 0..12 {
                let stroke = TERMINALS[if round < 5 {
                    first
                } else {
                    draws.below(8) as usize
                }];
                let changes = [(); 6].map(|()| {
                    (
                        draws.below(126) as usize,
                        stroke(&mut draws),
                        stroke(&mut draws).min(1e6),
                    )
                });
                let changes = changes.map(|(cell, one, other)| {
                    if cell % 2 == 0 {
                        (cell, one, other)
                    } else {
                        (cell, other, one)
                    }
                });
                live.set_weights(changes).unwrap();
                for (cell, source, sink) in changes {
                    (arrays.terminals[0][cell], arrays.terminals[1][cell]) = (source, sink);
                }
                let mask = live.mask(options).map(<[_]>::to_vec).ok();
                let cost = live.value(options).map(|cost| cost.to_string()).ok();
                assert_eq!(
                    mask.zip(cost),
                    arrays.by_arcs(),
                    "seed {seed}, kind {first}, round {round}"
                );
            }
        }
    }
}

#[test]
fn a_small_stroke_takes_a_fraction_of_a_fresh_cut_and_a_refused_one_changes_nothing() {
    let arrays = Arrays::draw(
        3,
        [1, 120, 120],
        |draws| draws.below(50) as f64,
        |draws| draws.below(30) as f64,
    );
    let (mut live, options) = (
        LiveGrid::new(arrays.grid()).unwrap(),
        GridOptions::default(),
    );
    let mask = live.mask(options).unwrap().to_vec();
    let fresh = live.counters().arc_scans;
    let outside = mask.iter().position(|&inside| !inside).unwrap();

    let refused = live
        .set_weights([(outside, INF, 0.0), (121, INF, INF)])
        .unwrap_err();
    assert!(
        refused
            .to_string()
            .starts_with("cell [0, 1, 1] is seeded on both sides"),
        "{refused}"
    );
    assert_eq!(live.mask(options).unwrap(), mask);

    live.set_weights([(outside, INF, 0.0)]).unwrap();
    assert!(live.mask(options).unwrap()[outside]);
    assert!(
        4 * live.counters().arc_scans < fresh,
        "{:?} of {fresh}",
        live.counters()
    );
}

#[test]
fn ordinary_floats_leave_no_arc_list_to_speak_of() {
    let arrays = Arrays::draw(1, [30, 30, 30], TERMINALS[2], unit);
    let grid = arrays.grid();
    let cut = grid.min_cut().unwrap();
    assert_eq!(cut.solvers()[0], Solver::GridPushRelabel);
    assert!(
        cut.counters().memory_bytes <= grid.memory_estimate(),
        "{:?}",
        cut.counters()
    );
    assert!(grid.memory_estimate() < 110 * 27_000);
}

#[test]
fn long_integers_many_offsets_and_long_lines_are_exact_too() {
    let grid = Grid::new(
        &[2],
        vec![(1 << 60) + 1, -(1i64 << 60) - 1],
        vec![2f64.powi(60), -(2f64.powi(60))],
    )
    .unwrap();
    let cut = grid.min_cut().unwrap();
    assert_eq!(
        (cut.mask(), cut.value().to_string()),
        (&[true, false][..], "-1".into())
    );
    assert_eq!(cut.verify(), Ok(()));

    for (cells, offsets) in [(60, 20), (5000, 1)] {
        let pulls: Vec<_> = (0..cells)
            .map(|cell| if cell < cells / 3 { 99 } else { -99 })
            .collect();
        let grid = Grid::new(&[cells], pulls, 0);
        let grid = (1..=offsets)
            .try_fold(grid.unwrap(), |grid, step| grid.neighbours(&[step], 1))
            .unwrap();
        let cut = grid.min_cut().unwrap();
        assert!((0..cells).all(|cell| cut.mask()[cell] == (cell < cells / 3)));
        assert!(!cut.solvers()[0].name().starts_with("grid"));
        assert_eq!(cut.verify(), Ok(()));
    }
}

#[test]
fn weights_repeat_along_axes_and_may_leave_out_cells_without_a_neighbour() {
    let by_column = Weights::from(vec![9, 1, -9]).with_shape(&[1, 3]);
    let cost = |ties: Vec<f32>| {
        let grid = Grid::new(&[2, 3], by_column.clone(), 0)
            .unwrap()
            .neighbours(&[0, -1], ties)
            .unwrap();
        grid.min_cut().unwrap().value().to_f64()
    };
    assert_eq!(cost(vec![1.0, 3.0, 5.0, 0.5]), -18.0 + 2.0 + 0.5);
    assert_eq!(
        cost(vec![77.0, 1.0, 3.0, 77.0, 5.0, 0.5]),
        -18.0 + 2.0 + 0.5
    );
}

#[test]
fn bad_grids_are_named() {
    let plain = || Grid::new(&[2, 3], 1, 2).unwrap();
    let seeds = |source, sink| Grid::new(&[1, 3], source, sink).unwrap();
    let errors = [
        (
            Grid::new(&[2, 3], vec![1; 5], 0).err(),
            "source weights have the shape [5]",
        ),
        (
            Grid::new(&[1, 2], 0, vec![0.0, f64::NAN]).err(),
            "entry [0, 1] of the sink weights is NaN",
        ),
        (Grid::new(&[2], -INF, 0).err(), "is -inf"),
        (Grid::new(&[1 << 16, 1 << 15], 0, 0).err(), "past the limit"),
        (plain().neighbours(&[1], 1).err(), "must have 2 steps"),
        (plain().one_way(&[0, 0], 1).err(), "not all 0"),
        (
            plain().one_way(&[1, 0], vec![1, -1, 1]).err(),
            "entry [0, 1] of the one-way weights is -1",
        ),
        (
            seeds(vec![0.0, 0.0, INF], vec![0.0, 0.0, INF])
                .min_cut()
                .err(),
            "cell [0, 2] is seeded on both",
        ),
        (
            seeds(vec![INF, 0.0, 0.0], vec![0.0, 0.0, INF])
                .neighbours(&[0, 1], INF)
                .unwrap()
                .min_cut()
                .err(),
            "tie cell [0, 0], a seed of the source, to cell [0, 2]",
        ),
    ];
    for (error, words) in errors {
        let message = error.unwrap().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn threads_shorten_the_critical_path_of_a_large_grid() {
    let mut draws = Draws(8);
    let pulls: Vec<_> = (0..90 * 90 * 90)
        .map(|_| draws.below(201) as i32 - 100)
        .collect();
    let grid = Grid::new(&[90; 3], &pulls, 0).unwrap();
    let mut axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].iter();
    let grid = axes
        .try_fold(grid, |grid, offset| grid.neighbours(offset, 10))
        .unwrap();
    let serial = grid.min_cut().unwrap();
    let shared = grid
        .min_cut_with(GridOptions::default().threads(3))
        .unwrap();
    assert_eq!(shared.mask(), serial.mask());
    let (work, counters) = (serial.counters(), shared.counters());
    assert!(
        counters.critical_scans.unwrap() < work.arc_scans * 9 / 10,
        "{counters:?} {work:?}"
    );
}
