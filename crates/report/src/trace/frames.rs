//! What is said and drawn at each step, the same on the page and in a handout.

use fulkerson::trace::ArcState;
use maud::Markup;

use super::geometry::Vector;
use super::run::TracedRun;
use super::scenes::Scenes;
use super::words;
use crate::number::{grouped, plural};

const MOST_NODES: usize = 30;
const MOST_ARCS: usize = 64;
/// Steps are drawn until they hold this many arcs in all, which keeps a file to a few megabytes.
const ARC_BUDGET: usize = 2000;
const MOST_STEPS_DRAWN: usize = 200;
/// Of a run that is not drawn, this many steps are listed.
pub(super) const MOST_STEPS_LISTED: usize = 1000;

/// One drawing.
pub(super) struct Panel {
    pub(super) title: &'static str,
    pub(super) caption: &'static str,
    pub(super) svg: Markup,
}

/// The start, a step or the end.
pub(super) struct Frame {
    /// For the names of saved files.
    pub(super) name: String,
    pub(super) heading: String,
    pub(super) account: String,
    pub(super) panels: [Panel; 3],
}

/// A run's frames, whose drawings are all of one size.
pub(super) struct Frames {
    pub(super) frames: Vec<Frame>,
    pub(super) size: Vector,
    /// What the frames leave out.
    pub(super) omissions: Vec<String>,
}

impl Frames {
    /// The frames, or a sentence that says why the network cannot be drawn.
    pub(super) fn of(run: &TracedRun) -> Result<Frames, String> {
        let trace = &run.trace;
        let too_large = || {
            format!(
                "With {}, this network is too large or too dense to draw; at most {MOST_NODES} nodes \
                 and {MOST_ARCS} arcs can be. Its steps are listed below.",
                run.size()
            )
        };
        if trace.nodes > MOST_NODES || trace.ends.len() > MOST_ARCS {
            return Err(too_large());
        }
        let steps = trace.steps.len();
        let drawn = steps
            .min(MOST_STEPS_DRAWN)
            .min(ARC_BUDGET / trace.ends.len().max(1));
        let states = Vec::from_iter(
            (0..=drawn)
                .chain([steps])
                .map(|steps| trace.arcs_after(steps)),
        );
        let scenes = Scenes::new(run, &states).ok_or_else(too_large)?;
        let mut frames = vec![start(&scenes, &states[0])];
        frames.extend((0..drawn).map(|index| step(run, &scenes, index, &states[index..])));
        frames.push(end(run, &scenes, &states[drawn + 1]));
        let omissions = [
            (drawn < steps).then(|| {
                format!(
                    "Only the first {drawn} of {} are drawn, and then the end.",
                    plural(steps, "step")
                )
            }),
            run.crowded.then(|| {
                let (all, used) = (trace.ends.len(), run.drawn_arcs().len());
                format!("Of the {all} arcs, only the {used} that this run uses are drawn.")
            }),
        ];
        Ok(Frames {
            frames,
            size: scenes.size(),
            omissions: omissions.into_iter().flatten().collect(),
        })
    }
}

fn network(scenes: &Scenes, state: &[ArcState]) -> Panel {
    Panel {
        title: "Network",
        caption: "Each arc's capacity.",
        svg: scenes.network(state, &[]),
    }
}

fn start(scenes: &Scenes, state: &[ArcState]) -> Frame {
    Frame {
        name: "start".to_owned(),
        heading: "Start.".to_owned(),
        account: "No arc carries flow.".to_owned(),
        panels: panels(network(scenes, state), scenes, state, &[]),
    }
}

/// `states` begins with those before and after the step.
fn step(run: &TracedRun, scenes: &Scenes, index: usize, states: &[Vec<ArcState>]) -> Frame {
    let step = &run.trace.steps[index];
    let path = Panel {
        title: "Augmenting path",
        caption: match step.phase {
            Some(_) => {
                "Before the step; the bottleneck is orange. L is the level: the distance from the source as the phase began."
            }
            None => "In the residual graph before the step; the bottleneck is orange.",
        },
        svg: scenes.path(&states[0], step),
    };
    let phase = step.phase.map(|phase| format!(", in phase {}", phase + 1));
    Frame {
        name: format!("step-{}", index + 1),
        heading: format!(
            "Step {} of {}{}.",
            index + 1,
            grouped(run.trace.steps.len()),
            phase.unwrap_or_default()
        ),
        account: format!(
            "The path {} has the bottleneck {}. The value is now {}.",
            run.path(step),
            words::quantity(&step.amount),
            words::quantity(&step.value)
        ),
        panels: panels(path, scenes, &states[1], &[]),
    }
}

fn end(run: &TracedRun, scenes: &Scenes, state: &[ArcState]) -> Frame {
    let side = run.trace.source_side.as_deref().unwrap_or_default();
    let (heading, account, first) = match side {
        [] => (
            "Cut off.",
            "is not the maximum: there is still a path.",
            network(scenes, state),
        ),
        _ => (
            "Minimum cut.",
            "is the maximum: the source reaches only the shaded nodes, and the arcs that leave them are saturated.",
            Panel {
                title: "Minimum cut",
                caption: "The capacities of the orange arcs add up to the value.",
                svg: scenes.network(state, side),
            },
        ),
    };
    Frame {
        name: "end".to_owned(),
        heading: heading.to_owned(),
        account: format!("The value {} {account}", words::quantity(&run.trace.value)),
        panels: panels(first, scenes, state, side),
    }
}

/// `first`, and then the flow and the residual graph of `state`.
fn panels(first: Panel, scenes: &Scenes, state: &[ArcState], shaded: &[usize]) -> [Panel; 3] {
    let flow = Panel {
        title: "Flow",
        caption: "Each arc's flow and capacity.",
        svg: scenes.flow(state),
    };
    let residual = Panel {
        title: "Residual graph",
        caption: "Back arcs are green, with hollow heads; saturated arcs are dashed.",
        svg: scenes.residual(state, shaded),
    };
    [first, flow, residual]
}
