//! A trace in words, the same on a terminal and on a page.

use fulkerson::trace::{Quantity, Step};

use super::run::{Repetition, TracedRun};
use crate::escape::shorten;
use crate::number::{grouped, plural, significant};
use crate::table::{Cell, Column, Table};

/// A longer path or list of nodes is shown by its beginning and its end.
const MOST_ITEMS: usize = 24;

/// `3`, `167/385 ≈ 0.433766` or `5 - 3φ ≈ 0.145898`.
pub(super) fn quantity(quantity: &Quantity) -> String {
    let exact = quantity.to_string();
    let opaque =
        exact.contains('φ') || (exact.contains('/') && exact.len() > 5) || exact.len() > 60;
    match opaque && quantity.to_f64().is_normal() {
        true => format!(
            "{} ≈ {}",
            shorten(&exact, 60),
            significant(quantity.to_f64(), 6)
        ),
        false => shorten(&exact, 60),
    }
}

fn abridged(mut items: Vec<String>, separator: &str) -> String {
    if items.len() > MOST_ITEMS {
        let left_out = MOST_ITEMS / 2..items.len() - MOST_ITEMS / 4;
        let gap = format!("… ({} more)", grouped(left_out.len()));
        items.splice(left_out, [gap]);
    }
    items.join(separator)
}

impl TracedRun {
    pub(super) fn name(&self, node: usize) -> String {
        shorten(&self.names[node], 40)
    }

    fn nodes(&self, nodes: impl IntoIterator<Item = usize>) -> String {
        abridged(
            nodes.into_iter().map(|node| self.name(node)).collect(),
            ", ",
        )
    }

    pub(super) fn arc(&self, arc: usize) -> String {
        self.ends(arc).map(|node| self.name(node)).join(" → ")
    }

    /// `4 nodes and 5 arcs`.
    pub(super) fn size(&self) -> String {
        let (nodes, arcs) = (self.trace.nodes, self.trace.ends.len());
        format!("{} and {}", plural(nodes, "node"), plural(arcs, "arc"))
    }

    /// Who chose the paths.
    pub(super) fn method(&self) -> String {
        let (steps, solver) = (&self.trace.steps, self.trace.solver);
        match steps.iter().filter(|step| step.scripted).count() {
            0 => solver.to_string(),
            all if all == steps.len() => "scripted paths".to_owned(),
            some => format!("{}, then {solver}", plural(some, "scripted path")),
        }
    }

    /// `s → v ⇢ u → t`, with a dashed arrow for a back arc.
    pub(super) fn path(&self, step: &Step) -> String {
        let hops = step.hops.iter().zip(&step.path[1..]);
        let hops = hops.map(|(hop, &node)| {
            format!(
                "{} {}",
                if hop.backward { "⇢" } else { "→" },
                self.name(node)
            )
        });
        format!(
            "{} {}",
            self.name(step.path[0]),
            abridged(hops.collect(), " ")
        )
    }

    /// `s | u, v | t`: the nodes by level.
    pub(super) fn levels(&self, levels: &[Option<usize>]) -> String {
        let deepest = levels.iter().flatten().copied().max().unwrap_or(0);
        let mut layers = vec![Vec::new(); deepest + 1];
        for (node, level) in levels.iter().enumerate() {
            level.inspect(|&level| layers[level].push(node));
        }
        abridged(
            layers.into_iter().map(|layer| self.nodes(layer)).collect(),
            " | ",
        )
    }

    /// The first `most` steps.
    pub(super) fn steps(&self, most: usize) -> Table {
        let (number, text) = (Column::number, Column::text);
        let mut table = Table::new([
            number("step"),
            number("phase"),
            text("path"),
            number("amount"),
            number("value"),
        ]);
        let figure = |figure: &Quantity| Cell::number(figure.to_f64(), quantity(figure));
        let ordinal = |index: usize| Cell::number(index as f64, (index + 1).to_string());
        for (index, step) in self.trace.steps.iter().enumerate().take(most) {
            let phase = step.phase.map_or_else(Cell::default, ordinal);
            table.row([
                ordinal(index),
                phase,
                Cell::text(self.path(step)),
                figure(&step.amount),
                figure(&step.value),
            ]);
        }
        table.without_empty_columns()
    }

    /// How the run ended, in sentences.
    pub(super) fn ending(&self) -> Vec<String> {
        let trace = &self.trace;
        let (value, maximum) = (quantity(&trace.value), quantity(&trace.maximum));
        let steps = plural(trace.steps.len(), "augmentation");
        let mut sentences = match (&trace.source_side, &self.repetition) {
            (Some(side), _) => vec![
                format!("After {steps} no path is left: the maximum flow is {value}."),
                format!(
                    "The minimum cut has the source side {{{}}} and {}.",
                    self.nodes(side.iter().copied()),
                    self.cut()
                ),
            ],
            (None, Some(Repetition { round, limit })) => vec![
                format!("This never ends: {round}, where φ = (1 + √5) / 2."),
                format!(
                    "The value tends to {}, and so stays under the maximum of {maximum}.",
                    quantity(limit)
                ),
            ],
            (None, None) => vec![
                format!(
                    "The trace is cut off after {steps}, at the value {value}; the maximum is {maximum}."
                ),
                format!(
                    "It met the limit on {}.",
                    trace.limit_met.unwrap_or("its length")
                ),
            ],
        };
        let unaided = self
            .shortest_path_steps
            .map(|steps| plural(steps, "augmentation"));
        sentences.extend(
            unaided.map(|steps| format!("Without the script, edmonds-karp needs {steps}.")),
        );
        sentences
    }

    fn cut(&self) -> String {
        let arcs: Vec<String> = self
            .cut_arcs()
            .into_iter()
            .map(|arc| self.arc(arc))
            .collect();
        match arcs.len() {
            0 => "no arcs".to_owned(),
            1 => format!("the arc {}", arcs[0]),
            _ => format!("the arcs {}", abridged(arcs, ", ")),
        }
    }
}
