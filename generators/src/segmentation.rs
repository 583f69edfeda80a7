//! Binary segmentation of a synthetic image, shared by the 2D and 3D grids.
//!
//! The image is smooth blobs under heavy noise. A bright pixel has an arc from the source and a
//! dark one an arc to the sink; like neighbours are tied strongly and unlike ones weakly. Noise puts
//! many pixels on the wrong side, so flow has to travel to settle them.
//!
//! The source is node 0, pixels follow in row order, and the sink is last.

use crate::Parameter;
use crate::arcs::Arcs;
use crate::lattice::{AXES, Lattice};
use crate::relief::Relief;
use crate::size::Size;

pub(crate) const NOISE: Parameter = Parameter::count("noise", "noise in grey levels of 255", 30)
    .at_least(0)
    .at_most(255)
    .optional();
pub(crate) const TIE: Parameter =
    Parameter::count("tie", "arc between equal neighbours, in % of c", 25)
        .at_most(100)
        .optional();
pub(crate) const CAPACITY: Parameter =
    Parameter::capacity("c", "largest terminal capacity", 1000).optional();

/// The distance between the random heights that shape the blobs, in pixels.
const BLOB: u64 = 16;
/// How far the blobs' intensity strays from mid-grey.
const BLOB_CONTRAST: u64 = 64;
/// The difference in intensity at which the tie between neighbours is halved.
const HALVING_CONTRAST: u128 = 32;

/// The size of a grid with these sides.
pub(crate) fn size(sides: [u128; 3], capacity: u128) -> Size {
    let pixels: u128 = sides.iter().product();
    Size {
        nodes: pixels + 2,
        arcs: pixels + 2 * Lattice::pairs(sides, &AXES),
        capacity,
        scratch: 2 * pixels,
    }
}

/// Writes each pixel's terminal arc, then its edges to the next pixel along each axis.
pub(crate) fn write(sides: [u64; 3], [noise, tie, c]: [u64; 3], arcs: &mut Arcs) -> (u64, u64) {
    let lattice = Lattice(sides);
    let image = paint(lattice, noise, arcs);
    let (source, sink) = (0, image.len() as u64 + 1);
    let share = |part: u128, whole: u128| (u128::from(c) * part).div_ceil(whole) as u64;
    let pull: [u64; 256] = std::array::from_fn(|intensity| {
        let distance_from_grey = (2 * intensity).abs_diff(255) as u128;
        share(distance_from_grey, 255)
    });
    let bond: [u64; 256] = std::array::from_fn(|contrast| {
        let halving = HALVING_CONTRAST.pow(2);
        share(
            u128::from(tie) * halving,
            100 * (halving + (contrast as u128).pow(2)),
        )
    });
    let room = |pixel| 1 + 2 * lattice.neighbours(pixel, &AXES).count() as u64;
    arcs.extend(0..image.len() as u64, room, |pixel, _, chunk| {
        let intensity = image[pixel as usize];
        let (from, to) = match intensity {
            128.. => (source, pixel + 1),
            _ => (pixel + 1, sink),
        };
        chunk.push(from, to, pull[usize::from(intensity)]);
        for neighbour in lattice.neighbours(pixel, &AXES) {
            let contrast = intensity.abs_diff(image[neighbour as usize]);
            chunk.push_both_ways(pixel + 1, neighbour + 1, bond[usize::from(contrast)]);
        }
    });
    (source, sink)
}

fn paint(lattice: Lattice, noise: u64, arcs: &mut Arcs) -> Vec<u8> {
    let blobs = Relief::new(lattice, BLOB, BLOB_CONTRAST, &mut arcs.stream());
    lattice.paint(arcs, |position, random| {
        (128 + blobs.height_at(position) + random.bell(noise)).clamp(0, 255) as u8
    })
}
