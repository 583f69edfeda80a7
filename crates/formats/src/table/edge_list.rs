//! A table as a network with named nodes.

use super::Table;
use super::assign::Wanted;
use super::counts::Counts;
use super::declarations::Declarations;
use super::first_row;
use super::layout::Layout;
use super::numbers::Numbers;
use super::rows::{Mark, Row};
use crate::ReadOptions;
use crate::arcs::parse_capacity;
use crate::columns::Edges;
use crate::columns::headings::{CAPACITY, names_both_ends};
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::names::Dictionary;
use crate::options::Flags;
use crate::reader::{Parser, Reader};
use crate::text::Text;

pub(crate) const READER: Reader = Reader {
    title: "an edge list",
    takes: &[Flags::Layout, Flags::Columns, Flags::DecimalComma],
    parser: Parser::Text {
        recognises: |_| false,
        read,
    },
};

fn read(text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut table = Table::open(text)?;
    let mut declared = Declarations::default();
    let options = &declared.read_konect(&table.sample, options);
    let counts = Counts::take(&mut table.sample, options);
    let wanted = Wanted {
        options,
        amount: (!options.unit_capacities).then_some(CAPACITY),
        header: match counts {
            Some(_) => None,
            None => first_row::header(&table.sample, table.rows.delimiter, options)?,
        },
    };
    let layout = Layout::of(&table.sample, &wanted)?;
    declared.read_comments(&table.sample, &layout, options)?;

    let (ends, capacity) = layout.columns.split_at(2);
    let mut edges = Edges::new(&layout.all, ends, capacity.first().copied(), options)?;
    let mut nodes = Dictionary::default();
    let mut notes = read_arcs(
        &mut table,
        &layout,
        declared.two_way,
        &mut edges,
        &mut nodes,
        options,
    )?;

    let first = table.sample[layout.start..]
        .iter()
        .find(|row| row.mark == Mark::None);
    let first = first.filter(|_| layout.header.is_none());
    let (rows, mut terminals) = (edges.len() as u64, [None; 2]);
    if let Some(counts) = counts {
        let meaning = counts.interpret(first, rows, table.rows.line(), options)?;
        if meaning.takes_first_row {
            edges.remove_first();
        }
        for (terminal, number) in terminals.iter_mut().zip(meaning.terminals.iter().flatten()) {
            *terminal = Some(nodes.intern(&number.to_string())? as usize);
        }
        notes.extend(meaning.notes);
    } else if let Some(first) = first.filter(|_| options.header.is_none()) {
        notes.extend(first_row::check_arc(first, &table.sample, rows, &nodes)?);
    }
    notes.extend(declared.check(&edges, &nodes, options)?);
    edges.into_draft(nodes, terminals, notes)
}

/// Fills `edges` and `nodes`, and gives the notes on how the table was read.
fn read_arcs(
    table: &mut Table<'_>,
    layout: &Layout,
    two_way: bool,
    edges: &mut Edges<'_>,
    nodes: &mut Dictionary,
    options: &ReadOptions,
) -> Result<Vec<String>> {
    let mut numbers = Numbers::new(options.decimal, parse_capacity);
    let mut marked = None;
    table.for_each(layout.start, |row| {
        let Some([from, to, _]) = layout.arc_in(row, !edges.capacity_is_optional())? else {
            return Ok(());
        };
        if row.mark == Mark::Glued && marked.is_none() {
            marked = Some(marked_arc(
                row,
                two_way || options.undirected || edges.may_turn(),
            )?);
        }
        let ends = [nodes.intern(from)?, nodes.intern(to)?];
        let number = |cell: &str, arc| numbers.read(cell, arc, row.line);
        edges.push(
            ends,
            two_way,
            row.line,
            |column| row.cells.get(column),
            number,
        )
    })?;
    if edges.len() == 0 {
        return Err(Error::new("the file has a header but no arcs"));
    }
    let correct = |arc, capacity| edges.arcs.set_capacity(arc, capacity);
    let decimal = numbers.settle(table.rows.delimiter, correct)?;
    let title = check_title(&table.sample, layout, nodes, edges.len())?;
    let notes = [
        table.encoding_note(),
        title,
        layout.guess.clone(),
        decimal,
        marked,
    ];
    Ok(notes.into_iter().flatten().collect())
}

/// `#a,b,5` is read as an arc. Were it a comment, nothing would lead to `#a`, so no harm is done,
/// unless edges go both ways.
fn marked_arc(row: &Row, two_way: bool) -> Result<String> {
    let name = quoted(row.cells.get(0));
    if two_way {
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
