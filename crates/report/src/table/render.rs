//! A table for a page, for Markdown and for a terminal.

use maud::{Markup, html};
use unicode_width::UnicodeWidthStr;

use super::cell::{Cell, Tone};
use super::description::{Column, Exhibit, Medium, Table};
use crate::escape;

impl Exhibit {
    /// The caption and the table.
    pub(crate) fn html(&self) -> Markup {
        let caption = escape::terminal(&self.caption());
        html! { @if !caption.is_empty() { p.caption { (caption) } } (self.table.html()) }
    }

    /// The caption and the table.
    pub(crate) fn markdown(&self) -> String {
        let caption = escape::markdown(&self.caption());
        format!("{caption}\n\n{}", self.table.markdown())
            .trim_start()
            .to_owned()
    }
}

impl Table {
    /// A sortable table that scrolls sideways where the page is narrow.
    pub(crate) fn html(&self) -> Markup {
        let columns = self.columns(Medium::Screen);
        let rows = |rows: &[Vec<Cell>]| {
            html! {
                @for row in rows {
                    tr { @for (at, column) in &columns { (row[*at].html(column)) } }
                }
            }
        };
        html! {
            div.scroll { table {
                thead { tr { @for (_, column) in &columns {
                    th.number[column.numeric] scope="col" data-tip=[&column.heading.tip] {
                        button type="button" { (column.heading.content()) }
                    }
                } } }
                tbody { (rows(&self.rows)) }
                @if !self.footer.is_empty() { tfoot { (rows(&self.footer)) } }
            } }
        }
    }

    /// A GitHub table; good cells are bold.
    pub(crate) fn markdown(&self) -> String {
        let show = |cell: &Cell| match (cell.tone, escape::markdown(cell.plain().trim())) {
            (Some(Tone::Good), text) if !text.is_empty() => format!("**{text}**"),
            (_, text) => text,
        };
        let rule =
            |(_, column): (_, &Column)| if column.numeric { "--:" } else { ":--" }.to_owned();
        let mut lines: Vec<Vec<String>> = self.lines(show);
        lines.insert(
            1,
            self.columns(Medium::Screen).into_iter().map(rule).collect(),
        );
        lines
            .iter()
            .map(|line| format!("| {} |\n", line.join(" | ")))
            .collect()
    }

    /// Aligned columns of plain text.
    pub(crate) fn text(&self) -> String {
        let lines = self.lines(|cell| {
            let mark = if cell.is_starred { "*" } else { "" };
            format!("{mark}{}", escape::terminal(&cell.plain()))
        });
        let width = |at: usize| lines.iter().map(|line| line[at].width()).max();
        let columns = self.columns(Medium::Screen);
        let widths: Vec<usize> = (0..columns.len()).filter_map(width).collect();
        let mut text = String::new();
        for line in &lines {
            let cells = line.iter().zip(&columns).zip(&widths);
            let padded = cells.map(|((cell, (_, column)), &width)| {
                let padding = " ".repeat(width - cell.width());
                match column.numeric {
                    true => format!("{padding}{cell}  "),
                    false => format!("{cell}{padding}  "),
                }
            });
            text.push_str(padded.collect::<String>().trim_end());
            text.push('\n');
        }
        text
    }

    /// The same, to stand under a heading.
    pub(crate) fn indented(&self) -> String {
        self.text()
            .lines()
            .map(|row| format!("  {row}\n"))
            .collect()
    }

    /// The headings and then each row, as text.
    fn lines(&self, show: impl Fn(&Cell) -> String) -> Vec<Vec<String>> {
        let columns = self.columns(Medium::Screen);
        let headings = columns.iter().map(|(_, column)| show(&column.heading));
        let rows = self.rows.iter().chain(&self.footer);
        let rows = rows.map(|row| columns.iter().map(|(at, _)| show(&row[*at])).collect());
        std::iter::once(headings.collect()).chain(rows).collect()
    }
}

impl Cell {
    fn content(&self) -> Markup {
        let text = escape::terminal(&format!("{}{}", self.prefix, self.text));
        html! {
            @if let Some(pen) = self.pen { (pen.swatch()) }
            @if let Some(id) = &self.anchor { a href={ "#" (id) } { (text) } } @else { (text) }
            @if let Some(power) = &self.power { sup { (power) } }
        }
    }

    fn html(&self, column: &Column) -> Markup {
        let is = |tone| self.tone == Some(tone);
        let heat = match self.tone {
            Some(Tone::Heat(heat)) => Some(format!("--heat:{:.2}", heat.clamp(0.0, 1.0))),
            _ => None,
        };
        let key = self.key.map(|key| format!("{key:e}"));
        html! {
            td.number[column.numeric].good[is(Tone::Good)].bad[is(Tone::Bad)].muted[is(Tone::Muted)]
                style=[heat] data-key=[key] data-tip=[&self.tip] { (self.content()) }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_line_up_under_wide_and_combining_characters() {
        let mut table = Table::new([Column::text("name"), Column::number("n")]);
        for name in ["最大流", "e\u{301}"] {
            table.row([Cell::text(name), Cell::text("1")]);
        }
        assert_eq!(table.text(), "name    n\n最大流  1\ne\u{301}       1\n");
    }
}
