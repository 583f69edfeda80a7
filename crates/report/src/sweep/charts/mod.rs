//! The charts of a sweep.

mod abscissa;
mod bound;
mod catalogue;
mod distribution;
mod series;

pub(super) use catalogue::{Subject, named, names};
