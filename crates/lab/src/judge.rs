//! Deciding whether the answers on one instance are right: for sweeps, gates and searches alike.

use std::time::Duration;

use fulkerson::{Amount, Instance, Solver};
use fulkerson_formats::NodeNames;

use crate::outside::{Answer, Failure};
use crate::runner::{Counted, NEVER, Runner};

#[derive(Default)]
pub(crate) struct Judge {
    /// The value of a flow that has passed the certificate.
    maximum: Option<Amount>,
}

impl Judge {
    /// A judge that knows the value, if a built-in solver proves it within `limit`.
    pub(crate) fn proving(instance: &Instance, runner: &mut Runner, limit: Duration) -> Self {
        let proven_by = |solver: Solver| {
            let counted = runner
                .count(solver.into(), instance, limit, &NEVER)
                .ok()?
                .ok()?;
            counted.solution.verify().ok()?;
            Some(counted.solution.value())
        };
        // The build under test does the proving, and its `auto` may be what is broken.
        let maximum = [Solver::Auto, Solver::Dinic]
            .into_iter()
            .find_map(proven_by);
        Judge { maximum }
    }

    pub(crate) fn maximum(&self) -> Option<&Amount> {
        self.maximum.as_ref()
    }

    /// Checks a built-in solver's certificate, its agreement with the others, and its bound.
    pub(crate) fn check_counted(
        &mut self,
        counted: &Counted,
        instance: &Instance,
        names: &NodeNames,
    ) -> Result<(), Failure> {
        let (solution, value) = (&counted.solution, counted.solution.value());
        if let Err(violation) = solution.verify() {
            let fault = names.explain_violation(&violation, &instance.network);
            return Err(Failure::wrong(&value, fault));
        }
        self.maximum.get_or_insert_with(|| value.clone());
        self.check_value(&value)?;
        let bound = counted.solver.bound();
        (bound.check(solution.size(), &counted.counters)).map_err(|it| Failure::wrong(&value, it))
    }

    /// Checks the value, and the flow if there is one. `false` if there was no way to tell.
    pub(crate) fn check(&self, answer: &Answer, instance: &Instance) -> Result<bool, Failure> {
        let (Instance { network, terminals }, value) = (instance, answer.value());
        self.check_value(value)?;
        let fault = match answer.flow().map(|flow| flow.verify(network, terminals)) {
            None => return Ok(self.maximum.is_some()),
            Some(Ok(carried)) if carried == *value => return Ok(true),
            Some(Ok(carried)) => format!("gave {value}, but its flow carries {carried}"),
            Some(Err(violation)) => {
                NodeNames::one_based(network.node_count()).explain_violation(&violation, network)
            }
        };
        Err(Failure::wrong(value, fault))
    }

    fn check_value(&self, value: &Amount) -> Result<(), Failure> {
        match self.maximum.as_ref().filter(|&maximum| maximum != value) {
            Some(maximum) => Err(Failure::wrong(
                value,
                format!("gave {value}, but the maximum flow is {maximum}"),
            )),
            None => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use fulkerson_formats::Loaded;

    use super::*;
    use crate::input::Input;
    use crate::record::Status;

    fn ladder() -> Loaded {
        let input: Input = "ladder:k=12".parse().unwrap();
        input.load(&Default::default()).unwrap()
    }

    #[test]
    fn a_right_answer_that_breaks_its_bound_is_wrong() {
        let Loaded {
            instance, names, ..
        } = &ladder();
        let solver = Solver::FordFulkerson.into();
        let counted = Runner::default().count(solver, instance, Duration::MAX, &NEVER);
        let mut counted = counted.unwrap().unwrap();
        assert!(
            Judge::default()
                .check_counted(&counted, instance, names)
                .is_ok()
        );

        // 4,096 augmentations are more than n·m allows.
        counted.solver = Solver::EdmondsKarp;
        let failure = Judge::default()
            .check_counted(&counted, instance, names)
            .unwrap_err();
        assert_eq!(failure.status, Status::Wrong);
        assert!(failure.message.contains("above the bound"), "{failure:?}");
    }

    #[test]
    fn a_bare_value_is_checked_only_against_a_proof() {
        let (instance, answer) = (&ladder().instance, Answer::new(1_u32));
        assert!(!Judge::default().check(&answer, instance).unwrap());
        let judge = Judge::proving(instance, &mut Runner::default(), Duration::MAX);
        assert_eq!(
            judge.check(&answer, instance).unwrap_err().status,
            Status::Wrong
        );
        assert!(judge.check(&Answer::new(4096_u32), instance).unwrap());
    }
}
