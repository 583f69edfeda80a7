//! GraphML. A `<key>` names an attribute, and a `<data>` gives its value, as does an attribute in
//! the tag of a node or an edge. Nested graphs are flattened.
//!
//! yEd keeps labels and arrowheads deep inside a `<data>`. They become the attributes `label` and
//! `arrows`.

use std::collections::HashMap;

use super::builder::{Conventions, Graph};
use super::xml::{self, Element, Visitor};
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::options::{Flags, ReadOptions};
use crate::reader::{Parser, Reader};
use crate::text::{self, Text};

pub(crate) const READER: Reader = Reader {
    title: "a GraphML file",
    takes: &[Flags::Columns],
    parser: Parser::Text { recognises, read },
};

fn recognises(text: &Text<'_>) -> bool {
    let first = text::lines(text.peek()).map(|line| text::trim(&text::decode(line)).chars().next());
    let has = |tag: &str| memchr::memmem::find(text.peek(), tag.as_bytes()).is_some();
    first.flatten().next() == Some('<') && (has("<graphml") || has(":graphml "))
}

fn read(text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut document = Document::default();
    xml::visit(text, &mut document)?;
    if !document.has_graph {
        return Err(Error::new("the file has no <graph>"));
    }
    if let Some(line) = document.undeclared.filter(|_| !options.sets_direction()) {
        let message = "neither the edge nor its graph's `edgedefault` says whether it is directed";
        return Err(Error::new(message)
            .at(line)
            .cure("pass --directed or --undirected"));
    }
    // As igraph and yEd make them up.
    let ids = document.graph.nodes.ids.names().iter();
    let ids_are_serial = ids
        .enumerate()
        .all(|(node, id)| id.strip_prefix('n').and_then(|it| it.parse().ok()) == Some(node));
    let conventions = Conventions {
        ids_are_serial,
        ..Conventions::default()
    };
    document.graph.into_draft(conventions, options)
}

#[derive(Default)]
struct Document {
    graph: Graph,
    has_graph: bool,
    /// The line of the first edge whose direction is not declared.
    undeclared: Option<u64>,
    keys: Vec<Key>,
    keys_by_id: HashMap<String, usize>,
    open: Vec<Open>,
    /// The open edge's source and target.
    ends: [String; 2],
    /// Its attributes from outside a `<data>`'s own text, which that text overrides.
    implied: Vec<(usize, String)>,
}

struct Key {
    name: String,
    domain: String,
    /// Its index among the edges' attributes and the nodes', so that a long name is looked up once.
    indices: [Option<usize>; 2],
}

/// An element whose end is yet to come.
#[derive(Clone, Copy)]
enum Open {
    Root,
    Key(usize),
    Default,
    Graph {
        two_way: Option<bool>,
    },
    Node(u32),
    Edge {
        two_way: Option<bool>,
        line: u64,
    },
    Data(usize),
    /// yEd's label, whose text comes before any element inside it.
    Label,
    Other,
}

impl Visitor for Document {
    fn open(&mut self, element: &Element<'_>, before: &str, line: u64) -> Result<()> {
        let open = match (self.open.last().copied(), element.name()) {
            (None, "graphml") => Open::Root,
            (Some(Open::Root), "key") => {
                let id = element.require("id")?;
                let name = element.get("attr.name")?.unwrap_or_else(|| id.clone());
                Open::Key(self.add_key(id, name, element.get("for")?))
            }
            (Some(Open::Key(_)), "default") => Open::Default,
            (Some(Open::Root), "graph") if self.has_graph => {
                let cure = "give each network a file of its own";
                return Err(Error::new("this is a second graph").cure(cure));
            }
            (Some(Open::Root | Open::Node(_)), "graph") => {
                self.has_graph = true;
                let default = element.get("edgedefault")?;
                let two_way =
                    default.map(|it| choice("edgedefault", &it, &["undirected"], &["directed"]));
                Open::Graph {
                    two_way: two_way.transpose()?,
                }
            }
            (Some(Open::Graph { .. }), "node") => self.node(element)?,
            (Some(Open::Graph { two_way }), "edge") => self.edge(element, two_way, line)?,
            (Some(Open::Graph { .. } | Open::Node(_) | Open::Edge { .. }), "data") => {
                let id = element.require("key")?;
                let known = self.keys_by_id.get(&id).copied();
                Open::Data(known.unwrap_or_else(|| self.add_key(id.clone(), id, None)))
            }
            (Some(Open::Label), _) => self.label(before).map(|()| Open::Other)?,
            (Some(Open::Data(_) | Open::Other), "NodeLabel" | "EdgeLabel") => Open::Label,
            (Some(Open::Data(_) | Open::Other), "Arrows") => self.arrows(element)?,
            (Some(Open::Data(_) | Open::Other), _) => Open::Other,
            (_, name @ ("hyperedge" | "locator" | "graph" | "node" | "edge")) => {
                let cure = "list every node and edge directly in a <graph>";
                return Err(Error::new(format!("a <{name}> cannot be read here")).cure(cure));
            }
            _ => Open::Other,
        };
        self.open.push(open);
        Ok(())
    }

    fn close(&mut self, text: &str) -> Result<()> {
        match (self.open.pop(), self.open.last().copied()) {
            (Some(Open::Default), Some(Open::Key(key))) => match &*self.keys[key].domain {
                "edge" | "all" => {
                    let index = self.on_edges(key)?;
                    self.graph.attributes.set_default(index, text);
                }
                "node" => {
                    let index = self.on_nodes(key)?;
                    self.graph.nodes.set_default(index, text);
                }
                _ => {}
            },
            (Some(Open::Data(key)), Some(Open::Edge { .. })) => {
                let index = self.on_edges(key)?;
                self.graph.attributes.push_at(index, text);
            }
            (Some(Open::Data(key)), Some(Open::Node(node))) => {
                let index = self.on_nodes(key)?;
                self.graph.nodes.set(node, index, text);
            }
            (Some(Open::Data(key)), _) => self.graph.describe(&self.keys[key].name, text),
            (Some(Open::Label), _) => self.label(text)?,
            (Some(Open::Edge { two_way, line }), _) => {
                let attributes = &mut self.graph.attributes;
                self.implied
                    .retain(|(index, _)| !attributes.is_given(*index));
                for (index, value) in self.implied.drain(..) {
                    attributes.push_at(index, &value);
                }
                self.graph
                    .add_edge([&self.ends[0], &self.ends[1]], two_way, line)?;
            }
            _ => {}
        }
        Ok(())
    }
}

impl Document {
    fn add_key(&mut self, id: String, name: String, domain: Option<String>) -> usize {
        let domain = domain.unwrap_or_else(|| "all".to_owned());
        self.keys_by_id.insert(id, self.keys.len());
        self.keys.push(Key {
            name,
            domain,
            indices: [None; 2],
        });
        self.keys.len() - 1
    }

    fn on_edges(&mut self, key: usize) -> Result<usize> {
        let Key {
            name,
            indices: [known, _],
            ..
        } = &mut self.keys[key];
        let index = known.map_or_else(|| self.graph.attributes.index(name), Ok)?;
        Ok(*known.insert(index))
    }

    fn on_nodes(&mut self, key: usize) -> Result<usize> {
        let Key {
            name,
            indices: [_, known],
            ..
        } = &mut self.keys[key];
        let index = known.map_or_else(|| self.graph.nodes.attribute(name), Ok)?;
        Ok(*known.insert(index))
    }

    fn node(&mut self, element: &Element<'_>) -> Result<Open> {
        let nodes = &mut self.graph.nodes;
        let node = nodes.declare(&element.require("id")?)?;
        element.for_each_attribute(|name, value| match name {
            "id" => Ok(()),
            _ => nodes.describe(node, name, value),
        })?;
        Ok(Open::Node(node))
    }

    fn edge(
        &mut self,
        element: &Element<'_>,
        mut two_way: Option<bool>,
        line: u64,
    ) -> Result<Open> {
        let mut has_ends = [false; 2];
        element.for_each_attribute(|name, value| {
            match name {
                "source" | "target" => {
                    let side = usize::from(name == "target");
                    value.clone_into(&mut self.ends[side]);
                    has_ends[side] = true;
                }
                "directed" | "isDirect" => {
                    two_way = Some(choice(name, value, &["false", "0"], &["true", "1"])?)
                }
                "id" | "sourceport" | "targetport" => {}
                _ => self.imply(name, value)?,
            }
            Ok(())
        })?;
        if let Some(side) = has_ends.iter().position(|has| !has) {
            return Err(element.lacks(["source", "target"][side]));
        } else if two_way.is_none() {
            self.undeclared.get_or_insert(line);
        }
        Ok(Open::Edge { two_way, line })
    }

    fn imply(&mut self, name: &str, value: &str) -> Result<()> {
        let index = self.graph.attributes.index(name)?;
        self.implied.push((index, value.to_owned()));
        Ok(())
    }

    /// The innermost node or edge that is open.
    fn owner(&self) -> Option<Open> {
        let mut open = self.open.iter().copied();
        open.rfind(|it| matches!(it, Open::Node(_) | Open::Edge { .. } | Open::Graph { .. }))
    }

    fn label(&mut self, text: &str) -> Result<()> {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        match self.owner().filter(|_| !text.is_empty()) {
            Some(Open::Node(node)) => self.graph.nodes.describe(node, "label", &text),
            Some(Open::Edge { .. }) => self.imply("label", &text),
            _ => Ok(()),
        }
    }

    fn arrows(&mut self, element: &Element<'_>) -> Result<Open> {
        let has_head = |end| Ok(element.get(end)?.is_some_and(|shape| shape != "none"));
        if let Some(Open::Edge { .. }) = self.owner() {
            let way = match [has_head("source")?, has_head("target")?] {
                [false, true] => "directed",
                [true, false] => "backward",
                _ => "undirected",
            };
            self.imply("arrows", way)?;
        }
        Ok(Open::Other)
    }
}

/// Whether an attribute has one of the values `yes`, or of `no`.
fn choice(attribute: &str, value: &str, yes: &[&str], no: &[&str]) -> Result<bool> {
    let is_among = |words: &[&str]| words.iter().any(|it| it.eq_ignore_ascii_case(value.trim()));
    if is_among(yes) || is_among(no) {
        return Ok(is_among(yes));
    }
    let message = format!("`{attribute}` cannot be {}", quoted(value));
    Err(Error::new(message).cure(format!("write {} or {}", no[0], yes[0])))
}
