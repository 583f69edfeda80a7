//! Prose, tables and figures in order, rendered for a terminal, Markdown, a page or LaTeX.

use std::collections::BTreeSet;

use maud::{Markup, html};

use crate::table::{Exhibit, Mark, Table};
use crate::{escape, tex};

/// LaTeX holds back only so many floats.
const MOST_WAITING: usize = 12;
const POINTS_PER_MM: f64 = 72.27 / 25.4;

/// A part of a document. Its text is never markup.
pub(crate) enum Block {
    /// LaTeX keeps it as a comment: a paper has its own prose.
    Paragraph(String),
    Table(Exhibit),
    /// Only a page shows it.
    Figures(Markup),
}

/// A terminal shows no captions, and one key to the marks of all tables.
pub(crate) fn text(blocks: &[Block]) -> String {
    let (mut parts, mut tables) = (Vec::new(), Vec::new());
    for block in blocks {
        match block {
            Block::Paragraph(text) => parts.push(escape::terminal(text) + "\n"),
            Block::Table(Exhibit { heading, table, .. }) => {
                parts.push(format!(
                    "{}\n{}",
                    escape::terminal(heading),
                    table.indented()
                ));
                tables.push(table);
            }
            Block::Figures(_) => {}
        }
    }
    let marks = BTreeSet::from_iter(tables.into_iter().flat_map(Table::marks));
    let key: String = marks
        .into_iter()
        .map(|it| Mark::meaning(it) + "\n")
        .collect();
    parts.extend((!key.is_empty()).then_some(key));
    parts.join("\n")
}

/// The paragraphs of Markdown, with headings of the third level.
pub(crate) fn markdown(blocks: &[Block]) -> Vec<String> {
    let render = |block: &Block| match block {
        Block::Paragraph(text) => vec![escape::markdown(text)],
        Block::Table(exhibit) => vec![
            format!("### {}", escape::markdown(&exhibit.heading)),
            exhibit.markdown(),
        ],
        Block::Figures(_) => Vec::new(),
    };
    blocks.iter().flat_map(render).collect()
}

pub(crate) fn html(blocks: &[Block]) -> Markup {
    html! {
        @for block in blocks {
            @match block {
                Block::Paragraph(text) => p { (escape::terminal(text)) },
                Block::Table(exhibit) => { h3 { (escape::terminal(&exhibit.heading)) } (exhibit.html()) },
                Block::Figures(figures) => div.charts { (figures) },
            }
        }
    }
}

/// Floats to `\input` or to paste, for text that is `width` millimetres wide.
pub(crate) fn latex(blocks: &[Block], width: f64) -> String {
    let preamble =
        format!("% Needs \\usepackage{{booktabs}}. Laid out for text {width} mm wide.\n");
    let (mut parts, mut labels, mut floats) = (vec![preamble], BTreeSet::new(), 0);
    for block in blocks {
        match block {
            Block::Paragraph(text) => parts.push(tex::comment(text)),
            Block::Table(exhibit) => {
                let mut label = label(&exhibit.name);
                while !labels.insert(label.clone()) {
                    label.push('-');
                }
                for float in exhibit.floats(&label, width * POINTS_PER_MM) {
                    floats += 1;
                    parts.extend((floats % MOST_WAITING == 0).then(|| "\\clearpage\n".to_owned()));
                    parts.push(float);
                }
            }
            Block::Figures(_) => {}
        }
    }
    parts.join("\n")
}

/// `tab:` and the letters and digits of the name, with hyphens for the rest.
fn label(name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric());
    format!(
        "tab:{}",
        Vec::from_iter(words.filter(|it| !it.is_empty())).join("-")
    )
}
