//! Exact numbers: the rationals that users see, and the integers that solvers compute with.

mod amount;
mod capacity;
mod column;
mod denominator;
mod error;
pub(crate) mod float;
mod floats;
mod packed;
mod parse;
mod quotients;
mod word;

pub use amount::Amount;
pub use capacity::Capacity;
pub use column::CapacityColumn;
pub(crate) use column::Column;
pub(crate) use denominator::Denominator;
pub use error::NumberError;
pub(crate) use floats::sum_floats;
pub(crate) use quotients::{Numerators, Quotients};
pub(crate) use word::{Integer, Number, Word};
