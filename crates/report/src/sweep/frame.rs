//! What stands around the sections of a report: its title and warnings, and its method.

use maud::{Markup, html};

use super::method;
use super::view::View;
use crate::escape::{markdown as escape, terminal as printable};
use crate::page::page;

/// A page of the sections that have a body, and the method in these `paragraphs`.
pub(super) fn html(
    view: &View,
    warnings: impl Iterator<Item = String>,
    sections: impl IntoIterator<Item = (&'static str, Option<Markup>)>,
    paragraphs: &[String],
) -> String {
    let commands = method::commands(view.summary);
    let method = html! {
        @for paragraph in paragraphs { p { (paragraph) } }
        ul { @for (label, value) in method::facts(view.summary) { li { (label) ": " (printable(&value)) } } }
        @if !commands.is_empty() {
            p { "To measure it again:" }
            pre { (commands.join("\n")) }
        }
    };
    let sections = sections
        .into_iter()
        .filter_map(|(name, body)| Some((name, body?)));
    let sections: Vec<_> = sections.chain([("Method", method)]).collect();
    let id = |name: &str| name.to_lowercase().replace(' ', "-");
    let title = printable(&view.title());
    let body = html! {
        h1 { (title) }
        p.muted { (view.scope()) }
        nav { @for (name, _) in &sections { a href={ "#" (id(name)) } { (name) } } }
        @for warning in warnings { p.warning { (printable(&warning)) } }
        @for (name, body) in &sections { section id=(id(name)) { h2 { (name) } (body) } }
    };
    page(&title, body)
}

/// The same as Markdown, from each section's paragraphs.
pub(super) fn markdown<'h>(
    view: &View,
    warnings: impl Iterator<Item = String>,
    sections: impl IntoIterator<Item = (&'h str, Vec<String>)>,
    paragraphs: &[String],
) -> String {
    let mut blocks = vec![format!("# {}", escape(&view.title())), view.scope()];
    blocks.extend(warnings.map(|warning| format!("> {}", escape(&warning))));
    let method = ("Method", method_in_markdown(view, paragraphs));
    for (heading, body) in sections.into_iter().chain([method]) {
        blocks.extend((!body.is_empty()).then(|| format!("## {heading}")));
        blocks.extend(body);
    }
    let blocks = blocks
        .iter()
        .map(|block| block.trim_end())
        .filter(|block| !block.is_empty());
    blocks.collect::<Vec<_>>().join("\n\n") + "\n"
}

fn method_in_markdown(view: &View, paragraphs: &[String]) -> Vec<String> {
    let mut blocks = paragraphs.to_vec();
    let fact = |(label, value): &(String, String)| format!("- {label}: {}\n", escape(value));
    blocks.push(method::facts(view.summary).iter().map(fact).collect());
    let commands = method::commands(view.summary);
    if !commands.is_empty() {
        blocks.push("To measure it again:".to_owned());
        // Unlike a fence, indentation cannot be closed by anything in the command.
        blocks.push(
            commands
                .iter()
                .map(|command| format!("    {command}\n"))
                .collect(),
        );
    }
    blocks
}
