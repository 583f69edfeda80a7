//! How much memory an instance will take.

use bytesize::ByteSize;
use fulkerson::{Amount, Capacities, Network, Solver};

use crate::input::Input;
use crate::outside::{Cause, Failure};
use crate::record::Status;
use crate::suite::{Case, Entrant};

/// The arc list and a flow to verify, at 32-bit capacities.
const INSTANCE_BYTES_PER_ARC: u64 = 16;
/// A guess for a file not yet read, corrected once it has been.
const BYTES_PER_FILE_BYTE: u64 = 4;
/// The estimate is for the solver that needs most. Within this factor of the limit, a solver may try.
const ESTIMATE_SLACK: u64 = 2;

/// A capacity is stored four times: scaled, as two residual capacities, and as a flow.
const COPIES_OF_A_CAPACITY: u64 = 4;
/// A big number's digits are stored at least twice: scaled, and as residual capacity or flow.
const COPIES_OF_DIGITS: u64 = 2;

/// How wide a network's capacities are, once scaled to integers.
pub(super) struct Numbers {
    pub(super) largest: Amount,
    /// The size of the number type that solvers will use.
    word_bytes: u64,
    /// The digits of big numbers. They lie outside the arena, so no solver's count includes them.
    pub(super) digit_bytes: u64,
}

impl Numbers {
    pub(super) fn of(network: &Network) -> Self {
        let unit = network.denominator();
        let (largest, digit_bytes) = match network.capacities() {
            Capacities::U32(all) => (all.iter().copied().max().unwrap_or(0).into(), 0),
            Capacities::U64(all) => (all.iter().copied().max().unwrap_or(0).into(), 0),
            Capacities::Exact(all) => {
                let finite = all.iter().filter_map(|capacity| capacity.finite());
                let unit_bits = unit.numerator().bits();
                let bytes = finite.clone().filter(|it| !it.is_zero()).map(|amount| {
                    let bits = amount.numerator().bits() + unit_bits - amount.denominator().bits();
                    bits.div_ceil(64) * 8
                });
                let largest = finite.max().map_or(Amount::ZERO, |amount| amount * &unit);
                (largest, bytes.sum())
            }
        };
        let (word_bytes, digit_bytes) = match largest.numerator().bits() {
            0..=32 => (4, 0),
            33..=64 => (8, 0),
            65..=127 => (16, 0),
            _ => (24, COPIES_OF_DIGITS * digit_bytes),
        };
        Numbers {
            largest,
            word_bytes,
            digit_bytes,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Needs {
    instance: u64,
    /// For a built-in solver. One runs even beside others' solvers, to prove the value.
    solving: u64,
    reading: u64,
    limit: Option<u64>,
}

impl Needs {
    fn of(case: &Case, (nodes, arcs): (usize, usize)) -> Self {
        Needs {
            instance: INSTANCE_BYTES_PER_ARC * arcs as u64,
            solving: Solver::memory_estimate(nodes, arcs),
            reading: 0,
            limit: case.limits.memory,
        }
    }

    pub(super) fn of_network(case: &Case, network: &Network, numbers: &Numbers) -> Self {
        let mut needs = Needs::of(case, (network.node_count(), network.arc_count()));
        let wider = (numbers.word_bytes - 4) * network.arc_count() as u64;
        needs.solving += COPIES_OF_A_CAPACITY * wider + numbers.digit_bytes;
        needs.instance += wider + numbers.digit_bytes / COPIES_OF_DIGITS;
        needs
    }

    pub(super) fn before_loading(case: &Case) -> Self {
        match &case.input {
            Input::Generated(spec) => Needs::of(case, (spec.nodes(), spec.arcs())),
            _ => Needs {
                reading: case.file_bytes().saturating_mul(BYTES_PER_FILE_BYTE),
                ..Needs::of(case, (0, 0))
            },
        }
    }

    /// What to set aside for these solvers. A command may take all that its limit allows.
    pub(super) fn bytes(self, solvers: &[&Entrant]) -> u64 {
        let has_command = solvers.iter().any(|solver| solver.is_command());
        let command = self.limit.filter(|_| has_command).unwrap_or(0);
        (self.instance + self.solving)
            .saturating_add(command)
            .max(self.reading)
    }

    /// Why the solver should not even start, on a machine with so much memory `free`.
    pub(super) fn refusal(self, solver: &Entrant, free: u64) -> Option<Failure> {
        let all = self.instance + self.solving;
        let limit = self.limit.filter(|_| solver.is_built_in());
        let refuse = |reason| Failure::new(Status::Memory, reason);
        match limit {
            Some(limit) if self.solving / ESTIMATE_SLACK > limit => {
                let (needed, limit) = (ByteSize(self.solving), ByteSize(limit));
                Some(refuse(format!(
                    "needs about {needed}, and the limit is {limit}"
                )))
            }
            _ if all > free => {
                let (needed, free) = (ByteSize(all), ByteSize(free));
                let reason = format!("needs about {needed}, and {free} is free");
                Some(refuse(reason).caused_by(Cause::Machine))
            }
            _ => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Suite;

    #[test]
    fn too_little_free_memory_is_the_machines_fault_and_a_limit_is_not() {
        let cause = |toml: &str, free| {
            let suite = Suite::parse(&format!("instances = ['comb:n=1e6']\n{toml}"), "").unwrap();
            let case = &suite.cases()[0];
            let refusal = Needs::before_loading(case).refusal(&case.solvers[0], free);
            refusal.map(|failure| failure.cause)
        };
        assert_eq!(cause("", 1 << 20), Some(Cause::Machine));
        assert_eq!(cause("memory = '1 MiB'", u64::MAX), Some(Cause::Solver));
        assert_eq!(cause("", u64::MAX), None);
    }
}
