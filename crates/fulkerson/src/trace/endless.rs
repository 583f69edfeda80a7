//! Runs of the Ford-Fulkerson method that never end.

use super::golden::Golden;
use super::script::Script;
use super::subject::Subject;
use super::{Quantity, Trace, TraceError, Tracer};
use crate::residual::Arcs;
use crate::{Amount, Solver, Terminals};

/// The a and b of a + bφ.
pub(super) type Pair = (i8, i8);

pub(super) const ONE: Pair = (1, 0);
/// ρ = φ - 1, for which ρᵏ - ρᵏ⁺¹ = ρᵏ⁺².
pub(super) const RHO: Pair = (-1, 1);
pub(super) const RHO_SQUARED: Pair = (2, -1);

/// A network with irrational capacities, and a choice of augmenting paths that never ends on it.
///
/// ```
/// use fulkerson::Solver;
/// use fulkerson::trace::Endless;
///
/// let network = Endless::ford_fulkerson_1962();
/// assert!(network.first_steps(100).value < network.limit());
/// assert_eq!(network.solved_by(Solver::EdmondsKarp)?.value.to_string(), "4 + 4φ");
/// # Ok::<(), fulkerson::trace::TraceError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Endless {
    /// The source first and the sink last.
    pub(super) names: Vec<&'static str>,
    pub(super) arcs: Vec<([u32; 2], Pair)>,
    /// The inner nodes of each path. The last `round` of them repeat.
    pub(super) paths: Vec<Vec<usize>>,
    pub(super) round: usize,
    pub(super) limit: Pair,
    pub(super) maximum: Pair,
}

impl Endless {
    /// The nodes' names, by number.
    pub fn names(&self) -> &[&'static str] {
        &self.names
    }

    /// The value that the endless run approaches. It is below the maximum.
    pub fn limit(&self) -> Quantity {
        quantity(self.limit)
    }

    /// The first `steps` steps of the endless run, in O(steps²) as the numbers lengthen.
    pub fn first_steps(&self, steps: usize) -> Trace {
        let whole = |inner: &Vec<usize>| [&[0], &inner[..], &[self.names.len() - 1]].concat();
        let mut tracer = Tracer::new(Solver::FordFulkerson).max_steps(steps);
        tracer.script = Script {
            paths: self.paths.iter().map(whole).collect(),
            repeat_from: Some(self.paths.len() - self.round),
        };
        tracer
            .run_on(self.subject())
            .expect("each of these paths augments")
    }

    /// The run of a solver that chooses its own paths.
    ///
    /// # Errors
    /// If the solver is not one of [`Tracer::SOLVERS`].
    pub fn solved_by(&self, solver: Solver) -> Result<Trace, TraceError> {
        Tracer::new(solver).run_on(self.subject())
    }

    fn subject(&self) -> Subject<'static> {
        let nodes = self.names.len();
        let arcs = self
            .arcs
            .iter()
            .map(|&(ends, (a, b))| (ends, Golden::new(a, b)));
        let (ends, capacities): (Vec<_>, Vec<_>) = arcs.unzip();
        Subject {
            terminals: Terminals::new(0, nodes - 1),
            ends: ends.clone(),
            capacities: capacities.iter().cloned().map(Some).collect(),
            maximum: quantity(self.maximum),
            arcs: Arcs {
                nodes,
                source: 0,
                sink: nodes as u32 - 1,
                ends: ends.into(),
                capacities: capacities.into(),
                start: None,
            },
        }
    }
}

fn quantity((a, b): Pair) -> Quantity {
    Quantity::zero(Amount::ONE).with_units(Golden::new(a, b))
}
