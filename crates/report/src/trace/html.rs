//! A trace as a page to step through.

use maud::{Markup, html};

use super::frames::{Frames, MOST_STEPS_LISTED};
use super::run::TracedRun;
use crate::escape::terminal as printable;
use crate::number::{grouped, plural};
use crate::page::{Extras, page_with, savable};

pub(super) fn page(title: &str, runs: &[TracedRun]) -> String {
    let title = printable(title);
    let body = html! {
        h1 { (title) }
        @for run in runs {
            section.trace {
                @if runs.len() > 1 {
                    h2 { (run.network) ": " (run.method()) }
                } @else {
                    p.muted { (run.size()) "; " (run.method()) }
                }
                @match Frames::of(run) {
                    Ok(frames) => (player(run, &frames)),
                    Err(reason) => { p.warning { (reason) } (outcome(run, true)) }
                }
            }
        }
    };
    let extras = Extras {
        style: include_str!("trace.css"),
        script: include_str!("trace.js"),
    };
    page_with(&title, extras, body)
}

/// How the run ended, and its steps as a table.
fn outcome(run: &TracedRun, is_open: bool) -> Markup {
    let steps = run.trace.steps.len();
    html! {
        p { (run.ending().join(" ")) }
        @if steps > 0 {
            details open[is_open] {
                summary {
                    @if steps > MOST_STEPS_LISTED { "The first " (grouped(MOST_STEPS_LISTED)) " of " }
                    (plural(steps, "step")) " as a table"
                }
                (run.steps(MOST_STEPS_LISTED).html())
            }
        }
    }
}

/// The controls and the frames. Only the last frame gives the answer away.
fn player(
    run: &TracedRun,
    Frames {
        frames,
        size,
        omissions,
    }: &Frames,
) -> Markup {
    let last = frames.len() - 1;
    html! {
        @for omission in omissions { p.warning { (omission) } }
        div.controls {
            button.previous type="button" { "← Back" }
            button.next type="button" { "Next →" }
            input type="range" min="0" max=(last) value="0" aria-label="Step" autocomplete="off";
            span.caption { "or use the arrow keys" }
        }
        div.frames style={ "--width:" (size.x.ceil()) "px" } aria-live="polite" {
            @for (at, frame) in frames.iter().enumerate() {
                div.frame hidden[at > 0] {
                    p.account { strong { (frame.heading) } " " (frame.account) }
                    div.panels { @for panel in &frame.panels {
                        div.panel {
                            h4 { (panel.title) }
                            (savable(&format!("{} {}", frame.name, panel.title.to_lowercase()), panel.svg.clone()))
                            p.caption { (panel.caption) }
                        }
                    } }
                    @if at == last { (outcome(run, false)) }
                }
            }
        }
    }
}
