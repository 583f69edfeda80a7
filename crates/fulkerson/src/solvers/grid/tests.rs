//! Holds every instruction set that this machine has, and every width, to the same answers.

use fearless_simd::Level;

use super::solve;
use crate::grid::{Lane, MARGIN, Planes, Side};
use crate::meter::{Meter, NEVER_STOP};
use crate::{Budget, Counters, Solver};

fn levels() -> Vec<Level> {
    let mut levels = vec![Level::baseline(), Level::new()];
    #[cfg(target_arch = "x86_64")]
    levels.extend(Level::new().as_avx2().map(Level::Avx2));
    levels.dedup_by_key(|level| std::mem::discriminant(level));
    levels
}

/// The source side, the residual capacities and the counts, for one seeded grid.
fn outcome<T: Lane>(
    offsets: &[usize],
    solver: Solver,
    level: Level,
) -> (Vec<u64>, Vec<Vec<T>>, Counters) {
    const CELLS: usize = 2900;
    let mut seed = 1956_u64;
    let mut draw = |below: u64| {
        seed = seed.wrapping_mul(0xD134_2543_DE82_EF95).wrapping_add(1);
        ((seed >> 33) % below) as i64
    };
    let mut planes = Planes::<T>::new(CELLS, offsets).unwrap();
    planes.level = level;
    let mut parts = planes.parts();
    for cell in 0..CELLS {
        parts.excess[MARGIN + cell] = T::of(draw(201) - 100 + [12, -12][cell / 700 % 2]);
        for (plane, &offset) in parts.residual.iter_mut().zip(parts.offsets) {
            if cell.wrapping_add_signed(offset) < CELLS {
                plane[MARGIN + cell] = T::of(draw(120 / offsets.len() as u64));
            }
        }
    }
    planes.finish(1);
    let mut meter = Meter::new(Budget::UNLIMITED, &NEVER_STOP);
    let bitmaps = solve(&mut planes, solver, 1, &mut meter)
        .unwrap()
        .bitmaps
        .unwrap();
    let residuals = (0..2 * offsets.len()).map(|k| planes.residual(k).to_vec());
    (
        bitmaps.side(&planes, Side::Source),
        residuals.collect(),
        meter.counters(0),
    )
}

/// Gives the source side, which must be the same at every level.
fn same_at_every_level<T: Lane>(offsets: &[usize], solver: Solver) -> Vec<u64> {
    let first = outcome::<T>(offsets, solver, Level::baseline());
    assert!(first.2.pushes > Some(1000), "{:?}", first.2);
    for level in levels() {
        assert!(
            outcome::<T>(offsets, solver, level) == first,
            "{solver} at {level:?}"
        );
    }
    first.0
}

#[test]
fn every_instruction_set_takes_the_same_steps_and_every_width_finds_the_same_cut() {
    for offsets in [&[1, 53][..], &[1, 13, 14, 15, 196, 197, 1100]] {
        let side = same_at_every_level::<i16>(offsets, Solver::GridPseudoflow);
        assert_eq!(
            outcome::<i32>(offsets, Solver::GridBoykovKolmogorov, Level::new()).0,
            side
        );
        for solver in [Solver::GridPushRelabel, Solver::Auto] {
            assert_eq!(same_at_every_level::<i16>(offsets, solver), side);
            assert_eq!(same_at_every_level::<i32>(offsets, solver), side);
            assert_eq!(same_at_every_level::<i64>(offsets, solver), side);
        }
    }
}
