//! A surface from photographs, as a cut through tetrahedra (Labatut, Pons and Keriven, 2007).
//!
//! Cameras fly over hills and see noisy points, some of them false. A line of sight says that the
//! space along it is empty and that just behind its point is solid: it ties its camera to the
//! source, strengthens each face that it crosses, and ties the cell behind to the sink. The cells
//! are a regular lattice's, six to a cube, where applications triangulate the points themselves.

use crate::arcs::Arcs;
use crate::lattice::{AXES, Lattice, Position};
use crate::relief::Relief;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "surface",
    summary: "multi-view surface reconstruction on tetrahedra, from lines of sight",
    parameters: &[
        Parameter::count("w", "cubes along each side", 8),
        Parameter::derived("d", "cubes from top to bottom", "w/3", |v| v[0] / 3).at_least(4),
        Parameter::count("rays", "lines of sight for each square of ground", 4)
            .at_most(100)
            .optional(),
        Parameter::percent("outliers", "false points, in %", 15),
        Parameter::SEED,
    ],
    size,
    write,
};

/// Points have coordinates in this fraction of a cube.
const FINE: u64 = 1024;
/// What one line of sight adds to a capacity.
const VOTE: u32 = 32;
/// The most that a face costs with no vote, which keeps the surface small.
const FACE: u64 = 24;
const HILL: u64 = 6;
/// The cubes between cameras.
const BASELINE: u64 = 4;
const ORDERS: [[usize; 3]; 6] = [
    [0, 1, 2],
    [0, 2, 1],
    [1, 0, 2],
    [1, 2, 0],
    [2, 0, 1],
    [2, 1, 0],
];

fn size(settings: &Settings) -> Result<Size, String> {
    let [w, d, rays] = settings.wide_values();
    let (cubes, sights) = (w * w * d, rays * w * w);
    let faces = 6 * cubes + 2 * Lattice::pairs([w, w, d], &AXES);
    Ok(Size {
        nodes: 6 * cubes + 2,
        arcs: 2 * faces + sights + w.div_ceil(BASELINE.into()).pow(2),
        capacity: u128::from(VOTE) * sights + u128::from(FACE),
        scratch: 6 * cubes * 20,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [w, d, rays, outliers] = settings.values();
    let (space, mut random) = (Lattice([w, w, d]), arcs.stream());
    let ground = Lattice([w * 16, w * 16, 1]);
    let hills = Relief::new(ground, HILL * 16, 1000, &mut random);
    let inside = |x: i64, side: u64| x.clamp(0, (side * FINE - 1) as i64) as u64;
    let cells = 6 * space.cells() as usize;
    let (mut pulls, mut crossings) = (vec![0_i32; cells], vec![[0_u32; 4]; cells]);
    for _ in 0..rays * w * w {
        let [x, y] = [(); 2].map(|()| random.below(w * FINE));
        let height = if random.chance(outliers) {
            random.below(d * FINE) as i64
        } else {
            let hill = hills.height_at([x * 16 / FINE, y * 16 / FINE, 0]);
            (d * FINE) as i64 * (1500 + hill) / 4000 + random.bell(FINE / 3)
        };
        let [over_x, over_y] = [x, y].map(|at| {
            let station = inside(at as i64 + random.bell(d * FINE / 4), w) / (BASELINE * FINE);
            station * BASELINE * FINE + FINE / 3
        });
        let camera = [over_x, over_y + 1, d * FINE - FINE / 2];
        let [point, behind] = [0, FINE].map(|depth| [x, y, inside(height - depth as i64, d)]);
        let mut cell = Tetrahedron::around(camera);
        pulls[cell.number(space)] += 1;
        while let Some(face) = cell.exit(camera, point) {
            crossings[cell.number(space)][face] += 1;
            cell = cell.beyond(face);
        }
        pulls[Tetrahedron::around(behind).number(space)] -= 1;
    }
    arcs.finish_with(|chunk| {
        for cube in (0..space.cells()).map(|cube| space.position(cube)) {
            for cell in ORDERS.map(|order| Tetrahedron { cube, order }) {
                let node = cell.number(space);
                chunk.pull(node as u64, i64::from(pulls[node]) * i64::from(VOTE));
                for (face, votes) in crossings[node].into_iter().enumerate() {
                    let next = cell.beyond(face);
                    if space.step(next.cube, [0; 3]).is_some() {
                        let capacity = u64::from(votes) * u64::from(VOTE) + random.between(1, FACE);
                        chunk.push(node as u64, next.number(space) as u64, capacity);
                    }
                }
            }
        }
    })
}

/// The part of a cube in which the coordinates, taken from its corner, fall in this order of axes.
#[derive(Clone, Copy)]
struct Tetrahedron {
    cube: Position,
    order: [usize; 3],
}

impl Tetrahedron {
    fn around(point: Position) -> Self {
        let mut order = [0, 1, 2];
        order.sort_by_key(|&axis| FINE - point[axis] % FINE);
        let cube = point.map(|x| x / FINE);
        Self { cube, order }
    }

    /// Follows the order of the cubes, and that of [`ORDERS`] within each.
    fn number(self, space: Lattice) -> usize {
        let [first, second, third] = self.order;
        6 * space.cell(self.cube) as usize + 2 * first + usize::from(second > third)
    }

    /// How far a point is on the inner side of each face.
    fn depths(self, point: Position) -> [i128; 4] {
        let within = |axis: usize| i128::from(point[axis]) - i128::from(self.cube[axis] * FINE);
        let [a, b, c] = self.order.map(within);
        [i128::from(FINE) - a, a - b, b - c, c]
    }

    /// The face by which the line from one point to another leaves, unless it ends here.
    fn exit(self, from: Position, to: Position) -> Option<usize> {
        let (start, end) = (self.depths(from), self.depths(to));
        let span = |face: usize| start[face] - end[face];
        let ahead = (0..4).filter(|&face| end[face] < 0);
        ahead.min_by(|&one, &other| (start[one] * span(other)).cmp(&(start[other] * span(one))))
    }

    fn beyond(self, face: usize) -> Self {
        let Self {
            mut cube,
            mut order,
        } = self;
        match face {
            0 => {
                cube[order[0]] += 1;
                order.rotate_left(1);
            }
            3 => {
                cube[order[2]] = cube[order[2]].wrapping_sub(1);
                order.rotate_right(1);
            }
            _ => order.swap(face - 1, face),
        }
        Self { cube, order }
    }
}
