//! What each of a step's drawings shows.

use fulkerson::trace::{ArcState, Quantity, Step};
use maud::Markup;

use super::drawing::{self, NodeMarks, Role, Stroke};
use super::geometry::Vector;
use super::layout::{Graph, Layout};
use super::run::TracedRun;
use super::{placement, words};
use crate::escape::shorten;
use crate::number::significant;

/// A network, laid out for all the states in which it will be drawn.
pub(super) struct Scenes<'a> {
    run: &'a TracedRun,
    layout: Layout,
    names: Vec<String>,
    /// The arcs that are drawn.
    arcs: Vec<usize>,
}

impl<'a> Scenes<'a> {
    /// `None` if the network is too large to draw.
    pub(super) fn new(run: &'a TracedRun, states: &[Vec<ArcState>]) -> Option<Scenes<'a>> {
        let trace = &run.trace;
        let arcs = run.drawn_arcs();
        let ends: Vec<[usize; 2]> = arcs.iter().map(|&arc| run.ends(arc)).collect();
        let names: Vec<String> = run.names.iter().map(|name| shorten(name, 14)).collect();
        let longest = |arc: usize, label: fn(&ArcState) -> String| {
            states
                .iter()
                .map(|state| columns(&label(&state[arc])))
                .max()
                .unwrap_or(0)
        };
        let lengths = |&arc: &usize| {
            let (forward, back) = (
                longest(arc, |arc| brief(arc.residual.as_ref())),
                longest(arc, |arc| brief(Some(&arc.flow))),
            );
            [longest(arc, flow_label), forward.max(back)]
        };
        let layout = Layout::new(&Graph {
            grid: placement::grid(
                trace.nodes,
                &ends,
                trace.terminals.sources(),
                trace.terminals.sinks(),
                run.crowded,
            ),
            name_lengths: names.iter().map(|name| columns(name)).collect(),
            label_lengths: arcs.iter().map(lengths).collect(),
            arcs: ends,
        })?;
        Some(Scenes {
            run,
            layout,
            names,
            arcs,
        })
    }

    pub(super) fn size(&self) -> Vector {
        self.layout.bounds.half * 2.0
    }

    fn draw(&self, title: &str, marks: &NodeMarks, strokes: Vec<Stroke>) -> Markup {
        drawing::svg(title, &self.layout, &self.names, marks, strokes)
    }

    /// A stroke for each input arc, with the role and label that `show` gives it.
    fn input_arcs(
        &self,
        state: &[ArcState],
        show: impl Fn(usize, &ArcState) -> (Role, String),
    ) -> Vec<Stroke> {
        let stroke = |(&arc, &arrow): (&usize, _)| {
            let (role, label) = show(arc, &state[arc]);
            let (flow, capacity) = (
                exact(Some(&state[arc].flow)),
                exact(state[arc].capacity.as_ref()),
            );
            let tip = format!("{}\nflow {flow}\ncapacity {capacity}", self.run.arc(arc));
            Stroke {
                arrow,
                role,
                backward: false,
                saturated: false,
                label,
                tip,
            }
        };
        self.arcs
            .iter()
            .zip(&self.layout.arcs)
            .map(stroke)
            .collect()
    }

    /// Each arc's forward arc, saturated or not, and its back arc if it carries flow.
    fn residual_arcs<'s>(
        &'s self,
        state: &'s [ArcState],
    ) -> impl Iterator<Item = (usize, Option<&'s Quantity>, Stroke)> {
        let both = self
            .arcs
            .iter()
            .flat_map(|&arc| [(arc, false), (arc, true)]);
        both.zip(&self.layout.residual)
            .filter_map(|((arc, backward), &arrow)| {
                let residual = if backward {
                    Some(&state[arc].flow)
                } else {
                    state[arc].residual.as_ref()
                };
                let saturated = residual.is_some_and(Quantity::is_zero);
                let (role, kind) = if backward {
                    (Role::Back, "back arc of ")
                } else {
                    (Role::Plain, "")
                };
                let tip = format!(
                    "{kind}{}\nresidual capacity {}",
                    self.run.arc(arc),
                    exact(residual)
                );
                let stroke = Stroke {
                    arrow,
                    role,
                    backward,
                    saturated,
                    label: brief(residual),
                    tip,
                };
                (!(backward && saturated)).then_some((arc, residual, stroke))
            })
    }

    /// The capacities, and the minimum cut if its source side is given.
    pub(super) fn network(&self, state: &[ArcState], source_side: &[usize]) -> Markup {
        let cut = if source_side.is_empty() {
            Vec::new()
        } else {
            self.run.cut_arcs()
        };
        let strokes = self.input_arcs(state, |arc, state| {
            (
                if cut.contains(&arc) {
                    Role::Critical
                } else {
                    Role::Plain
                },
                brief(state.capacity.as_ref()),
            )
        });
        self.draw(
            "The network",
            &NodeMarks {
                shaded: source_side,
                ..NodeMarks::default()
            },
            strokes,
        )
    }

    pub(super) fn flow(&self, state: &[ArcState]) -> Markup {
        let strokes = self.input_arcs(state, |_, arc| {
            (
                if arc.flow.is_zero() {
                    Role::Plain
                } else {
                    Role::Carrying
                },
                flow_label(arc),
            )
        });
        self.draw("The flow", &NodeMarks::default(), strokes)
    }

    pub(super) fn residual(&self, state: &[ArcState], shaded: &[usize]) -> Markup {
        let strokes = self
            .residual_arcs(state)
            .map(|(.., stroke)| stroke)
            .collect();
        self.draw(
            "The residual graph",
            &NodeMarks {
                shaded,
                ..NodeMarks::default()
            },
            strokes,
        )
    }

    /// The step's path in the residual graph as it was `before`. The other arcs are faint, but keep their labels.
    pub(super) fn path(&self, before: &[ArcState], step: &Step) -> Markup {
        let unsaturated = self
            .residual_arcs(before)
            .filter(|(.., stroke)| !stroke.saturated);
        let strokes = unsaturated.map(|(arc, residual, stroke)| {
            let taken = step
                .hops
                .iter()
                .any(|hop| (hop.arc.index(), hop.backward) == (arc, stroke.backward));
            match taken {
                true if residual == Some(&step.amount) => Stroke {
                    role: Role::Critical,
                    ..stroke
                },
                true => Stroke {
                    role: Role::Path,
                    ..stroke
                },
                false => Stroke {
                    role: Role::Faint,
                    ..stroke
                },
            }
        });
        let levels = step
            .phase
            .and_then(|phase| self.run.trace.levels.get(phase));
        let marks = NodeMarks {
            levels: levels.map_or(&[], Vec::as_slice),
            ..NodeMarks::default()
        };
        self.draw("The augmenting path", &marks, strokes.collect())
    }
}

/// The width of text, in characters; East Asian ones take two.
fn columns(text: &str) -> usize {
    text.chars()
        .map(|c| if c >= '\u{2e80}' { 2 } else { 1 })
        .sum()
}

fn exact(quantity: Option<&Quantity>) -> String {
    quantity.map_or_else(|| "∞".to_owned(), words::quantity)
}

/// A number short enough for an arc. Its tooltip has it exactly.
fn brief(quantity: Option<&Quantity>) -> String {
    let Some(quantity) = quantity else {
        return "∞".to_owned();
    };
    let (exact, float) = (quantity.to_string(), quantity.to_f64());
    if exact.len() <= 7 && !exact.contains('φ') || !float.is_normal() {
        return shorten(&exact, 7);
    }
    format!("≈{}", significant(float, if float < 0.1 { 2 } else { 3 }))
}

fn flow_label(arc: &ArcState) -> String {
    let (flow, capacity) = (brief(Some(&arc.flow)), brief(arc.capacity.as_ref()));
    let joint = if flow.contains('/') || capacity.contains('/') {
        " of "
    } else {
        "/"
    };
    format!("{flow}{joint}{capacity}")
}
