//! The limits on the size of a network.

/// The most nodes, and the most arcs. An arc's two residual arcs must have 32-bit indices.
pub(crate) const MAX_COUNT: usize = (1 << 31) - 1;

/// The longest common denominator. Every flow is reduced by a gcd, whose time is quadratic in this.
pub(crate) const MAX_DENOMINATOR_BITS: u64 = 16_384;
