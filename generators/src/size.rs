//! The size of a network, known before it is generated.

/// What is known of a network before it is generated, in numbers too wide to overflow.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Size {
    pub(crate) nodes: u128,
    /// Never less than the number written.
    pub(crate) arcs: u128,
    /// Never less than a capacity written.
    pub(crate) capacity: u128,
    /// The bytes that writing takes beside the arcs.
    pub(crate) scratch: u128,
}

impl Size {
    /// Whether 32 bits hold each capacity.
    pub(crate) fn is_narrow(self) -> bool {
        self.capacity <= u32::MAX.into()
    }
}
