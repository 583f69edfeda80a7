//! How the figures came about: enough for a reader to judge them and to repeat them.

use std::collections::{BTreeMap, BTreeSet};

use fulkerson_analysis::summary::{Clock, Summary};

use crate::number;

/// How times and counts are taken.
pub(super) fn of_times(summary: &Summary) -> String {
    let clock = if summary.clock == Clock::Cpu {
        "CPU"
    } else {
        "wall"
    };
    format!(
        "An instance is one network, and a run is one solver on one instance. A time is the median \
         of a run's samples of {clock} time, from the arc list in memory to the flow. A scan is one \
         look at one residual arc, counted in a separate pass; counts are the same on every \
         machine. Built-in solvers' answers are proved by a cut of equal capacity, and other \
         solvers' are checked against them."
    )
}

/// The method of a whole report.
pub(super) fn paragraphs(summary: &Summary) -> Vec<String> {
    let is_fitted = summary.series.iter().any(|series| series.fitted);
    let of_fits = OF_FITS.into_iter().filter(|_| is_fitted).map(str::to_owned);
    [of_times(summary), OF_BOUNDS.to_owned()]
        .into_iter()
        .chain(of_fits)
        .collect()
}

const OF_BOUNDS: &str = "In a bound, n is the nodes, m the arcs, f the maximum flow and U the largest \
     capacity, the last two in units of the capacities' common denominator.";

const OF_FITS: [&str; 2] = [
    "A series is one kind of instance at several sizes. The seeds of one size are joined by their \
     geometric mean, and its spread reaches over all seeds and the middle half of \
     each one's samples. An exponent is the least-squares slope on log-log axes, with a 95% studentised \
     bootstrap interval over the sizes; it describes the measured range only. A size at which any \
     run did not finish, or a time that was disturbed, is shown but not fitted.",
    "A verdict compares the exponent of the work with that of its bound. Lower-order terms bend a \
     curve, so a second fit, with a term that fades, tells where the ratio of the two exponents is \
     heading. A bound is tight if that ratio settles between 0.97 and 1.05 and the count reaches \
     1/500 of the bound. It is loose, by the power at which bound ÷ work grows, if neither noise nor \
     the bend could lift the ratio to 0.97; a claimed bound is exceeded if they could not lower it \
     to 1.05. Time is allowed 0.1 more, for caches. Otherwise the table says what keeps it from a \
     verdict.",
];

/// What holds for this one, as labels and values.
pub(super) fn facts(summary: &Summary) -> Vec<(String, String)> {
    let mut facts = Vec::new();
    for (number, machine) in (1..).zip(&summary.machines) {
        let label = if summary.machines.len() > 1 {
            format!("Machine {number}")
        } else {
            "Machine".to_owned()
        };
        facts.push((label, machine.to_string()));
    }
    let mut add = |label: &str, values: BTreeSet<String>| {
        if !values.is_empty() {
            facts.push((label.to_owned(), Vec::from_iter(values).join("; ")));
        }
    };
    let sweeps = || summary.sweeps.iter();
    add(
        "Build",
        summary.builds.iter().map(ToString::to_string).collect(),
    );
    add(
        "Checked-out commit",
        sweeps()
            .filter_map(|sweep| sweep.revision.clone())
            .collect(),
    );
    let solvers = sweeps().flat_map(|sweep| &sweep.solvers);
    let solvers = solvers.filter(|(name, _)| summary.solvers.contains(name));
    for (name, solver) in BTreeMap::from_iter(solvers) {
        let files = solver
            .sha256
            .iter()
            .map(|(file, sum)| format!("; {file} has the SHA-256 {sum}"));
        let command = solver.command.join(" ") + &String::from_iter(files);
        add(
            "Solver",
            BTreeSet::from([format!("{name} is the command {command}")]),
        );
    }
    add(
        "To repeat it from the results folder",
        sweeps().filter_map(|sweep| sweep.repeat.clone()).collect(),
    );
    let limits = sweeps().filter(|sweep| sweep.timeout > 0.0);
    add(
        "Time limit of a run",
        limits.map(|sweep| number::seconds(sweep.timeout)).collect(),
    );
    let short = summary.runs().iter().filter(|run| run.value_only);
    add(
        "Timed only to the value and a cut",
        short.map(|run| run.solver.clone()).collect(),
    );
    let concurrency = summary
        .runs()
        .iter()
        .filter_map(|run| run.concurrency)
        .max();
    let timing = concurrency.map(|most| match most {
        0 | 1 => "one run at a time".to_owned(),
        _ => format!("up to {most} runs at once, which can disturb times but not counts"),
    });
    add("Timing", timing.into_iter().collect());
    facts
}

/// The commands that made the records, each once.
pub(super) fn commands(summary: &Summary) -> Vec<String> {
    let commands = summary
        .sweeps
        .iter()
        .map(|sweep| crate::escape::terminal(&sweep.command));
    let commands: BTreeSet<String> = commands.filter(|command| !command.is_empty()).collect();
    Vec::from_iter(commands)
}
