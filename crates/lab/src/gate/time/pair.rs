//! One sample of the time gate: a fresh process of each build, timed in turns.
//!
//! A process's memory layout biases all its timings alike, so together they make only one sample.

use std::path::Path;

use fulkerson::{Amount, Solver};

use super::evidence::{Reading, Sample};
use super::plan::{Benchmark, Rivals};
use super::sampling::Obstacle;
use super::series::Pair;
use super::stopwatch::Stopwatch;
use crate::Status;
use crate::compare::Verdict;
use crate::os::OneCore;
use crate::outside::{Answer, Cause, External, Failure, Reply};

/// A turn repeats a quick solve until it lasts about this many seconds.
const SHORTEST_TURN: f64 = 0.0003;
/// Each process takes up to this many turns…
const MOST_TURNS: usize = 8;
/// …but no more than fit in these seconds, as fresh pairs are worth more than further turns.
const TURNS_WITHIN: f64 = 0.05;

pub(super) fn measure(benchmark: &Benchmark, new_first: bool) -> Result<Sample, Obstacle> {
    let order = Order { new_first };
    match &benchmark.rivals {
        Rivals::BuiltIn(programs, solver) => built_in(benchmark, *programs, *solver, order),
        Rivals::External(commands) => external(benchmark, commands, order),
    }
}

fn built_in(
    benchmark: &Benchmark,
    programs: [&Path; 2],
    solver: Solver,
    order: Order,
) -> Result<Sample, Obstacle> {
    // The cores of a shared host differ in speed from one moment to the next.
    let _core = OneCore::hold();
    let Benchmark {
        prepared, limits, ..
    } = benchmark;
    let dimacs = prepared.files.get(None).expect("the instance is written");
    let mut watches =
        order.both(|side| Stopwatch::start(programs[side], dimacs, solver, *limits))?;
    let warm_up = order.both(|side| {
        let lap = watches[side].time(1)?;
        let value: Amount = (lap.value.parse())
            .map_err(|_| Failure::new(Status::Crashed, "its value is not a number"))?;
        prepared.check(&Answer::new(value.clone()))?;
        Ok((value, lap.seconds))
    })?;
    agree(&warm_up[0].0, &warm_up[1].0)?;

    let seconds = warm_up[0].1.max(warm_up[1].1).max(1e-8);
    let solves = (SHORTEST_TURN / seconds).ceil() as u32;
    let turns = ((TURNS_WITHIN / seconds) as usize).clamp(1, MOST_TURNS);
    let turn = |_| order.both(|side| watches[side].time(solves));
    let turns = (0..turns).map(turn).collect::<Result<Vec<_>, _>>()?;
    // A disturbance only ever adds time.
    let [base, new] = [0, 1].map(|side| {
        let laps = turns.iter().map(|turn| &turn[side]);
        laps.min_by(|a, b| a.seconds.total_cmp(&b.seconds))
            .expect("there is a turn")
    });
    Ok(Sample {
        disturbed: (base.waited.or(new.waited))
            .map(|_| [base, new].map(|it| it.waited.unwrap_or(0.0))),
        ..Sample::exact(above_zero([base.seconds, new.seconds])?)
    })
}

fn external(
    benchmark: &Benchmark,
    commands: &[External; 2],
    order: Order,
) -> Result<Sample, Obstacle> {
    let Benchmark {
        prepared, limits, ..
    } = benchmark;
    let replies = order.both(|side| {
        let reply = prepared.run(&commands[side], *limits)?;
        prepared.check(&reply.answer).map(|()| reply)
    })?;
    agree(replies[0].answer.value(), replies[1].answer.value())?;
    // A solver's own time leaves out reading, so it is comparable only with another own time.
    let own = match replies.each_ref().map(own_time) {
        [Ok(Some(base)), Ok(Some(new))] => Some(Ok([base, new])),
        [Ok(None), Ok(None)] => None,
        [_, Err(doubt)] => Some(Err(doubt)),
        [Err(doubt), _] => Some(Err(format!("in the base, {doubt}"))),
        _ => Some(Err("only one build gives its own time".to_owned())),
    };
    let [base, new] = replies.each_ref().map(|reply| reply.times);
    let off_processor = new.wall.saturating_sub(new.cpu.unwrap_or(new.wall));
    // Its wait may be underestimated, but not beyond all its time off the processor.
    let lost = match new.is_disturbed() {
        true => new.waited.max(off_processor),
        false => new.waited,
    };
    let is_disturbed = replies.iter().any(Reply::is_disturbed);
    Ok(Sample {
        own,
        whole: Some(above_zero(
            replies.map(|reply| reply.times.wall.as_secs_f64()),
        )?),
        disturbed: is_disturbed.then_some([base.waited, lost].map(|it| it.as_secs_f64())),
    })
}

/// Even a coarse time is taken, since the evidence allows for its rounding.
fn own_time(reply: &Reply) -> Result<Option<Reading>, String> {
    let reading = reply.own_seconds(1.0)?.zip(reply.own_step());
    Ok(reading.map(|(seconds, step)| Reading { seconds, step }))
}

fn above_zero(pair: Pair) -> Result<Pair, Obstacle> {
    if pair.iter().all(|&seconds| seconds > 0.0) {
        return Ok(pair);
    }
    Err((
        Verdict::Inconclusive,
        "too quick for its clock; use a larger instance".into(),
    ))
}

/// This can fail only where no value was proven.
fn agree(base: &Amount, new: &Amount) -> Result<(), Obstacle> {
    if base == new {
        return Ok(());
    }
    Err((
        Verdict::Wrong,
        format!("the base finds the value {base}, and this build {new}"),
    ))
}

/// Which build goes first in every turn of a pair.
#[derive(Clone, Copy)]
struct Order {
    new_first: bool,
}

impl Order {
    /// Does `step` for the base, side 0, and for the new build, side 1.
    fn both<T>(
        self,
        mut step: impl FnMut(usize) -> Result<T, Failure>,
    ) -> Result<[T; 2], Obstacle> {
        let first = usize::from(self.new_first);
        let mut results = [step(first), step(1 - first)];
        results.rotate_left(first);
        match results {
            [Ok(base), Ok(new)] => Ok([base, new]),
            [Err(base), Ok(_)] if base.status == Status::Skipped => {
                Err((Verdict::New, "the base has no such solver".into()))
            }
            [_, Err(new)] if new.status == Status::Wrong => Err((Verdict::Wrong, new.message)),
            [_, Err(new)] if new.cause == Cause::Machine => {
                Err((Verdict::Inconclusive, new.message))
            }
            [Err(base), Ok(_)] if base.status == Status::Wrong => Err((
                Verdict::Better,
                format!("now right, so not timed; the base {}", base.message),
            )),
            [Err(base), Ok(_)] => Err((
                Verdict::Inconclusive,
                format!("the base failed: {}", base.message),
            )),
            [Err(base), Err(new)] if [base.status, new.status] == [Status::Timeout; 2] => Err((
                Verdict::Inconclusive,
                format!("both builds: {}", new.message),
            )),
            [_, Err(new)] => Err((Verdict::Failed, format!("{}: {}", new.status, new.message))),
        }
    }
}
