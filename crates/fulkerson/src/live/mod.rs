//! A solver that stays alive between changes of capacity.

mod kept;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use self::kept::Solved;
use crate::engine::{Goal, Outcome, Request};
use crate::meter::Meter;
use crate::{
    Amount, ArcId, Budget, Capacity, Error, MinCut, Network, NumberError, Solution, Terminals,
};

/// A maximum flow that is kept up to date while capacities change.
///
/// It keeps the residual graph and its search trees, so solving again costs about as much as the
/// flow has to move. Changes are taken in together when an answer is next asked for. One that needs
/// wider integers or a new denominator costs a fresh solve.
///
/// ```
/// use fulkerson::{LiveFlow, Network, Terminals};
///
/// let mut network = Network::new(3);
/// let first = network.add_arc(0, 1, 5)?;
/// network.add_arc(1, 2, 4)?;
/// let mut live = LiveFlow::new(network, &Terminals::new(0, 2))?;
/// assert_eq!(live.value()?, 4);
///
/// live.set_capacity(first, 2)?;
/// assert_eq!(live.value()?, 2);
/// live.solution()?.verify()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct LiveFlow {
    network: Network,
    terminals: Terminals,
    solved: Option<Box<dyn Solved>>,
    /// The arcs whose capacities `solved` has yet to take in.
    changed: Vec<ArcId>,
    stop: Arc<AtomicBool>,
}

impl LiveFlow {
    /// Takes over a network. Nothing is solved until an answer is asked for.
    ///
    /// # Errors
    /// [`Error::NodeOutOfRange`], [`Error::SourceIsSink`] or [`Error::NoTerminal`].
    pub fn new(network: Network, terminals: &Terminals) -> Result<Self, Error> {
        terminals.check(&network)?;
        Ok(Self {
            network,
            terminals: terminals.clone(),
            solved: None,
            changed: Vec::new(),
            stop: Arc::default(),
        })
    }

    /// The network, with every change so far.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// While `flag` is set, solving ends with [`Error::Interrupted`]. No change is lost.
    pub fn stop_when(&mut self, flag: Arc<AtomicBool>) {
        self.stop = flag;
    }

    /// Raises or lowers an arc's capacity. Amortised O(1).
    ///
    /// # Errors
    /// Those of [`Network::set_capacity`].
    pub fn set_capacity<C>(&mut self, arc: ArcId, capacity: C) -> Result<(), Error>
    where
        C: TryInto<Capacity, Error: Into<NumberError>>,
    {
        self.network.set_capacity(arc, capacity)?;
        // Past this, taking the changes in one by one costs more than building anew.
        if self.changed.len() > 64 + self.network.arc_count() / 8 {
            self.solved = None;
        }
        if self.solved.is_some() {
            self.changed.push(arc);
        }
        Ok(())
    }

    /// The value of a maximum flow.
    ///
    /// # Errors
    /// Those of [`Problem::solve`](crate::Problem::solve). The next call tries again.
    pub fn value(&mut self) -> Result<Amount, Error> {
        Ok(self.solve()?.0.value())
    }

    /// The value and the minimum cut nearest to the sources. O(n) beyond [`value`](Self::value).
    ///
    /// # Errors
    /// Those of [`value`](Self::value).
    pub fn min_cut(&mut self) -> Result<MinCut<'_>, Error> {
        Ok(self.outcome(Goal::Cut)?.cut)
    }

    /// A maximum flow with its proof. About O(n + m) beyond [`value`](Self::value).
    ///
    /// # Errors
    /// Those of [`value`](Self::value).
    pub fn solution(&mut self) -> Result<Solution<'_>, Error> {
        let terminals = self.terminals.clone();
        Ok(self.outcome(Goal::Flow)?.into_solution(terminals))
    }

    fn outcome(&mut self, goal: Goal) -> Result<Outcome<'_>, Error> {
        let (solved, network, terminals) = self.solve()?;
        Ok(solved.outcome(&Request::new(network, terminals, goal)))
    }

    fn solve(&mut self) -> Result<(&mut dyn Solved, &Network, &Terminals), Error> {
        let Self {
            network,
            terminals,
            solved,
            changed,
            stop,
        } = self;
        let meter = &mut Meter::new(Budget::UNLIMITED, stop);
        if let Some(kept) = solved
            && !kept.update(network, changed, meter)?
        {
            *solved = None;
        }
        changed.clear();
        let solved = match solved {
            Some(kept) => kept,
            None => solved.insert(kept::solve(network, terminals, meter)?),
        };
        Ok((&mut **solved, network, terminals))
    }
}

impl fmt::Debug for LiveFlow {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("LiveFlow");
        fields
            .field("network", &self.network)
            .field("terminals", &self.terminals)
            .finish_non_exhaustive()
    }
}
