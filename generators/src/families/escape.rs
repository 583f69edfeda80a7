//! Escape routing: as many wires as possible from pins to the edge of a board, no two touching.
//!
//! Wires are node-disjoint paths, so each cell is split into an entry and an exit, joined by an arc
//! of capacity 1. Layers run east and north by turns, and vias join them. Pins crowd into packages
//! on the top layer, and some cells are blocked.

use crate::arcs::Arcs;
use crate::lattice::{AXES, Lattice, Offset};
use crate::ranking::extremes;
use crate::relief::Relief;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "escape",
    summary: "node-disjoint wires from pins to the edge of a circuit board",
    parameters: &[
        Parameter::count("w", "tracks along each side", 16).at_least(2),
        Parameter::count("layers", "wiring layers", 4).optional(),
        Parameter::derived("pins", "wires wanted", "min(3·w·layers/2,w²/2)", |v| {
            (v[0] * v[1] / 2).saturating_mul(3).min(v[0] * v[0] / 2)
        })
        .optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

/// The ways out of a cell, on even layers and on odd ones.
const MOVES: [[Offset; 4]; 2] = [
    [[-1, 0, 0], [1, 0, 0], [0, 0, -1], [0, 0, 1]],
    [[0, -1, 0], [0, 1, 0], [0, 0, -1], [0, 0, 1]],
];
const BLOCKED_PERCENT: u64 = 5;
const PACKAGES_ACROSS: u64 = 6;

fn size(settings: &Settings) -> Result<Size, String> {
    let [w, layers, pins] = settings.wide_values();
    if pins > w * w {
        return Err(format!("pins ({pins}) must be at most w² ({})", w * w));
    }
    let cells = w * w * layers;
    // Each cell has two arcs along its track, of which those at the edge go to the sink.
    let vias = Lattice::pairs([w, w, layers], &AXES[2..]);
    Ok(Size {
        nodes: 2 * cells + 2,
        arcs: 3 * cells + 2 * vias + pins,
        capacity: 1,
        scratch: cells + 8 * w * w,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [w, layers, pins] = settings.values();
    let (board, top) = (Lattice([w, w, layers]), Lattice([w, w, 1]));
    let packages = Relief::new(top, w.div_ceil(PACKAGES_ACROSS), 1000, &mut arcs.stream());
    let appeal = top.paint(arcs, |at, random| {
        (packages.height_at(at) + random.bell(300)) as i16
    });
    let marks = extremes(&appeal, pins);
    let is_pin = |cell: u64| marks.get(cell as usize) == Some(&1);
    let is_blocked = board.paint(arcs, |at, random| {
        random.chance(BLOCKED_PERCENT) && !is_pin(board.cell(at))
    });
    let is_free = |cell: &u64| !is_blocked[*cell as usize];
    arcs.finish_with(|chunk| {
        for cell in (0..board.cells()).filter(is_free) {
            let (entry, exit, at) = (2 * cell, 2 * cell + 1, board.position(cell));
            let direction = at[2] as usize % 2;
            chunk.pull(entry, is_pin(cell).into());
            chunk.push(entry, exit, 1);
            for next in board.neighbours(cell, &MOVES[direction]).filter(is_free) {
                chunk.push(exit, 2 * next, 1);
            }
            chunk.pull(exit, -i64::from([0, w - 1].contains(&at[direction])));
        }
    })
}
