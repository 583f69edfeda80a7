//! The network of one round, and its rounding to words.

use std::borrow::Cow;

use super::wide::{BITS, Wide};
use crate::{Network, Terminals};

pub(super) struct Level<'a, N> {
    pub(super) nodes: usize,
    pub(super) terminals: Terminals,
    pub(super) ends: Cow<'a, [[u32; 2]]>,
    /// How much more each arc can carry: exactly, unless that is more than can ever flow.
    pub(super) residuals: Vec<N>,
    /// Every residual capacity is a multiple of two to this power.
    pub(super) finest: i32,
    /// Two to this power is above every residual capacity, or else above the maximum flow.
    pub(super) top: i32,
}

impl<'a, N: Wide> Level<'a, N> {
    /// The user's network, with the capacity of some cut if its terminals' arcs may be infinite.
    pub(super) fn first(
        network: &'a Network,
        terminals: &Terminals,
        residuals: Vec<N>,
        cut: Option<N>,
        finest: i32,
    ) -> Self {
        let nodes = network.node_count();
        let [is_source, is_sink] = [terminals.sources(), terminals.sinks()].map(|group| {
            let mut marks = vec![false; nodes];
            group.iter().for_each(|&node| marks[node] = true);
            marks
        });
        let nothing = N::default();
        let (mut supply, mut demand, mut widest) = (N::default(), N::default(), N::default());
        for (&[from, to], residual) in network.ends().iter().zip(&residuals) {
            supply += if is_source[from as usize] {
                residual
            } else {
                &nothing
            };
            demand += if is_sink[to as usize] {
                residual
            } else {
                &nothing
            };
            if *residual > widest {
                widest.clone_from(residual);
            }
        }
        let cuts = [supply, demand].into_iter().chain(cut);
        let top = cuts.map(|cut| above(&cut)).fold(widest.top(), i32::min);
        Self {
            nodes,
            terminals: terminals.clone(),
            ends: network.ends().into(),
            residuals,
            finest,
            top,
        }
    }

    /// Two to this power is one of the round's words.
    pub(super) fn unit(&self) -> i32 {
        (self.top - BITS).max(self.finest)
    }

    /// The arcs that hold a unit or more, and their network with each capacity rounded down.
    pub(super) fn rounded(&self) -> (Vec<u32>, Network) {
        let (unit, count) = (self.unit(), self.residuals.len());
        let (one, mut arcs) = (N::of(1, unit), Vec::with_capacity(count));
        for_each_where(
            count,
            |arc| self.residuals[arc] >= one,
            |arc| arcs.push(arc as u32),
        );
        let ends = arcs.iter().map(|&arc| self.ends[arc as usize]).collect();
        let words = arcs
            .iter()
            .map(|&arc| self.residuals[arc as usize].leading(unit))
            .collect();
        (arcs, Network::from_words(self.nodes, ends, words))
    }

    pub(super) fn into_owned(self) -> Level<'static, N> {
        let Self {
            nodes,
            terminals,
            ends,
            residuals,
            finest,
            top,
        } = self;
        Level {
            nodes,
            terminals,
            ends: ends.into_owned().into(),
            residuals,
            finest,
            top,
        }
    }
}

/// An exponent whose power is above a sum, although adding floats may have lost a little of it.
pub(super) fn above<N: Wide>(sum: &N) -> i32 {
    sum.top() + 1
}

/// Acts on the indices that pass a test which no branch predictor could foresee. A block of them
/// is written out whether they pass or not, and the end moves over those that do.
#[inline]
pub(super) fn for_each_where(
    count: usize,
    test: impl Fn(usize) -> bool,
    mut act: impl FnMut(usize),
) {
    const BLOCK: usize = 256;
    let mut passed = [0; BLOCK];
    for start in (0..count).step_by(BLOCK) {
        let mut end = 0;
        for index in start..count.min(start + BLOCK) {
            passed[end % BLOCK] = index;
            end += usize::from(test(index));
        }
        passed[..end].iter().for_each(|&index| act(index));
    }
}
