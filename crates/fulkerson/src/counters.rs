//! The work that a run did, and limits on it.

use std::time::Instant;

/// The work of one counted run. The same input and solver always give the same counts.
///
/// A count is `None` where the algorithm has no such step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Residual arcs that the solver inspected, those of its last, failing search included.
    pub arc_scans: u64,
    /// Paths along which flow was sent.
    pub augmentations: Option<u64>,
    /// Rounds that sent flow: one for each path length, capacity threshold or round of `flood`.
    pub phases: Option<u64>,
    /// Moves of excess along one arc.
    pub pushes: Option<u64>,
    /// Rises of one node's distance label, other than by a global search.
    pub relabels: Option<u64>,
    /// If the solve ran on several [`threads`](crate::Problem::threads): the arc scans of
    /// the longest chain of steps that wait for each other.
    pub critical_scans: Option<u64>,
    /// The most working memory held at once: residual graph, scratch and flow. It leaves out the
    /// network itself and the digits of big integers.
    pub memory_bytes: u64,
}

impl Counters {
    /// The operation counts that the algorithm has, each with its field's name.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> + use<> {
        [
            ("arc_scans", Some(self.arc_scans)),
            ("augmentations", self.augmentations),
            ("phases", self.phases),
            ("pushes", self.pushes),
            ("relabels", self.relabels),
            ("critical_scans", self.critical_scans),
        ]
        .into_iter()
        .filter_map(|(name, count)| Some((name, count?)))
    }
}

/// When a counted run gives up. It is looked at between searches, so a run may pass it by one.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    pub(crate) deadline: Option<Instant>,
    pub(crate) arc_scans: u64,
}

impl Budget {
    /// Never gives up.
    pub const UNLIMITED: Self = Self {
        deadline: None,
        arc_scans: u64::MAX,
    };

    /// Also gives up at this time.
    #[must_use]
    pub fn deadline(self, deadline: Instant) -> Self {
        Self {
            deadline: Some(deadline),
            ..self
        }
    }

    /// Also gives up after this many arc scans.
    #[must_use]
    pub fn arc_scans(self, arc_scans: u64) -> Self {
        Self { arc_scans, ..self }
    }
}
