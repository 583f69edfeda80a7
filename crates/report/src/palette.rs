//! Colours and marker shapes that stay with a solver from chart to chart and report to report.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use fulkerson::Solver;
use maud::{Markup, html};

/// Each colour on a light and on a dark page. The first six are Okabe and Ito's, made for
/// colour-blind readers. Shapes differ too, so colour is never the only sign, and print may be grey.
const COLOURS: [(&str, &str); 14] = [
    ("#d55e00", "#f07a2b"),
    ("#e69f00", "#f0b429"),
    ("#0072b2", "#3d95e0"),
    ("#cc79a7", "#e394c0"),
    ("#009e73", "#22bd90"),
    ("#56b4e9", "#97d5f7"),
    ("#86800a", "#b5d13f"),
    ("#222222", "#eeeeee"),
    ("#332288", "#7468f0"),
    ("#882255", "#c2477a"),
    ("#8f5be8", "#bb8cff"),
    ("#c4179e", "#f04ad8"),
    ("#6b4410", "#a07d4a"),
    ("#e0143c", "#ff4060"),
];
const GREY: (&str, &str) = ("#80868f", "#8e96a1");

/// Outlines around the origin, as relative path commands.
const SHAPES: [&str; COLOURS.len()] = [
    "m0-4 3.8 6.6h-7.6z",
    "m-2.8-2.8h5.6v5.6h-5.6z",
    "m-3.1 0a3.1 3.1 0 1 0 6.2 0a3.1 3.1 0 1 0-6.2 0z",
    "m0 4 3.8-6.6h-7.6z",
    "m0-4 4 4-4 4-4-4z",
    "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0m1.5 0a2 2 0 1 1 4 0a2 2 0 1 1-4 0z",
    "m-3.2-3.2h6.4v6.4h-6.4zm1.4 1.4v3.6h3.6v-3.6z",
    "m0-4.4 1.3 3.1 3.1 1.3-3.1 1.3-1.3 3.1-1.3-3.1-3.1-1.3 3.1-1.3z",
    "m4 0-6.6 3.8v-7.6z",
    "m-4 0 6.6 3.8v-7.6z",
    "m-1.1-4h2.2v2.9h2.9v2.2h-2.9v2.9h-2.2v-2.9h-2.9v-2.2h2.9z",
    "m0-4.5 4.5 4.5-4.5 4.5-4.5-4.5zm0 2-2.5 2.5 2.5 2.5 2.5-2.5z",
    "m-3.3-3.5h6.6l-6.6 7h6.6z",
    "m0-4.6 4.4 7.6h-8.8zm0 2.8-2 3.4h4z",
];

/// The nearest marker that pgfplots has to each of those, with its rotation.
const PGF_SHAPES: [(&str, u16); COLOURS.len()] = [
    ("triangle*", 0),
    ("square*", 0),
    ("*", 0),
    ("triangle*", 180),
    ("diamond*", 0),
    ("o", 0),
    ("square", 0),
    ("star", 0),
    ("triangle*", 270),
    ("triangle*", 90),
    ("+", 0),
    ("diamond", 0),
    ("pentagon*", 0),
    ("triangle", 0),
];

/// A colour and a marker shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pen(Option<usize>);

impl Pen {
    /// For lines that belong to no solver, or should stand back.
    pub(crate) const GREY: Pen = Pen(None);

    /// The nth pen, for lines that are not solvers.
    pub(crate) const fn nth(index: usize) -> Pen {
        Pen(Some(index))
    }

    /// The colour on a light page, which a saved SVG keeps.
    pub(crate) fn colour(self) -> &'static str {
        self.0
            .map_or(GREY, |index| COLOURS[index % COLOURS.len()])
            .0
    }

    /// The class by which a page's style sheet sets the colour for its theme.
    pub(crate) fn class(self) -> String {
        match self.0 {
            Some(index) => format!("pen-{}", index % COLOURS.len()),
            None => "pen-grey".to_owned(),
        }
    }

    /// When the colours come round again, they meet other shapes.
    fn shape(self) -> usize {
        let index = self.0.unwrap_or(2);
        (index + index / COLOURS.len()) % SHAPES.len()
    }

    /// The path data of this pen's marker at a position.
    pub(crate) fn marker(self, x: f64, y: f64) -> String {
        format!("M{x:.1} {y:.1}{}", SHAPES[self.shape()])
    }

    /// The pgfplots options for its marker.
    pub(crate) fn pgf_marker(self) -> String {
        let (name, rotation) = PGF_SHAPES[self.shape()];
        let size = if matches!(name, "square*" | "square" | "*" | "o") {
            1.5
        } else {
            2.1
        };
        match rotation {
            0 => format!("mark={name}, mark size={size}pt"),
            _ => format!("mark={name}, mark size={size}pt, mark options={{rotate={rotation}}}"),
        }
    }

    /// The marker alone, to stand before a name in running text or a table.
    pub(crate) fn swatch(self) -> Markup {
        html! {
            svg class={ "swatch " (self.class()) } viewBox="-5 -5 10 10" aria-hidden="true" {
                path d=(self.marker(0.0, 0.0)) fill="currentColor" {}
            }
        }
    }
}

/// The built-in solvers that have the first pens. Any other takes the next, and so moves none of these.
const PINNED: [&str; 8] = [
    "ford-fulkerson",
    "edmonds-karp",
    "dinic",
    "capacity-scaling",
    "push-relabel",
    "pseudoflow",
    "ibfs",
    "auto",
];

/// The pens of the solvers on one page.
pub(crate) struct Palette(BTreeMap<String, Pen>);

impl Palette {
    /// A built-in solver always has the same pen. Any other gets the spare colour that its name
    /// picks, or the next free one; when those run out, the colour of an absent built-in solver.
    pub(crate) fn new<'a>(solvers: impl IntoIterator<Item = &'a str>) -> Palette {
        let solvers = BTreeSet::from_iter(solvers);
        let names = Solver::ALL.iter().map(|solver| solver.name());
        let others = names.filter(|name| !PINNED.contains(name));
        let built_in = Vec::from_iter(PINNED.into_iter().chain(others));
        let mut spare: Vec<usize> = (built_in.len()..COLOURS.len()).collect();
        let (choices, unused) = (spare.len(), built_in.len().max(COLOURS.len())..);
        let absent = (0..built_in.len()).filter(|&index| !solvers.contains(built_in[index]));
        let mut reserve = absent.chain(unused);
        let mut index = |name: &str| match built_in.iter().position(|known| *known == name) {
            Some(index) => Some(index),
            None if spare.is_empty() => reserve.next(),
            None => {
                let wanted = built_in.len() + stable_hash(name) % choices;
                Some(spare.remove(spare.iter().position(|&it| it >= wanted).unwrap_or(0)))
            }
        };
        let pens = solvers
            .iter()
            .map(|name| (name.to_string(), Pen(index(name))));
        Palette(pens.collect())
    }

    pub(crate) fn pen(&self, solver: &str) -> Pen {
        self.0.get(solver).copied().unwrap_or(Pen::GREY)
    }
}

/// The standard hasher may change between releases, and colours should not.
fn stable_hash(name: &str) -> usize {
    name.bytes()
        .fold(0, |hash, byte| (hash * 31 + usize::from(byte)) % 65_521)
}

/// The rules that colour every pen in both themes.
pub(crate) fn style_sheet() -> String {
    let pens = (0..COLOURS.len()).map(Pen::nth).zip(COLOURS);
    let mut sheet = String::new();
    for (pen, (light, dark)) in pens.chain([(Pen::GREY, GREY)]) {
        let class = pen.class();
        let _ = writeln!(sheet, ".{class} {{ color: light-dark({light}, {dark}); }}");
    }
    sheet
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_solver_keeps_its_pen_in_other_company() {
        let (few, many) = (
            Palette::new(["dinic", "mine"]),
            Palette::new(["auto", "mine", "dinic", "yours"]),
        );
        for solver in ["dinic", "mine"] {
            assert_eq!(few.pen(solver), many.pen(solver));
        }
    }

    /// A colour in Ottosson's Oklab, in which distance is perceived difference.
    fn oklab(colour: &str) -> [f64; 3] {
        let channel = |at: usize| f64::from(u8::from_str_radix(&colour[at..at + 2], 16).unwrap());
        let rgb = [1, 3, 5].map(|at| ((channel(at) / 255.0 + 0.055) / 1.055).powf(2.4));
        let times = |rows: [[f64; 3]; 3], v: [f64; 3]| {
            rows.map(|row| (0..3).map(|at| row[at] * v[at]).sum::<f64>())
        };
        let cones = [
            [0.412, 0.536, 0.051],
            [0.212, 0.681, 0.107],
            [0.088, 0.282, 0.630],
        ];
        let opponents = [
            [0.210, 0.794, -0.004],
            [1.978, -2.429, 0.451],
            [0.026, 0.783, -0.809],
        ];
        times(opponents, times(cones, rgb).map(f64::cbrt))
    }

    #[test]
    fn any_two_colours_can_be_told_apart() {
        for theme in [COLOURS.map(|it| it.0), COLOURS.map(|it| it.1)] {
            for (at, one) in theme.iter().enumerate() {
                for other in &theme[..at] {
                    let (a, b) = (oklab(one), oklab(other));
                    let distance = (0..3).map(|at| (a[at] - b[at]).powi(2)).sum::<f64>().sqrt();
                    assert!(distance > 0.1, "{one} and {other}: {distance}");
                }
            }
        }
    }

    #[test]
    fn no_two_of_forty_solvers_look_alike() {
        let names: Vec<String> = (0..40).map(|number| format!("peer-{number}")).collect();
        let palette = Palette::new(names.iter().map(String::as_str));
        let looks: BTreeSet<_> = palette
            .0
            .values()
            .map(|pen| (pen.colour(), pen.marker(0.0, 0.0)))
            .collect();
        assert_eq!(looks.len(), 40);
    }
}
