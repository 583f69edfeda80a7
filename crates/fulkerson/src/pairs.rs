//! Many pairs of terminals on one network.

use std::fmt;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, PoisonError};

use crate::engine::{Driver, Goal, Outcome, Request, Scaled, Start, Width, with_width};
use crate::meter::{Meter, NEVER_STOP};
use crate::number::Integer;
use crate::residual::{Arcs, Stored};
use crate::{Amount, Budget, Error, MinCut, Network, Solution, Terminals, Workspace};

/// A network made ready for many pairs of terminals. Any number of threads can share it.
///
/// The graph is built once, and each pair is solved on a copy. If the network has floats or an
/// infinite arc, its integers depend on the terminals, and each pair is solved afresh.
///
/// ```
/// use fulkerson::{Network, Pairs};
///
/// let network = Network::from_columns(3, vec![[0, 1], [1, 2]], vec![5u32, 3])?;
/// let pairs = Pairs::new(&network)?;
/// assert_eq!(pairs.min_cut(0, 1)?.value(), 5);
/// assert_eq!(pairs.min_cut(0, 2)?.value(), 3);
/// # Ok::<(), fulkerson::Error>(())
/// ```
pub struct Pairs<'a> {
    network: &'a Network,
    built: Option<Box<dyn Shared + 'a>>,
    /// Workspaces that no call is using.
    idle: Mutex<Vec<Workspace>>,
    stop: Arc<AtomicBool>,
}

impl<'a> Pairs<'a> {
    /// Builds the graph that all pairs share. O(n + m).
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] or [`Error::TooLarge`].
    pub fn new(network: &'a Network) -> Result<Self, Error> {
        let (mut built, mut workspace) = (None, Workspace::new());
        if network.node_count() > 1 && !network.has_floats() && network.infinite_arc().is_none() {
            let any_pair = Terminals::new(0, 1);
            any_pair.check(network)?;
            let Scaled { width, unit } = Scaled::new(network, &any_pair, Start::Zero)?;
            let mut driver =
                Driver::new(Meter::new(Budget::UNLIMITED, &NEVER_STOP), &mut workspace);
            built = Some(with_width!(width, |arcs| {
                let stored = driver.build_shared(&arcs)?;
                Box::new(Built { arcs, unit, stored }) as Box<dyn Shared>
            }));
        }
        Ok(Self {
            network,
            built,
            idle: Mutex::new(vec![workspace]),
            stop: Arc::default(),
        })
    }

    /// While `flag` is set, solving ends with [`Error::Interrupted`].
    pub fn stop_when(&mut self, flag: Arc<AtomicBool>) {
        self.stop = flag;
    }

    /// The value and the minimum cut nearest to `source`.
    ///
    /// # Errors
    /// Those of [`Problem::solve`](crate::Problem::solve).
    pub fn min_cut(&self, source: usize, sink: usize) -> Result<MinCut<'a>, Error> {
        Ok(self
            .run(&Terminals::new(source, sink), Goal::Cut)?
            .into_cut(self.network))
    }

    /// A maximum flow with its proof.
    ///
    /// # Errors
    /// Those of [`Problem::solve`](crate::Problem::solve).
    pub fn solve(&self, source: usize, sink: usize) -> Result<Solution<'a>, Error> {
        let terminals = Terminals::new(source, sink);
        Ok(self
            .run(&terminals, Goal::Flow)?
            .into_solution(self.network, terminals))
    }

    fn run(&self, terminals: &Terminals, goal: Goal) -> Result<Outcome, Error> {
        terminals.check(self.network)?;
        let request = Request::new(self.network, terminals, goal);
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let mut workspace = idle().pop().unwrap_or_default();
        let mut driver = Driver::new(Meter::new(Budget::UNLIMITED, &self.stop), &mut workspace);
        driver.meter.check_caller()?;
        let outcome = match &self.built {
            Some(built) => built.run(request, &mut driver),
            None => driver.run(request),
        };
        idle().push(workspace);
        outcome
    }
}

impl fmt::Debug for Pairs<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Pairs")
            .field("network", self.network)
            .finish_non_exhaustive()
    }
}

/// A built graph of any width.
trait Shared: Send + Sync {
    fn run(&self, request: Request<'_>, driver: &mut Driver<'_, '_>) -> Result<Outcome, Error>;
}

struct Built<'a, W: Integer> {
    arcs: Arcs<'a, W>,
    unit: Amount,
    stored: Stored<W>,
}

impl<W: Integer> Shared for Built<'_, W> {
    fn run(&self, request: Request<'_>, driver: &mut Driver<'_, '_>) -> Result<Outcome, Error> {
        let arcs = Arcs {
            nodes: self.arcs.nodes,
            source: request.terminals.sources()[0] as u32,
            sink: request.terminals.sinks()[0] as u32,
            ends: (*self.arcs.ends).into(),
            capacities: (*self.arcs.capacities).into(),
            start: None,
        };
        let (reading, route) = driver.solve_shared(&self.stored, &arcs, request.goal)?;
        driver.finish(reading, route, &arcs, &self.unit, request.terminals)
    }
}
