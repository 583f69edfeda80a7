//! Wording and safe output of text, shared by the Fulkerson crates. It may change in any release.

mod atomic;
mod plural;
mod spelling;
mod spreadsheet;

pub use atomic::write_atomically;
pub use plural::{counted, inflect};
pub use spelling::{is_typo_of, nearest};
pub use spreadsheet::{spreadsheet_cell, unguarded};
