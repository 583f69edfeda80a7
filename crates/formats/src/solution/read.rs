//! Anyone's solution: DIMACS lines, or a table of from, to and flow.

use std::io::Read;

use fulkerson::{Amount, Capacity, Flow, Network};
use fulkerson_text::unguarded;

use super::assign::{Bounds, Entry, assign};
use crate::error::{Error, Result, quoted};
use crate::limits::LongNumbers;
use crate::loaded::Loaded;
use crate::names::NodeNames;
use crate::table::{self, Cells, Delimiter};
use crate::text::{self, Text};

/// What a solution file says. Nothing in it has been verified.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Claim {
    /// The value on the `s` line.
    pub value: Option<Amount>,
    /// The flow on each arc of the network, if the file gives any.
    pub flow: Option<Flow>,
    /// The solver's own time, from a line `c seconds T`.
    pub seconds: Option<f64>,
}

/// Reads a solution for `network`, whose nodes are called `names`. `label` stands for the file.
///
/// It may be `s VALUE` with `f FROM TO FLOW` or `a FROM TO FLOW` lines, or a table with the
/// columns from, to and flow. Lines may come in any order, and arcs without flow may be left out.
/// Parallel arcs may have a line each, or one line for their total. Takes linear time when the
/// lines are in the order of the arcs, and O(m log m) otherwise.
///
/// # Errors
/// If the file cannot be read or is malformed; and, as
/// [`ErrorKind::WrongFlow`](crate::ErrorKind::WrongFlow), if a flow is negative or on no arc.
pub fn read_solution(
    reader: impl Read + Send,
    label: &str,
    network: &Network,
    names: &NodeNames,
) -> Result<Claim> {
    read_within(
        reader,
        label,
        Bounds {
            network,
            lower: &[],
        },
        names,
    )
}

/// [`read_solution`], which also minds `input`'s lower bounds in telling parallel arcs apart.
///
/// # Errors
/// Those of [`read_solution`].
pub fn read_solution_for(reader: impl Read + Send, label: &str, input: &Loaded) -> Result<Claim> {
    let (network, lower) = (&input.instance.network, &*input.lower_bounds);
    read_within(reader, label, Bounds { network, lower }, &input.names)
}

fn read_within(
    reader: impl Read + Send,
    label: &str,
    bounds: Bounds<'_>,
    names: &NodeNames,
) -> Result<Claim> {
    let read = || {
        let (text, mut claim) = (Text::open(reader)?, Claim::default());
        let entries = if is_table(text.peek()) {
            read_table(text, names)?
        } else {
            read_lines(text, names, bounds.network.arc_count(), &mut claim)?
        };
        if !entries.is_empty() {
            claim.flow = Some(assign(entries, bounds, names)?);
        }
        Ok(claim)
    };
    read().map_err(|error: Error| error.in_file(label))
}

/// A table starts with a header or a row of delimited cells, and DIMACS with a one-letter word.
fn is_table(start: &[u8]) -> bool {
    let mut lines = text::lines(start).map(|line| text::trim(&text::decode(line)).to_lowercase());
    let Some(first) = lines.find(|line| !is_comment(line) || line.starts_with("capacity")) else {
        return false;
    };
    let word = first.split_whitespace().next().unwrap_or_default();
    word.len() > 1 && (first.contains([',', ';', '\t']) || first.contains("from"))
}

fn is_comment(line: &str) -> bool {
    line.is_empty() || line.starts_with(['c', 'C', '#', '%'])
}

fn read_table(text: Text<'_>, names: &NodeNames) -> Result<Vec<Entry>> {
    let locate = |ends: [&str; 2], line| Ok((find_ends(ends.map(unguarded), names)?, line));
    let rows = table::read_flows(text, |cell| parse_flow(cell).map(Capacity::Finite), locate)?;
    let entries = rows
        .into_iter()
        .filter_map(|((ends, line), flow)| match flow {
            Capacity::Finite(flow) => Some(Entry { ends, line, flow }),
            Capacity::Infinite => None,
        });
    Ok(entries.collect())
}

fn read_lines(
    mut text: Text<'_>,
    names: &NodeNames,
    arcs: usize,
    claim: &mut Claim,
) -> Result<Vec<Entry>> {
    let (mut entries, mut words, mut line) = (Vec::new(), Cells::default(), 0);
    let mut long_numbers = LongNumbers::default();
    while let Some(bytes) = text.next_line()? {
        line += 1;
        words.split(bytes, Delimiter::Blanks);
        let read = read_line(&words, names, claim).map_err(|error| error.at(line))?;
        if let Some((ends, flow)) = read {
            long_numbers.admit(&flow).map_err(|error| error.at(line))?;
            if entries.is_empty() {
                entries.reserve_exact(arcs);
            }
            entries.push(Entry { ends, line, flow });
        }
    }
    Ok(entries)
}

/// Gives the arc and flow on a line, or notes in `claim` what else it says.
fn read_line(
    words: &Cells,
    names: &NodeNames,
    claim: &mut Claim,
) -> Result<Option<([u32; 2], Amount)>> {
    match (words.get(0), words.width()) {
        ("f" | "F" | "a" | "A", 4) => {
            let ends = find_ends([words.get(1), words.get(2)], names)?;
            return Ok(Some((ends, parse_flow(words.get(3))?)));
        }
        ("s" | "S", 2) => {
            let value = parse_flow(words.get(1))?;
            if let Some(earlier) = claim.value.as_ref().filter(|earlier| **earlier != value) {
                let message = format!("the value is given twice, as {earlier} and as {value}");
                return Err(Error::new(message).cure("keep one `s` line"));
            }
            claim.value = Some(value);
        }
        ("c" | "C", 3) if words.get(1).eq_ignore_ascii_case("seconds") => {
            let seconds = words.get(2).parse::<f64>().ok();
            claim.seconds = seconds.filter(|seconds| seconds.is_finite() && *seconds >= 0.0);
        }
        // Some solvers repeat the problem's own lines.
        ("p" | "P" | "n" | "N", _) => {}
        (first, _) if is_comment(first) => {}
        _ => {
            let found = quoted(&words.iter().collect::<Vec<_>>().join(" "));
            let message = format!("expected `s VALUE` or `f FROM TO FLOW`, found {found}");
            return Err(Error::new(message).cure("start a comment with c"));
        }
    }
    Ok(None)
}

fn find_ends([from, to]: [&str; 2], names: &NodeNames) -> Result<[u32; 2]> {
    let find = |name| {
        names.find(name).map(|node| node as u32).ok_or_else(|| {
            let message = format!("the network has no node {}", quoted(name));
            Error::wrong_flow(message).cure(names.suggest(name))
        })
    };
    Ok([find(from)?, find(to)?])
}

fn parse_flow(text: &str) -> Result<Amount> {
    text.parse().map_err(
        |error| match text.strip_prefix('-').map(str::parse::<Amount>) {
            Some(Ok(_)) => Error::wrong_flow(format!("the flow {} is negative", quoted(text))),
            _ => Error::new(format!("the flow {} is refused: {error}", quoted(text))),
        },
    )
}
