//! A table as booktabs floats. Type never shrinks: a table that is too wide or too long is cut into panels.

use super::description::{Exhibit, Table};
use super::paper::{GUTTER, SetColumn};
use crate::tex;

/// The lines that a float holds, its headings and rules included. A float cannot break across pages.
const MOST_LINES: usize = 46;
/// About how many lines the headings and rules of a panel take.
const HEADING_LINES: usize = 5;
/// The space between the two columns of a page, in points.
const COLUMN_GAP: f64 = 20.0;

/// A `tabular` of some of the columns and rows.
struct Panel {
    code: String,
    lines: usize,
    width: f64,
}

impl Exhibit {
    /// Floats for text that is `width` points wide. One that fits half of that takes one of a page's two columns.
    pub(crate) fn floats(&self, label: &str, width: f64) -> Vec<String> {
        let panels = self.table.panels(width);
        let is_narrow = panels
            .iter()
            .all(|it| it.width <= (width - COLUMN_GAP) / 2.0);
        let environment = if is_narrow { "table" } else { "table*" };
        let mut stacks: Vec<(Vec<String>, usize)> = Vec::new();
        for Panel { code, lines, .. } in panels {
            match stacks.last_mut() {
                Some((stack, taken)) if *taken + lines <= MOST_LINES => {
                    stack.push(code);
                    *taken += lines;
                }
                _ => stacks.push((vec![code], lines)),
            }
        }
        let spread = match self.table.has_spread() {
            true => " The ± is half the spread over seeds and the quartiles of their samples.",
            false => "",
        };
        let float = |(nth, (stack, _)): (usize, (Vec<String>, usize))| {
            let (caption, label) = match nth {
                1 => (
                    format!("{}. {}{spread}", self.heading, self.paper_caption()),
                    label.to_owned(),
                ),
                _ => (
                    format!("{}, continued.", self.heading),
                    format!("{label}:{nth}"),
                ),
            };
            format!(
                "\\begin{{{environment}}}[tp]\n\\centering\n\\caption{{{}}}\n\\label{{{label}}}\n\
                 \\medskip\\footnotesize\\setlength{{\\tabcolsep}}{{{}pt}}\n{}\\end{{{environment}}}\n",
                tex::escape(caption.trim_end()),
                GUTTER / 2.0,
                stack.join("\\par\\medskip\n")
            )
        };
        (1..).zip(stacks).map(float).collect()
    }
}

impl Table {
    fn panels(&self, width: f64) -> Vec<Panel> {
        let columns = self.set_columns();
        let Some((first, rest)) = columns.split_first() else {
            return Vec::new();
        };
        let mut panels = Vec::new();
        for group in even_groups(rest, width - first.width) {
            let columns = Vec::from_iter([first].into_iter().chain(group));
            let is_telling =
                |&row: &usize| row < self.rows.len() || group.iter().any(|it| !it.blanks[row]);
            let mut rows = (0..first.cells.len()).filter(is_telling).peekable();
            while rows.peek().is_some() {
                let (mut taken, mut lines) = (Vec::new(), HEADING_LINES);
                while let Some(row) =
                    rows.next_if(|&row| lines < MOST_LINES - 3 || row >= self.rows.len())
                {
                    lines += columns.iter().map(|it| it.cells[row].1).fold(1, usize::max);
                    taken.push(row);
                }
                panels.push(Panel {
                    code: tabular(&columns, &taken, self.rows.len()),
                    lines,
                    width: columns.iter().map(|column| column.width).sum(),
                });
            }
        }
        panels
    }
}

/// The columns in as few groups of at most `room` as possible, about equally wide.
fn even_groups(columns: &[SetColumn], room: f64) -> Vec<&[SetColumn]> {
    let groups = |room: f64| {
        let (mut groups, mut start, mut used) = (Vec::new(), 0, 0.0);
        for (at, column) in columns.iter().enumerate() {
            if at > start && used + column.width > room {
                groups.push(&columns[start..at]);
                (start, used) = (at, 0.0);
            }
            used += column.width;
        }
        groups.push(&columns[start..]);
        groups
    };
    let fewest = groups(room).len();
    let mut narrower = (10..20).map(|twentieths| groups(room * f64::from(twentieths) / 20.0));
    narrower
        .find(|it| it.len() == fewest)
        .unwrap_or_else(|| groups(room))
}

/// Rows from `footer` on are ruled off.
fn tabular(columns: &[&SetColumn], rows: &[usize], footer: usize) -> String {
    let line = |text: &dyn Fn(&SetColumn) -> &str| {
        Vec::from_iter(columns.iter().map(|column| text(column))).join(" & ") + " \\\\\n"
    };
    let layout: String = columns
        .iter()
        .map(|column| column.layout.as_str())
        .collect();
    let mut code = format!(
        "\\begin{{tabular}}{{{layout}}}\n\\toprule\n{}",
        line(&|it| &it.heading)
    );
    if columns.iter().any(|column| column.has_unit) {
        code += &line(&|it| &it.unit);
    }
    for (at, &row) in rows.iter().enumerate() {
        if at == 0 || row >= footer && rows[at - 1] < footer {
            code += "\\midrule\n";
        }
        code += &line(&|it| &it.cells[row].0);
    }
    code + "\\bottomrule\n\\end{tabular}\n"
}
