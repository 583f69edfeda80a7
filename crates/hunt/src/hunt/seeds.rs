//! Where a hunt starts: the built-in families, random networks, and a smaller hunt's result.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;

use fulkerson_generators::Spec;
use fulkerson_lab::internal::Runner;
use rayon::prelude::*;

use super::scorer::{Halt, Scored, Scorer};
use super::settings::Hunt;
use super::worst::Rival;
use crate::graph::Graph;
use crate::mutate::{grow, rearrange};
use crate::random::{any_magnitude, stream};
use crate::shapes::{SHAPES, draw_capacities};
use crate::{Error, families, trial};

const RANDOM_PER_SHAPE: usize = 8;
const GROWN: usize = 16;
/// The most of the budget that goes on starting points.
const SHARE: f64 = 0.5;
/// Streams below this are left to the chains.
const FIRST_STREAM: u64 = 1 << 32;

pub(super) struct Seeds {
    /// The hardest network of each origin, hardest first. Never empty.
    pub(super) founders: Vec<Scored>,
    pub(super) rival: Option<Rival>,
}

enum Origin {
    Ancestor,
    Grown,
    Member(Spec),
    Shape(usize),
}

impl Origin {
    /// Networks of the same kind are alike, and only the hardest of them starts any chains.
    fn kind(&self) -> String {
        match self {
            Origin::Ancestor => "ancestor".to_owned(),
            Origin::Grown => "grown".to_owned(),
            Origin::Member(spec) => spec.family().name().to_owned(),
            Origin::Shape(index) => index.to_string(),
        }
    }

    fn graph(&self, hunt: &Hunt, number: usize) -> Option<Graph> {
        let random = &mut stream(hunt.seed, FIRST_STREAM + number as u64);
        let limits = &hunt.limits;
        let mut graph = match self {
            Origin::Ancestor => hunt.ancestor.clone()?,
            Origin::Grown => hunt.ancestor.as_ref()?.with(|graph| {
                // A second copy side by side, in place of an arc, or neither.
                let (copy, arc) = (graph.clone(), graph.arcs[number % graph.arcs.len()]);
                let fits = 2 * graph.nodes as usize - 2 <= limits.nodes;
                match number % 4 {
                    0 if fits => graph.insert(&copy, [copy.source, copy.sink]),
                    1 if fits => graph.insert(&copy, arc.ends()),
                    _ => {}
                }
                grow(graph, limits, random);
            }),
            Origin::Member(spec) => families::generate(spec)?,
            Origin::Shape(index) => {
                let nodes = limits.nodes.min(limits.arcs + 1).max(6);
                let mut graph = SHAPES[*index](random, nodes as u32, limits.arcs);
                let most = any_magnitude(random, limits.capacity.min(10_000));
                draw_capacities(&mut graph, random, most);
                graph.with(|graph| rearrange(graph, random))
            }
        };
        limits.enforce(&mut graph, random);
        Some(graph)
    }
}

pub(super) fn choose(hunt: &Hunt, scorer: &Scorer) -> Result<Seeds, Halt> {
    let plainest = check_solver(hunt, scorer)?;
    let members = families::largest_members(&hunt.limits);
    let all_members = members.len();
    let mut origins = Vec::new();
    if hunt.ancestor.is_some() {
        origins.push(Origin::Ancestor);
        origins.extend((0..GROWN).map(|_| Origin::Grown));
    }
    origins.extend(members.into_iter().map(Origin::Member));
    origins.extend((0..RANDOM_PER_SHAPE * SHAPES.len()).map(|it| Origin::Shape(it % SHAPES.len())));
    let affordable = (scorer.budget.evaluations_left() as f64 * SHARE).ceil();
    origins.truncate(affordable as usize);

    let Scores {
        hardest,
        members_run,
        failure,
    } = score_all(hunt, scorer, &origins);
    if let Some((_, halt)) = failure {
        return Err(halt);
    }
    let mut hardest: Vec<_> = hardest.into_values().collect();
    hardest.sort_by_key(rank);
    let rival = hardest
        .iter()
        .find_map(|(number, it)| match &origins[*number] {
            Origin::Member(spec) => Some(Rival {
                spec: spec.to_string(),
                altered: families::generate(spec).as_ref() != Some(&it.graph),
                count: it.count,
                least: it.least.clone(),
                tried: members_run,
                members: all_members,
            }),
            _ => None,
        });
    let mut founders: Vec<Scored> = hardest.into_iter().map(|(_, it)| it).collect();
    founders.extend(plainest);
    if founders.is_empty() && hunt.stop.load(Relaxed) {
        return Err(Halt::Error(Error::Stopped));
    }
    check_counter(hunt, &founders).map_err(|reason| Halt::Error(Error::Unusable(reason)))?;
    Ok(Seeds { founders, rival })
}

/// What is kept of the runs, each with its origin's index. Their order makes no difference.
#[derive(Default)]
struct Scores {
    /// By [`Origin::kind`].
    hardest: HashMap<String, (usize, Scored)>,
    members_run: usize,
    /// The failure of the origin with the lowest index.
    failure: Option<(usize, Halt)>,
}

fn rank((number, scored): &(usize, Scored)) -> (Reverse<u64>, usize) {
    (Reverse(scored.score), *number)
}

impl Scores {
    fn add(&mut self, number: usize, origin: &Origin, run: Result<Scored, Halt>) {
        match run {
            Ok(scored) => {
                self.members_run += usize::from(matches!(origin, Origin::Member(_)));
                let (kind, new) = (origin.kind(), (number, scored));
                if (self.hardest.get(&kind)).is_none_or(|old| rank(&new) < rank(old)) {
                    self.hardest.insert(kind, new);
                }
            }
            Err(_)
                if self
                    .failure
                    .as_ref()
                    .is_some_and(|(first, _)| *first < number) => {}
            Err(halt) => self.failure = Some((number, halt)),
        }
    }
}

/// The runs start in order, as time may run out.
fn score_all(hunt: &Hunt, scorer: &Scorer, origins: &[Origin]) -> Scores {
    let (budget, scores) = (scorer.budget, Mutex::new(Scores::default()));
    let lock = || scores.lock().expect("adding does not panic");
    let go_on = |_: &_| {
        let has_share = hunt.evaluations.is_some() || budget.spent() < SHARE;
        has_share && !budget.is_out_of_time() && lock().failure.is_none()
    };
    let numbered = origins.iter().enumerate().take_while(go_on).par_bridge();
    numbered.for_each_init(Runner::default, |runner, (number, origin)| {
        let graph = origin.graph(hunt, number);
        let run = graph.and_then(|graph| scorer.score(graph, runner).transpose());
        scorer.report(1, run.iter().flatten().next());
        if let Some(run) = run {
            lock().add(number, origin, run);
        }
    });
    std::mem::take(&mut lock())
}

/// One run on one arc, so that a mistaken set-up shows at once.
fn check_solver(hunt: &Hunt, scorer: &Scorer) -> Result<Option<Scored>, Halt> {
    let unusable = |reason| Halt::Error(Error::Unusable(reason));
    let run = scorer.score(Graph::plainest(), &mut Runner::default());
    scorer.report(1, None);
    match run {
        Err(Halt::Failed(_, fault)) if fault.unread => {
            let error = trial::unusable(&hunt.solver, *fault, hunt.timeout, &hunt.stop);
            Err(Halt::Error(error))
        }
        // `auto` has a counter only where it chooses a solver that has it.
        Ok(Some(run)) if hunt.solver.built_in() != Some(fulkerson::Solver::Auto) => {
            check_counter(hunt, std::slice::from_ref(&run)).map_err(unusable)?;
            Ok(Some(run))
        }
        run => run,
    }
}

fn check_counter(hunt: &Hunt, runs: &[Scored]) -> Result<(), String> {
    let (solver, counter) = (hunt.solver.name(), &hunt.counter);
    if runs.is_empty() {
        return Err(format!(
            "{solver} finished no run in time\nhelp: allow it more"
        ));
    }
    let counters: BTreeMap<_, _> = runs.iter().flat_map(|run| run.pass.counters()).collect();
    if counters.contains_key(counter) {
        return Ok(());
    }
    let cure = match Vec::from_iter(counters.into_keys()).join(", ") {
        names if names.is_empty() => format!("have it print a line `c counter {counter} N`"),
        names => format!("choose one of its counters: {names}"),
    };
    Err(format!("{solver} does not count {counter}\nhelp: {cure}"))
}
