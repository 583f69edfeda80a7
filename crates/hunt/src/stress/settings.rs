//! What a stress test is to try.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use fulkerson_lab::AnySolver;

use super::cases;
use crate::limits::Limits;
use crate::trial::FaultKind;

/// Tries a solver on networks that are aimed at the usual mistakes, and shrinks the first on which
/// it gives a wrong answer, crashes or hangs.
///
/// ```
/// use std::{error::Error, time::Instant};
/// use fulkerson::Instance;
/// use fulkerson_hunt::Stress;
/// use fulkerson_lab::{Answer, AnySolver, CustomSolver};
///
/// struct Rounding;
///
/// impl CustomSolver for Rounding {
///     fn name(&self) -> &str {
///         "rounding"
///     }
///
///     fn solve(&self, instance: &Instance, _: Instant) -> Result<Answer, Box<dyn Error>> {
///         Ok(Answer::new(instance.problem().solve()?.value().to_f64() as u64))
///     }
/// }
///
/// let stress = Stress::new(AnySolver::custom(Rounding)).networks(100);
/// let finding = stress.run(|_| {})?.finding.unwrap();
/// assert_eq!(finding.instance.network.arc_count(), 1);
/// assert_eq!(finding.maximum, (1_u64 << 53) + 1);
/// # Ok::<(), Box<dyn Error>>(())
/// ```
#[derive(Clone)]
#[must_use = "a stress test does nothing until it is run"]
pub struct Stress {
    pub(super) solver: AnySolver,
    pub(super) seed: u64,
    pub(super) limits: Limits,
    pub(super) time_limit: Option<Duration>,
    pub(super) networks: Option<usize>,
    pub(super) timeout: Option<Duration>,
    pub(super) stop: Arc<AtomicBool>,
}

/// What [`Stress::run`] tells its caller along the way.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Stage {
    /// So many networks have passed.
    Searching(usize),
    /// The solver has failed, and the network is now this small.
    #[non_exhaustive]
    Shrinking {
        /// How it failed.
        kind: FaultKind,
        /// Nodes.
        nodes: usize,
        /// Arcs.
        arcs: usize,
    },
}

impl Stress {
    /// How long the search lasts if neither time nor networks are limited.
    pub const TIME_LIMIT: Duration = Duration::from_secs(20);

    /// A test of this solver, with seed 1.
    pub fn new(solver: impl Into<AnySolver>) -> Self {
        Stress {
            solver: solver.into(),
            seed: 1,
            limits: Limits {
                nodes: 4000,
                arcs: 1_000_000,
                capacity: cases::USUAL_CAPACITY,
                simple: false,
            },
            time_limit: None,
            networks: None,
            timeout: None,
            stop: Arc::default(),
        }
    }

    /// Chooses the networks. They and their order do not depend on the number of threads.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Searches for this long. Shrinking may take another minute.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Searches until this many networks have been drawn, which suits a test better than a clock.
    /// A network that is tried at growing sizes counts once.
    pub fn networks(mut self, count: usize) -> Self {
        self.networks = Some(count);
        self
    }

    /// Tries no larger capacity. The default is 10¹⁷; up to that, all capacities together stay
    /// within 10¹⁸, so that signed 64-bit sums are enough.
    pub fn max_capacity(mut self, capacity: u64) -> Self {
        self.limits.capacity = capacity;
        self
    }

    /// Tries no network of more nodes. The default is 4,000.
    pub fn max_nodes(mut self, nodes: usize) -> Self {
        self.limits.nodes = nodes;
        self
    }

    /// Whether to leave out loops, parallel arcs and opposite arcs.
    pub fn simple(mut self, simple: bool) -> Self {
        self.limits.simple = simple;
        self
    }

    /// Waits at least this long before calling a run a hang. The default is 4 s, and 15 s for the
    /// first run.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Ends soon after `flag` is set, with what has been found.
    pub fn stop_when(self, flag: Arc<AtomicBool>) -> Self {
        Self { stop: flag, ..self }
    }
}
