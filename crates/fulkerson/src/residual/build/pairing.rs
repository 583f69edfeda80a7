//! Finds opposite arcs, so that they can share one pair of residual arcs.
//!
//! This is only an economy: a pair that is missed costs time, never correctness.

use crate::arena::Arena;
use crate::hints::prefetch;
use crate::number::Word;
use crate::residual::input::Arcs;
use crate::residual::sample::{GOLDEN, sample};
use crate::residual::view::NONE;

/// Below this the whole graph is in cache, and looking for pairs costs more than it saves.
const FEWEST_ARCS: usize = 256;
const SAMPLE: usize = 64;
/// How many waiting arcs are tried, so that a hub cannot make the search quadratic.
const MOST_PROBES: usize = 16;
/// The search is given up once one arc in this many has used all its probes: among hubs it finds
/// few pairs, at many cache misses each.
const RARELY: usize = 256;

/// Whether a quarter or more of a sample of the arcs have an opposite.
pub(super) fn pays<W: Word>(arcs: &Arcs<'_, W>) -> bool {
    let ends = &*arcs.ends;
    if ends.len() < FEWEST_ARCS {
        return false;
    }
    let drawn = || sample(ends.len(), SAMPLE).map(|arc| ends[arc]);
    // Of two opposite arcs one goes to a higher number and one to a lower, which
    // rules out most acyclic inputs at once.
    let inner = || drawn().filter(|&ends| arcs.is_inner(ends));
    let climbing = inner().filter(|[from, to]| from < to).count();
    if climbing.min(inner().count() - climbing) < SAMPLE / 16 {
        return false;
    }

    finds_opposites(ends, drawn(), SAMPLE / 4 + 1)
}

/// Whether opposite arcs mostly come one after the other, which makes them cheap to pair.
pub(super) fn is_adjacent(ends: &[[u32; 2]]) -> bool {
    let around = sample(ends.len() - 2, SAMPLE).map(|arc| &ends[arc..arc + 3]);
    let has_mate = |arcs: &&[[u32; 2]]| arcs.contains(&[arcs[1][1], arcs[1][0]]);
    2 * around.filter(has_mate).count() > SAMPLE
}

/// Whether `enough` of the arcs in `sample` have an opposite.
fn finds_opposites(
    ends: &[[u32; 2]],
    sample: impl Iterator<Item = [u32; 2]>,
    enough: usize,
) -> bool {
    let bucket = |[from, to]: [u32; 2]| {
        ((u64::from(from) << 32 | u64::from(to)).wrapping_mul(GOLDEN) >> 54) as usize
    };
    let mut wanted = [[NONE; 2]; 1 << 10];
    sample.for_each(|[from, to]| wanted[bucket([to, from])] = [to, from]);
    ends.iter()
        .filter(|&&arc| wanted[bucket(arc)] == arc)
        .take(enough)
        .count()
        == enough
}

/// Gives both arcs of a pair the earlier one's index in `mates`, and leaves every other entry above
/// all indices. Of the inner arcs, `count` is given each single one and one of each pair.
pub(super) fn pair_up<W: Word>(
    arcs: &Arcs<'_, W>,
    mut count: impl FnMut([u32; 2]),
    mates: &mut [u32],
    arena: &Arena,
) {
    // Unpaired arcs wait in a list at their lower end, linked through `mates` under this bit.
    const WAITING: u32 = 1 << 31;
    let (ends, capacities) = (&*arcs.ends, &*arcs.capacities);
    let waiting = arena.slice(arcs.nodes, NONE);
    let lower_end = |arc: usize| ends.get(arc).map_or(0, |&[from, to]| from.min(to) as usize);
    let (mut rest, mut lost) = (ends.iter().enumerate(), 0);
    'arcs: while let Some((arc, &[from, to])) = rest.next() {
        if !arcs.is_inner([from, to]) {
            continue;
        }
        let is_opposite =
            |other: usize| ends[other] == [to, from] && capacities[other].can_add(&capacities[arc]);
        // An undirected edge is usually written as two arcs in a row.
        if arc + 1 < ends.len() && is_opposite(arc + 1) {
            mates[arc..arc + 2].fill(arc as u32);
            rest.next();
        } else if lost <= MOST_PROBES + arc / RARELY {
            prefetch(waiting, lower_end(arc + 16));
            let soon = arc.min((waiting[lower_end(arc + 8)] & !WAITING) as usize);
            prefetch(ends, soon);
            prefetch(mates, soon);
            prefetch(capacities, soon);

            let list = &mut waiting[from.min(to) as usize];
            let (mut previous, mut link) = (None, *list);
            for _ in 0..MOST_PROBES {
                if link == NONE {
                    break;
                }
                let other = (link & !WAITING) as usize;
                link = mates[other];
                if is_opposite(other) {
                    *previous.map_or(list, |previous| &mut mates[previous]) = link;
                    (mates[arc], mates[other]) = (other as u32, other as u32);
                    continue 'arcs;
                }
                previous = Some(other);
            }
            lost += usize::from(link != NONE);
            mates[arc] = std::mem::replace(list, arc as u32 | WAITING);
        }
        count([from, to]);
    }
}
