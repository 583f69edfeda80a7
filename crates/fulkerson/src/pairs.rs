//! Many pairs of terminals on one network.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use crate::engine::{Goal, Outcome, Request, Scaled, Start, Width};
use crate::meter::{Meter, NEVER_STOP};
use crate::number::Integer;
use crate::residual::{Arcs, Layout, Residual, Stored};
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
    /// As many as calls have run at once.
    idle: Mutex<Vec<Workspace>>,
}

impl<'a> Pairs<'a> {
    /// Builds the graph that all pairs share. O(n + m).
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] or [`Error::TooLarge`].
    pub fn new(network: &'a Network) -> Result<Self, Error> {
        let mut built = None;
        if network.node_count() > 1 && !network.has_floats() && network.infinite_arc().is_none() {
            let any_pair = Terminals::new(0, 1);
            any_pair.check(network)?;
            let Scaled { width, unit } = Scaled::new(network, &any_pair, Start::Zero)?;
            built = Some(match width {
                Width::U32(arcs) => Built::share(arcs, unit)?,
                Width::U64(arcs) => Built::share(arcs, unit)?,
                Width::U128(arcs) => Built::share(arcs, unit)?,
                Width::Big(arcs) => Built::share(arcs, unit)?,
            });
        }
        Ok(Self {
            network,
            built,
            idle: Mutex::default(),
        })
    }

    /// The value and the minimum cut nearest to `source`.
    ///
    /// # Errors
    /// Those of [`Problem::solve`](crate::Problem::solve).
    pub fn min_cut(&self, source: usize, sink: usize) -> Result<MinCut<'a>, Error> {
        Ok(self.run(&Terminals::new(source, sink), Goal::Cut)?.cut)
    }

    /// A maximum flow with its proof.
    ///
    /// # Errors
    /// Those of [`Problem::solve`](crate::Problem::solve).
    pub fn solve(&self, source: usize, sink: usize) -> Result<Solution<'a>, Error> {
        let terminals = Terminals::new(source, sink);
        Ok(self.run(&terminals, Goal::Flow)?.into_solution(terminals))
    }

    fn run(&self, terminals: &Terminals, goal: Goal) -> Result<Outcome<'a>, Error> {
        terminals.check(self.network)?;
        let request = Request::new(self.network, terminals, goal);
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let mut workspace = idle().pop().unwrap_or_default();
        let outcome = match &self.built {
            Some(built) => built.run(&request, &mut workspace),
            None => request.run(
                &mut workspace,
                &mut Meter::new(Budget::UNLIMITED, &NEVER_STOP),
                &mut || (),
            ),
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
    fn run<'n>(
        &self,
        request: &Request<'n, '_>,
        workspace: &mut Workspace,
    ) -> Result<Outcome<'n>, Error>;
}

struct Built<'a, W: Integer> {
    arcs: Arcs<'a, W>,
    unit: Amount,
    stored: Stored<W>,
}

impl<'a, W: Integer> Built<'a, W> {
    fn share(arcs: Arcs<'a, W>, unit: Amount) -> Result<Box<dyn Shared + 'a>, Error> {
        let mut workspace = Workspace::new();
        workspace.prepare::<W>(arcs.nodes, arcs.ends.len())?;
        let graph = Residual::build(&arcs, Layout::PAIRED.suited_to(&arcs), &workspace.graph);
        let stored = Stored::new(&graph, &arcs.ends, &workspace.scratch);
        Ok(Box::new(Self { arcs, unit, stored }))
    }
}

impl<W: Integer> Shared for Built<'_, W> {
    fn run<'n>(
        &self,
        request: &Request<'n, '_>,
        workspace: &mut Workspace,
    ) -> Result<Outcome<'n>, Error> {
        let arcs = Arcs {
            nodes: self.arcs.nodes,
            source: request.terminals.sources()[0] as u32,
            sink: request.terminals.sinks()[0] as u32,
            ends: (*self.arcs.ends).into(),
            capacities: (*self.arcs.capacities).into(),
            start: None,
        };
        workspace.prepare::<W>(arcs.nodes, arcs.ends.len())?;
        let Workspace {
            graph: arena,
            scratch,
            ..
        } = workspace;
        let graph = self.stored.copy(arcs.source, arcs.sink, arena);
        let (reading, route) = request.work(
            graph,
            &arcs,
            arena,
            scratch,
            &mut Meter::new(Budget::UNLIMITED, &NEVER_STOP),
        )?;
        Ok(request.answer(reading, route, &arcs, &self.unit, workspace))
    }
}
