//! A chart's axes stretched over its data, and the geometry that all drawings of it share.

use super::axis::Span;
use super::description::{Chart, Line, Point, Spread, Style};

/// A place in the frame: (0, 0) is its bottom left corner and (1, 1) its top right.
pub(super) type Place = (f64, f64);

pub(super) struct Frame<'a> {
    pub(super) chart: &'a Chart,
    pub(super) x: Span<'a>,
    pub(super) y: Span<'a>,
}

impl<'a> Frame<'a> {
    pub(super) fn new(chart: &'a Chart) -> Frame<'a> {
        let (mut xs, mut ys) = (Vec::new(), Vec::new());
        for line in chart.lines.iter().filter(|it| it.style != Style::Guide) {
            xs.extend(line.points.iter().map(|point| point.x));
            for point in line.points.iter().filter(|_| line.is_measured()) {
                ys.push(point.y);
                let range = point.range.filter(|_| chart.spread != Spread::None);
                ys.extend(range.into_iter().flat_map(<[f64; 2]>::from));
            }
        }
        Frame {
            chart,
            x: chart.x.span(&xs),
            y: chart.y.span(&ys),
        }
    }

    pub(super) fn place(&self, line: &Line, point: &Point) -> Option<Place> {
        Some((self.x.share(point.x + line.shift)?, self.y.share(point.y)?))
    }

    /// The line's drawn points that the axes can show, each with whether it gets a marker.
    pub(super) fn visible<'l>(&self, line: &'l Line) -> Vec<(&'l Point, bool)> {
        let mut points = line.drawn();
        points.retain(|(point, _)| self.place(line, point).is_some());
        points
    }

    /// The point's range, as far as the axis can show it.
    pub(super) fn range(&self, point: &Point) -> (f64, f64) {
        let (low, high) = point.range.unwrap_or((point.y, point.y));
        let shown = |end: f64| self.y.share(end).map_or(point.y, |_| end);
        (shown(low).min(point.y), shown(high).max(point.y))
    }

    /// The stretches of a line that lie inside the frame.
    pub(super) fn clipped(&self, line: &Line) -> Vec<Vec<Place>> {
        let places = line.drawn().into_iter();
        let places = Vec::from_iter(places.filter_map(|(point, _)| self.place(line, point)));
        let mut stretches: Vec<Vec<Place>> = Vec::new();
        for [from, to] in places.windows(2).filter_map(|it| clip(it[0], it[1])) {
            match stretches.last_mut() {
                Some(stretch) if stretch.last() == Some(&from) => stretch.push(to),
                _ => stretches.push(vec![from, to]),
            }
        }
        stretches
    }

    /// For each cross of an unfinished line, its point and how many others precede it at that `x`.
    pub(super) fn crosses<'l>(&self, line: &'l Line) -> Vec<(&'l Point, f64, usize)> {
        let earlier = self.chart.lines.iter();
        let earlier = earlier.take_while(|other| !std::ptr::eq(*other, line));
        let earlier = earlier.filter(|it| it.style == Style::Unfinished && it.shift == line.shift);
        let taken = Vec::from_iter(earlier.flat_map(Line::drawn).map(|(point, _)| point.x));
        let cross = |(point, _): (&'l Point, bool)| {
            let before = taken.iter().filter(|&&x| x == point.x).count();
            Some((point, self.x.share(point.x + line.shift)?, before))
        };
        line.drawn().into_iter().filter_map(cross).collect()
    }

    /// Each joined line with its last place, and the height for its name: as near that place as
    /// keeping the names `gap` apart allows.
    pub(super) fn ends(&self, gap: f64) -> Vec<(&'a Line, Place, f64)> {
        let end = |line: &'a Line| {
            let mut points = line.points.iter().rev();
            let place = points.find_map(|point| self.place(line, point))?;
            Some((line, place, place.1))
        };
        let joined = self.chart.lines.iter();
        let joined = joined.filter(|line| line.style == Style::Marked);
        let mut ends = Vec::from_iter(joined.filter_map(end));
        ends.sort_by(|a, b| a.2.total_cmp(&b.2));
        let gap = gap.min(1.0 / ends.len() as f64);
        let (mut floor, mut ceiling) = (0.0, 1.0);
        for (.., height) in &mut ends {
            *height = height.max(floor);
            floor = *height + gap;
        }
        for (.., height) in ends.iter_mut().rev() {
            *height = height.min(ceiling);
            ceiling = *height - gap;
        }
        ends
    }
}

/// The part of a segment inside the unit square (Liang and Barsky, 1984).
fn clip(from: Place, to: Place) -> Option<[Place; 2]> {
    let (mut enters, mut leaves) = (0.0_f64, 1.0_f64);
    for (start, end) in [(from.0, to.0), (from.1, to.1)] {
        if start == end {
            (0.0..=1.0).contains(&start).then_some(())?;
            continue;
        }
        let [a, b] = [0.0, 1.0].map(|edge| (edge - start) / (end - start));
        (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
    }
    let at = |t: f64| {
        let between = |a: f64, b: f64| a * (1.0 - t) + b * t;
        (between(from.0, to.0), between(from.1, to.1))
    };
    (enters < leaves).then(|| [at(enters), at(leaves)])
}

#[cfg(test)]
mod tests {
    use super::clip;

    #[test]
    fn segments_end_at_the_frame() {
        assert_eq!(
            clip((-1.0, 0.5), (3.0, 0.5)),
            Some([(0.0, 0.5), (1.0, 0.5)])
        );
        assert_eq!(clip((0.0, 0.0), (1.0, 2.0)), Some([(0.0, 0.0), (0.5, 1.0)]));
        assert_eq!(clip((0.0, 1.5), (1.0, 1.5)), None);
    }
}
