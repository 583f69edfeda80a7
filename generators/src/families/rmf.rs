//! GENRMF (Goldfarb and Grigoriadis, 1988): square frames of ample capacity, each joined to the
//! next by a random bijection. The value is the least total between two consecutive frames.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "rmf",
    summary: "GENRMF: square grids joined by random bijections",
    parameters: &[
        Parameter::count("a", "side of a frame", 8),
        Parameter::derived("b", "frames", "a²", |v| v[0] * v[0]).at_least(2),
        Parameter::capacity("c1", "least capacity between frames", 1)
            .at_least(0)
            .optional(),
        Parameter::capacity("c2", "largest capacity between frames", 10_000).optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

fn size(settings: &Settings) -> Result<Size, String> {
    let [a, b, c1, c2] = settings.wide_values();
    if c1 > c2 {
        return Err(format!("c1 ({c1}) must be at most c2 ({c2})"));
    }
    Ok(Size {
        nodes: a * a * b,
        arcs: 5 * a * a * b - 4 * a * b - a * a,
        capacity: c2 * a * a,
        scratch: 4 * a * a * b,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [a, b, c1, c2] = settings.values();
    let area = a * a;
    let links = |frame| if frame + 1 < b { area } else { 0 };
    let room = |frame| 4 * (area - a) + links(frame);
    arcs.extend(0..b, room, |frame, random, chunk| {
        let images = random.permutation(links(frame));
        for cell in 0..area {
            let node = frame * area + cell;
            if let Some(&image) = images.get(cell as usize) {
                let head = (frame + 1) * area + u64::from(image);
                chunk.push(node, head, random.between(c1, c2));
            }
            for (coordinate, stride) in [(cell % a, 1), (cell / a, a)] {
                if coordinate + 1 < a {
                    chunk.push(node, node + stride, c2 * area);
                }
                if coordinate > 0 {
                    chunk.push(node, node - stride, c2 * area);
                }
            }
        }
    });
    (0, area * b - 1)
}
