//! A table as a network with named nodes.

use super::Table;
use super::assign::{Amount, Wanted};
use super::counts::Counts;
use super::declarations::Declarations;
use super::extra_rows::{self, Skipped};
use super::first_row;
use super::layout::Layout;
use super::numbers::Numbers;
use super::rows::{Mark, Row};
use crate::arcs::parse_capacity;
use crate::columns::edges::{Edge, Edges};
use crate::columns::headings::names_both_ends;
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::names::Dictionary;
use crate::options::{Flags, ReadOptions};
use crate::reader::{Parser, Reader};
use crate::text::Text;

pub(crate) const READER: Reader = Reader {
    title: "an edge list",
    takes: &[
        Flags::Ends,
        Flags::Header,
        Flags::Columns,
        Flags::DecimalComma,
    ],
    parser: Parser::Text {
        recognises: |_| false,
        read,
    },
};

fn read(text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut table = Table::open(text)?;
    let mut declared = Declarations::default();
    let options = &declared.read_konect(&table.sample, options);
    let units = extra_rows::take_units(&mut table.sample, 2);
    let counts = Counts::take(&mut table.sample, options);
    if counts.is_none() {
        first_row::check_not_matrix(&table.sample, options)?;
    }
    let wanted = Wanted {
        options,
        amount: (!options.unit_capacities).then_some(Amount::Capacity),
        header: match counts {
            Some(_) => None,
            None => first_row::header(&table.sample, table.rows.delimiter, options)?,
        },
    };
    let layout = Layout::of(&table.sample, units.as_ref(), &wanted)?;
    declared.read_comments(&table.sample, &layout, options)?;

    let (ends, capacity) = layout.columns.split_at(2);
    let mut edges = Edges::new(&layout.all, ends, capacity.first().copied(), options)?;
    edges.declaration = declared.line.map(|line| format!("line {line}"));
    let mut nodes = Dictionary::default();
    let two_way = declared.line.map(|_| declared.two_way);
    let mut notes = read_arcs(
        &mut table, &layout, two_way, &mut edges, &mut nodes, options,
    )?;
    notes.extend(units.map(|row| format!("skipping line {}, a row of units", row.line)));

    let first = table.sample[layout.start..]
        .iter()
        .find(|row| row.mark == Mark::None);
    let first = first.filter(|_| layout.header.is_none());
    let (rows, mut terminals) = (edges.len() as u64, <[Vec<usize>; 2]>::default());
    if let Some(counts) = counts {
        let meaning = counts.interpret(first, rows, table.rows.line(), options)?;
        if meaning.takes_first_row {
            edges.remove_first();
        }
        for (terminal, number) in terminals.iter_mut().zip(meaning.terminals.iter().flatten()) {
            terminal.push(nodes.intern(&number.to_string())? as usize);
        }
        notes.extend(meaning.notes);
    } else if let Some(first) = first.filter(|_| options.header.is_none()) {
        notes.extend(first_row::check_arc(first, rows, &nodes)?);
    }
    notes.extend(declared.check(&edges, &nodes, options)?);
    edges.into_draft(nodes, terminals, notes)
}

/// Fills `edges` and `nodes`, and gives the notes on how the table was read. `two_way` is what
/// the file declares.
fn read_arcs(
    table: &mut Table<'_>,
    layout: &Layout,
    two_way: Option<bool>,
    edges: &mut Edges<'_>,
    nodes: &mut Dictionary,
    options: &ReadOptions,
) -> Result<Vec<String>> {
    let mut numbers = Numbers::new(options.decimal, parse_capacity);
    let (mut marked, mut skipped) = (None, Skipped::default());
    let is_unmarked = |row: &Row| row.mark == Mark::None;
    let all_are_marked = !table.sample[layout.start..].iter().any(is_unmarked);
    table.for_each(layout.start, |row| {
        let cells = layout.cells_in(row);
        if skipped.takes_totals(row, cells, nodes) {
            return Ok(());
        }
        let Some([from, to, _]) = layout.arc_in(row, cells, !edges.capacity_is_optional())? else {
            if row.mark != Mark::None {
                skipped.comment(row);
            }
            return Ok(());
        };
        if row.mark == Mark::Glued && marked.is_none() && !all_are_marked {
            let two_way = two_way == Some(true) || options.undirected || edges.may_turn();
            marked = Some(marked_arc(
                row,
                layout.columns[..2].contains(&0) && !two_way,
            )?);
        }
        let (ends, line) = ([nodes.intern(from)?, nodes.intern(to)?], row.line);
        let number = |cell: &str, index| numbers.read(cell, index, line);
        edges.push(
            Edge {
                ends,
                line,
                two_way,
            },
            |column| row.cells.get(column),
            number,
        )
    })?;
    if edges.len() == 0 {
        return Err(Error::new("the file has a header but no arcs"));
    }
    let decimal = numbers.settle(table.rows.delimiter, |index, it| edges.correct(index, it))?;
    let title = check_title(&table.sample, layout, nodes, edges.len())?;
    for row in table.sample[..layout.start]
        .iter()
        .filter(|row| !is_unmarked(row))
    {
        skipped.comment(row);
    }
    let notes = [
        table.encoding_note(),
        title,
        layout.guess.clone(),
        decimal,
        marked,
        skipped.check(nodes)?,
    ];
    Ok(notes.into_iter().flatten().collect())
}

/// `#a,b,5` is read as an arc if that is `harmless`: were it a comment, no flow could pass `#a`.
fn marked_arc(row: &Row, harmless: bool) -> Result<String> {
    let name = quoted(row.cells.get(0));
    if !harmless {
        let cure = "put the name in quotes, or a space after the comment's mark";
        return Err(Error::new(format!("{name} may be a node or start a comment")).cure(cure));
    }
    Ok(format!(
        "line {} is taken as an arc with {name}, not as a comment",
        row.line
    ))
}

/// Makes sure that no row passed over as a title or header is a damaged arc, and says which were.
fn check_title(
    sample: &[Row],
    layout: &Layout,
    nodes: &Dictionary,
    arcs: usize,
) -> Result<Option<String>> {
    let header_line = layout.header.as_ref().map(|header| header.line);
    let above = sample[..layout.start]
        .iter()
        .filter(|row| row.mark == Mark::None);
    for row in above.clone().filter(|_| !layout.sure_of_header) {
        let ends = [0, 1].map(|end| row.cells.get(layout.columns[end]));
        let known = ends
            .iter()
            .filter(|name| nodes.find(name).is_some())
            .count();
        let counts = row.cells.width() == 1
            || row.cells.width() == 2 && row.cells.get(1) == arcs.to_string();
        // One heading may happen to be a node's name, as in `source,target`.
        let is_header = Some(row.line) == header_line && names_both_ends(row.cells.iter());
        if known > usize::from(is_header) && !counts {
            let found = quoted(&row.text());
            let message = format!("{found} names a node, but has no capacity that can be read");
            let cure = "correct the capacity, or start the row with `# ` if it is no arc";
            return Err(Error::new(message).at(row.line).cure(cure));
        }
    }
    let mut title = above
        .filter(|row| Some(row.line) != header_line)
        .map(|row| row.line);
    Ok(title.next().map(|first| match title.next_back() {
        None => format!("skipping line {first}, above the table"),
        Some(last) => format!("skipping lines {first} to {last}, above the table"),
    }))
}
