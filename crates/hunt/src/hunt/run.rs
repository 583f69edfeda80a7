//! A hunt from its starting networks to its result.

use super::budget::Budget;
use super::scorer::{Halt, Scorer};
use super::settings::{Hunt, Standing};
use super::worst::Worst;
use super::{anneal, seeds};
use crate::error::Error;
use crate::graph::Graph;

impl Hunt {
    /// Starts also from the result of a smaller hunt, as it is and grown to this size.
    pub fn grow_from(mut self, smaller: &Worst) -> Self {
        self.ancestor = Graph::of(&smaller.instance);
        self
    }

    /// Searches, until the budget is spent or the solver fails. `progress` is called from any thread.
    ///
    /// # Errors
    /// If a limit is out of range, or the solver cannot be started or does not give the counter;
    /// or if the hunt is stopped before any run has ended.
    pub fn run(&self, progress: impl Fn(Standing) + Sync) -> Result<Worst, Error> {
        self.limits.check()?;
        if self.evaluations == Some(0) {
            return Err(Error::BadLimit("a hunt needs at least 1 evaluation".into()));
        }
        let budget = Budget::new(self);
        let scorer = Scorer::new(self, &budget, &progress);
        let mut rival = None;
        let best = seeds::choose(self, &scorer).and_then(|seeds| {
            rival = seeds.rival;
            anneal::anneal(self, &scorer, seeds.founders)
        });
        match best {
            Ok(best) => Ok(Worst::new(self, &scorer, &best.graph, Ok(&best), rival)),
            Err(Halt::Failed(graph, fault)) => {
                Ok(Worst::new(self, &scorer, &graph, Err(*fault), rival))
            }
            Err(Halt::Error(error)) => Err(error),
        }
    }
}
