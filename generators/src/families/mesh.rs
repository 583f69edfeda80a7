//! The fewest edges of a mesh that part its left from its right, as flow-based partitioners ask.
//!
//! The mesh is the Delaunay triangulation of random points, numbered as drawn, so neighbours have
//! unrelated numbers. Coordinates are integers and the predicates exact, which makes the
//! triangulation unique; sorting the neighbours then leaves nothing to the triangulator's choice.

use spade::{DelaunayTriangulation, Point2, Triangulation};

use crate::arcs::Arcs;
use crate::ranking::extremes;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "mesh",
    summary: "a Delaunay mesh with unit capacities, cut between its left and its right",
    parameters: &[
        Parameter::count("n", "points", 1000).at_least(4),
        Parameter::percent("fixed", "points held on each side, in %", 25).at_most(50),
        Parameter::SEED,
    ],
    size,
    write,
};

/// So fine that no four points share a circle, and still exact as `f64`.
const COORDINATES: u64 = 1 << 50;
/// More than a point's degree.
const HOLD: i64 = 32;

fn size(settings: &Settings) -> Result<Size, String> {
    let [n, fixed] = settings.wide_values();
    Ok(Size {
        nodes: n + 2,
        arcs: 2 * (3 * n - 6) + 2 * (n * fixed / 100),
        capacity: HOLD as u128,
        scratch: 256 * n,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [n, fixed] = settings.values();
    let mut random = arcs.stream();
    let mut coordinates = || -> Vec<_> { (0..n).map(|_| random.below(COORDINATES)).collect() };
    let (across, up) = (coordinates(), coordinates());
    let sides = extremes(&across, n * fixed / 100);
    let points = (across.into_iter().zip(up)).map(|(x, y)| Point2::new(x as f64, y as f64));
    let mesh = DelaunayTriangulation::<_>::bulk_load_stable(points.collect());
    let mesh = mesh.expect("the coordinates are finite and in range");
    arcs.finish_with(|chunk| {
        let mut neighbours = Vec::new();
        for point in mesh.vertices() {
            let node = point.index() as u64;
            chunk.pull(node, -HOLD * i64::from(sides[point.index()]));
            neighbours.extend(point.out_edges().map(|edge| edge.to().index() as u64));
            neighbours.sort_unstable();
            for neighbour in neighbours.drain(..) {
                chunk.push(node, neighbour, 1);
            }
        }
    })
}
