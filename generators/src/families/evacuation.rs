//! How many people can leave a town in time: a flow over time (Ford and Fulkerson, 1958), solved
//! on a copy of the road network for each period.
//!
//! The town is a grid of slow streets and fast main roads, with some of each closed. People start
//! at home, may wait at any junction, and leave where a main road meets the east or west edge.

use crate::arcs::Arcs;
use crate::lattice::{AXES, Lattice};
use crate::random::Random;
use crate::relief::Relief;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "evacuation",
    summary: "evacuation of a town, on a copy of its roads for each period",
    parameters: &[
        Parameter::count("w", "junctions along each side", 10).at_least(2),
        Parameter::derived("t", "periods", "2w", |v| 2 * v[0]),
        Parameter::count("people", "at a junction, on average", 8)
            .at_most(10_000)
            .optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

/// Every so many streets, one is a main road.
const BLOCK: u64 = 8;
/// People a period, on a main road or through an exit.
const MAIN_CAPACITY: u64 = 20;
/// One road in so many is closed.
const CLOSED_ONE_IN: u64 = 6;
const DISTRICT: u64 = 12;

/// The stretch between two adjacent junctions.
struct Road {
    ends: [u64; 2],
    periods: u64,
    capacity: u64,
}

fn size(settings: &Settings) -> Result<Size, String> {
    let [w, t, people] = settings.wide_values();
    let (junctions, roads) = (w * w, Lattice::pairs([w, w, 1], &AXES));
    let (open, exits) = (
        roads - roads / u128::from(CLOSED_ONE_IN),
        2 * w.div_ceil(BLOCK.into()),
    );
    Ok(Size {
        nodes: junctions * t + 2,
        arcs: (junctions + exits) * t + 2 * open * (t - 1),
        capacity: (4 * people * junctions).max(MAIN_CAPACITY.into()),
        scratch: 80 * junctions,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [w, t, people] = settings.values();
    let (town, mut random) = (Lattice([w, w, 1]), arcs.stream());
    let crowding = Relief::new(town, DISTRICT, 100, &mut random);
    let roads = open_roads(town, &mut random);
    let node = |junction, period| period * town.cells() + junction;
    let everyone = 4 * people * town.cells();
    arcs.finish_with(|chunk| {
        for home in 0..town.cells() {
            let percent = 100 + crowding.height_at(town.position(home));
            chunk.pull(home, 1 + random.below(2 * people) as i64 * percent / 100);
        }
        for now in 0..t {
            for y in (0..w).step_by(BLOCK as usize) {
                for exit in [0, w - 1].map(|x| town.cell([x, y, 0])) {
                    chunk.pull(node(exit, now), -(MAIN_CAPACITY as i64));
                }
            }
            for junction in (0..town.cells()).filter(|_| now + 1 < t) {
                chunk.push(node(junction, now), node(junction, now + 1), everyone);
            }
            for road in roads.iter().filter(|road| now + road.periods < t) {
                let ([one, other], then) = (road.ends, now + road.periods);
                chunk.push(node(one, now), node(other, then), road.capacity);
                chunk.push(node(other, now), node(one, then), road.capacity);
            }
        }
    })
}

fn open_roads(town: Lattice, random: &mut Random) -> Vec<Road> {
    let mut roads = Vec::new();
    for junction in 0..town.cells() {
        let position = town.position(junction);
        for (along, across) in [(0, 1), (1, 0)] {
            let Some(next) = town.step(position, AXES[along]) else {
                continue;
            };
            let (periods, capacity) = if position[across].is_multiple_of(BLOCK) {
                (1, MAIN_CAPACITY)
            } else {
                (random.between(1, 3), random.between(2, 6))
            };
            let ends = [junction, next];
            roads.push(Road {
                ends,
                periods,
                capacity,
            });
        }
    }
    let closed_below = roads.len() as u64 / CLOSED_ONE_IN;
    let mut lots = random.permutation(roads.len() as u64).into_iter();
    roads.retain(|_| {
        lots.next()
            .is_some_and(|lot| u64::from(lot) >= closed_below)
    });
    roads
}
