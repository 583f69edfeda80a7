//! The fewest vehicles that serve a timetable, as a path cover (Dantzig and Fulkerson, 1954).
//!
//! Each trip has a node for its end and one for its start. An end is joined to the first d starts
//! that an empty vehicle can reach in time. The fleet is the number of trips less the flow.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "fleet",
    summary: "the fewest taxis that serve a list of trips, as a path cover",
    parameters: &[
        Parameter::count("n", "trips", 1000),
        Parameter::count("d", "next trips considered for each", 10),
        Parameter::derived("busy", "trips under way at once", "2√n", |v| {
            2 * v[0].isqrt()
        })
        .at_most(100_000)
        .optional(),
        Parameter::SEED,
    ],
    size,
    write,
};

/// How widely pick-ups and drop-offs spread around the centre. More people ride out than in.
const SPREADS: [u64; 2] = [1500, 2000];
/// About the mean length of a trip at those spreads.
const MEAN_DISTANCE: u64 = 4000;

type Place = [i16; 2];

fn size(settings: &Settings) -> Result<Size, String> {
    let [n, d] = settings.wide_values();
    Ok(Size {
        nodes: 2 * n + 2,
        arcs: n * (d + 2),
        capacity: 1,
        scratch: 8 * n,
    })
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [n, d, busy] = settings.values();
    let mut random = arcs.stream();
    let mut place = |spread| [(); 2].map(|()| random.bell(spread) as i16);
    let trips: Vec<[Place; 2]> = (0..n).map(|_| SPREADS.map(&mut place)).collect();
    // Trip i starts at time i, so a trip of mean length lasts for `busy` others to start.
    let drive = |from: Place, to: Place| {
        u64::from(from[0].abs_diff(to[0]) + from[1].abs_diff(to[1])) * busy / MEAN_DISTANCE
    };
    let room = |_| d + 2;
    arcs.extend(0..n, room, |trip, _, chunk| {
        let [pick_up, drop_off] = trips[trip as usize];
        let free_at = trip + 1 + drive(pick_up, drop_off);
        let in_reach = |&next: &u64| free_at + drive(drop_off, trips[next as usize][0]) <= next;
        chunk.pull(trip, 1);
        for next in (free_at..n).filter(in_reach).take(d as usize) {
            chunk.push(trip, n + next, 1);
        }
        chunk.pull(n + trip, -1);
    });
    arcs.last_two_nodes()
}
