//! Limits on input, far above real use. Those on numbers belong to the solver library.

use fulkerson::Amount;

use crate::error::{Error, Result};

/// Bytes in a line, or in a table row that spans lines.
pub(crate) const LINE_BYTES: usize = 1 << 20;

/// Bytes in a line that may hold much of a network, as in METIS and GML, or in one piece of XML.
pub(crate) const LONG_LINE_BYTES: usize = 256 << 20;

/// Levels of XML elements or GML lists.
pub(crate) const NESTING: usize = 100;

/// Different attributes on a graph's edges, or on its nodes.
pub(crate) const ATTRIBUTES: usize = 10_000;

/// Columns that may be lower bounds, or directions, or units: each is looked at for every edge.
pub(crate) const COLUMNS_OF_A_KIND: usize = 32;

/// Lines in a table row.
pub(crate) const ROW_LINES: usize = 200;

/// Memory for all long numbers together: `1e4000` is six bytes that take 1,700.
const LONG_NUMBER_BYTES: u64 = 1 << 30;

/// Decompressed bytes that any file may have.
pub(crate) const FREE_EXPANSION_BYTES: u64 = 256 << 20;

/// Further decompressed bytes for each compressed byte. Real networks stay under 50.
pub(crate) const EXPANSION_RATIO: u64 = 200;

/// History that a compressed file may ask its decoder to keep. It is taken as the data arrives.
pub(crate) const WINDOW_BYTES: u32 = 2 << 30;

/// The memory that a file's long numbers have taken so far.
#[derive(Default)]
pub(crate) struct LongNumbers {
    bytes: u64,
}

impl LongNumbers {
    pub(crate) fn admit(&mut self, amount: &Amount) -> Result<()> {
        // Any other number is about as long in memory as in the file.
        if amount.is_zero() || (1e-40..1e40).contains(&amount.to_f64()) {
            return Ok(());
        }
        let bytes = (amount.numerator().bits() + amount.denominator().bits()) / 8;
        self.absorb(&mut LongNumbers { bytes })
    }

    pub(crate) fn absorb(&mut self, other: &mut LongNumbers) -> Result<()> {
        self.bytes += std::mem::take(&mut other.bytes);
        if self.bytes <= LONG_NUMBER_BYTES {
            return Ok(());
        }
        let mib = LONG_NUMBER_BYTES >> 20;
        let message = format!("the long numbers up to here are past the limit of {mib} MiB");
        Err(Error::new(message).cure("write inf for a capacity without bound, or change the unit"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_long_numbers_count_towards_the_limit() {
        let bytes = LONG_NUMBER_BYTES - 2000;
        let mut taken = LongNumbers { bytes };
        let numbers = ["1e-4000", "2.5", "0", "1e30", "1e4000"];
        let admitted = numbers.map(|text| taken.admit(&text.parse().unwrap()).is_ok());
        assert_eq!(admitted, [true, true, true, true, false]);
    }
}
