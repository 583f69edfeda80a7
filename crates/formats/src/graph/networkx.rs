//! What networkx's `write_edgelist` writes: `FROM TO {'capacity': 5, …}` on each line.

use std::collections::BTreeMap;

use super::builder::{Conventions, Graph};
use crate::ReadOptions;
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::options::Flags;
use crate::reader::{Parser, Reader};
use crate::remarks;
use crate::text::{self, Text};

pub(crate) const READER: Reader = Reader {
    title: "a networkx edge list",
    takes: &[Flags::Columns],
    parser: Parser::Text { recognises, read },
};

fn recognises(text: &Text<'_>) -> bool {
    let lines = text::lines(text.peek()).map(|line| text::trim(&text::decode(line)).to_owned());
    let mut lines = lines.filter(|line| !is_comment(line)).take(3);
    lines.any(|line| Edge::parse(&line).is_some())
}

/// A line that starts with `#` and is an edge all the same has a node such as `#1`.
fn is_comment(line: &str) -> bool {
    line.is_empty() || line.starts_with('#') && Edge::parse(line).is_none()
}

fn read(mut text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let (mut list, mut line) = (List::default(), 0);
    while let Some(bytes) = text.next_line()? {
        line += 1;
        let added = list.add(text::trim(&text::decode(bytes)), line);
        added.map_err(|error| error.at(line))?;
    }
    list.check_marked(options)?;
    let mut graph = list.graph;
    if !options.sets_direction() {
        let note = match graph.undirected {
            Some(true) => "a comment declares the graph undirected, so edges run both ways",
            _ => {
                "taking each line as one arc; if networkx held a Graph, not a DiGraph, pass --undirected"
            }
        };
        graph.notes.push(note.to_owned());
    }
    let conventions = Conventions {
        nodes_are_implied: true,
        absent_is_infinite: true,
        ..Conventions::default()
    };
    graph.into_draft(conventions, options)
}

#[derive(Default)]
struct List {
    graph: Graph,
    /// The names that start with `#`, each with the lines that it starts, and whether it also
    /// ends an edge, which shows it to be a node.
    marked: BTreeMap<String, (Vec<u64>, bool)>,
}

impl List {
    fn add(&mut self, content: &str, line: u64) -> Result<()> {
        let graph = &mut self.graph;
        if is_comment(content) {
            if graph.nodes.ids.names().is_empty() {
                graph.undirected = graph.undirected.or(remarks::direction(content));
            }
            return Ok(());
        }
        let Some(edge) = Edge::parse(content) else {
            let found = quoted(content);
            let message = format!("expected `FROM TO {{'capacity': 5}}`, found {found}");
            let cure = "if names have spaces, pass delimiter='\\t' to write_edgelist; start a comment with #";
            return Err(Error::new(message).cure(cure));
        };
        for (side, name) in edge
            .ends
            .into_iter()
            .enumerate()
            .filter(|it| it.1.starts_with('#'))
        {
            let (lines, is_node) = self.marked.entry(name.to_owned()).or_default();
            lines.extend((side == 0).then_some(line));
            *is_node |= side == 1;
        }
        for (key, value) in edge.attributes {
            graph.attributes.push(key, &plain(value))?;
        }
        graph.add_edge(edge.ends, None, line)
    }

    /// Lines that were meant as comments do no harm as edges, unless flow can pass through their
    /// first node.
    fn check_marked(&mut self, options: &ReadOptions) -> Result<()> {
        let mut unsure = self
            .marked
            .iter()
            .filter(|(_, (_, is_node))| !is_node)
            .peekable();
        let Some((name, (lines, _))) = unsure.peek() else {
            return Ok(());
        };
        let note = format!(
            "line {} is taken as an edge with {}, not as a comment",
            lines[0],
            quoted(name)
        );
        let two_way = options.undirected
            || self.graph.undirected == Some(true)
            || self.graph.has_direction_attribute(options)?;
        if let Some((name, (lines, _))) = unsure.find(|(_, (lines, _))| two_way && lines.len() > 1)
        {
            let message = format!("{} may be a node or start a comment", quoted(name));
            let cure = "rename the node, or put a space after the comment's mark";
            return Err(Error::new(message).at(lines[0]).cure(cure));
        }
        self.graph.notes.push(note);
        Ok(())
    }
}

struct Edge<'a> {
    ends: [&'a str; 2],
    attributes: Vec<(&'a str, &'a str)>,
}

impl Edge<'_> {
    fn parse(line: &str) -> Option<Edge<'_>> {
        let (nodes, dict) = line.strip_suffix('}')?.split_once('{')?;
        // The delimiter is what stands before the dict.
        let delimiter = nodes
            .trim_end_matches(' ')
            .chars()
            .next_back()
            .filter(|c| ",;|\t".contains(*c));
        let mut ends = split(
            nodes,
            |c| delimiter.map_or(c.is_whitespace(), |it| c == it),
            &[],
        );
        ends.retain(|name| !name.is_empty());
        let mut items = split(dict, |c| c == ',', &QUOTES);
        items.pop_if(|last| last.is_empty());
        let attribute = |item| match split(item, |c| c == ':', &QUOTES)[..] {
            [key, value] => Some((
                unquoted(key).or(key.parse::<i64>().is_ok().then_some(key))?,
                value,
            )),
            _ => None,
        };
        Some(Edge {
            ends: ends.try_into().ok()?,
            attributes: items.into_iter().map(attribute).collect::<Option<_>>()?,
        })
    }
}

const QUOTES: [char; 2] = ['\'', '"'];

/// Splits at the characters that pass `part`, outside brackets and `quotes`, and trims the pieces.
fn split<'a>(text: &'a str, part: impl Fn(char) -> bool, quotes: &[char]) -> Vec<&'a str> {
    let (mut depth, mut quote, mut escaped) = (0_usize, None, false);
    let pieces = text.split(|c| {
        match (c, quote) {
            _ if escaped => escaped = false,
            ('\\', Some(_)) => escaped = true,
            (_, Some(open)) => quote = Some(open).filter(|_| c != open),
            _ if quotes.contains(&c) => quote = Some(c),
            ('(' | '[' | '{', _) => depth += 1,
            (')' | ']' | '}', _) => depth = depth.saturating_sub(1),
            _ => return depth == 0 && part(c),
        }
        false
    });
    pieces.map(str::trim).collect()
}

fn unquoted(text: &str) -> Option<&str> {
    text.strip_prefix(QUOTES)?.strip_suffix(QUOTES)
}

/// A value without Python's wrapping: `np.int64(5)`, `Decimal('2.5')`, `Fraction(1, 3)`, `'5'`.
fn plain(value: &str) -> String {
    let call = value
        .strip_suffix(')')
        .and_then(|call| call.split_once('('));
    let value = match call {
        Some(("Fraction", ratio)) => return ratio.replace(", ", "/"),
        Some((name, inner)) if name.starts_with("np.") || matches!(name, "Decimal" | "float") => {
            inner
        }
        _ => value,
    };
    let value = value
        .strip_prefix("np.")
        .map_or(value, |it| it.trim_end_matches('_'));
    // An empty string must not pass for a missing attribute, which has no bound.
    match unquoted(value).unwrap_or(value).trim() {
        "" => "None".to_owned(),
        text => text.to_owned(),
    }
}
