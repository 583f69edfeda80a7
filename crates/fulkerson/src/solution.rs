//! A maximum flow with its proof.

use crate::{Amount, ArcId, Flow, MinCut, Size, Terminals, Violation, certificate};

/// A maximum flow and a minimum cut of equal value, each the proof of the other.
#[derive(Clone, Debug)]
pub struct Solution<'a> {
    pub(crate) terminals: Terminals,
    pub(crate) flow: Flow,
    pub(crate) cut: MinCut<'a>,
}

impl<'a> Solution<'a> {
    /// The net flow out of the sources.
    pub fn value(&self) -> Amount {
        self.cut.value()
    }

    /// The flow on one arc: an integer, if all capacities and any starting flow are. O(1).
    ///
    /// # Panics
    /// If the arc is not of this network.
    pub fn flow(&self, arc: ArcId) -> Amount {
        self.flow.get(arc)
    }

    /// The flow on every arc.
    pub fn flows(&self) -> &Flow {
        &self.flow
    }

    /// Keeps the flow and lets go of the network, so that the network can be changed.
    pub fn into_flow(self) -> Flow {
        self.flow
    }

    /// The minimum cut nearest to the sources.
    pub fn min_cut(&self) -> &MinCut<'a> {
        &self.cut
    }

    /// The n, m and f at which to evaluate a solver's [`Bound`](crate::Bound).
    pub fn size(&self) -> Size {
        let network = self.cut.network;
        let units = &self.cut.value * network.common_denominator().get();
        Size::new(network.node_count(), network.arc_count(), &units)
    }

    /// Checks flow and cut against the input, by code that shares only exact arithmetic with the
    /// solvers. O(n + m).
    ///
    /// # Errors
    /// A [`Violation`], which would be a fault in this library.
    pub fn verify(&self) -> Result<(), Violation> {
        self.verify_on(1)
    }

    /// [`verify`](Self::verify), on up to this many threads of the caller's rayon pool. The
    /// verdict is the same for any number.
    ///
    /// # Errors
    /// Those of [`verify`](Self::verify).
    pub fn verify_on(&self, threads: usize) -> Result<(), Violation> {
        certificate::check_pair(&self.terminals, &self.flow, &self.cut, threads)
    }
}
