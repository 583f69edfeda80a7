//! The runs that are shown together.

use fulkerson::trace::{Endless, TraceError, Tracer, Zwick};
use fulkerson::{Instance, Solver};

use super::handout::Handout;
use super::run::{Repetition, TracedRun};
use super::{html, json, text};
use crate::print::{self, ConversionError};

/// One or more traced runs, with the names and remarks that make them readable.
///
/// ```
/// use fulkerson::Solver;
/// use fulkerson_report::trace::Story;
///
/// let story = Story::zwick(8, Solver::EdmondsKarp)?;
/// assert!(story.text().contains("2φ - 3"));
/// # Ok::<(), fulkerson::trace::TraceError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Story {
    title: String,
    /// Never empty.
    runs: Vec<TracedRun>,
}

impl Story {
    /// Traces a run on an instance, which is called `title` and whose nodes are called by `name`.
    ///
    /// # Errors
    /// As [`Tracer::run`].
    pub fn new(
        title: &str,
        instance: &Instance,
        name: impl Fn(usize) -> String,
        tracer: &Tracer,
    ) -> Result<Story, TraceError> {
        let trace = tracer.run(instance)?;
        let scripted = trace.steps.iter().any(|step| step.scripted);
        let mut run = TracedRun::new(title, (0..trace.nodes).map(name).collect(), trace);
        if scripted {
            let unaided = Tracer::new(Solver::EdmondsKarp).run(instance)?;
            run.shortest_path_steps = unaided.source_side.and(Some(unaided.steps.len()));
        }
        Ok(Story {
            title: title.to_owned(),
            runs: vec![run],
        })
    }

    /// On each of Zwick's networks, `steps` steps of the endless run, and then `solver` finishing.
    ///
    /// # Errors
    /// If `solver` cannot be traced.
    pub fn zwick(steps: usize, solver: Solver) -> Result<Story, TraceError> {
        let numbered = (1..).zip(Zwick::ALL);
        let networks =
            numbered.map(|(number, it)| (format!("Zwick's network {number}"), it.into()));
        let round = "a round of four paths repeats, its bottlenecks divided by φ² each time";
        Story::endless(networks, round, steps, solver)
    }

    /// The same on the original network of ten nodes, after Ford and Fulkerson (1962).
    ///
    /// # Errors
    /// If `solver` cannot be traced.
    pub fn ford_fulkerson_1962(steps: usize, solver: Solver) -> Result<Story, TraceError> {
        let name = "The network after Ford and Fulkerson".to_owned();
        let round = "a round of eight paths repeats, its bottlenecks divided by φ⁴ each time";
        let mut story = Story::endless(
            [(name, Endless::ford_fulkerson_1962())],
            round,
            steps,
            solver,
        )?;
        story.runs.iter_mut().for_each(|it| it.crowded = true);
        Ok(story)
    }

    fn endless(
        networks: impl IntoIterator<Item = (String, Endless)>,
        round: &'static str,
        steps: usize,
        solver: Solver,
    ) -> Result<Story, TraceError> {
        let mut runs = Vec::new();
        for (name, network) in networks {
            let names: Vec<String> = network.names().iter().map(ToString::to_string).collect();
            let limit = network.limit();
            runs.push(TracedRun {
                repetition: Some(Repetition { round, limit }),
                ..TracedRun::new(&name, names.clone(), network.first_steps(steps))
            });
            runs.push(TracedRun::new(&name, names, network.solved_by(solver)?));
        }
        Ok(Story {
            title: "A run that never ends".to_owned(),
            runs,
        })
    }

    /// A table of the steps, and how the run ended.
    pub fn text(&self) -> String {
        self.runs
            .iter()
            .map(text::text)
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// One object for the first run, with any others under `related`.
    pub fn json(&self) -> String {
        json::runs(&self.runs)
    }

    /// One HTML file that loads nothing else, with three drawings for each step.
    pub fn html(&self) -> String {
        html::page(&self.title, &self.runs)
    }

    /// A handout of all steps, as one long SVG.
    pub fn svg(&self) -> String {
        Handout::new(&self.title, &self.runs).sheet()
    }

    /// The same handout as a PDF of A4 pages, or of larger ones for a network that needs them.
    ///
    /// # Errors
    /// If the converter fails.
    pub fn pdf(&self) -> Result<Vec<u8>, ConversionError> {
        print::pdf(&Handout::new(&self.title, &self.runs).pages(), 1.0)
    }
}
