//! The name of an arc.

use std::fmt;

/// An arc's place in the order in which arcs were added. It never changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ArcId(usize);

impl ArcId {
    /// The id of the arc at this place, counted from 0.
    pub const fn new(index: usize) -> Self {
        Self(index)
    }

    /// The arc's place, counted from 0.
    pub const fn index(self) -> usize {
        self.0
    }
}

impl fmt::Display for ArcId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
