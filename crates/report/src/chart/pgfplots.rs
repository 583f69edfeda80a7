//! A chart as a `tikzpicture` for pgfplots, as wide as the line on which it stands.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::axis::Span;
use super::description::{Chart, Line, Point, Spread, Style};
use super::frame::Frame;
use super::legend::{self, Entry};
use crate::escape::shorten;
use crate::palette::Pen;
use crate::tex::{self, escape};

/// Ticks, legends and names are laid out for a column of this many points, and so also fit wider ones.
const COLUMN: f64 = 229.0;
/// Room to the left of the frame for the y axis's ticks and label, and to the right for half a tick label.
const MARGINS: (f64, f64) = (50.0, 12.0);
/// The frame's height as a share of the line's width.
const HEIGHT: f64 = 0.55;

impl Chart {
    pub(crate) fn pgfplots(&self) -> String {
        let frame = Frame::new(self);
        let mut code =
            "% Needs \\usepackage{pgfplots}. \\input it in a figure.\n\\begin{tikzpicture}\n"
                .to_owned();
        let pens = self.lines.iter().map(|line| line.pen).chain([Pen::GREY]);
        for pen in BTreeSet::from_iter(pens.map(|pen| (pen.class(), pen.colour()))) {
            let (name, digits) = (pen.0, pen.1[1..].to_uppercase());
            let _ = writeln!(code, "\\definecolor{{{name}}}{{HTML}}{{{digits}}}");
        }
        let (options, left) = options(&frame);
        let _ = writeln!(code, "\\begin{{axis}}[\n  {},\n]", options.join(",\n  "));
        for line in &self.lines {
            code += &spread(&frame, line);
        }
        for line in &self.lines {
            code += &plot(&frame, line);
        }
        if self.names_at_ends {
            code += &names_at_ends(&frame);
        }
        for Entry {
            text, pen, style, ..
        } in legend::entries(self)
        {
            let text = escape(&shorten(&text, 44));
            let _ = writeln!(
                code,
                "\\addlegendimage{{{}}}\\addlegendentry{{{text}}}",
                look(pen, style)
            );
        }
        code += "\\end{axis}\n";
        let notes = self.notes();
        if !notes.is_empty() {
            let _ = writeln!(
                code,
                "\\node[anchor=north west, inner xsep=0pt, font=\\footnotesize, \
                 text width=\\linewidth-4pt, align=flush left]\n  \
                 at ([xshift=-{:.0}pt]current axis.west |- current bounding box.south) {{{}}};",
                left - 2.0,
                escape(&notes.join(" "))
            );
        }
        code + "\\end{tikzpicture}%\n"
    }
}

fn end_name(line: &Line) -> String {
    shorten(&line.name, 18)
}

/// The options of the axis, and the room that is kept to the left of it.
fn options(frame: &Frame) -> (Vec<String>, f64) {
    let chart = frame.chart;
    let names = chart.lines.iter().filter(|_| chart.names_at_ends);
    let names = names.filter(|line| line.is_measured());
    let right = names
        .map(|line| tex::width(&end_name(line)) + 10.0)
        .fold(MARGINS.1, f64::max);
    let room = COLUMN - MARGINS.0 - right;
    let (x_ticks, is_slanted) = frame.x.ticks_across(room, 8.0, &tex::width);
    let reach = |(x, text): &(f64, String)| {
        let share = frame.x.share(*x).unwrap_or(0.0);
        (tex::width(text) * 0.77 + 8.0 - share * (COLUMN - right)) / (1.0 - share)
    };
    let slanted = x_ticks.iter().filter(|_| is_slanted);
    let left = slanted.map(reach).fold(MARGINS.0, f64::max);
    let mut options = vec![
        format!(
            "scale only axis, width=\\linewidth-{:.0}pt, height={HEIGHT}\\linewidth",
            left + right
        ),
        "axis lines*=left, grid=major, grid style={black!10}, clip=false, scaled ticks=false"
            .to_owned(),
        "font=\\footnotesize, xlabel near ticks, ylabel near ticks, tick style={draw=none}"
            .to_owned(),
        axis('x', &chart.x.label, &frame.x, &x_ticks),
        axis('y', &chart.y.label, &frame.y, &frame.y.ticks(6)),
    ];
    if is_slanted {
        options.push("xticklabel style={rotate=40, anchor=north east, inner sep=1pt}".to_owned());
    }
    if chart.shows_title {
        options.push(format!("title={{{}}}", escape(&shorten(&chart.title, 42))));
    }
    let entries = legend::entries(chart);
    let widths = Vec::from_iter(entries.iter().map(|it| tex::width(&it.text) + 28.0));
    let fits = |columns: &usize| {
        let widest = |at| {
            widths
                .iter()
                .skip(at)
                .step_by(*columns)
                .copied()
                .fold(0.0, f64::max)
        };
        (0..*columns).map(widest).sum::<f64>() < COLUMN - 8.0
    };
    options.push(format!(
        "legend columns={}, legend cell align=left, \
         legend style={{draw=none, fill=none, inner xsep=0pt, anchor=north west,\n    \
         at={{(xticklabel cs:0)}}, xshift=-{:.0}pt, yshift=-13pt, \
         /tikz/every even column/.append style={{column sep=4pt}}}}",
        (1..=4).rfind(fits).unwrap_or(1),
        left - 4.0,
    ));
    (options, left)
}

fn axis(letter: char, label: &str, span: &Span, ticks: &[(f64, String)]) -> String {
    let mode = if span.is_logarithmic() {
        "log"
    } else {
        "normal"
    };
    let [low, high] = [0.0, 1.0].map(|share| number(span.value(share)));
    let values = Vec::from_iter(ticks.iter().map(|it| number(it.0))).join(",");
    let texts = Vec::from_iter(ticks.iter().map(|it| format!("{{{}}}", escape(&it.1)))).join(",");
    format!(
        "{letter}mode={mode}, {letter}min={low}, {letter}max={high}, {letter}label={{{}}},\n  \
         {letter}tick={{{values}}}, {letter}ticklabels={{{texts}}}",
        escape(&shorten(label, 44))
    )
}

/// Six significant digits, which is more than TeX calculates with.
fn number(value: f64) -> String {
    let rounded: f64 = format!("{value:.5e}").parse().unwrap_or(value);
    match rounded == 0.0 || (1e-4..1e9).contains(&rounded.abs()) {
        true => rounded.to_string(),
        false => format!("{rounded:e}"),
    }
}

fn pair(x: f64, y: f64) -> String {
    format!("({},{})", number(x), number(y))
}

fn look(pen: Pen, style: Style) -> String {
    let stroke = match style {
        Style::Guide => return format!("color={}, dashed, opacity=0.7", pen.class()),
        Style::Unfinished => return format!("color={}, only marks, mark=x, thick", pen.class()),
        Style::Dots => "only marks",
        Style::Marked => "semithick",
        Style::Steps => "semithick, const plot",
    };
    format!("color={}, {stroke}, {}", pen.class(), pen.pgf_marker())
}

fn addplot(options: &str, coordinates: &[String], end: &str) -> String {
    let rows = Vec::from_iter(coordinates.chunks(4).map(|row| row.join(" ")));
    match rows.is_empty() {
        true => String::new(),
        false => format!(
            "\\addplot[{options}, forget plot] coordinates {{\n  {}}}{end};\n",
            rows.join("\n  ")
        ),
    }
}

fn spread(frame: &Frame, line: &Line) -> String {
    let points = frame.visible(line).into_iter();
    let ranges = points.map(|(point, _)| (point.x + line.shift, point.y, frame.range(point)));
    let colour = line.pen.class();
    match frame.chart.spread_of(line) {
        Spread::Bars => {
            let bar = |(x, y, (low, high))| {
                format!(
                    "{} += {} -= {}",
                    pair(x, y),
                    pair(0.0, high - y),
                    pair(0.0, y - low)
                )
            };
            let options = format!(
                "color={colour}, only marks, mark=none, error bars/y dir=both, error bars/y explicit"
            );
            let bars = ranges.filter(|(.., (low, high))| low < high).map(bar);
            addplot(&options, &Vec::from_iter(bars), "")
        }
        Spread::Band => {
            let lows = ranges.clone().map(|(x, _, (low, _))| pair(x, low));
            let highs = ranges.rev().map(|(x, _, (_, high))| pair(x, high));
            let options = format!("draw=none, fill={colour}, fill opacity=0.18");
            addplot(&options, &Vec::from_iter(lows.chain(highs)), " -- cycle")
        }
        Spread::None => String::new(),
    }
}

fn plot(frame: &Frame, line: &Line) -> String {
    let options = look(line.pen, line.style);
    let at = |(x, y)| pair(frame.x.value(x), frame.y.value(y));
    match line.style {
        Style::Guide => {
            let stretch =
                |it: Vec<_>| addplot(&options, &Vec::from_iter(it.into_iter().map(at)), "");
            frame.clipped(line).into_iter().map(stretch).collect()
        }
        Style::Unfinished => {
            let cross = |(_, x, before): (_, f64, usize)| {
                format!(
                    "\\node[color={}, thick, xshift=-{}pt, yshift=4pt] \
                     at (rel axis cs:{x:.4},1) {{\\pgfuseplotmark{{x}}}};\n",
                    line.pen.class(),
                    5 * before
                )
            };
            frame.crosses(line).into_iter().map(cross).collect()
        }
        _ => {
            let points = frame.visible(line);
            let place = |(point, _): &(&Point, bool)| pair(point.x + line.shift, point.y);
            let marked = (1..).zip(&points).filter(|(_, it)| it.1);
            let marked = Vec::from_iter(marked.map(|(nth, _): (usize, _)| nth.to_string()));
            let options = match marked.len() {
                0 => options + ", mark=none",
                all if all == points.len() => options,
                _ => format!("{options}, mark indices={{{}}}", marked.join(",")),
            };
            let rings = points.iter().filter(|it| it.0.is_disturbed).map(place);
            let ring = format!(
                "color={}, only marks, mark=o, mark size=4pt",
                line.pen.class()
            );
            tex::comment(&line.name)
                + &addplot(&options, &Vec::from_iter(points.iter().map(place)), "")
                + &addplot(&ring, &Vec::from_iter(rings), "")
        }
    }
}

fn names_at_ends(frame: &Frame) -> String {
    let name = |(line, (x, y), height): (&Line, (f64, f64), f64)| {
        let ink = if line.pen == Pen::GREY {
            "black!60"
        } else {
            "black"
        };
        format!(
            "\\draw[color={}, densely dotted] (rel axis cs:{x:.4},{y:.4}) -- \
             (rel axis cs:0.97,{y:.4}) -- (rel axis cs:1.02,{height:.4})\n  \
             node[anchor=west, inner sep=1pt, text={ink}] {{{}}};\n",
            line.pen.class(),
            escape(&end_name(line))
        )
    };
    frame
        .ends(8.5 / (HEIGHT * COLUMN))
        .into_iter()
        .map(name)
        .collect()
}
