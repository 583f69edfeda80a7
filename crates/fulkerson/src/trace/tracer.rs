//! Sets up a traced run: the script first, and then the solver on the same residual graph.

use super::error::{MAX_SIZE, SOLVERS, TraceError};
use super::recorder::Recorder;
use super::script::Script;
use super::steps::Trace;
use super::subject::Subject;
use crate::arena::Arena;
use crate::residual::{Layout, Residual};
use crate::{Instance, Solver};

/// How to trace a run.
#[derive(Clone, Debug)]
pub struct Tracer {
    solver: Solver,
    pub(super) script: Script,
    max_steps: usize,
}

impl Tracer {
    /// The solvers that can be traced.
    pub const SOLVERS: [Solver; 3] = SOLVERS;
    /// The most nodes, and the most arcs, of a network that can be traced.
    pub const MAX_SIZE: usize = MAX_SIZE;

    /// Traces `solver` from the zero flow, for up to 5,000 steps.
    pub fn new(solver: Solver) -> Self {
        Self {
            solver,
            script: Script::default(),
            max_steps: 5000,
        }
    }

    /// Adds a path to the script, which runs before the solver takes over. Where several residual
    /// arcs join two of its nodes, the path takes the widest.
    #[must_use]
    pub fn path(mut self, nodes: impl IntoIterator<Item = usize>) -> Self {
        self.script.paths.push(nodes.into_iter().collect());
        self
    }

    /// Goes round the script again and again, until one of its paths no longer augments.
    #[must_use]
    pub fn repeat(mut self) -> Self {
        self.script.repeat_from = Some(0);
        self
    }

    /// Cuts the run off after so many steps. It is also cut off once its paths hold a million
    /// arcs in all, or the solver has scanned a hundred million.
    #[must_use]
    pub fn max_steps(mut self, steps: usize) -> Self {
        self.max_steps = steps;
        self
    }

    /// Runs the script and the solver. Numbers are big integers, so this is much slower than a solve.
    ///
    /// # Errors
    /// If a scripted path does not augment, the solver cannot be traced, the network is too
    /// large, or [`Problem::solve`](crate::Problem::solve) would fail.
    pub fn run(&self, instance: &Instance) -> Result<Trace, TraceError> {
        if instance
            .network
            .node_count()
            .max(instance.network.arc_count())
            > Self::MAX_SIZE
        {
            return Err(TraceError::TooLarge);
        }
        self.run_on(Subject::new(instance).map_err(TraceError::Problem)?)
    }

    pub(super) fn run_on(&self, subject: Subject<'_>) -> Result<Trace, TraceError> {
        if !Self::SOLVERS.contains(&self.solver) {
            return Err(TraceError::Solver(self.solver));
        }
        let arena = Arena::default();
        // Opposite arcs are never paired here, so that each residual arc stands for one input arc.
        let mut graph =
            Residual::build(&subject.arcs, Layout::PLAIN, &arena, &mut Arena::default());
        let mut recorder = Recorder::new(&subject, &graph, self.solver, self.max_steps);
        self.script.run(&mut graph, &mut recorder)?;
        if recorder.is_within_limits() {
            // Being stopped is no error: the value tells how far the run came.
            let _ = self.solver.trace(&mut graph, &arena, &mut recorder);
        }
        let limit_met = recorder.limit_met();
        let Recorder {
            steps,
            levels,
            value,
            ..
        } = recorder;
        let source_side = (value == subject.maximum).then(|| {
            let mut reached = graph.source_side(&arena);
            subject
                .terminals
                .sources()
                .iter()
                .for_each(|&source| reached[source] = true);
            (0..reached.len()).filter(|&node| reached[node]).collect()
        });
        let Subject {
            arcs,
            terminals,
            ends,
            capacities,
            maximum,
        } = subject;
        let (solver, nodes) = (self.solver, arcs.nodes);
        Ok(Trace {
            solver,
            steps,
            levels,
            value,
            maximum,
            source_side,
            limit_met,
            nodes,
            terminals,
            ends,
            capacities,
        })
    }
}
