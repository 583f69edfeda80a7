//! What a solver declares about itself.

use crate::Bound;
use crate::observer::Step;
use crate::residual::Layout;

/// Each solver's file has one of these, named `ABOUT`, beside its function `run`.
pub(crate) struct About {
    pub(super) layout: Layout,
    pub(super) steps: &'static [Step],
    pub(super) bound: Bound,
}
