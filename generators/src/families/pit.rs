//! The most valuable open pit, as a maximum closure (Picard, 1976).
//!
//! A block can be mined only after those above it, which uncuttable arcs enforce. Ore lies in
//! smooth bodies with log-normal grades, under a cover of waste. The source side is the pit.

use crate::arcs::Arcs;
use crate::lattice::{Lattice, Offset};
use crate::relief::Relief;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "pit",
    summary: "the most valuable open pit in a block model of a mine",
    parameters: &[
        Parameter::count("w", "blocks along each side", 16),
        Parameter::derived("d", "levels", "2w/5", |v| 2 * v[0] / 5),
        Parameter::count("above", "blocks that must go before each: 5 or 9", 9)
            .at_least(5)
            .at_most(9)
            .optional(),
        Parameter::count("cost", "of mining a block; median ore yields 100", 200)
            .at_most(100_000)
            .optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

/// The first five are a cross, and all nine a square. The third axis points down.
#[rustfmt::skip]
const ABOVE: [Offset; 9] = [
    [0, 0, -1], [-1, 0, -1], [1, 0, -1], [0, -1, -1], [0, 1, -1],
    [-1, -1, -1], [1, -1, -1], [-1, 1, -1], [1, 1, -1],
];
const MEDIAN_YIELD: i64 = 100;
const ORE_BODY: u64 = 8;
/// Grades are logarithms, in which this much doubles the yield.
const DOUBLING: i64 = 256;
const GRADE_RANGE: u64 = 1500;
const GRADE_NOISE: u64 = 180;

fn size(settings: &Settings) -> Result<Size, String> {
    let [w, d, above, cost] = settings.wide_values();
    if above != 5 && above != 9 {
        return Err(format!("above ({above}) must be 5 or 9"));
    }
    let blocks = w * w * d;
    let richest = yield_of((GRADE_RANGE + 3 * GRADE_NOISE) as i64) as u128;
    Ok(Size {
        nodes: blocks + 2,
        arcs: blocks + Lattice::pairs([w, w, d], &ABOVE[..above as usize]),
        capacity: (blocks * cost + 1).max(richest),
        scratch: blocks,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [w, d, above, cost] = settings.values();
    let (mine, above) = (Lattice([w, w, d]), &ABOVE[..above as usize]);
    let ore = Relief::new(mine, ORE_BODY, GRADE_RANGE, &mut arcs.stream());
    let (cover, uncuttable) = (d / 5, mine.cells() * cost + 1);
    let room = |block| 1 + mine.neighbours(block, above).count() as u64;
    arcs.extend(0..mine.cells(), room, |block, random, chunk| {
        let position = mine.position(block);
        let grade = ore.height_at(position) + random.bell(GRADE_NOISE);
        let revenue = if position[2] < cover {
            0
        } else {
            yield_of(grade)
        };
        chunk.pull(block, revenue - cost as i64);
        for earlier in mine.neighbours(block, above) {
            chunk.push(block, earlier, uncuttable);
        }
    });
    arcs.last_two_nodes()
}

/// An exponential, straight between the powers of two.
fn yield_of(grade: i64) -> i64 {
    const FLOOR: i64 = 16;
    let scaled = MEDIAN_YIELD * (DOUBLING + grade.rem_euclid(DOUBLING));
    (scaled << (FLOOR + grade.div_euclid(DOUBLING)) >> FLOOR) / DOUBLING
}
