//! The fastest solvers on one instance so far, which a suite's `cutoff` holds the others to.
//!
//! A solver is held only against its own kind: outside solvers, or built-in ones on so many threads.
//! The best of each kind therefore finishes, and the ratio between them is exact.

use std::collections::HashMap;
use std::time::Duration;

use crate::suite::Entrant;

/// A shorter cut-off would act on noise, and save nothing.
const SHORTEST_CUTOFF: Duration = Duration::from_millis(100);
/// A solver within this factor of the fastest may be the fastest on a quieter try.
const IN_CONTENTION: f64 = 1.5;

pub(super) struct Leaders<'a> {
    factor: Option<f64>,
    timeout: Duration,
    /// The solvers in the order in which they finished, with their seconds, by kind.
    finished: HashMap<Option<usize>, Vec<(&'a str, f64)>>,
}

impl<'a> Leaders<'a> {
    pub(super) fn new(factor: Option<f64>, timeout: Duration) -> Self {
        Leaders {
            factor,
            timeout,
            finished: HashMap::new(),
        }
    }

    pub(super) fn cut_off_any(&self) -> bool {
        self.factor.is_some()
    }

    pub(super) fn note(&mut self, solver: &'a Entrant, seconds: f64) {
        let rivals = self.finished.entry(kind(solver)).or_default();
        rivals.push((solver.name(), seconds));
    }

    /// How long the solver may take, if that is less than the time limit.
    pub(super) fn cutoff(&self, solver: &Entrant) -> Option<Duration> {
        let limit = Duration::try_from_secs_f64(self.factor? * self.best(solver)?).ok()?;
        Some(limit.max(SHORTEST_CUTOFF)).filter(|&limit| limit < self.timeout)
    }

    /// Whether it is so far behind that one sample is enough. The first of a kind, as the
    /// reference, never is.
    pub(super) fn is_outpaced(&self, solver: &Entrant) -> bool {
        let rivals = self.finished.get(&kind(solver)).into_iter().flatten();
        let own = rivals.skip(1).find(|(name, _)| *name == solver.name());
        let times = own.zip(self.best(solver)).filter(|_| self.cut_off_any());
        times.is_some_and(|(&(_, own), best)| own > IN_CONTENTION * best)
    }

    fn best(&self, solver: &Entrant) -> Option<f64> {
        let rivals = self.finished.get(&kind(solver))?.iter();
        rivals.map(|&(_, seconds)| seconds).reduce(f64::min)
    }
}

fn kind(solver: &Entrant) -> Option<usize> {
    solver.built_in().map(|built_in| built_in.threads)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Suite;

    #[test]
    fn a_solver_is_held_against_the_fastest_of_its_own_kind() {
        let toml = "instances = ['textbook']\nexternal.mine.command = ['x']\n\
                    solvers = ['auto', 'dinic', 'ibfs', 'auto:threads=2', 'mine']";
        let suite = Suite::parse(toml, "").unwrap();
        let solvers = &suite.cases()[0].solvers;
        let mut leaders = Leaders::new(Some(3.0), Duration::from_secs(10));
        leaders.note(&solvers[0], 4.0);
        assert_eq!(leaders.cutoff(&solvers[1]), None);
        leaders.note(&solvers[1], 2.0);
        leaders.note(&solvers[2], 1.0);
        let cutoffs = solvers
            .iter()
            .map(|it| leaders.cutoff(it).map(|it| it.as_secs()));
        assert!(cutoffs.eq([Some(3), Some(3), Some(3), None, None]));
        let outpaced = solvers.iter().map(|it| leaders.is_outpaced(it));
        assert!(outpaced.eq([false, true, false, false, false]));
    }
}
