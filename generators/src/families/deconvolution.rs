//! Restoring a blurred two-tone picture by roof duality, also called QPBO (Hammer, Hansen and
//! Simeone, 1984).
//!
//! Each measurement is the noisy sum of 3×3 pixels of ±1. In the squared error, pixels that share
//! a measurement repel each other, which no plain cut can express. So each pixel has two nodes,
//! for its value and for the opposite, and repelling pixels are tied to each other's opposites.

use crate::arcs::Arcs;
use crate::lattice::{Lattice, Offset, Position};
use crate::relief::Relief;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "deconvolution",
    summary: "roof duality (QPBO) for restoring a blurred two-tone picture",
    parameters: &[
        Parameter::count("w", "width and height", 16),
        Parameter::count(
            "smooth",
            "attraction of adjacent pixels; 6 cancels their repulsion",
            14,
        )
        .at_least(0)
        .at_most(1000)
        .optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

/// The later pixels that share a measurement with a pixel.
#[rustfmt::skip]
const OVERLAPPING: [Offset; 12] = [
    [1, 0, 0], [2, 0, 0],
    [-2, 1, 0], [-1, 1, 0], [0, 1, 0], [1, 1, 0], [2, 1, 0],
    [-2, 2, 0], [-1, 2, 0], [0, 2, 0], [1, 2, 0], [2, 2, 0],
];
/// A pixel's brightness, which lets the noise be a fraction of it.
const UNIT: i64 = 16;
const NOISE: u64 = 24;
const STROKE: u64 = 5;

fn size(settings: &Settings) -> Result<Size, String> {
    let [w, smooth] = settings.wide_values();
    Ok(Size {
        nodes: 2 * w * w + 2,
        arcs: 2 * w * w + 4 * Lattice::pairs([w, w, 1], &OVERLAPPING),
        capacity: UNIT as u128 * (81 + smooth) + 27 * u128::from(NOISE),
        scratch: 4 * (w + 2) * (w + 2),
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [w, smooth] = settings.values();
    let (picture, sensor) = (Lattice([w, w, 1]), Lattice([w + 2, w + 2, 1]));
    let shapes = Relief::new(picture, STROKE, 1000, &mut arcs.stream());
    let truth = picture.paint(
        arcs,
        |at, _| if shapes.height_at(at) < 0 { -1 } else { 1_i8 },
    );
    let measured = sensor.paint(arcs, |at, random| {
        let seen = square(picture, at, -2).map(|pixel| i64::from(truth[pixel]));
        (UNIT * seen.sum::<i64>() + random.bell(NOISE)) as i16
    });
    let opposite = |pixel| picture.cells() + pixel;
    let room = |pixel| 2 + 4 * picture.neighbours(pixel, &OVERLAPPING).count() as u64;
    arcs.extend(0..picture.cells(), room, |pixel, _, chunk| {
        let at = picture.position(pixel);
        let evidence: i64 = square(sensor, at, 0)
            .map(|cell| i64::from(measured[cell]))
            .sum();
        chunk.pull(pixel, evidence);
        chunk.pull(opposite(pixel), -evidence);
        for offset in OVERLAPPING {
            let Some(other) = picture.step(at, offset) else {
                continue;
            };
            let [dx, dy, _] = offset.map(i64::abs);
            let repulsion = (3 - dx) * (3 - dy) - if dx + dy == 1 { smooth as i64 } else { 0 };
            let (like, unlike) = match repulsion {
                0 => continue,
                1.. => (opposite(other), other),
                _ => (other, opposite(other)),
            };
            let tie = (UNIT * repulsion).unsigned_abs();
            chunk.push_both_ways(pixel, like, tie);
            chunk.push_both_ways(opposite(pixel), unlike, tie);
        }
    });
    arcs.last_two_nodes()
}

/// The cells of the 3×3 square that starts `shift` along each axis from a position.
fn square(lattice: Lattice, at: Position, shift: i64) -> impl Iterator<Item = usize> {
    let offsets = (0..9).map(move |place| [shift + place % 3, shift + place / 3, 0]);
    offsets.filter_map(move |offset| Some(lattice.step(at, offset)? as usize))
}
