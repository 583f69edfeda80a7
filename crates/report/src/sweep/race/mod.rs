//! One solver, or each of its variants, against rivals: the score, the times and a scatter plot.

mod blocks;
mod group;
mod outcome;
mod scatter;
mod tables;

pub(super) use blocks::{between_two, for_a_terminal, of_two, tables, whole};
pub(super) use outcome::outcome;
pub(super) use scatter::scatter;
