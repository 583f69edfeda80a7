//! One arrangement of nodes, arcs and labels that serves every step of a trace.
//!
//! Each label gets room for the longest text that it will ever hold, so nothing moves between
//! steps. If some label finds no free place, the nodes are moved apart and all is tried again.

use super::geometry::{Curve, Rect, Vector};

pub(super) const FONT_SIZE: f64 = 12.0;
const NODE_RADIUS: f64 = 15.0;
/// How far an arc's two residual arcs bow apart, each.
const SPLAY: f64 = 10.0;
/// The distance between the bends that an arc may take.
const BEND_STEP: f64 = 22.0;

/// What is to be arranged.
pub(super) struct Graph {
    /// Each node's column and row.
    pub(super) grid: Vec<Vector>,
    /// The length of each node's name.
    pub(super) name_lengths: Vec<usize>,
    /// Each arc's ends; none is a loop.
    pub(super) arcs: Vec<[usize; 2]>,
    /// The longest label of each arc in the drawings of the flow, and of the residual graph.
    pub(super) label_lengths: Vec<[usize; 2]>,
}

/// An arc as drawn, with the place of its label.
#[derive(Clone, Copy)]
pub(super) struct Arrow {
    pub(super) curve: Curve,
    pub(super) label: Vector,
}

pub(super) struct Layout {
    pub(super) nodes: Vec<Rect>,
    /// One for each arc.
    pub(super) arcs: Vec<Arrow>,
    /// Two for each arc: forward and back.
    pub(super) residual: Vec<Arrow>,
    pub(super) bounds: Rect,
}

/// The half-size of the box around so many characters, in a wide font.
pub(super) fn label_size(length: usize) -> Vector {
    Vector::new(length as f64 * FONT_SIZE * 0.33 + 2.5, 7.5)
}

impl Layout {
    /// `None` if the labels cannot be kept apart at any sensible size.
    pub(super) fn new(graph: &Graph) -> Option<Layout> {
        [1.0, 1.25, 1.6, 2.0, 2.6, 3.4]
            .into_iter()
            .find_map(|scale| Layout::at_scale(graph, scale))
    }

    fn at_scale(graph: &Graph, scale: f64) -> Option<Layout> {
        let nodes = nodes(graph, scale);
        let bends = bends(&nodes, &graph.arcs);
        let (mut arcs, mut residual) = (Vec::new(), Vec::new());
        for ((&[from, to], bend), lengths) in graph.arcs.iter().zip(bends).zip(&graph.label_lengths)
        {
            let (from, to) = (nodes[from], nodes[to]);
            arcs.push((Curve::between(from, to, bend), lengths[0]));
            residual.push((Curve::between(from, to, SPLAY + bend), lengths[1]));
            residual.push((Curve::between(to, from, SPLAY - bend), lengths[1]));
        }
        let (arc_labels, residual_labels) = (labels(&arcs, &nodes)?, labels(&residual, &nodes)?);
        let lines = residual
            .iter()
            .flat_map(|(curve, _)| curve.samples())
            .map(Rect::at);
        let boxes = nodes
            .iter()
            .chain(&arc_labels)
            .chain(&residual_labels)
            .copied();
        let bounds = lines.chain(boxes).reduce(Rect::union)?.grown(8.0);
        let arrows = |curves: &[(Curve, usize)], labels: &[Rect]| {
            let arrow = |(&(curve, _), label): (&(Curve, usize), &Rect)| Arrow {
                curve,
                label: label.centre,
            };
            curves.iter().zip(labels).map(arrow).collect()
        };
        Some(Layout {
            nodes,
            arcs: arrows(&arcs, &arc_labels),
            residual: arrows(&residual, &residual_labels),
            bounds,
        })
    }
}

fn nodes(graph: &Graph, scale: f64) -> Vec<Rect> {
    let half_width = |length: usize| match length {
        0..=2 => NODE_RADIUS,
        _ => label_size(length).x + 5.0,
    };
    let widest = half_width(graph.name_lengths.iter().copied().max().unwrap_or(0));
    let longest = graph
        .label_lengths
        .iter()
        .flatten()
        .copied()
        .max()
        .unwrap_or(0);
    let tallest = graph.grid.iter().map(|place| place.y).fold(0.0, f64::max);
    // Between tall columns, arcs would be too steep to pass the nodes.
    let gap = (2.0 * label_size(longest).x + 30.0)
        .max(92.0)
        .max(90.0 * tallest);
    let column = 2.0 * widest + gap * scale;
    let row = if tallest > 0.5 { 108.0 } else { 140.0 } * scale;
    let node = |(place, &length): (&Vector, &usize)| Rect {
        centre: Vector::new(place.x * column, place.y * row),
        half: Vector::new(half_width(length), NODE_RADIUS),
    };
    graph
        .grid
        .iter()
        .zip(&graph.name_lengths)
        .map(node)
        .collect()
}

/// For each arc, short ones first, the least bend that clears other nodes and earlier arcs.
fn bends(nodes: &[Rect], arcs: &[[usize; 2]]) -> Vec<f64> {
    let length = |arc: usize| (nodes[arcs[arc][0]].centre - nodes[arcs[arc][1]].centre).length();
    let mut order: Vec<usize> = (0..arcs.len()).collect();
    order.sort_by(|&a, &b| length(a).total_cmp(&length(b)));
    let mut bends = vec![0.0; arcs.len()];
    let mut drawn: Vec<Curve> = Vec::new();
    for arc in order {
        let [from, to] = arcs[arc];
        let curve = |bend| Curve::between(nodes[from], nodes[to], bend);
        let others = || (0..nodes.len()).filter(|node| ![from, to].contains(node));
        let cost = |bend: f64| {
            let curve = curve(bend);
            let points: Vec<Vector> = curve.samples().collect();
            let hits = others().filter(|&node| {
                points
                    .iter()
                    .any(|&point| nodes[node].grown(SPLAY + 2.0).pill_holds(point))
            });
            let overlapping = drawn.iter().filter(|other| run_together(curve, **other));
            (1000 * hits.count() + 400 * overlapping.count()) as f64 + bend.abs()
        };
        let choices =
            (0..=12).flat_map(|step| [1.0, -1.0].map(|side| side * f64::from(step) * BEND_STEP));
        let best = choices
            .map(|bend| (cost(bend), bend))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        bends[arc] = best.map_or(0.0, |(_, bend)| bend);
        drawn.push(curve(bends[arc]));
    }
    bends
}

/// Whether most of `shorter` lies so near `curve` that their residual arcs would overlap.
fn run_together(curve: Curve, shorter: Curve) -> bool {
    let near = |t: f64| {
        let around = Rect::at(shorter.at(t)).grown(2.0 * SPLAY + 4.0);
        curve
            .samples()
            .any(|point| around.overlaps(Rect::at(point)))
    };
    [0.5, 0.25, 0.75].into_iter().all(near)
}

/// A free place on each curve for a label of the given length, near its middle and off other curves.
fn labels(curves: &[(Curve, usize)], obstacles: &[Rect]) -> Option<Vec<Rect>> {
    let lines: Vec<Vec<Vector>> = curves
        .iter()
        .map(|(curve, _)| curve.samples().collect())
        .collect();
    let mut placed: Vec<Rect> = Vec::new();
    for (own, &(curve, length)) in curves.iter().enumerate() {
        let spot = |t: f64| Rect {
            centre: curve.at(t),
            half: label_size(length),
        };
        let arrowhead = Rect::at(curve.end).grown(7.0);
        let free = |t: &f64| {
            let mut taken = obstacles.iter().chain(&placed).chain([&arrowhead]);
            !taken.any(|&other| spot(*t).grown(1.0).overlaps(other))
        };
        let cost = |t: f64| {
            let spot = spot(t).grown(1.0);
            let covered =
                |line: &Vec<Vector>| line.iter().any(|&point| spot.overlaps(Rect::at(point)));
            let others = lines
                .iter()
                .enumerate()
                .filter(|(other, line)| *other != own && covered(line));
            others.count() as f64 + (t - 0.48).abs()
        };
        let choices = (3..=22).map(|step| f64::from(step) / 25.0).filter(free);
        let (_, best) = choices
            .map(|t| (cost(t), t))
            .min_by(|a, b| a.0.total_cmp(&b.0))?;
        placed.push(spot(best));
    }
    Some(placed)
}
