//! What a hunt found.

use fulkerson::Instance;
use fulkerson_analysis::{Run, Status};

use super::objective::Least;
use super::scorer::{Scored, Scorer};
use super::settings::Hunt;
use crate::graph::Graph;
use crate::trial::{self, Pass};
use crate::{Fault, FaultKind};

/// The network with the highest count or ratio, or else one on which the solver failed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Worst {
    /// The network.
    pub instance: Instance,
    /// The count on it; 0 if the solver failed. If the record's status is a timeout, the run
    /// outlasted the hunt and would have counted more.
    pub count: u64,
    /// The least count of the other solvers, in a hunt [over](Hunt::over) some.
    pub least: Option<Least>,
    /// The wrong answer, broken bound or crash that ended the hunt.
    pub fault: Option<Fault>,
    /// The hardest member of a built-in family, if any was tried.
    pub rival: Option<Rival>,
    /// How many networks were tried.
    pub evaluations: u64,
    /// On how many an outside solver ran out of time or memory. They have no count, and so may be worse.
    pub timeouts: u64,
    /// The run as a sweep would record it, for fits and reports. Its `instance` is yours to name.
    pub record: Run,
    pub(super) counter: String,
}

/// The hardest of the built-in families' members that just fit within a hunt's sizes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rival {
    /// Its generator spec.
    pub spec: String,
    /// Whether it had to be changed to keep to the largest capacity, or to be simple.
    pub altered: bool,
    /// The count on it.
    pub count: u64,
    /// The least count of the other solvers on it, in a hunt [over](Hunt::over) some.
    pub least: Option<Least>,
    /// How many members the budget sufficed for.
    pub tried: usize,
    /// How many there are.
    pub members: usize,
}

impl Worst {
    pub(super) fn new(
        hunt: &Hunt,
        scorer: &Scorer,
        graph: &Graph,
        verdict: Result<&Scored, Fault>,
        rival: Option<Rival>,
    ) -> Worst {
        let instance = graph.instance();
        let mut record = Run::new("worst", hunt.solver.name(), Status::Ok);
        (record.nodes, record.arcs) = (graph.nodes.into(), graph.arcs.len() as u64);
        record.family = Some("hunt".to_owned());
        record.series = Some("worst-found".to_owned());
        record.bounds = hunt.solver.bounds();
        record.max_capacity = Some(graph.largest_capacity().to_string());
        match &verdict {
            Ok(Scored { pass, .. }) => {
                record.value = Some(trial::maximum(&instance).to_string());
                record.counters = pass.counters();
                if let Pass::CutOff(_) = pass {
                    (record.status, record.value) = (Status::Timeout, None);
                }
            }
            Err(fault) => {
                record.status = match fault.kind {
                    FaultKind::Wrong => Status::Wrong,
                    _ => Status::Crashed,
                };
                record.value = fault.claimed.as_ref().map(ToString::to_string);
                record.message = Some(fault.message.clone());
            }
        }
        Worst {
            instance,
            count: record.counters.get(&hunt.counter).copied().unwrap_or(0),
            least: verdict.as_ref().ok().and_then(|it| it.least.clone()),
            fault: verdict.err(),
            rival,
            evaluations: scorer.budget.used(),
            timeouts: scorer.timeouts(),
            record,
            counter: hunt.counter.clone(),
        }
    }
}
