//! The tables of a sweep.

mod catalogue;
pub(super) mod overview;
pub(super) mod series;

pub(super) use catalogue::{for_a_paper, named, names};
