//! What the compact forms of a column have in common.

use std::fmt::Debug;

/// A compact form of a column whose numbers are not all integers.
pub(crate) trait Packed<T>: Clone + Debug {
    fn of(_numbers: impl Iterator<Item = T>) -> Option<Self> {
        None
    }

    fn len(&self) -> usize;

    fn get(&self, index: usize) -> T;

    /// Replaces a number, or appends one at `len`. False if this form cannot hold it.
    fn put(&mut self, _index: usize, _number: &T) -> bool {
        false
    }
}
