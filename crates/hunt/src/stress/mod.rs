//! The search for a network on which a solver fails.

mod cases;
mod examiner;
mod feature;
mod in_order;
mod oddities;
mod search;
mod settings;
mod shrink;
mod survey;
mod traps;

pub use feature::Feature;
pub use settings::{Stage, Stress};
pub use survey::{Finding, Survey};
