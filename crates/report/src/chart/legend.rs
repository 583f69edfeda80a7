//! The entries of a chart's legend.

use super::description::{Chart, Style};
use crate::escape;
use crate::palette::Pen;

pub(super) struct Entry {
    pub(super) text: String,
    pub(super) pen: Pen,
    pub(super) style: Style,
    /// Whether it names a line, and does not explain a style.
    pub(super) is_line: bool,
}

/// Each line once, and then what dashes and crosses mean.
pub(super) fn entries(chart: &Chart) -> Vec<Entry> {
    let mut entries: Vec<Entry> = Vec::new();
    let named = chart.lines.iter().filter(|_| !chart.names_at_ends);
    for line in named.filter(|line| line.style != Style::Guide) {
        let is_listed = |entry: &Entry| entry.text == line.name && entry.pen == line.pen;
        if !entries.iter().any(is_listed) {
            entries.push(Entry {
                text: line.name.clone(),
                pen: line.pen,
                style: if line.style == Style::Dots {
                    Style::Dots
                } else {
                    Style::Marked
                },
                is_line: true,
            });
        }
    }
    let meanings = [
        (Style::Guide, chart.guide_meaning.as_deref()),
        (Style::Unfinished, Some("did not finish")),
    ];
    for (style, meaning) in meanings {
        let is_drawn = chart.lines.iter().any(|line| line.style == style);
        entries.extend(meaning.filter(|_| is_drawn).map(|meaning| Entry {
            text: escape::terminal(meaning),
            pen: Pen::GREY,
            style,
            is_line: false,
        }));
    }
    entries
}
