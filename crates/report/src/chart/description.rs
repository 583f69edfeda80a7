//! What a chart shows, whatever it is drawn as.

use super::axis::Axis;
use crate::escape;
use crate::palette::Pen;

/// How a point's spread over seeds and samples is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spread {
    /// An error bar at each point.
    #[default]
    Bars,
    /// A shaded band along each line.
    Band,
    /// Not at all.
    None,
}

/// A measurement.
#[derive(Clone, Default)]
pub(crate) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
    /// The ends of its spread over seeds and samples.
    pub(super) range: Option<(f64, f64)>,
    pub(super) instance: String,
    /// What to know before using its figures, such as `timeout`.
    pub(super) remark: String,
    pub(super) tip: String,
    pub(super) is_disturbed: bool,
    /// Whether it only shapes the line, and so has no marker and no row in a CSV.
    pub(super) is_corner: bool,
}

impl Point {
    pub(crate) fn new(x: f64, y: f64) -> Point {
        Point {
            x,
            y,
            ..Point::default()
        }
    }

    /// A place that the line passes without a measurement there.
    pub(crate) fn corner(x: f64, y: f64) -> Point {
        Point {
            is_corner: true,
            ..Point::new(x, y)
        }
    }

    pub(crate) fn range(self, range: Option<(f64, f64)>) -> Point {
        Point { range, ..self }
    }

    pub(crate) fn instance(self, name: &str) -> Point {
        Point {
            instance: name.to_owned(),
            ..self
        }
    }

    pub(crate) fn remark(self, remark: impl ToString) -> Point {
        Point {
            remark: remark.to_string(),
            ..self
        }
    }

    /// Rings the marker if a busy machine disturbed the time.
    pub(crate) fn disturbed(self, is_disturbed: bool) -> Point {
        Point {
            is_disturbed,
            ..self
        }
    }

    /// Sets the tooltip, which may have several lines.
    pub(crate) fn tip(self, tip: &str) -> Point {
        Point {
            tip: escape::tooltip(tip),
            ..self
        }
    }
}

/// How a line's points are drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// Markers, joined.
    Marked,
    /// Markers alone.
    Dots,
    /// A staircase that holds each value until the next.
    Steps,
    /// Dashes that are cut off at the frame and do not stretch the axes.
    Guide,
    /// Crosses above the frame, for runs that gave no value; `y` is ignored.
    Unfinished,
}

/// Points that belong together. Lines of one name and pen share a legend entry.
pub(crate) struct Line {
    pub(super) name: String,
    pub(super) pen: Pen,
    pub(super) style: Style,
    pub(super) points: Vec<Point>,
    /// Added to each `x` in a drawing, so that lines with equal points do not hide each other.
    pub(super) shift: f64,
    most_points: usize,
    most_markers: usize,
}

impl Line {
    pub(crate) fn new(name: &str, pen: Pen, points: Vec<Point>) -> Line {
        Line {
            name: escape::terminal(name),
            pen,
            style: Style::Marked,
            points,
            shift: 0.0,
            most_points: usize::MAX,
            most_markers: usize::MAX,
        }
    }

    pub(crate) fn style(self, style: Style) -> Line {
        Line { style, ..self }
    }

    pub(crate) fn shifted(self, shift: f64) -> Line {
        Line { shift, ..self }
    }

    /// Draws at most so many points, evenly spread. A CSV still has all.
    pub(crate) fn thinned_to(self, most_points: usize) -> Line {
        Line {
            most_points,
            ..self
        }
    }

    /// Gives a marker to at most so many points, evenly spread.
    pub(crate) fn markers(self, most_markers: usize) -> Line {
        Line {
            most_markers,
            ..self
        }
    }

    /// The points that are drawn, each with whether it gets a marker.
    pub(super) fn drawn(&self) -> Vec<(&Point, bool)> {
        let (all, count) = (self.points.len(), self.points.len().min(self.most_points));
        let points = (0..count).map(|at| &self.points[at * (all - 1) / (count - 1).max(1)]);
        let stride = count.div_ceil(self.most_markers);
        let mut measured = 0..;
        let mut is_marked = |point: &Point| {
            let is_due = !point.is_corner && measured.next().is_some_and(|nth| nth % stride == 0);
            is_due || point.is_disturbed
        };
        points.map(|point| (point, is_marked(point))).collect()
    }

    /// Whether its points are measured values.
    pub(super) fn is_measured(&self) -> bool {
        !matches!(self.style, Style::Guide | Style::Unfinished)
    }
}

/// Lines over two axes, with a title and a legend.
pub(crate) struct Chart {
    pub(super) title: String,
    pub(super) shows_title: bool,
    pub(super) x: Axis,
    pub(super) y: Axis,
    pub(super) lines: Vec<Line>,
    pub(super) spread: Spread,
    pub(super) guide_meaning: Option<String>,
    pub(super) names_at_ends: bool,
    notes: Vec<String>,
}

impl Chart {
    pub(crate) fn new(title: impl Into<String>, x: Axis, y: Axis) -> Chart {
        Chart {
            title: title.into(),
            shows_title: true,
            x,
            y,
            lines: Vec::new(),
            spread: Spread::default(),
            guide_meaning: None,
            names_at_ends: false,
            notes: Vec::new(),
        }
    }

    pub(crate) fn styled(self, shows_title: bool, spread: Spread) -> Chart {
        Chart {
            shows_title,
            spread,
            ..self
        }
    }

    /// Says in the legend what the dashed lines are.
    pub(crate) fn guides_mean(self, meaning: impl Into<String>) -> Chart {
        Chart {
            guide_meaning: Some(meaning.into()),
            ..self
        }
    }

    /// Names lines beside the frame, for when their pens do not tell them apart.
    pub(crate) fn names_at_ends(self) -> Chart {
        Chart {
            names_at_ends: true,
            ..self
        }
    }

    /// Adds a line, unless it has no points.
    pub(crate) fn line(&mut self, line: Line) {
        if !line.points.is_empty() {
            self.lines.push(line);
        }
    }

    /// Adds a short sentence under the legend, unless it is there already.
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(crate) fn has_measurements(&self) -> bool {
        self.lines.iter().any(Line::is_measured)
    }

    pub(super) fn points(&self) -> impl Iterator<Item = &Point> {
        self.lines.iter().flat_map(|line| &line.points)
    }

    /// How the spread of this line is drawn. A band needs a line to follow.
    pub(super) fn spread_of(&self, line: &Line) -> Spread {
        match self.spread {
            _ if line.points.iter().all(|point| point.range.is_none()) => Spread::None,
            Spread::Band if line.style == Style::Dots || line.points.len() == 1 => Spread::Bars,
            spread => spread,
        }
    }

    /// The sentences under the legend, which explain whatever else is drawn.
    pub(super) fn notes(&self) -> Vec<String> {
        let has = |spread| self.lines.iter().any(|line| self.spread_of(line) == spread);
        let spread = match has(Spread::Band) {
            true => Some("Bands"),
            false => has(Spread::Bars).then_some("Bars"),
        };
        let spread = spread.map(|name| format!("{name}: the spread over seeds and samples."));
        let disturbed = (self.points().any(|point| point.is_disturbed))
            .then(|| "Ringed: disturbed by a busy machine.".to_owned());
        let all = self.notes.iter().cloned().chain(spread).chain(disturbed);
        all.collect()
    }
}
