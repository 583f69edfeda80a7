//! The answer that `solve` prints, for people and as JSON.

use std::fmt;
use std::time::Duration;

use fulkerson::problems::Routing;
use fulkerson::{Amount, MinCut, Network, Solver, Timings};
use fulkerson_formats::Loaded;
use fulkerson_text::counted;
use serde::Serialize;

use crate::supplies::Supplies;

#[derive(Serialize)]
pub(crate) struct Answer {
    #[serde(flatten)]
    subject: Option<Subject>,
    value: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    rounded: Option<String>,
    nodes: usize,
    arcs: usize,
    /// The solver asked for.
    solver: &'static str,
    /// The solvers that ran, in order.
    chosen: Vec<&'static str>,
    verified: bool,
    cut: CutSize,
    #[serde(flatten)]
    supplies: Option<Supplies>,
    seconds: Seconds,
    /// How the input was read.
    reading: String,
}

/// Which of several answers this is.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Subject {
    /// Round 0 is the network as it was read.
    Round {
        round: usize,
    },
    Pair {
        source: String,
        sink: String,
    },
}

#[derive(Serialize)]
struct CutSize {
    source_side: usize,
    arcs: usize,
    /// The node capacities, supplies, demands and lower bounds that it crosses.
    #[serde(skip_serializing_if = "Option::is_none")]
    other_limits: Option<usize>,
}

impl fmt::Display for CutSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&counted(self.arcs, "arc"))?;
        match self.other_limits {
            Some(others @ 1..) => write!(f, " and {}", counted(others, "other limit")),
            _ => Ok(()),
        }
    }
}

#[derive(Serialize)]
pub(crate) struct Seconds {
    read: f64,
    build: f64,
    solve: f64,
    verify: f64,
    #[serde(skip)]
    verified: bool,
}

impl Seconds {
    /// `verify` is the time that a successful proof took.
    pub(crate) fn new(read: Duration, timings: Timings, verify: Option<Duration>) -> Seconds {
        Seconds {
            read: read.as_secs_f64(),
            build: timings.build.as_secs_f64(),
            solve: timings.solve.as_secs_f64(),
            verify: verify.unwrap_or_default().as_secs_f64(),
            verified: verify.is_some(),
        }
    }
}

impl Answer {
    pub(crate) fn new(
        network: &Network,
        solver: Solver,
        cut: &MinCut<'_>,
        seconds: Seconds,
    ) -> Answer {
        let size = CutSize {
            source_side: cut.source_side().count(),
            arcs: cut.arcs().count(),
            other_limits: None,
        };
        Answer::of(network, solver, &cut.value(), cut.solvers(), size, seconds)
    }

    pub(crate) fn of_routing(
        input: &Loaded,
        solver: Solver,
        routing: &Routing<'_>,
        seconds: Seconds,
    ) -> Answer {
        let (network, cut) = (&input.instance.network, routing.min_cut());
        let at_nodes = cut.nodes().chain(cut.sources()).chain(cut.sinks());
        let size = CutSize {
            source_side: cut.source_side().count(),
            arcs: cut.arcs().count(),
            other_limits: Some(at_nodes.count() + cut.returning_arcs().count()),
        };
        let answer = Answer::of(
            network,
            solver,
            &routing.value(),
            routing.solvers(),
            size,
            seconds,
        );
        let supplies = Supplies::of(routing, &input.names);
        Answer { supplies, ..answer }.with_reading(input)
    }

    fn of(
        network: &Network,
        solver: Solver,
        value: &Amount,
        chosen: &[Solver],
        cut: CutSize,
        seconds: Seconds,
    ) -> Answer {
        Answer {
            subject: None,
            value: value.to_string(),
            rounded: rounded(value),
            nodes: network.node_count(),
            arcs: network.arc_count(),
            solver: solver.name(),
            chosen: chosen.iter().map(|solver| solver.name()).collect(),
            verified: seconds.verified,
            cut,
            supplies: None,
            seconds,
            reading: String::new(),
        }
    }

    pub(crate) fn with_reading(self, input: &Loaded) -> Answer {
        let reading = input.reading.clone();
        Answer { reading, ..self }
    }

    pub(crate) fn about(self, subject: Subject) -> Answer {
        let subject = Some(subject);
        Answer { subject, ..self }
    }

    /// The answer for people. Of several, only the first says how the input was read.
    pub(crate) fn text(&self, is_first: bool) -> String {
        match self.subject.is_some() && is_first {
            true => format!(
                "{}; read as {}\n",
                self.to_string().trim_end(),
                self.reading
            ),
            false => self.to_string(),
        }
    }

    /// One of several answers takes one line.
    fn fmt_line(&self, subject: &Subject, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match subject {
            Subject::Round { round } => write!(f, "round {round}")?,
            Subject::Pair { source, sink } => write!(f, "{source} → {sink}")?,
        }
        let value = beside(&self.value, self.rounded.as_deref());
        let cut = &self.cut;
        let time = Duration::from_secs_f64(self.seconds.build + self.seconds.solve);
        let proof = if self.verified {
            "verified"
        } else {
            "not verified"
        };
        writeln!(
            f,
            ": value {value}, cut of {cut}, solved in {time:.1?}, {proof}"
        )
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(subject) = &self.subject {
            return self.fmt_line(subject, f);
        }
        writeln!(
            f,
            "value    {}",
            beside(&self.value, self.rounded.as_deref())
        )?;
        let (nodes, arcs) = (counted(self.nodes, "node"), counted(self.arcs, "arc"));
        writeln!(f, "network  {nodes}, {arcs}")?;
        writeln!(f, "read as  {}", self.reading)?;
        if let Some(supplies) = &self.supplies {
            supplies.fmt(f)?;
        }
        let (cut, nodes) = (&self.cut, counted(self.cut.source_side, "node"));
        writeln!(f, "cut      {cut}, with {nodes} on the source side")?;
        write!(f, "solver   {}", self.solver)?;
        if !self.chosen.is_empty() && self.chosen != [self.solver] {
            let did = if self.solver == "auto" {
                "chose"
            } else {
                "handed over to"
            };
            write!(f, ", which {did} {}", self.chosen.join(", then "))?;
        }
        let Seconds {
            read,
            build,
            solve,
            verify,
            ..
        } = self.seconds;
        let [read, build, solve, verify] =
            [read, build, solve, verify].map(Duration::from_secs_f64);
        write!(
            f,
            "\ntime     read {read:.1?}, build {build:.1?}, solve {solve:.1?}"
        )?;
        if self.verified {
            writeln!(f, ", verify {verify:.1?}")?;
            writeln!(
                f,
                "proof    verified: the flow is feasible and fills the cut"
            )
        } else {
            writeln!(f, "\nproof    none, because of --value-only")
        }
    }
}

/// The exact value, and a rounded one beside it if it is hard to read.
pub(crate) fn with_rounding(value: &Amount) -> String {
    beside(&value.to_string(), rounded(value).as_deref())
}

fn beside(exact: &str, rounded: Option<&str>) -> String {
    rounded.map_or_else(
        || exact.to_owned(),
        |rounded| format!("{exact} (≈ {rounded})"),
    )
}

/// Ten significant digits of a fraction or of a long number.
fn rounded(value: &Amount) -> Option<String> {
    let exact = value.to_string();
    if !exact.contains('/') && exact.len() <= 20 {
        return None;
    }
    // Values may lie outside the range of a float, so the exponent is found exactly.
    let (numerator, denominator) = (value.numerator(), value.denominator());
    let shift = denominator.to_string().len() + 20;
    let scale = Amount::from(10_u32).numerator().pow(shift as u32);
    let digits = (numerator * scale / denominator).to_string();
    let leading: u64 = digits[..11].parse().ok()?;
    let significant = ((leading + 5) / 10).to_string();
    let exponent = (digits.len() + significant.len()) as i64 - shift as i64 - 11;
    let mantissa = format!("{}.{}", &significant[..1], &significant[1..]);
    let mantissa = mantissa.trim_end_matches('0').trim_end_matches('.');
    let scientific = format!("{mantissa}e{exponent}");
    match exponent {
        -4..=9 => Some(scientific.parse::<Amount>().ok()?.to_string()),
        _ => Some(scientific),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_values_that_are_hard_to_read_are_rounded() {
        for (value, expected) in [
            ("6", None),
            ("3.8", None),
            ("167/385", Some("0.4337662338")),
            ("2000/3", Some("666.6666667")),
            ("1/30000000", Some("3.333333333e-8")),
            ("0.99999999999999999999", Some("1")),
            ("1.5e400", Some("1.5e400")),
        ] {
            assert_eq!(rounded(&value.parse().unwrap()).as_deref(), expected);
        }
    }
}
