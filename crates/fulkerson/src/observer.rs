//! How a solver is counted, traced and stopped without being written twice.
//!
//! There are two observers: the meter, which every solve has, and the recorder of a trace.

use crate::Error;
use crate::number::Word;
use crate::residual::{Residual, ScanCounter};

/// The observer has ended the run early. The residual graph is still consistent.
#[derive(Debug)]
pub(crate) struct Stopped;

impl From<Stopped> for Error {
    fn from(_: Stopped) -> Self {
        Self::Interrupted
    }
}

/// Is told of each step of a solver. A method does nothing unless it is overridden.
pub(crate) trait Observer<W: Word>: ScanCounter {
    /// A breadth-first search has added a layer.
    fn deepened(&mut self) {}

    /// A phase begins: shortest paths have grown longer, or the capacity threshold lower.
    fn phase(&mut self, graph: &Residual<'_, W>);

    /// `amount` has just been sent along `path`, the residual arcs from source to sink.
    fn augmented(&mut self, path: impl Iterator<Item = u32>, amount: &W);

    fn pushed(&mut self) {}

    fn relabelled(&mut self) {}

    /// Called wherever the solver could stop, and at least once for every O(m) scans.
    fn checkpoint(&mut self) -> Result<(), Stopped>;
}

/// A kind of step that some algorithms have and others do not.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    Augmentation,
    Phase,
    Push,
    Relabel,
}
