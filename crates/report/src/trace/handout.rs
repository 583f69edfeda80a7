//! All steps of a trace on paper: one long SVG, or pages for a PDF. A unit is a point.

use maud::{Markup, html};

use super::frames::{Frame, Frames, MOST_STEPS_LISTED};
use super::layout::FONT_SIZE;
use super::run::TracedRun;
use super::words;
use crate::escape::terminal as printable;
use crate::number::{grouped, plural};
use crate::svg::{FONTS, INK, MUTED, NAMESPACE, px, wrapped};

/// The short and the long side of an A4 sheet.
const A4: (f64, f64) = (595.3, 841.9);
const MARGIN: f64 = 32.0;
const GAP: f64 = 8.0;
/// A drawing is scaled so that its type is from 7 to 9.6 points high.
const SCALES: (f64, f64) = (7.0 / FONT_SIZE, 0.8);
const BODY_SIZE: f64 = 10.0;
const CAPTION_SIZE: f64 = 8.0;
const LEADING: f64 = 1.35;

/// A piece that is not split between pages. Its markup starts at the origin.
struct Strip {
    markup: Markup,
    height: f64,
    /// Whether it stays on the page of the next strip.
    keeps_with_next: bool,
}

pub(super) struct Handout {
    strips: Vec<Strip>,
    width: f64,
    page_height: f64,
}

impl Handout {
    pub(super) fn new(title: &str, runs: &[TracedRun]) -> Handout {
        let drawn = Vec::from_iter(runs.iter().map(Frames::of));
        let widest = drawn
            .iter()
            .flatten()
            .map(|it| it.size.x)
            .fold(0.0, f64::max);
        // The sheet is turned if that lets drawings stand side by side, and grows if one needs it.
        let needed = |across: f64| across * (widest * SCALES.0 + GAP) - GAP + 2.0 * MARGIN;
        let (width, page_height) = match () {
            _ if needed(2.0) <= A4.0 || needed(2.0) > A4.1 && needed(1.0) <= A4.0 => A4,
            _ => (needed(1.0).max(A4.1), A4.0 * (needed(1.0) / A4.1).max(1.0)),
        };
        let mut handout = Handout {
            strips: Vec::new(),
            width,
            page_height,
        };
        handout.heading(title, 16.0);
        for (run, frames) in runs.iter().zip(&drawn) {
            match runs.len() {
                1 => handout.paragraph(&format!("{}; {}", run.size(), run.method()), MUTED),
                _ => handout.heading(&format!("{}: {}", run.network, run.method()), 13.0),
            }
            match frames {
                Ok(frames) => handout.frames(frames),
                Err(reason) => handout.list(run, reason),
            }
            handout.paragraph(&run.ending().join(" "), INK);
            handout.space(2.0 * GAP);
        }
        handout
    }

    fn room(&self) -> f64 {
        self.width - 2.0 * MARGIN
    }

    fn add(&mut self, (markup, height): (Markup, f64), keeps_with_next: bool) {
        self.strips.push(Strip {
            markup,
            height,
            keeps_with_next,
        });
    }

    fn space(&mut self, height: f64) {
        if let Some(last) = self.strips.last_mut() {
            last.height += height;
        }
    }

    fn heading(&mut self, words: &str, size: f64) {
        self.add(text(words, size, true, INK, self.room()), true);
        self.space(2.0);
    }

    fn paragraph(&mut self, words: &str, colour: &str) {
        self.add(text(words, BODY_SIZE, false, colour, self.room()), false);
    }

    fn list(&mut self, run: &TracedRun, reason: &str) {
        self.paragraph(reason, MUTED);
        self.space(GAP);
        let steps = &run.trace.steps;
        for (nth, step) in (1..=MOST_STEPS_LISTED).zip(steps) {
            let (amount, value) = (words::quantity(&step.amount), words::quantity(&step.value));
            self.paragraph(
                &format!(
                    "Step {nth}: {}; bottleneck {amount}, value {value}.",
                    run.path(step)
                ),
                INK,
            );
        }
        if steps.len() > MOST_STEPS_LISTED {
            let (listed, all) = (grouped(MOST_STEPS_LISTED), plural(steps.len(), "step"));
            self.paragraph(
                &format!("Only the first {listed} of {all} are listed."),
                MUTED,
            );
        }
        self.space(GAP);
    }

    /// As many drawings stand side by side as stay legible. If three do not, only the last frame
    /// has the residual graph; the others' can be seen behind the next step's path.
    fn frames(
        &mut self,
        Frames {
            frames,
            size,
            omissions,
        }: &Frames,
    ) {
        omissions.iter().for_each(|it| self.paragraph(it, MUTED));
        let column = |across: usize| (self.room() + GAP) / across as f64 - GAP;
        let across = (1..=3)
            .rfind(|&it| column(it) >= size.x * SCALES.0)
            .unwrap_or(1);
        let column = column(across);
        // Drawings are enlarged only as far as three rows still share a page.
        let room = self.page_height - 2.0 * MARGIN;
        let low_enough = (room / 3.0 - 60.0) / size.y;
        let scale = (column / size.x).min(low_enough).clamp(SCALES.0, SCALES.1);
        let mut explained = Vec::new();
        for (
            nth,
            Frame {
                heading,
                account,
                panels,
                ..
            },
        ) in (1..).zip(frames)
        {
            let shown = if across == 3 || nth == frames.len() {
                3
            } else {
                2
            };
            let first = self.strips.len();
            self.space(GAP);
            self.add(text(heading, BODY_SIZE, true, INK, self.room()), true);
            self.add(text(account, BODY_SIZE, false, INK, self.room()), true);
            for row in panels[..shown].chunks(across) {
                let (mut markup, mut height) = (Vec::new(), 0.0_f64);
                let below = 16.0 + size.y * scale;
                for (at, panel) in row.iter().enumerate() {
                    // A caption is given once, at its first drawing.
                    let words = if explained.contains(&panel.caption) {
                        ""
                    } else {
                        panel.caption
                    };
                    explained.push(panel.caption);
                    let caption = text(words, CAPTION_SIZE, false, MUTED, column);
                    height = height.max(below + caption.1);
                    markup.push(placed(at as f64 * (column + GAP), 0.0, html! {
                        (placed(0.0, 4.0, text(panel.title, CAPTION_SIZE, true, MUTED, column).0))
                        g transform={ "translate(0 16) scale(" (format!("{scale:.4}")) ")" } { (panel.svg) }
                        (placed(0.0, below, caption.0))
                    }));
                }
                self.add((html! { @for panel in markup { (panel) } }, height), false);
            }
            if height(&self.strips[first..]) <= room {
                let last = self.strips.len() - 1;
                self.strips[first..last]
                    .iter_mut()
                    .for_each(|it| it.keeps_with_next = true);
            }
        }
        self.space(GAP);
    }

    /// Everything on one sheet, as long as it takes.
    pub(super) fn sheet(&self) -> String {
        self.page(&self.strips, height(&self.strips) + 2.0 * MARGIN, "")
    }

    /// The numbered pages. One grows if a single drawing is too tall for it.
    pub(super) fn pages(&self) -> Vec<String> {
        let room = self.page_height - 2.0 * MARGIN;
        let (mut pages, mut start, mut end) = (Vec::new(), 0, 0);
        for group in self.strips.chunk_by(|strip, _| strip.keeps_with_next) {
            if end > start && height(&self.strips[start..end + group.len()]) > room {
                pages.push(&self.strips[start..end]);
                start = end;
            }
            end += group.len();
        }
        pages.push(&self.strips[start..]);
        let page = |(nth, strips): (usize, &&[Strip])| {
            let folio = format!("{nth} / {}", pages.len());
            self.page(strips, height(strips).max(room) + 2.0 * MARGIN, &folio)
        };
        (1..).zip(&pages).map(page).collect()
    }

    fn page(&self, strips: &[Strip], height: f64, folio: &str) -> String {
        let (width, height) = (px(self.width), px(height));
        let tops = strips.iter().scan(MARGIN, |top, strip| {
            Some(std::mem::replace(top, *top + strip.height))
        });
        let svg = html! {
            svg xmlns=(NAMESPACE) viewBox={ "0 0 " (width) " " (height) } width=(width) height=(height) font-family=(FONTS) {
                rect width=(width) height=(height) fill="#ffffff" {}
                @for (strip, top) in strips.iter().zip(tops) { (placed(MARGIN, top, strip.markup.clone())) }
                @if !folio.is_empty() {
                    text x=(width / 2.0) y=(px(height - 18.0)) text-anchor="middle"
                        font-size=(CAPTION_SIZE) fill=(MUTED) { (folio) }
                }
            }
        };
        svg.into_string() + "\n"
    }
}

fn height(strips: &[Strip]) -> f64 {
    strips.iter().map(|strip| strip.height).sum()
}

fn placed(x: f64, y: f64, markup: Markup) -> Markup {
    html! { g transform={ "translate(" (px(x)) " " (px(y)) ")" } { (markup) } }
}

/// Text broken into lines of at most `width`, and its height.
fn text(words: &str, size: f64, is_bold: bool, colour: &str, width: f64) -> (Markup, f64) {
    let lines = wrapped(
        &printable(words),
        if is_bold { 1.1 * size } else { size },
        width,
    );
    let markup = html! {
        @for (at, line) in lines.iter().enumerate() {
            text y=(px(size * (1.0 + LEADING * at as f64))) font-size=(size)
                font-weight=[is_bold.then_some("bold")] fill=(colour) { (line) }
        }
    };
    (markup, size * LEADING * lines.len() as f64)
}
