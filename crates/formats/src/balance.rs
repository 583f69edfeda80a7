//! Whether a list has every edge in both directions, found in constant memory.

/// A sum of hashes in which an edge and its mirror image cancel.
#[derive(Clone, Copy, Default)]
pub(crate) struct Balance {
    sum: u64,
}

impl Balance {
    #[inline]
    pub(crate) fn add(&mut self, [from, to]: [u32; 2], weight: u64) {
        let pair = u64::from(from.min(to)) << 32 | u64::from(from.max(to));
        let sign = u64::from(from < to).wrapping_sub(u64::from(from > to));
        let hash = mix(mix(pair) ^ weight);
        self.sum = self.sum.wrapping_add(hash.wrapping_mul(sign));
    }

    pub(crate) fn absorb(&mut self, other: Balance) {
        self.sum = self.sum.wrapping_add(other.sum);
    }

    /// Whether no edge lacks its mirror image. Wrong about once in 2⁶⁴ lists.
    pub(crate) fn is_even(self) -> bool {
        self.sum == 0
    }
}

#[inline]
pub(crate) fn mix(word: u64) -> u64 {
    let product = u128::from(word ^ 0x243F_6A88_85A3_08D3) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}
