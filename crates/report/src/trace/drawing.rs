//! One drawing of a network as SVG. Like a chart, it carries its own light colours.

use maud::{Markup, html};

use super::geometry::{Curve, Rect, Vector};
use super::layout::{Arrow, FONT_SIZE, Layout, label_size};
use crate::palette::Pen;
use crate::svg::{FONTS, INK, NAMESPACE, px};

/// What an arrow is emphasised as.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    Faint,
    Plain,
    Back,
    Carrying,
    Path,
    /// A bottleneck, or an arc of the cut.
    Critical,
}

impl Role {
    /// Its pen, stroke width and class.
    fn look(self) -> (Pen, f64, &'static str) {
        match self {
            Role::Faint => (Pen::GREY, 0.9, "faint"),
            Role::Plain => (Pen::GREY, 1.3, "plain"),
            Role::Back => (Pen::nth(4), 1.3, "undoing"),
            Role::Carrying => (Pen::nth(2), 1.8, "carrying"),
            Role::Path => (Pen::nth(2), 2.8, "path"),
            Role::Critical => (Pen::nth(0), 3.2, "critical"),
        }
    }
}

/// An arrow as it appears in one drawing.
pub(super) struct Stroke {
    pub(super) arrow: Arrow,
    pub(super) role: Role,
    /// A back arc has a hollow head, whatever its role.
    pub(super) backward: bool,
    pub(super) saturated: bool,
    pub(super) label: String,
    pub(super) tip: String,
}

/// What is said of the nodes in one drawing.
#[derive(Default)]
pub(super) struct NodeMarks<'a> {
    pub(super) levels: &'a [Option<usize>],
    pub(super) shaded: &'a [usize],
}

pub(super) fn svg(
    title: &str,
    layout: &Layout,
    names: &[String],
    marks: &NodeMarks,
    mut strokes: Vec<Stroke>,
) -> Markup {
    strokes.sort_by_key(|stroke| stroke.role);
    let (corner, size) = (layout.bounds.corner(), layout.bounds.half * 2.0);
    html! {
        svg.chart xmlns=(NAMESPACE) viewBox={ (corner) " " (size) }
            width=(px(size.x)) height=(px(size.y)) role="img" aria-label=(title)
            font-family=(FONTS) font-size=(FONT_SIZE) text-anchor="middle"
        {
            (patch(layout.bounds, 0.0))
            @for stroke in &strokes { (arrow(stroke)) }
            @for stroke in &strokes { (label(stroke)) }
            @for (at, (&place, name)) in layout.nodes.iter().zip(names).enumerate() {
                (node(place, name, marks.shaded.contains(&at), marks.levels.get(at).copied().flatten()))
            }
        }
    }
}

/// A piece of background, which hides the lines under it.
fn patch(place: Rect, radius: f64) -> Markup {
    let (corner, size) = (place.corner(), place.half * 2.0);
    html! {
        rect.paper x=(px(corner.x)) y=(px(corner.y)) width=(px(size.x)) height=(px(size.y)) rx=(radius) fill="#ffffff" {}
    }
}

/// Text in the current colour if `bold`, and otherwise in ink.
fn words(place: Rect, text: &str, bold: bool) -> Markup {
    html! {
        text.ink[!bold] x=(px(place.centre.x)) y=(px(place.centre.y + 4.2))
            fill=(if bold { "currentColor" } else { INK }) font-weight=[bold.then_some("bold")] { (text) }
    }
}

fn arrow(stroke: &Stroke) -> Markup {
    let (pen, width, class) = stroke.role.look();
    let Curve {
        start,
        control,
        end,
    } = stroke.arrow.curve;
    let along = (end - control).unit();
    let (base, across) = (
        end - along * (6.0 + 1.6 * width),
        along.left() * (2.4 + 0.8 * width),
    );
    let head = format!("M{end}L{}L{}z", base + across, base - across);
    html! {
        g.arc.(class).(pen.class()).back[stroke.backward].saturated[stroke.saturated]
            color=(pen.colour()) stroke="currentColor" opacity=[(stroke.role == Role::Faint).then_some("0.6")]
        {
            path d={ "M" (start) "Q" (control) " " (base) } fill="none" stroke-width=(width)
                stroke-dasharray=[stroke.saturated.then_some("5 4")] {}
            path.paper[stroke.backward] d=(head) stroke-linejoin="round"
                fill=(if stroke.backward { "#ffffff" } else { "currentColor" }) {}
        }
    }
}

fn label(stroke: &Stroke) -> Markup {
    let text = &stroke.label;
    let (pen, ..) = stroke.role.look();
    let place = Rect {
        centre: stroke.arrow.label,
        half: label_size(text.chars().count()),
    };
    let bold = matches!(stroke.role, Role::Back | Role::Path | Role::Critical);
    html! {
        g.label.(pen.class()) color=(pen.colour()) data-tip=(stroke.tip) { (patch(place, 4.0)) (words(place, text, bold)) }
    }
}

fn node(place: Rect, name: &str, shaded: bool, level: Option<usize>) -> Markup {
    let (corner, size) = (place.corner(), place.half * 2.0);
    let pen = if shaded { Pen::nth(0) } else { Pen::GREY };
    html! {
        g.node.shaded[shaded].(pen.class()) color=(pen.colour()) {
            (patch(place, place.half.y))
            rect x=(px(corner.x)) y=(px(corner.y)) width=(px(size.x)) height=(px(size.y)) rx=(place.half.y)
                stroke="currentColor" stroke-width="1.4" fill="currentColor"
                fill-opacity=(if shaded { "0.3" } else { "0.1" }) {}
            @if let Some(level) = level {
                (words(Rect::at(place.centre - Vector::new(0.0, 5.0)), name, false))
                text.level.(Pen::nth(2).class()) x=(px(place.centre.x)) y=(px(place.centre.y + 10.5))
                    color=(Pen::nth(2).colour()) fill="currentColor" font-size="9" font-weight="bold" { "L" (level) }
            } @else {
                (words(place, name, false))
            }
        }
    }
}
