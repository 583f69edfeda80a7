//! Interactive segmentation (Boykov and Jolly, 2001): only the marked pixels touch a terminal.
//!
//! The picture has textured objects with sharp outlines, some of them faint. Marks lie in the
//! middle of the most distinct objects and of the background, so flow has far to go.

use crate::arcs::Arcs;
use crate::lattice::{AXES, Lattice};
use crate::ranking::extremes;
use crate::relief::Relief;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "seeds",
    summary: "segmentation of a picture or a volume from a few marked pixels",
    parameters: &[
        Parameter::count("w", "width", 48),
        Parameter::derived("h", "height", "w", |v| v[0]),
        Parameter::count("d", "depth", 1).optional(),
        Parameter::derived("object", "breadth of an object", "w/8", |v| v[0] / 8)
            .at_least(4)
            .at_most(10_000)
            .optional(),
        Parameter::percent("marked", "pixels marked for each terminal, in %", 2).at_most(50),
        Parameter::SEED,
    ],
    size,
    write,
};

/// The tie between equal neighbours.
const STRONGEST_TIE: u64 = 200;
/// More than all of a pixel's ties, so that no mark is overruled.
const MARK: u64 = 10 * STRONGEST_TIE;
/// The difference in intensity at which a tie falls to a quarter.
const EDGE_CONTRAST: u64 = 14;
/// Objects and background lie from 0 to twice this far from mid-grey.
const MEAN_CONTRAST: u64 = 30;
const TEXTURE: u64 = 14;
const NOISE: u64 = 4;

fn size(settings: &Settings) -> Result<Size, String> {
    let [w, h, d, _, marked] = settings.wide_values();
    let pixels = w * h * d;
    Ok(Size {
        nodes: pixels + 2,
        arcs: 2 * Lattice::pairs([w, h, d], &AXES) + 2 * (pixels * marked / 100),
        capacity: MARK.into(),
        scratch: 12 * pixels,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [w, h, d, object, marked] = settings.values();
    let (lattice, mut random) = (Lattice([w, h, d]), arcs.stream());
    let [shapes, contrast, texture] = [(object, 10_000), (object, MEAN_CONTRAST), (4, TEXTURE)]
        .map(|(spacing, amplitude)| Relief::new(lattice, spacing, amplitude, &mut random));
    let insideness = lattice.paint(arcs, |position, _| shapes.height_at(position) as i16);
    let image = lattice.paint(arcs, |position, random| {
        let side = i64::from(insideness[lattice.cell(position) as usize].signum());
        let clean = 128 + side * (MEAN_CONTRAST as i64 + contrast.height_at(position));
        (clean + texture.height_at(position) + random.bell(NOISE)) as u8
    });
    let marks = extremes(&insideness, lattice.cells() * marked / 100);
    let mark = |pixel: u64| i64::from(marks[pixel as usize]);
    let room =
        |pixel| mark(pixel).unsigned_abs() + 2 * lattice.neighbours(pixel, &AXES).count() as u64;
    arcs.extend(0..lattice.cells(), room, |pixel, _, chunk| {
        chunk.pull(pixel, mark(pixel) * MARK as i64);
        for neighbour in lattice.neighbours(pixel, &AXES) {
            let difference = image[pixel as usize].abs_diff(image[neighbour as usize]);
            chunk.push_both_ways(pixel, neighbour, tie(difference.into()));
        }
    });
    arcs.last_two_nodes()
}

fn tie(difference: u64) -> u64 {
    let scale = EDGE_CONTRAST.pow(2);
    1 + STRONGEST_TIE * scale.pow(2) / (scale + difference.pow(2)).pow(2)
}
