//! What a hunt is to look for.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use fulkerson_lab::AnySolver;

use crate::graph::Graph;
use crate::limits::Limits;

/// Evolves a network that maximises one of a solver's counters. Every answer is checked on the way.
///
/// ```
/// use fulkerson::Solver;
/// use fulkerson_hunt::Hunt;
///
/// let worst = Hunt::new(Solver::PushRelabel, 10, 30).evaluations(2000).run(|_| {})?;
/// assert!(worst.instance.network.arc_count() <= 30);
/// assert!(worst.count > worst.rival.unwrap().count);
/// # Ok::<(), fulkerson_hunt::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "a hunt does nothing until it is run"]
pub struct Hunt {
    pub(super) solver: AnySolver,
    pub(super) counter: String,
    pub(super) others: Vec<AnySolver>,
    pub(super) seed: u64,
    pub(super) limits: Limits,
    pub(super) time_limit: Option<Duration>,
    pub(super) evaluations: Option<u64>,
    pub(super) timeout: Duration,
    pub(super) ancestor: Option<Graph>,
    pub(super) stop: Arc<AtomicBool>,
}

/// What [`Hunt::run`] tells its caller along the way.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Standing {
    /// The networks tried so far.
    pub evaluations: u64,
    /// The count on the worst network so far.
    pub count: u64,
    /// Its ratio to the other solvers' least count, in a hunt [over](Hunt::over) some.
    pub ratio: Option<f64>,
    /// How much of the time or of the evaluations is spent, from 0 to 1.
    pub spent: f64,
}

impl Hunt {
    /// How long the search lasts if neither time nor evaluations are limited.
    pub const TIME_LIMIT: Duration = Duration::from_secs(60);

    /// A hunt for arc scans, among networks of at most these sizes, with seed 1.
    pub fn new(solver: impl Into<AnySolver>, nodes: usize, arcs: usize) -> Self {
        Hunt {
            solver: solver.into(),
            counter: "arc_scans".to_owned(),
            others: Vec::new(),
            seed: 1,
            limits: Limits {
                nodes,
                arcs,
                capacity: 1 << 24,
                simple: false,
            },
            time_limit: None,
            evaluations: None,
            timeout: Duration::from_secs(10),
            ancestor: None,
            stop: Arc::default(),
        }
    }

    /// Maximises this counter.
    pub fn counter(mut self, name: impl Into<String>) -> Self {
        self.counter = name.into();
        self
    }

    /// Maximises the count over the least of these solvers' counts. That finds a cliff: a network
    /// that is hard for this solver though another finds it easy.
    pub fn over(mut self, others: impl IntoIterator<Item = impl Into<AnySolver>>) -> Self {
        self.others = others.into_iter().map(Into::into).collect();
        self
    }

    /// Chooses the random numbers.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Tries no larger capacity. The default is 2²⁴.
    pub fn max_capacity(mut self, capacity: u64) -> Self {
        self.limits.capacity = capacity;
        self
    }

    /// Whether to leave out loops, parallel arcs and opposite arcs.
    pub fn simple(mut self, simple: bool) -> Self {
        self.limits.simple = simple;
        self
    }

    /// Searches for this long.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }

    /// Tries this many networks. Unless time runs out first, the result is then the same in every
    /// run and on any number of threads.
    pub fn evaluations(mut self, count: u64) -> Self {
        self.evaluations = Some(count);
        self
    }

    /// Gives up a run of an outside solver after this long. The default is 10 s.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Ends soon after `flag` is set, with the worst network so far.
    pub fn stop_when(self, flag: Arc<AtomicBool>) -> Self {
        Self { stop: flag, ..self }
    }
}
