//! The Washington line: nodes in a row, each with arcs to d different nodes among the next w·d.
//! Arcs that would pass the end are dropped. As in the original, arcs go by increasing tail, and
//! the source's in reverse.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "line",
    summary: "Washington line: a row of nodes with short random arcs forward",
    parameters: &[
        Parameter::count("l", "length", 256),
        Parameter::count("w", "width", 4),
        Parameter::derived("d", "arcs from a node", "√(l·w)/4", |v| {
            (v[0] * v[1]).isqrt() / 4
        }),
        Parameter::capacity("c", "largest inner capacity", 1_000_000).optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

/// The original's limit on d, which sets its terminal capacity. Ours grows with d beyond it.
const ORIGINAL_DEGREE: u64 = 20;

fn size(settings: &Settings) -> Result<Size, String> {
    let [l, w, d, c] = settings.wide_values();
    let inner = l * w;
    if d > inner {
        return Err(format!("d ({d}) must be at most l·w ({inner})"));
    }
    Ok(Size {
        nodes: inner + 2,
        arcs: inner * d - d * (d + 1) / 2 + 2 * w,
        capacity: c * d.max(ORIGINAL_DEGREE.into()),
        scratch: 0,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [l, w, d, c] = settings.values();
    let (source, last, sink) = (0, l * w, l * w + 1);
    let ample = c * d.max(ORIGINAL_DEGREE);
    (1..=w)
        .rev()
        .for_each(|node| arcs.push(source, node, ample));
    let reaches_sink = |node| node + w > last;
    let room = |node| d.min(last - node) + u64::from(reaches_sink(node));
    arcs.extend(1..sink, room, |node, random, chunk| {
        for offset in random.distinct(d, w * d) {
            if node + offset < last {
                chunk.push(node, node + offset + 1, random.between(1, c));
            }
        }
        if reaches_sink(node) {
            chunk.push(node, sink, ample);
        }
    });
    (source, sink)
}
