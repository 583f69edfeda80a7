//! The history page: the steps, the commits, and a line for each benchmark.

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::history::{History, Track};
use maud::{Markup, html};

use super::tables::{self, METHOD, headline};
use crate::chart::{Axis, Chart, Line, Point, Shape, Style};
use crate::palette::Palette;
use crate::tracking::words::{figure, label};
use crate::{escape, number, page};

/// A longer list of commits starts folded.
const MOST_UNFOLDED: usize = 20;
/// On an axis that spans more than this factor, a small step cannot be seen.
const WIDE_RANGE: f64 = 4.0;

/// The history as one HTML file that loads nothing.
pub fn history_html(history: &History) -> String {
    let charts = Charts {
        history,
        names: tables::short_names(history),
        palette: Palette::new(history.tracks.iter().map(|track| track.solver.as_str())),
    };
    let (steps, unfinished) = (
        tables::steps(history, usize::MAX),
        tables::unfinished(history, usize::MAX),
    );
    let body = html! {
        h1 { "Performance history" }
        p { (headline(history)) }
        @if !steps.is_empty() { h2 { "Steps" } (steps.html()) }
        @if !unfinished.is_empty() { h2 { "Runs without an answer" } (unfinished.html()) }
        h2 { "Commits" }
        details open[history.commits.len() <= MOST_UNFOLDED] {
            summary { (number::plural(history.commits.len(), "result")) ", newest first" }
            (tables::commits(history, usize::MAX).html())
        }
        h2 { "Benchmarks" }
        p.caption { (METHOD) }
        @for tracks in history.tracks.chunk_by(|a, b| a.instance == b.instance) { (charts.instance(tracks)) }
    };
    page::page("Performance history", body)
}

struct Charts<'a> {
    history: &'a History,
    names: Vec<String>,
    palette: Palette,
}

/// The least and the greatest positive value.
fn extremes(tracks: &[Track]) -> (f64, f64) {
    let values = tracks
        .iter()
        .flat_map(|track| &track.points)
        .map(|point| point.1);
    let positive = values.filter(|&value| value > 0.0).map(|it| (it, it));
    (positive.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))).unwrap_or((1.0, 1.0))
}

impl Charts<'_> {
    /// A chart for each measure. Where there are times to look at, counts that never moved are only named.
    fn instance(&self, tracks: &[Track]) -> Markup {
        let is_timed = tracks[0].measure == Measure::Time;
        let is_flat = |track: &Track| track.points.windows(2).all(|pair| pair[0].1 == pair[1].1);
        let (flat, drawn): (Vec<_>, Vec<_>) = tracks
            .chunk_by(|a, b| a.measure == b.measure)
            .partition(|same| {
                is_timed && same[0].measure != Measure::Time && same.iter().all(is_flat)
            });
        let flat = Vec::from_iter(flat.iter().map(|same| label(&same[0].measure)));
        let hides_steps = |same: &&&[Track]| {
            let (low, high) = extremes(same);
            same.len() > 1 && high > WIDE_RANGE * low && !same.iter().all(is_flat)
        };
        let relative = Vec::from_iter(drawn.iter().filter(hides_steps));
        html! {
            h3 { (escape::terminal(&tracks[0].instance)) }
            @if !flat.is_empty() { p.caption { "Unchanged: " (escape::terminal(&flat.join(", "))) "." } }
            div.charts { @for same in &drawn { (self.chart(same, false)) } }
            @if !relative.is_empty() {
                details {
                    summary { "Each line relative to its start" }
                    div.charts { @for same in relative { (self.chart(same, true)) } }
                }
            }
            details { summary { "First and latest figures" } (tables::figures(self.history, tracks).html()) }
        }
    }

    fn chart(&self, tracks: &[Track], is_relative: bool) -> Markup {
        let (measure, (low, high)) = (&tracks[0].measure, extremes(tracks));
        let name = label(measure) + if is_relative { " ÷ first" } else { "" };
        let (format, middle): (fn(f64) -> String, _) = match measure {
            _ if is_relative => (number::ratio, 1.0),
            Measure::Time => (number::seconds, f64::midpoint(low, high)),
            Measure::Memory => (number::decimal_bytes, f64::midpoint(low, high)),
            _ => (number::count, f64::midpoint(low, high)),
        };
        // Noise must not fill the frame.
        let y = Axis::log(&name, format)
            .covering(0.88 * middle)
            .covering(1.12 * middle);
        let mut chart =
            Chart::new(&name, Axis::named("commit", self.names.clone()), y).guides_mean("step");
        for track in tracks {
            let line = |points| Line::new(&track.solver, self.palette.pen(&track.solver), points);
            let style = if *measure == Measure::Time {
                Style::Marked
            } else {
                Style::Steps
            };
            chart.line(line(self.points(track, is_relative)).style(style));
            for step in &track.steps {
                let vertical = [1e-30, 1e30].map(|y| Point::new(step.at as f64, y));
                chart.line(line(vertical.into()).style(Style::Guide));
            }
        }
        chart.figure(&format!("{} {name}", tracks[0].instance), Shape::TILE)
    }

    /// The track's points, without those inside a stretch in which a count does not change.
    fn points(&self, track: &Track, is_relative: bool) -> Vec<Point> {
        let mut values = track.points.iter().map(|&(_, value)| value);
        let unit = values
            .find(|&value| is_relative && value > 0.0)
            .unwrap_or(1.0);
        let is_unchanged = |index: usize| {
            let is_inner = index > 0 && index + 1 < track.points.len();
            is_inner
                && track.measure != Measure::Time
                && track.points[index - 1].1 == track.points[index].1
        };
        let point = |(commit, value): (usize, f64)| {
            let subject = self.history.revisions[commit]
                .subject
                .as_deref()
                .unwrap_or_default();
            let mut tip = format!("{} {subject}", self.names[commit])
                .trim_end()
                .to_owned();
            tip += &format!("\n{}: {}", track.solver, figure(&track.measure, value));
            if let Some(machine) = &track.machine {
                tip += &format!("\n{machine}");
            }
            Point::new(commit as f64, value / unit).tip(&tip)
        };
        let kept = (0..track.points.len()).filter(|&index| !is_unchanged(index));
        kept.map(|index| point(track.points[index])).collect()
    }
}
