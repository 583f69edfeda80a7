//! Long and thin networks: a few parallel lanes, joined by rungs.
//!
//! Flow has far to go in them, and many small amounts share one path, which makes most algorithms
//! quadratic on some. The first five shapes are fixed, and every higher number draws another.

use self::Capacity::{Absent, Broad, Falling, Medium, Narrow, Rising, Sparse, Unit, Wide};
use self::Places::{All, End, Few, Half, Inside, Scattered};
use crate::arcs::{Arcs, Chunk};
use crate::random::Random;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "thin",
    summary: "rails, rings, time lines, combs and other long and thin networks",
    parameters: &[
        Parameter::count("l", "nodes in each lane", 256).at_least(3),
        Parameter::count("w", "lanes", 2).at_most(1000),
        Parameter::count(
            "shape",
            "1 rails, 2 ring, 3 time line, 4 comb, 5 strip, or any other",
            1,
        ),
        Parameter::capacity("c", "the largest narrow capacity", 100).optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

/// The capacities of one kind of arc.
#[derive(Clone, Copy, PartialEq)]
enum Capacity {
    Absent,
    Unit,
    /// From 1 to c.
    Narrow,
    /// Narrow, but only one arc in √l is there.
    Sparse,
    /// From 1 to c·√l.
    Medium,
    /// Enough for between a fifth and all of the narrow arcs along one lane, on average.
    Broad,
    /// Enough for all narrow arcs together.
    Wide,
    /// One more at each step along the lane.
    Rising,
    Falling,
}

/// Which nodes of a lane touch a terminal, counting from that terminal's end of the lane.
#[derive(Clone, Copy)]
enum Places {
    End,
    /// One node, a third of the way along.
    Inside,
    Half,
    All,
    /// About 20 nodes.
    Few,
    /// About √l nodes.
    Scattered,
}

/// The arcs forward and back along a lane, and those to and from the next lane.
type Lane = [Capacity; 4];

struct Shape {
    /// The first lane, and then three that repeat.
    lanes: [Lane; 4],
    /// For the source, and for the sink.
    terminals: [(Places, Capacity); 2],
    /// Otherwise only the first lane touches the source, and only the last the sink.
    has_terminals_in_all_lanes: bool,
    is_ring: bool,
    /// A rung ends up to this many steps further along than it starts.
    slant: u64,
}

impl Shape {
    fn numbered(number: u64) -> Self {
        let plain = |lane, terminals| Self {
            lanes: [lane; 4],
            terminals,
            has_terminals_in_all_lanes: false,
            is_ring: false,
            slant: 0,
        };
        let (one_way, tooth) = (
            [Wide, Absent, Narrow, Absent],
            [Absent, Absent, Narrow, Absent],
        );
        match number {
            1 => plain(one_way, [(End, Wide); 2]),
            2 => Self {
                is_ring: true,
                ..plain(
                    [Rising, Wide, Narrow, Narrow],
                    [(Half, Narrow), (Few, Unit)],
                )
            },
            3 => plain(one_way, [(All, Narrow); 2]),
            4 => Self {
                lanes: [one_way, tooth, tooth, tooth],
                ..plain(one_way, [(End, Wide), (All, Narrow)])
            },
            5 => plain([Narrow; 4], [(End, Wide); 2]),
            // No spec's own numbers come from step 0 with so high a stream.
            _ => Self::drawn(&mut Random::new(number, 0, 2)),
        }
    }

    fn drawn(random: &mut Random) -> Self {
        fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
            choices[random.below(choices.len() as u64) as usize]
        }
        let along = [
            Wide, Wide, Wide, Narrow, Medium, Broad, Rising, Falling, Unit,
        ];
        let across = [Narrow, Narrow, Narrow, Unit, Sparse, Medium, Wide];
        let mut lanes = [(); 4].map(|()| {
            [(&along[..], 5), (&along, 40), (&across, 0), (&across, 35)].map(|(kinds, percent)| {
                let kind = pick(random, kinds);
                if random.chance(percent) { Absent } else { kind }
            })
        });
        if random.chance(50) {
            lanes = [lanes[0]; 4];
        }
        let places = [End, End, End, Inside, Half, Half, All, All, Few, Scattered];
        Self {
            lanes,
            terminals: [(); 2].map(|()| match pick(random, &places) {
                single @ (End | Inside) => (single, Wide),
                many => (many, pick(random, &[Narrow, Narrow, Unit, Medium])),
            }),
            has_terminals_in_all_lanes: random.chance(33),
            is_ring: random.chance(25),
            slant: pick(random, &[0, 0, 0, 3]),
        }
    }

    fn lane(&self, index: u64) -> Lane {
        self.lanes[index.checked_sub(1).map_or(0, |later| 1 + later % 3) as usize]
    }

    /// Those of the source (0) and the sink (1) that a lane touches.
    fn terminals_of(&self, lane: u64, lanes: u64) -> impl Iterator<Item = usize> {
        let outer = [0, lanes - 1];
        (0..2).filter(move |&side| self.has_terminals_in_all_lanes || lane == outer[side])
    }
}

impl Capacity {
    /// The capacity at a step along a lane, or 0 for no arc.
    fn at(self, step: u64, [l, w, c]: [u64; 3], random: &mut Random) -> u64 {
        match self {
            Absent => 0,
            Unit => 1,
            Narrow => random.between(1, c),
            Sparse => random.between(1, c) * u64::from(random.below(l.isqrt()) == 0),
            Medium => random.between(1, c * l.isqrt()),
            Broad => random.between(1 + c * l / 10, 1 + c * l / 2),
            Wide => 2 * c * l * w,
            Rising => step + 2,
            Falling => l - step + 1,
        }
    }
}

impl Places {
    fn include(self, step: u64, l: u64, random: &mut Random) -> bool {
        match self {
            End => step == 0,
            Inside => step == l / 3,
            Half => step < l / 2,
            All => true,
            Few => random.below(l) < 20,
            Scattered => random.below(l.isqrt()) == 0,
        }
    }

    fn most(self, l: u128) -> u128 {
        match self {
            End | Inside => 1,
            Half => l / 2,
            All | Few | Scattered => l,
        }
    }
}

fn size(settings: &Settings) -> Result<Size, String> {
    let [_, lanes, shape] = settings.values();
    let [l, w, _, c] = settings.wide_values();
    let (shape, mut arcs) = (Shape::numbered(shape), 0);
    for lane in 0..lanes {
        let kinds = &shape.lane(lane)[..if lane + 1 < lanes { 4 } else { 2 }];
        arcs += l * kinds.iter().filter(|&&kind| kind != Absent).count() as u128;
        for side in shape.terminals_of(lane, lanes) {
            arcs += shape.terminals[side].0.most(l);
        }
    }
    Ok(Size {
        nodes: l * w + 2,
        arcs,
        capacity: 2 * c * l * w,
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [l, w, shape, c] = settings.values();
    let (shape, random) = (Shape::numbered(shape), &mut arcs.stream());
    let (source, sink) = arcs.last_two_nodes();
    let add = |chunk: &mut Chunk, from, to, kind: Capacity, step, random: &mut Random| {
        let capacity = kind.at(step, [l, w, c], random);
        if capacity > 0 {
            chunk.push(from, to, capacity);
        }
    };
    arcs.finish_with(|chunk| {
        for node in 0..l * w {
            let (lane, step) = (node / l, node % l);
            let [forward, back, down, up] = shape.lane(lane);
            if step + 1 < l || shape.is_ring {
                let next = lane * l + (step + 1) % l;
                add(chunk, node, next, forward, step, random);
                add(chunk, next, node, back, step, random);
            }
            if lane + 1 < w {
                let below = (lane + 1) * l + (step + random.between(0, shape.slant)).min(l - 1);
                add(chunk, node, below, down, step, random);
                add(chunk, below, node, up, step, random);
            }
            for side in shape.terminals_of(lane, w) {
                let (places, kind) = shape.terminals[side];
                if places.include([step, l - 1 - step][side], l, random) {
                    let (from, to) = [(source, node), (node, sink)][side];
                    add(chunk, from, to, kind, step, random);
                }
            }
        }
    })
}
