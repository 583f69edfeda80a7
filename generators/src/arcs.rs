//! The arc list under construction.
//!
//! It is allocated once and becomes the network without a copy. Threads fill disjoint chunks of
//! it; the chunks and their random streams depend on the spec alone, never on the threads.

use std::ops::Range;

use fulkerson::Network;
use rayon::prelude::*;

use crate::random::Random;
use crate::size::Size;

/// Part of every random family's definition: another value gives other networks.
const CHUNK_ARCS: u64 = 1 << 16;

/// A column of capacities, or a part of one, at the narrowest width that holds them.
enum Width<Narrow, Wide> {
    Narrow(Narrow),
    Wide(Wide),
}

/// Room for all of a network's arcs, of which the first `written` are set.
pub(crate) struct Arcs {
    ends: Vec<[u32; 2]>,
    capacities: Width<Vec<u32>, Vec<u64>>,
    written: usize,
    nodes: u64,
    seed: u64,
    steps: u64,
}

/// Room for one chunk's arcs, of which the first `written` are set.
pub(crate) struct Chunk<'a> {
    ends: &'a mut [[u32; 2]],
    capacities: Width<&'a mut [u32], &'a mut [u64]>,
    written: usize,
    nodes: u64,
}

impl Arcs {
    pub(crate) fn bytes(size: Size) -> u64 {
        size.arcs as u64 * if size.is_narrow() { 12 } else { 16 }
    }

    /// `None` if the allocator refuses.
    pub(crate) fn allocate(size: Size, seed: u64) -> Option<Self> {
        let room = size.arcs as usize;
        Some(Self {
            ends: zeroed(room)?,
            capacities: if size.is_narrow() {
                Width::Narrow(zeroed(room)?)
            } else {
                Width::Wide(zeroed(room)?)
            },
            written: 0,
            nodes: size.nodes as u64,
            seed,
            steps: 0,
        })
    }

    pub(crate) fn push(&mut self, from: u64, to: u64, capacity: u64) {
        self.append(|chunk| chunk.push(from, to, capacity));
    }

    /// Appends arcs on this thread, and ends a family whose terminals are its last two nodes.
    pub(crate) fn finish_with(&mut self, write: impl FnOnce(&mut Chunk)) -> (u64, u64) {
        self.append(write);
        self.last_two_nodes()
    }

    fn append(&mut self, write: impl FnOnce(&mut Chunk)) {
        let mut rest = self.unwritten();
        write(&mut rest);
        self.written += rest.written;
    }

    /// The source and the sink that [`Chunk::pull`] uses.
    pub(crate) fn last_two_nodes(&self) -> (u64, u64) {
        (self.nodes - 2, self.nodes - 1)
    }

    /// Starts a random step that needs only one stream.
    pub(crate) fn stream(&mut self) -> Random {
        self.streams()(0)
    }

    /// Starts a random step, and returns the source of its streams by chunk number.
    pub(crate) fn streams(&mut self) -> impl Fn(usize) -> Random + Sync + use<> {
        self.steps += 1;
        let (seed, step) = (self.seed, self.steps);
        move |chunk| Random::new(seed, step, chunk)
    }

    /// Appends the arcs of each item in turn, working in parallel. `write` may push at most
    /// `room(item)` arcs.
    pub(crate) fn extend(
        &mut self,
        items: Range<u64>,
        room: impl Fn(u64) -> u64,
        write: impl Fn(u64, &mut Random, &mut Chunk) + Sync,
    ) {
        let ranges = divide(items, room).collect();
        self.fill_chunks(ranges, &|items, random, chunk| {
            items.for_each(|item| write(item, random, chunk));
        });
    }

    /// Takes ranges of items, each with its most arcs. It is not generic, so rayon's code is
    /// compiled once.
    fn fill_chunks(
        &mut self,
        ranges: Vec<(Range<u64>, usize)>,
        write: &(dyn Fn(Range<u64>, &mut Random, &mut Chunk) + Sync),
    ) {
        let streams = self.streams();
        let mut start = self.written;
        let mut rest = self.unwritten();
        let chunks: Vec<_> = ranges
            .into_iter()
            .map(|(items, room)| (items, rest.split_off(room)))
            .collect();
        let fill = |(index, (items, mut chunk)): (usize, (Range<u64>, Chunk))| {
            write(items, &mut streams(index), &mut chunk);
            (chunk.written, chunk.ends.len())
        };
        let filled: Vec<_> = chunks.into_par_iter().enumerate().map(fill).collect();
        for (written, room) in filled {
            self.close_gap(start..start + written);
            start += room;
        }
    }

    /// Takes in the arcs of a chunk, moving them down if an earlier chunk left room unused.
    fn close_gap(&mut self, arcs: Range<usize>) {
        if arcs.start != self.written {
            self.ends.copy_within(arcs.clone(), self.written);
            match &mut self.capacities {
                Width::Narrow(column) => column.copy_within(arcs.clone(), self.written),
                Width::Wide(column) => column.copy_within(arcs.clone(), self.written),
            }
        }
        self.written += arcs.len();
    }

    fn unwritten(&mut self) -> Chunk<'_> {
        Chunk {
            ends: &mut self.ends[self.written..],
            capacities: match &mut self.capacities {
                Width::Narrow(column) => Width::Narrow(&mut column[self.written..]),
                Width::Wide(column) => Width::Wide(&mut column[self.written..]),
            },
            written: 0,
            nodes: self.nodes,
        }
    }

    /// The tail and head of each arc so far.
    pub(crate) fn ends_mut(&mut self) -> &mut [[u32; 2]] {
        &mut self.ends[..self.written]
    }

    /// Renumbers the nodes and reorders the arcs at random. Returns the terminals' new numbers.
    pub(crate) fn shuffle(&mut self, seed: u64, (source, sink): (u64, u64)) -> (u64, u64) {
        // Families count their steps from 1, so these streams are no family's.
        let [mut for_nodes, for_arcs] = [0, 1].map(|stream| Random::new(seed, 0, stream));
        let numbers = for_nodes.permutation(self.nodes);
        let ends = self.ends_mut();
        (ends.par_iter_mut()).for_each(|ends| *ends = ends.map(|node| numbers[node as usize]));
        for_arcs.clone().shuffle(ends);
        match &mut self.capacities {
            Width::Narrow(column) => for_arcs.clone().shuffle(&mut column[..self.written]),
            Width::Wide(column) => for_arcs.clone().shuffle(&mut column[..self.written]),
        }
        (
            numbers[source as usize].into(),
            numbers[sink as usize].into(),
        )
    }

    pub(crate) fn into_network(self) -> Result<Network, fulkerson::Error> {
        let nodes = self.nodes as usize;
        let ends = trimmed(self.ends, self.written);
        match self.capacities {
            Width::Narrow(all) => Network::from_columns(nodes, ends, trimmed(all, self.written)),
            Width::Wide(all) => Network::from_columns(nodes, ends, trimmed(all, self.written)),
        }
    }
}

impl Chunk<'_> {
    pub(crate) fn push(&mut self, from: u64, to: u64, capacity: u64) {
        self.ends[self.written] = [from as u32, to as u32];
        match &mut self.capacities {
            Width::Narrow(column) => {
                column[self.written] = capacity.try_into().expect("the family's size covers it");
            }
            Width::Wide(column) => column[self.written] = capacity,
        }
        self.written += 1;
    }

    /// An undirected edge: an arc each way.
    pub(crate) fn push_both_ways(&mut self, one: u64, other: u64, capacity: u64) {
        self.push(one, other, capacity);
        self.push(other, one, capacity);
    }

    /// An arc from the last node but one if `amount` is positive, or to the last if it is negative.
    pub(crate) fn pull(&mut self, node: u64, amount: i64) {
        match amount {
            0 => {}
            1.. => self.push(self.nodes - 2, node, amount.unsigned_abs()),
            _ => self.push(node, self.nodes - 1, amount.unsigned_abs()),
        }
    }

    fn split_off(&mut self, room: usize) -> Self {
        Self {
            ends: front(&mut self.ends, room),
            capacities: match &mut self.capacities {
                Width::Narrow(column) => Width::Narrow(front(column, room)),
                Width::Wide(column) => Width::Wide(front(column, room)),
            },
            written: 0,
            nodes: self.nodes,
        }
    }
}

/// Divides items into runs that each need about a chunk of room.
fn divide(
    mut items: Range<u64>,
    room: impl Fn(u64) -> u64,
) -> impl Iterator<Item = (Range<u64>, usize)> {
    std::iter::from_fn(move || {
        let (first, mut total) = (items.start, 0);
        while total < CHUNK_ARCS
            && let Some(item) = items.next()
        {
            total += room(item);
        }
        (first < items.start).then_some((first..items.start, total as usize))
    })
}

fn zeroed<T: Clone + Default + Send>(length: usize) -> Option<Vec<T>> {
    let mut column = Vec::new();
    column.try_reserve_exact(length).ok()?;
    column.par_extend(rayon::iter::repeat_n(T::default(), length).with_min_len(1 << 20));
    Some(column)
}

fn front<'a, T>(column: &mut &'a mut [T], length: usize) -> &'a mut [T] {
    let front = column.split_off_mut(..length);
    front.expect("the family's size covers its chunks")
}

fn trimmed<T>(mut column: Vec<T>, length: usize) -> Vec<T> {
    column.truncate(length);
    column.shrink_to_fit();
    column
}
