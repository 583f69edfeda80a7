//! Node-link JSON: a list of `nodes`, and one of `edges` or `links` with a source and a target each.
//!
//! networkx, D3, Cytoscape, vis.js, graphology and the JSON Graph Format write variants of it. A
//! bare list of edges, as pandas writes its records, is read too.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::Read;

use super::builder::{Conventions, Graph};
use super::json::Value;
use crate::columns::ends::{self, Found};
use crate::columns::survey::{Column, Columns};
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::options::{Flags, ReadOptions};
use crate::reader::{Parser, Reader};
use crate::text::{self, Text};

pub(crate) const READER: Reader = Reader {
    title: "node-link JSON",
    takes: &[Flags::Ends, Flags::Columns],
    parser: Parser::Text { recognises, read },
};

/// Whether the file starts with `{"` or `[{`.
fn recognises(text: &Text<'_>) -> bool {
    let start = text
        .peek()
        .strip_prefix("\u{FEFF}".as_bytes())
        .unwrap_or(text.peek());
    let mut marks = start.iter().filter(|byte| !byte.is_ascii_whitespace());
    matches!(
        [marks.next(), marks.next()],
        [Some(b'{'), Some(b'"')] | [Some(b'['), Some(b'{')]
    )
}

type Members<'a> = Vec<(Cow<'a, str>, Value<'a>)>;

fn read(text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut bytes = Vec::new();
    text.into_source()
        .read_to_end(&mut bytes)
        .map_err(text::blame)?;
    let content = text::decode(&bytes);
    let top = Value::of_document(
        content
            .trim_start_matches('\u{FEFF}')
            .trim_end_matches(['\u{1A}', '\0']),
    )?;
    let (mut graph, mut parts) = (Graph::default(), Parts::default());
    match top.is_array() {
        true => parts.edges = Some(top),
        false => parts.find(top, &mut graph)?,
    }
    let Some(edges) = parts.edges else {
        let cure = "list them under `edges` or `links`, each with a `source` and a `target`";
        return Err(Error::new("this JSON has no edges").cure(cure));
    };
    let mut directory = Directory::default();
    if let Some(nodes) = parts.nodes {
        nodes.for_each(&mut |key, node| {
            let added = directory.add(&mut graph, &key, node);
            added.map_err(|error| error.at(node.line))
        })?;
    }
    let end_keys = add_edges(&mut graph, edges, &directory, options)?;
    if graph.undirected.is_none()
        && !top.is_array()
        && !options.sets_direction()
        && !graph.has_direction_attribute(options)?
    {
        let message = "the JSON does not say whether its edges are `directed`";
        return Err(Error::new(message).cure("pass --directed or --undirected"));
    }
    let conventions = Conventions {
        ids_are_serial: directory.lacks_ids,
        nodes_are_implied: parts.nodes.is_none(),
        absent_is_infinite: parts.is_networkx,
        ..Conventions::default()
    };
    let mut draft = graph.into_draft(conventions, options)?;
    let ends = ["from", "to"].iter().zip(end_keys.iter().flatten());
    let ends = ends.map(|(part, key)| format!("{part} {}", quoted(key)));
    draft.reading.parts.splice(..0, ends);
    Ok(draft)
}

#[derive(Default)]
struct Parts<'a> {
    nodes: Option<Value<'a>>,
    edges: Option<Value<'a>>,
    is_networkx: bool,
}

impl<'a> Parts<'a> {
    /// Looks in an object, and in those that wrap a graph.
    fn find(&mut self, object: Value<'a>, graph: &mut Graph) -> Result<()> {
        for (key, value) in object.members()? {
            let is_list = value.is_array() || value.is_object();
            match &*key {
                "nodes" | "vertices" if is_list => self.nodes = Some(value),
                "edges" | "links" | "arcs" if is_list && self.edges.is_some() => {
                    let error = Error::new("this is a second list of edges").at(value.line);
                    return Err(error.cure("put all the edges in one list"));
                }
                "edges" | "links" | "arcs" if is_list => self.edges = Some(value),
                "graph" | "elements" | "options" | "attributes" if value.is_object() => {
                    self.find(value, graph)?
                }
                "directed" => graph.undirected = graph.undirected.or(Some(!boolean(&key, value)?)),
                "type" if let kind @ ("directed" | "undirected") = &*value.text()? => {
                    graph.undirected = Some(kind == "undirected");
                }
                "multigraph" => self.is_networkx = true,
                _ if !is_list => graph.describe(&key, &value.text()?),
                _ => {}
            }
        }
        Ok(())
    }
}

fn boolean(key: &str, value: Value<'_>) -> Result<bool> {
    match &*value.text()? {
        "true" | "1" => Ok(true),
        "false" | "0" => Ok(false),
        other => Err(
            Error::new(format!("`{key}` is true or false, not {}", quoted(other))).at(value.line),
        ),
    }
}

/// The members of a node or an edge, with those of the objects that wrap its attributes.
fn flattened(object: Value<'_>) -> Result<Members<'_>> {
    if !object.is_object() {
        let cure = "write each edge as {\"source\": …, \"target\": …, \"capacity\": …}";
        return Err(
            Error::new("this JSON is no node-link graph: an edge is not an object").cure(cure),
        );
    }
    let mut members = Vec::new();
    object.for_each(&mut |key, value| {
        match matches!(&*key, "data" | "attributes" | "metadata" | "properties")
            && value.is_object()
        {
            true => members.extend(value.members()?),
            false => members.push((key, value)),
        }
        Ok(())
    })?;
    Ok(members)
}

/// What an edge may give in place of a node's id: its position from 0, or its `name`.
#[derive(Default)]
struct Directory {
    count: usize,
    lacks_ids: bool,
    has_numbers_as_ids: bool,
    /// The ids of the nodes that were given none, which are their positions.
    ids_by_name: HashMap<String, String>,
}

impl Directory {
    /// `key` is the node's in an object of nodes.
    fn add(&mut self, graph: &mut Graph, key: &str, node: Value<'_>) -> Result<()> {
        let mut members = match node.is_object() {
            true => flattened(node)?,
            false => vec![("id".into(), node)],
        };
        let at = ["id", "key"]
            .iter()
            .find_map(|id| members.iter().position(|it| it.0 == *id));
        let given = at.map(|at| members.remove(at).1.text()).transpose()?;
        let given = given.or((!key.is_empty()).then_some(key.into()));
        let id = given
            .clone()
            .unwrap_or_else(|| self.count.to_string().into());
        self.count += 1;
        self.lacks_ids |= given.is_none();
        self.has_numbers_as_ids |= id.parse::<usize>().is_ok();
        let node = graph.nodes.declare(&id)?;
        for (key, value) in members {
            let value = value.text()?;
            graph.nodes.describe(node, &key, &value)?;
            if given.is_none() && key == "name" {
                self.ids_by_name.insert(value.into_owned(), id.to_string());
            }
        }
        Ok(())
    }

    fn id<'a>(&self, graph: &Graph, end: Value<'a>) -> Result<Cow<'a, str>> {
        let text = end.text()?;
        let position = text
            .parse::<usize>()
            .ok()
            .filter(|it| *it < self.count && !end.is_string());
        let id = match position {
            Some(at) => (!self.has_numbers_as_ids).then(|| graph.nodes.ids.names()[at].to_string()),
            None if text == "null" && !end.is_string() => {
                return Err(Error::new("an end of the edge is `null`"));
            }
            None => self.ids_by_name.get(&*text).cloned(),
        };
        Ok(id.map_or(text, Cow::Owned))
    }
}

/// Gives the keys of the edges' ends, if there are edges.
fn add_edges(
    graph: &mut Graph,
    edges: Value<'_>,
    directory: &Directory,
    options: &ReadOptions,
) -> Result<Option<[String; 2]>> {
    let mut end_keys = None;
    let mut add = |edge: Value<'_>| {
        let members = flattened(edge)?;
        let keys: &[String; 2] = match &mut end_keys {
            Some(keys) => keys,
            unknown => unknown.insert(find_ends(&members, options)?),
        };
        let mut ends = [None, None];
        for (key, value) in members {
            match keys.iter().position(|end| *end == key) {
                Some(side) if ends[side].is_none() => {
                    ends[side] = Some(directory.id(graph, value)?)
                }
                _ => graph.attributes.push(&key, &value.text()?)?,
            }
        }
        let [Some(from), Some(to)] = ends else {
            let [from, to] = keys.each_ref().map(|key| quoted(key));
            return Err(Error::new(format!("the edge lacks its {from} or its {to}")));
        };
        graph.add_edge([&from, &to], None, edge.line)
    };
    edges.for_each(&mut |_, edge| add(edge).map_err(|error| error.at(edge.line)))?;
    Ok(end_keys)
}

/// Finds the ends among the first edge's keys, as among a table's headings.
fn find_ends(members: &Members<'_>, options: &ReadOptions) -> Result<[String; 2]> {
    let list = members
        .iter()
        .map(|(key, _)| Column::new(key, "", std::iter::empty()));
    let columns = Columns::new(list.collect(), true, &ReadOptions::default())?;
    let choose =
        |choice: &Option<String>| choice.as_deref().map(|it| columns.chosen(it)).transpose();
    let chosen = [choose(&options.from_column)?, choose(&options.to_column)?];
    // In node-link JSON these two are the ends, whatever other attributes an edge has.
    let standard = ["source", "target"].map(|key| members.iter().position(|it| it.0 == key));
    let chosen = if chosen == [None; 2] && !standard.contains(&None) {
        standard
    } else {
        chosen
    };
    let taken: Vec<_> = chosen.into_iter().flatten().collect();
    let likely = match ends::by_heading(&columns, chosen, &taken) {
        Found::Clear([Some(from), Some(to)]) => {
            return Ok([from, to].map(|it| members[it].0.to_string()));
        }
        Found::Clear(_) if members.len() < 2 => {
            return Err(Error::new("the edge lacks its `source` or its `target`"));
        }
        Found::Clear(_) => [0, 1],
        Found::Doubt(likely, _) => likely,
    };
    let [from, to] = likely.map(|column| columns.argument(column));
    let keys = columns.labels(&Vec::from_iter(0..members.len()));
    let cure = format!("the likeliest reading is --from-column {from} --to-column {to}");
    Err(Error::new(format!(
        "cannot tell where edges start and end among {keys}"
    ))
    .cure(cure))
}
