//! The data structures under the solvers.

mod buckets;
mod forest;
mod greedy;
pub(super) mod invariants;
mod labels;
mod levels;
mod path_search;
mod root_buckets;
mod survey;

pub(super) use forest::{Forest, Member};
pub(super) use greedy::push_to_adjacent_deficits;
pub(super) use labels::Labels;
pub(super) use levels::DEAD;
pub(super) use path_search::PathSearch;
pub(super) use root_buckets::RootBuckets;
pub(super) use survey::{Coverage, Survey};

use crate::number::Number;
use crate::residual::FORWARD;

/// A row up to this long is read whole and without branching, which costs less than the one
/// mispredicted branch of a search that stops early.
pub(super) const SHORT_ROW: usize = 16;

/// The excess as it is for `FORWARD`, and negated for `BACKWARD`, where deficits are what moves.
#[inline]
pub(super) fn signed<const SIDE: bool, S: Number>(excess: &S) -> S {
    if SIDE == FORWARD {
        excess.clone()
    } else {
        excess.negated()
    }
}
