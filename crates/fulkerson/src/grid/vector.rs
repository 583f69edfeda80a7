//! The integers that a grid is solved in, and the choice of instruction set.
//!
//! A vector is always 512 bits, which narrower instruction sets handle in pieces. So every
//! processor takes the same steps, and gives the same flow and the same counts.

use fearless_simd::prelude::*;
use fearless_simd::{i16x32, i32x16, i64x8};

/// An integer type for residual capacities, excesses and distance labels.
pub(crate) trait Lane:
    SimdIntElement + Into<i64> + std::ops::Neg<Output = Self> + Send + Sync + 'static
{
    type Vector<S: Simd>: SimdInt<S, Element = Self>;

    /// The cells in a group: as many as a vector holds.
    const GROUP: usize = 64 / size_of::<Self>();
    const ZERO: Self;
    const ONE: Self;
    const LARGEST: Self;
    /// The label of a cell that reaches no deficit.
    const UNREACHABLE: Self;

    /// Converts a number that is known to fit.
    fn of(number: i64) -> Self;
}

macro_rules! lane {
    ($integer:ty, $vector:ident) => {
        impl Lane for $integer {
            type Vector<S: Simd> = $vector<S>;

            const ZERO: Self = 0;
            const ONE: Self = 1;
            const LARGEST: Self = Self::MAX;
            const UNREACHABLE: Self = Self::MAX - 1;

            #[inline(always)]
            fn of(number: i64) -> Self {
                number as Self
            }
        }
    };
}

lane!(i16, i16x32);
lane!(i32, i32x16);
lane!(i64, i64x8);

#[inline(always)]
pub(crate) fn load<T: Lane, S: Simd>(simd: S, cells: &[T], first: usize) -> T::Vector<S> {
    T::Vector::from_slice(simd, &cells[first..][..T::GROUP])
}

#[inline(always)]
pub(crate) fn store<T: Lane, S: Simd>(vector: T::Vector<S>, cells: &mut [T], first: usize) {
    vector.store_slice(&mut cells[first..][..T::GROUP]);
}

/// Evaluates `$body` with the instruction set `$level`. What it calls must be `#[inline(always)]`.
/// Of the four levels of x86-64, SSE4.2 gains too little for the time that it takes to compile.
#[cfg(target_arch = "x86_64")]
macro_rules! vectorised {
    ($level:expr, $simd:ident => $body:expr) => {{
        let level: fearless_simd::Level = $level;
        if let Some($simd) = level.as_avx512() {
            fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $body,
            )
        } else if let Some($simd) = level.as_avx2() {
            fearless_simd::Simd::vectorize(
                $simd,
                #[inline(always)]
                || $body,
            )
        } else {
            let $simd = level.as_sse2().expect("every x86-64 processor has SSE2");
            $body
        }
    }};
}

#[cfg(not(target_arch = "x86_64"))]
macro_rules! vectorised {
    ($level:expr, $simd:ident => $body:expr) => {
        fearless_simd::dispatch!($level, $simd => $body)
    };
}

pub(crate) use vectorised;
