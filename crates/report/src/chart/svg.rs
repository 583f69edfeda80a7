//! A chart as SVG.
//!
//! It carries its light colours as attributes and needs no style sheet, so the same markup is a
//! file that any editor opens. On a page, classes let the theme override them.

use maud::{Markup, html};

use super::description::{Chart, Line, Point, Spread, Style};
use super::frame::{Frame, Place};
use super::legend::{self, Entry};
use crate::palette::Pen;
use crate::svg::{FONTS, INK, MUTED, NAMESPACE, fitted, px, text_width, wrapped};
use crate::{escape, page};

const FONT_SIZE: f64 = 11.0;
const SMALL_FONT_SIZE: f64 = 10.0;
const ROW: f64 = 15.0;
/// The width of a line's sample in the legend.
const SAMPLE: f64 = 22.0;
/// The sine and cosine of the 40° by which crowded names on the x axis are slanted.
const SLANT: (f64, f64) = (0.643, 0.766);
/// More markers than this on a line would hide it, so only their tooltips remain.
const MOST_MARKERS: usize = 40;

/// A drawing's width and the height of its frame, in pixels.
#[derive(Clone, Copy)]
pub(crate) struct Shape(f64, f64);

impl Shape {
    /// Legible at the width of a phone.
    pub(crate) const TILE: Shape = Shape(400.0, 215.0);
    pub(crate) const WIDE: Shape = Shape(680.0, 310.0);
    /// At the width of a paper's column, its text is 7 to 8 points high.
    pub(crate) const COLUMN: Shape = Shape(340.0, 190.0);
}

impl Chart {
    /// The chart for a page, with a button that saves it as `name.svg`.
    pub(crate) fn figure(&self, name: &str, shape: Shape) -> Markup {
        page::savable(name, self.svg(shape))
    }

    /// The chart as an element, which is also a whole SVG file.
    pub(crate) fn svg(&self, shape: Shape) -> Markup {
        let (plot, width) = (Plot::new(self, shape), shape.0);
        let (legend, below) = legend(self, width, plot.bottom + plot.depth + 36.0);
        let notes = wrapped(&self.notes().join(" "), SMALL_FONT_SIZE, width - 16.0);
        let height = (below + 13.0 * notes.len() as f64 - 6.0).ceil();
        html! {
            svg.chart xmlns=(NAMESPACE) viewBox={ "0 0 " (width) " " (height) } width=(width) height=(height)
                role="img" aria-label=[self.shows_title.then(|| escape::terminal(&self.title))]
                font-family=(FONTS) font-size=(FONT_SIZE)
            {
                rect.paper width=(width) height=(height) fill="#ffffff" {}
                @if self.shows_title {
                    text.ink x="6" y="16" font-size="12" font-weight="bold" fill=(INK) {
                        (fitted(&self.title, 13.0, width - 12.0))
                    }
                }
                (plot.axes())
                @for line in &self.lines { (in_colour(line, plot.spread(line))) }
                @for line in &self.lines { (in_colour(line, plot.line(line))) }
                @if self.names_at_ends { (plot.names_at_ends(width)) }
                (legend)
                @for (at, note) in notes.iter().enumerate() {
                    text.ticks x="8" y=(px(below + 13.0 * at as f64)) font-size=(SMALL_FONT_SIZE) fill=(MUTED) { (note) }
                }
            }
        }
    }
}

/// Groups with the same `data-line` light up together on a page.
fn in_colour(line: &Line, body: Markup) -> Markup {
    html! {
        @if !body.0.is_empty() {
            g class=(line.pen.class()) color=(line.pen.colour()) data-line=(line.name) { (body) }
        }
    }
}

/// The frame, placed on the drawing.
struct Plot<'a> {
    frame: Frame<'a>,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
    /// The height of the x axis's tick labels.
    depth: f64,
    x_ticks: Vec<(f64, String)>,
    is_slanted: bool,
}

impl<'a> Plot<'a> {
    fn new(chart: &'a Chart, Shape(width, height): Shape) -> Plot<'a> {
        let frame = Frame::new(chart);
        let names = chart.lines.iter().filter(|line| line.is_measured());
        let widest_name = names.map(|line| text_width(&line.name, FONT_SIZE));
        let right = width
            - match chart.names_at_ends {
                true => (widest_name.fold(0.0, f64::max) + 12.0)
                    .min(0.36 * width)
                    .ceil(),
                false => 18.0,
            };
        let measure = |text: &str| text_width(text, SMALL_FONT_SIZE);
        let (x_ticks, is_slanted) = frame
            .x
            .ticks_across(right - 62.0, SMALL_FONT_SIZE, &measure);
        let (mut left, mut depth) = (62.0_f64, 14.0_f64);
        for (value, text) in x_ticks.iter().filter(|_| is_slanted) {
            // A slanted name reaches down and to the left of its tick.
            let (reach, share) = (
                measure(text) * SLANT.1,
                frame.x.share(*value).unwrap_or(0.0),
            );
            left = left.max(((reach + 2.0 - share * right) / (1.0 - share)).ceil());
            depth = depth.max((measure(text) * SLANT.0 + 12.0).ceil());
        }
        let top = if chart.shows_title { 38.0 } else { 14.0 };
        Plot {
            frame,
            left,
            right,
            top,
            bottom: top + height,
            depth,
            x_ticks,
            is_slanted,
        }
    }

    fn pixel(&self, (x, y): Place) -> (f64, f64) {
        let x = self.left + x * (self.right - self.left);
        (px(x), px(self.bottom + y * (self.top - self.bottom)))
    }

    /// The pixel of a visible point, moved to the height of the value `y`.
    fn at(&self, line: &Line, point: &Point, y: f64) -> (f64, f64) {
        let place = self.frame.place(line, &Point::new(point.x, y));
        self.pixel(place.unwrap_or_default())
    }

    fn axes(&self) -> Markup {
        let Plot {
            left,
            right,
            top,
            bottom,
            ref frame,
            ..
        } = *self;
        let xs = self.x_ticks.iter();
        let xs = xs.filter_map(|(x, text)| Some((self.pixel((frame.x.share(*x)?, 0.0)).0, text)));
        let ys = frame.y.ticks(((bottom - top) / 30.0) as usize).into_iter();
        let ys = ys.filter_map(|(y, text)| Some((self.pixel((0.0, frame.y.share(y)?)).1, text)));
        let (xs, ys) = (Vec::from_iter(xs), Vec::from_iter(ys));
        let vertical = xs.iter().map(|(x, _)| format!("M{x} {top}V{bottom}"));
        let horizontal = ys.iter().map(|(y, _)| format!("M{left} {y}H{right}"));
        let grid: String = vertical.chain(horizontal).collect();
        let upright = format!(
            "translate({} {}) rotate(-90)",
            left - 49.0,
            (top + bottom) / 2.0
        );
        html! {
            path.grid d=(grid) stroke="#e2e5e9" stroke-width="0.8" fill="none" {}
            path.frame d={ "M" (left) " " (top) "V" (bottom) "H" (right) } stroke=(MUTED) fill="none" {}
            g.ticks fill=(MUTED) font-size=(SMALL_FONT_SIZE) text-anchor="end" {
                @for (x, text) in &xs {
                    @if self.is_slanted {
                        text transform={ "translate(" (px(x + 3.0)) " " (bottom + 10.0) ") rotate(-40)" } { (text) }
                    } @else {
                        text x=(x) y=(bottom + 14.0) text-anchor="middle" { (text) }
                    }
                }
                @for (y, text) in &ys { text x=(left - 5.0) y=(px(y + 3.5)) { (text) } }
            }
            g.ink fill=(INK) text-anchor="middle" {
                text x=((left + right) / 2.0) y=(bottom + self.depth + 16.0) {
                    (fitted(&frame.chart.x.label, FONT_SIZE, right - left + 30.0))
                }
                text transform=(upright) { (fitted(&frame.chart.y.label, FONT_SIZE, bottom - top + 24.0)) }
            }
        }
    }

    fn spread(&self, line: &Line) -> Markup {
        let ends = |(point, _): (&Point, bool)| {
            <[f64; 2]>::from(self.frame.range(point)).map(|y| self.at(line, point, y))
        };
        let ranges = self.frame.visible(line).into_iter().map(ends);
        match self.frame.chart.spread_of(line) {
            Spread::Bars => {
                // A bar that the marker would cover is left out.
                let bars = ranges.filter(|[low, high]| low.1 - high.1 > 3.0);
                let bar = |[(x, low), (_, high)]: [(f64, f64); 2]| {
                    format!("M{x} {low}h2h-4h2V{high}h2h-4")
                };
                let path: String = bars.map(bar).collect();
                html! {
                    @if !path.is_empty() { path.spread d=(path) fill="none" stroke="currentColor" stroke-width="0.8" {} }
                }
            }
            Spread::Band => {
                let lows = ranges.clone().map(|[low, _]| low);
                let outline = lows.chain(ranges.rev().map(|[_, high]| high));
                html! { polygon.spread points=(coordinates(outline)) fill="currentColor" opacity="0.18" {} }
            }
            Spread::None => html! {},
        }
    }

    fn line(&self, line: &Line) -> Markup {
        html! {
            @match line.style {
                Style::Marked | Style::Dots | Style::Steps => (self.measured(line)),
                Style::Guide => @for stretch in self.frame.clipped(line) {
                    polyline.guide points=(coordinates(stretch.into_iter().map(|it| self.pixel(it))))
                        fill="none" stroke="currentColor" stroke-dasharray="4 3" opacity="0.55" {}
                },
                Style::Unfinished => @for (point, x, before) in self.frame.crosses(line) {
                    path d=(cross(self.pixel((x, 0.0)).0 - before as f64 * 7.5, self.top - 6.0))
                        stroke="currentColor" stroke-width="1.6" data-tip=(point.tip) {}
                },
            }
        }
    }

    fn measured(&self, line: &Line) -> Markup {
        let points = self.frame.visible(line);
        let pixel = |point: &Point| self.at(line, point, point.y);
        let step = |(at, (point, _)): (usize, &(&Point, bool))| match (at, line.style, pixel(point))
        {
            (0, _, (x, y)) => format!("M{x} {y}"),
            (_, Style::Steps, (x, y)) => format!("H{x}V{y}"),
            (.., (x, y)) => format!("L{x} {y}"),
        };
        let path: String = points.iter().enumerate().map(step).collect();
        let marked = Vec::from_iter(points.iter().filter(|it| it.1).map(|it| it.0));
        let is_crowded = line.style != Style::Dots && marked.len() > MOST_MARKERS;
        html! {
            @if line.style != Style::Dots {
                path d=(path) fill="none" stroke="currentColor" stroke-width="1.4" stroke-linejoin="round" {}
            }
            g fill=(if is_crowded { "none" } else { "currentColor" }) {
                @for point in marked {
                    @let (x, y) = pixel(point);
                    path d=(line.pen.marker(x, y)) data-tip=[(!point.tip.is_empty()).then_some(&point.tip)] {}
                    @if point.is_disturbed {
                        circle cx=(x) cy=(y) r="6" fill="none" stroke="currentColor" stroke-width="0.8" {}
                    }
                }
            }
        }
    }

    fn names_at_ends(&self, width: f64) -> Markup {
        let edge = self.right;
        html! {
            @for (line, end, height) in self.frame.ends(11.5 / (self.bottom - self.top)) {
                @let ((x, y), height) = (self.pixel(end), self.pixel((1.0, height)).1);
                @let grey = line.pen == Pen::GREY;
                (in_colour(line, html! {
                    path d=(format!("M{x} {y}H{}L{} {height}", edge - 8.0, edge + 6.0)) fill="none"
                        stroke="currentColor" stroke-width="0.6" stroke-dasharray="1 2" {}
                    text.ticks[grey].ink[!grey] x=(edge + 9.0) y=(px(height + 3.5)) font-size=(SMALL_FONT_SIZE)
                        fill=(if grey { MUTED } else { INK }) font-weight=[(!grey).then_some("bold")]
                    {
                        (fitted(&line.name, FONT_SIZE, width - edge - 11.0))
                    }
                }))
            }
        }
    }
}

/// The legend in even columns from the baseline `top`, and the next free baseline.
fn legend(chart: &Chart, width: f64, top: f64) -> (Markup, f64) {
    let (entries, room) = (legend::entries(chart), width - 12.0);
    let needed = |entry: &Entry| (SAMPLE + text_width(&entry.text, FONT_SIZE) + 5.0).min(room);
    let lines = entries.iter().filter(|entry| entry.is_line);
    let column = room / (room / lines.map(needed).fold(60.0, f64::max)).floor();
    let (mut x, mut y) = (0.0, top - ROW);
    let mut drawn = Vec::new();
    for entry in &entries {
        let taken = (needed(entry) / column).ceil() * column;
        if drawn.is_empty() || x + taken > room + 1.0 {
            (x, y) = (0.0, y + ROW);
        }
        drawn.push(legend_entry(entry, px(8.0 + x), y, room - SAMPLE));
        x += taken;
    }
    (html! { @for entry in drawn { (entry) } }, y + ROW)
}

fn legend_entry(entry: &Entry, x: f64, y: f64, room: f64) -> Markup {
    let (pen, middle, level) = (entry.pen, x + 9.0, y - 4.0);
    let stroke = format!("M{x} {level}h18");
    html! {
        g class=(pen.class()) color=(pen.colour()) data-line=[entry.is_line.then_some(&entry.text)] {
            @match entry.style {
                Style::Unfinished => path d=(cross(middle, level)) stroke="currentColor" stroke-width="1.6" {},
                Style::Guide => path d=(stroke) stroke="currentColor" stroke-dasharray="4 3" {},
                Style::Dots => path d=(pen.marker(middle, level)) fill="currentColor" {},
                Style::Marked | Style::Steps => {
                    path d=(stroke) stroke="currentColor" stroke-width="1.4" {}
                    path d=(pen.marker(middle, level)) fill="currentColor" {}
                }
            }
            text.ink x=(px(x + SAMPLE)) y=(y) fill=(INK) { (fitted(&entry.text, FONT_SIZE, room)) }
        }
    }
}

fn coordinates(pixels: impl Iterator<Item = (f64, f64)>) -> String {
    pixels.map(|(x, y)| format!("{x},{y} ")).collect()
}

/// The path data of a small cross.
fn cross(x: f64, y: f64) -> String {
    format!("M{x:.1} {y:.1}m-2.7-2.7 5.4 5.4m0-5.4-5.4 5.4")
}
