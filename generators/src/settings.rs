//! The values of a family's parameters.

/// One value for each parameter, in the family's order.
pub(crate) struct Settings<'a>(pub(crate) &'a [u64]);

impl Settings<'_> {
    /// The first `N` values, for a family to bind by pattern.
    pub(crate) fn values<const N: usize>(&self) -> [u64; N] {
        std::array::from_fn(|index| self.0[index])
    }

    /// The same, wide enough for size formulas.
    pub(crate) fn wide_values<const N: usize>(&self) -> [u128; N] {
        self.values().map(u128::from)
    }
}
