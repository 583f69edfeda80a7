//! Whether jobs that may be interrupted fit their time windows (Horn, 1974).
//!
//! A job's work flows to the slots of its window, at a limited rate in each. At full load the
//! slots offer just what the jobs need on average, so work is passed far along the time line.

use crate::arcs::Arcs;
use crate::settings::Settings;
use crate::size::Size;
use crate::{Family, Parameter};

pub(super) const FAMILY: Family = Family {
    name: "schedule",
    summary: "jobs that may be split over the time slots of their windows",
    parameters: &[
        Parameter::count("n", "jobs", 500),
        Parameter::derived("slots", "time slots", "n/10", |v| v[0] / 10).optional(),
        Parameter::derived(
            "window",
            "slots in the longest window",
            "min(40,slots)",
            |v| v[1].min(40),
        )
        .optional(),
        Parameter::percent("load", "work, in % of what the slots offer", 100).at_most(1000),
        Parameter::SEED,
    ],
    size,
    write,
};

/// The most work that one job can do in one slot.
const RATE: u64 = 10;

fn size(settings: &Settings) -> Result<Size, String> {
    let [n, slots, window] = settings.wide_values();
    if window > slots {
        return Err(format!("window ({window}) must be at most slots ({slots})"));
    }
    Ok(Size {
        nodes: n + slots + 2,
        arcs: n + slots + total_length(n, window),
        capacity: slot_capacity(settings).max(u128::from(RATE) * window),
        scratch: 4 * n,
    })
}

/// The windows' lengths go round 1, 2, …, `window`.
fn total_length(jobs: u128, window: u128) -> u128 {
    let up_to = |length: u128| length * (length + 1) / 2;
    jobs / window * up_to(window) + up_to(jobs % window)
}

fn slot_capacity(settings: &Settings) -> u128 {
    let [n, slots, window, load] = settings.wide_values();
    let expected_work = (n + u128::from(RATE) * total_length(n, window)) / 2;
    (expected_work * 100).div_ceil(load * slots)
}

fn write(settings: &Settings, arcs: &mut Arcs) -> (u64, u64) {
    let [n, slots, window] = settings.values();
    let turns = arcs.stream().permutation(n);
    let length = |job: u64| 1 + u64::from(turns[job as usize]) % window;
    let room = |job| 1 + length(job);
    arcs.extend(0..n, room, |job, random, chunk| {
        let length = length(job);
        let first = n + random.between(0, slots - length);
        chunk.pull(job, random.between(1, RATE * length) as i64);
        (first..first + length).for_each(|slot| chunk.push(job, slot, RATE));
    });
    let offered = slot_capacity(settings) as i64;
    arcs.finish_with(|chunk| (n..n + slots).for_each(|slot| chunk.pull(slot, -offered)))
}
