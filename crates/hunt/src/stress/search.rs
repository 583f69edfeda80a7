//! Tries the cases in order, and makes sure of a failure before it blames the solver.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};
use std::time::{Duration, Instant};

use super::cases::Cases;
use super::examiner::{Examiner, Wait};
use super::feature::Feature;
use super::in_order::first_found;
use super::settings::{Stage, Stress};
use super::shrink::{Shrunk, shrink};
use super::survey::{Finding, Survey};
use crate::graph::Graph;
use crate::{Error, Fault, FaultKind, trial};

const SHRINKING_TIME: Duration = Duration::from_secs(60);
/// How many more runs a crash gets to show itself again.
const CRASH_RETRIES: usize = 3;
/// After this many answers that only just beat the brief wait, a full wait tests for mere slowness.
const NEAR_MISSES: usize = 6;

impl Stress {
    /// Searches, and shrinks what it finds. `progress` is called from any thread.
    ///
    /// # Errors
    /// If a limit is out of range, the solver cannot be started, or none of its output is understood.
    pub fn run(&self, progress: impl Fn(Stage) + Sync) -> Result<Survey, Error> {
        self.limits.check()?;
        Search::new(self, &progress).run()
    }
}

struct Search<'a> {
    stress: &'a Stress,
    progress: &'a (dyn Fn(Stage) + Sync),
    examiner: Examiner<'a>,
    survey: Mutex<Survey>,
    /// The arcs and the largest capacity of each network that the solver was too slow for.
    too_large: Vec<(usize, u64)>,
}

/// Why the run of cases ends.
enum Halt {
    Time,
    Failed(Graph, Fault),
}

impl<'a> Search<'a> {
    fn new(stress: &'a Stress, progress: &'a (dyn Fn(Stage) + Sync)) -> Self {
        Search {
            stress,
            progress,
            examiner: Examiner::new(stress),
            survey: Mutex::default(),
            too_large: Vec::new(),
        }
    }

    fn run(mut self) -> Result<Survey, Error> {
        let finding = match self.find() {
            Err(Error::Stopped) => None,
            finding => finding?,
        };
        Ok(Survey {
            finding,
            ..self.survey().clone()
        })
    }

    fn survey(&self) -> MutexGuard<'_, Survey> {
        self.survey.lock().expect("counting does not panic")
    }

    fn find(&mut self) -> Result<Option<Finding>, Error> {
        let (stress, started) = (self.stress, Instant::now());
        let cases = Cases::new(stress.seed, stress.limits);
        if let Some(finding) = self.try_one_arc(&cases)? {
            return Ok(Some(finding));
        }
        let usual = stress.networks.is_none().then_some(Stress::TIME_LIMIT);
        let time_limit = stress.time_limit.or(usual).unwrap_or(Duration::MAX);
        let mut numbers = 0..stress.networks.unwrap_or(usize::MAX / 2);
        while let Some((number, halt)) = first_found(numbers.clone(), |number| {
            match stress.stop.load(Relaxed) || started.elapsed() >= time_limit {
                true => Some(Ok(Halt::Time)),
                false => self.try_case(cases.get(number)).transpose(),
            }
        }) {
            let Halt::Failed(graph, fault) = halt? else {
                break;
            };
            if let Some(finding) = self.investigate(graph, fault)? {
                return Ok(Some(finding));
            }
            numbers.start = number + 1;
        }
        Ok(None)
    }

    /// A solver whose output is never understood is not at fault: it was set up wrongly.
    fn try_one_arc(&mut self, cases: &Cases) -> Result<Option<Finding>, Error> {
        let graph = Graph::plainest();
        let Some(fault) = self.examiner.calibrate()? else {
            // The first run may have filled a cache, and says little of the next.
            self.examiner.calibrate()?;
            self.count(&graph);
            return Ok(None);
        };
        if fault.kind == FaultKind::Hang {
            let shrunk = Shrunk {
                graph,
                fault,
                minimal: true,
                finished: true,
            };
            return Ok(Some(finding(shrunk, Vec::new(), true)));
        }
        let other = cases.get(0).next().expect("a case has a network");
        if fault.unread && (self.examiner.examine(&other, Wait::Full)?).is_some_and(|it| it.unread)
        {
            let (stress, limit) = (self.stress, self.examiner.limit(Wait::Full));
            return Err(trial::unusable(&stress.solver, fault, limit, &stress.stop));
        }
        self.investigate(graph, fault)
    }

    /// A series ends at the first size that takes a while, so that the next cannot time out.
    fn try_case(&self, graphs: impl Iterator<Item = Graph>) -> Result<Option<Halt>, Error> {
        for graph in graphs {
            let is_like = |&(arcs, capacity): &(usize, u64)| {
                graph.arcs.len() > arcs / 2 && graph.largest_capacity() >= capacity.isqrt()
            };
            if !is_slight(&graph) && self.too_large.iter().any(is_like) {
                self.survey().too_slow += 1;
                break;
            }
            let started = Instant::now();
            if let Some(fault) = self.examiner.examine(&graph, Wait::Fair)? {
                return Ok(Some(Halt::Failed(graph, fault)));
            }
            self.count(&graph);
            if started.elapsed() > self.examiner.limit(Wait::Brief) {
                break;
            }
        }
        Ok(None)
    }

    fn count(&self, graph: &Graph) {
        let features = Feature::ALL.map(|it| (it, it.is_in(graph)));
        let mut survey = self.survey();
        for (feature, is_there) in features {
            *survey.features.entry(feature).or_default() += usize::from(is_there);
        }
        survey.most_nodes = survey.most_nodes.max(graph.nodes as usize);
        survey.largest_capacity = survey.largest_capacity.max(graph.largest_capacity());
        survey.passed += 1;
        (self.progress)(Stage::Searching(survey.passed));
    }

    /// Shrinks a failure, unless it turns out not to be the solver's fault.
    fn investigate(&mut self, graph: Graph, fault: Fault) -> Result<Option<Finding>, Error> {
        self.survey().suspect = Some((fault.kind, graph.instance()));
        let finding = self.confirm(graph, fault)?;
        self.survey().suspect = None;
        Ok(finding)
    }

    fn confirm(&mut self, graph: Graph, fault: Fault) -> Result<Option<Finding>, Error> {
        let kind = fault.kind;
        if kind == FaultKind::Crash && self.repeat(&graph, kind, CRASH_RETRIES)?.is_none() {
            self.survey().unrepeated.push(fault.message);
            return Ok(None);
        }
        let mut shrunk = self.shrink(graph.clone(), fault)?;
        let is_hang = kind == FaultKind::Hang;
        let unproven = is_hang && !shrunk.finished && !is_slight(&shrunk.graph);
        self.survey().suspect = Some((kind, shrunk.graph.instance()));
        let again = match self.stress.stop.load(Relaxed) {
            true => Err(Error::Stopped),
            false if unproven => Ok(None),
            false => self.repeat(&shrunk.graph, kind, 1).map(Some),
        };
        // Of all failures, only a hang needs this last run to be believed.
        let again = match again {
            Err(Error::Stopped) if !is_hang => None,
            again => again?,
        };
        // Slowness fades as a network shrinks, and a hang does not.
        if is_hang && !matches!(again, Some(Some(_))) {
            // A single timeout may be the machine's, and is no reason to leave networks out.
            if shrunk.graph != graph {
                (self.too_large).push((graph.arcs.len(), graph.largest_capacity()));
            }
            self.survey().too_slow += 1;
            return Ok(None);
        }
        let repeats = !matches!(again, Some(None));
        shrunk.fault = again.flatten().unwrap_or(shrunk.fault);
        let needs = self.needs(&shrunk.graph)?;
        Ok(Some(finding(shrunk, needs, repeats)))
    }

    fn repeat(&self, graph: &Graph, kind: FaultKind, runs: usize) -> Result<Option<Fault>, Error> {
        let faults = (0..runs).filter_map(|_| self.examiner.examine(graph, Wait::Full).transpose());
        let mut same = faults.filter(|it| !it.as_ref().is_ok_and(|fault| fault.kind != kind));
        same.next().transpose()
    }

    fn shrink(&self, graph: Graph, fault: Fault) -> Result<Shrunk, Error> {
        let (kind, started) = (fault.kind, Instant::now());
        let allowed = SHRINKING_TIME.max(self.stress.time_limit.unwrap_or_default());
        let (near_misses, is_only_slow) = (AtomicUsize::new(0), AtomicBool::new(false));
        let test = |graph: &Graph| {
            let started = Instant::now();
            let fault = self.examiner.examine(graph, Wait::Brief)?;
            if fault.is_none() && started.elapsed() > self.examiner.limit(Wait::Brief) / 2 {
                near_misses.fetch_add(1, Relaxed);
            }
            Ok(fault.filter(|fault| fault.kind == kind))
        };
        let go_on = |graph: &Graph| {
            let (nodes, arcs) = (graph.nodes as usize, graph.arcs.len());
            (self.progress)(Stage::Shrinking { kind, nodes, arcs });
            let reset = |count| (count >= NEAR_MISSES).then_some(0);
            if kind == FaultKind::Hang && near_misses.fetch_update(Relaxed, Relaxed, reset).is_ok()
            {
                let answered = matches!(self.examiner.examine(graph, Wait::Full), Ok(None));
                is_only_slow.fetch_or(answered, Relaxed);
            }
            let is_over = is_only_slow.load(Relaxed) || self.stress.stop.load(Relaxed);
            !is_over && started.elapsed() < allowed
        };
        shrink(graph, fault, &self.stress.limits, &test, &go_on)
    }

    fn needs(&self, graph: &Graph) -> Result<Vec<Feature>, Error> {
        let mut needs = Vec::new();
        for feature in Feature::ALL.into_iter().filter(|it| it.is_in(graph)) {
            let without = feature.taken_from(graph);
            match self.examiner.examine(&without, Wait::Brief) {
                Err(Error::Stopped) => break,
                fault => needs.extend(fault?.is_none().then_some(feature)),
            }
        }
        Ok(needs)
    }
}

/// Too small for any algorithm to take long on.
fn is_slight(graph: &Graph) -> bool {
    graph.nodes <= 10 && graph.arcs.len() <= 16 && graph.total_capacity() <= 100
}

fn finding(shrunk: Shrunk, needs: Vec<Feature>, repeats: bool) -> Finding {
    let instance = shrunk.graph.instance();
    Finding {
        maximum: trial::maximum(&instance),
        instance,
        fault: shrunk.fault,
        needs,
        minimal: shrunk.minimal,
        repeats,
    }
}
