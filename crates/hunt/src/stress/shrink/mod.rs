//! Makes a failing network smaller for as long as it fails in the same way.
//!
//! Steps go from coarse to fine, as in delta debugging. Each one that is taken lowers the
//! network's [`weight`], so shrinking ends. Where no step helps and the network is still large,
//! it is mutated into another that fails, and shrunk from there.

mod shrinker;
mod steps;

use std::hash::RandomState;
use std::sync::Mutex;

use crate::error::Error;
use crate::graph::Graph;
use crate::limits::Limits;
use crate::trial::Fault;
use shrinker::{GoOn, Halt, MOST_ARCS_IN_FULL, MOST_ARCS_IN_PAIRS, Shrinker, Test, weight};

/// A network of so few arcs is not mutated in search of a smaller one.
const SMALL_ENOUGH: usize = 12;
const DETOURS: u64 = 24;

pub(super) struct Shrunk {
    pub(super) graph: Graph,
    pub(super) fault: Fault,
    /// It was not stopped.
    pub(super) finished: bool,
    /// It was not stopped, and every step was tried.
    pub(super) minimal: bool,
}

pub(super) fn shrink(
    graph: Graph,
    fault: Fault,
    limits: &Limits,
    test: Test,
    go_on: GoOn,
) -> Result<Shrunk, Error> {
    let mut shrinker = Shrinker {
        graph,
        fault,
        limits,
        test,
        go_on,
        passed: Mutex::default(),
        hasher: RandomState::new(),
    };
    let finished = match shrinker.run() {
        Ok(()) => true,
        Err(Halt::Time) => false,
        Err(Halt::System(error)) => return Err(error),
    };
    Ok(Shrunk {
        minimal: finished && shrinker.graph.arcs.len() <= MOST_ARCS_IN_FULL,
        graph: shrinker.graph,
        fault: shrinker.fault,
        finished,
    })
}

impl Shrinker<'_> {
    fn run(&mut self) -> Result<(), Halt> {
        self.descend()?;
        for detour in 0..DETOURS {
            if (SMALL_ENOUGH + 1..=MOST_ARCS_IN_PAIRS).contains(&self.graph.arcs.len()) {
                self.detour(detour)?;
            }
        }
        self.descend()
    }

    /// Takes steps until none is left, trying the costlier kinds only when the cheaper ones fail.
    fn descend(&mut self) -> Result<(), Halt> {
        let kinds = [Self::cut, Self::tidy, Self::lower_capacities, Self::rewire];
        let mut next = 0;
        while let Some(kind) = kinds.get(next) {
            let before = weight(&self.graph);
            kind(self)?;
            next = if weight(&self.graph) < before {
                0
            } else {
                next + 1
            };
        }
        Ok(())
    }
}
