//! The sentences with which a report opens.

mod bounds;
mod finding;
mod groups;
mod speed;

pub(super) use bounds::exceeded;
pub(super) use finding::Finding;
pub(super) use groups::findings;
