//! GML: keys, each followed by a number, a string in quotes, or more of them in brackets.
//!
//! A graph is undirected unless it has `directed 1`.

use std::mem;

use super::builder::{Conventions, Graph};
use super::entities::unescaped;
use crate::ReadOptions;
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::limits::{LINE_BYTES, NESTING};
use crate::options::Flags;
use crate::reader::{Parser, Reader};
use crate::text::{self, Text};

pub(crate) const READER: Reader = Reader {
    title: "a GML file",
    takes: &[Flags::Columns],
    parser: Parser::Text { recognises, read },
};

/// Whether the first list is `graph`, and nothing before it is out of place.
fn recognises(text: &Text<'_>) -> bool {
    let mut document = Document::default();
    let mut lines = text::lines(text.peek()).take(100);
    lines.any(|line| document.parse(&text::decode(line), 0).is_err() || document.has_graph);
    document.has_graph
}

fn read(mut text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    text.allow_long_lines()?;
    let (mut document, mut line) = (Document::default(), 0);
    while let Some(bytes) = text.next_line()? {
        line += 1;
        let parsed = document.parse(&text::decode(bytes), line);
        parsed.map_err(|error| error.at(line))?;
    }
    if !document.has_graph || !document.open.is_empty() || document.string.is_some() {
        let message = "the file ends before `graph [ … ]` is complete";
        return Err(Error::new(message)
            .at(line)
            .cure("it may be cut short; fetch it again"));
    }
    let mut graph = document.graph;
    // Gephi leaves `directed` to each edge where they differ.
    let is_left_to_edges = document.directed.is_none() && graph.attributes.has("directed");
    graph.undirected = (!is_left_to_edges).then_some(document.directed != Some(true));
    if document.directed.is_none() && !options.sets_direction() {
        let note = "without `directed 1`, a GML graph's edges run both ways";
        graph.notes.push(note.to_owned());
    }
    let conventions = Conventions {
        ids_are_serial: true,
        two_way_by_default: true,
        ..Conventions::default()
    };
    graph.into_draft(conventions, options)
}

#[derive(Clone, Copy)]
enum List {
    Graph,
    Node,
    Edge { line: u64 },
    Other,
}

#[derive(Default)]
struct Document {
    graph: Graph,
    has_graph: bool,
    directed: Option<bool>,
    open: Vec<List>,
    /// The key that awaits its value; empty if there is none.
    key: String,
    /// A string that began on an earlier line.
    string: Option<String>,
    /// The open node's keys and values, which wait for its id.
    node: Vec<(String, String)>,
    /// The open edge's source and target.
    ends: [String; 2],
}

impl Document {
    fn parse(&mut self, content: &str, line: u64) -> Result<()> {
        let mut rest = text::trim(content);
        loop {
            if let Some(mut string) = self.string.take() {
                let Some((end, after)) = rest.split_once('"') else {
                    if string.len() > LINE_BYTES {
                        let message = format!(
                            "a string is not closed within the limit of {LINE_BYTES} bytes"
                        );
                        return Err(Error::new(message));
                    }
                    self.string = Some(string + rest + " ");
                    return Ok(());
                };
                string.push_str(end);
                self.value(&unescaped(&string))?;
                rest = after;
            }
            rest = rest.trim_start();
            let length = match rest.as_bytes() {
                [] | [b'#', ..] => return Ok(()),
                [b'[' | b']' | b'"', ..] => 1,
                _ => rest
                    .find(|c: char| c.is_whitespace() || matches!(c, '[' | ']' | '"'))
                    .unwrap_or(rest.len()),
            };
            let token;
            (token, rest) = rest.split_at(length);
            match (token, self.key.is_empty()) {
                ("]", true) => self.close()?,
                ("[", false) => self.open(line)?,
                ("\"", false) => self.string = Some(String::new()),
                (key, true) if key.starts_with(|c: char| c.is_alphabetic() || c == '_') => {
                    self.key.push_str(key)
                }
                (_, true) => {
                    return Err(Error::new(format!(
                        "expected a key, found {}",
                        quoted(token)
                    )));
                }
                ("]", false) => {
                    return Err(Error::new(format!("{} has no value", quoted(&self.key))));
                }
                (value, false) => self.value(value)?,
            }
        }
    }

    fn open(&mut self, line: u64) -> Result<()> {
        let list = match (self.open.last(), &*self.key.to_ascii_lowercase()) {
            _ if self.open.len() == NESTING => {
                return Err(Error::new(format!(
                    "lists are nested past the limit of {NESTING}"
                )));
            }
            (None, "graph") if mem::replace(&mut self.has_graph, true) => {
                let cure = "give each network a file of its own";
                return Err(Error::new("this is a second graph").cure(cure));
            }
            (None, "graph") => List::Graph,
            (Some(List::Graph), "node") => List::Node,
            (Some(List::Graph), "edge") => List::Edge { line },
            _ => self.value("a list").map(|()| List::Other)?,
        };
        self.key.clear();
        self.open.push(list);
        Ok(())
    }

    fn value(&mut self, value: &str) -> Result<()> {
        let is = |key: &str| self.key.eq_ignore_ascii_case(key);
        match self.open.last() {
            Some(List::Graph) if is("directed") => {
                let refuse = |_| Error::new(format!("`directed` is 0 or 1, not {}", quoted(value)));
                self.directed = Some(value.parse::<u8>().map_err(refuse)? != 0);
            }
            Some(List::Graph) => self.graph.describe(&self.key, value),
            Some(List::Node) => self.node.push((self.key.clone(), value.to_owned())),
            Some(List::Edge { .. }) if is("source") => value.clone_into(&mut self.ends[0]),
            Some(List::Edge { .. }) if is("target") => value.clone_into(&mut self.ends[1]),
            Some(List::Edge { .. }) => self.graph.attributes.push(&self.key, value)?,
            Some(List::Other) | None => {}
        }
        self.key.clear();
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        match self.open.pop() {
            None => return Err(Error::new("this `]` closes no list")),
            Some(List::Node) => {
                let id = self
                    .node
                    .iter()
                    .position(|(key, _)| key.eq_ignore_ascii_case("id"));
                let id = id.ok_or_else(|| Error::new("the node has no `id`"))?;
                let node = self.graph.nodes.declare(&self.node.swap_remove(id).1)?;
                for (key, value) in self.node.drain(..) {
                    self.graph.nodes.describe(node, &key, &value)?;
                }
            }
            Some(List::Edge { .. }) if self.ends.iter().any(String::is_empty) => {
                return Err(Error::new("the edge lacks its `source` or its `target`"));
            }
            Some(List::Edge { line }) => {
                self.graph
                    .add_edge([&self.ends[0], &self.ends[1]], None, line)?;
                self.ends.iter_mut().for_each(String::clear);
            }
            Some(List::Graph | List::Other) => {}
        }
        Ok(())
    }
}
