//! From nodes, edges and attributes to a draft.

use fulkerson::Capacity;

use super::attributes::Attributes;
use super::nodes::Nodes;
use crate::ReadOptions;
use crate::arcs::parse_capacity;
use crate::columns::headings::CAPACITY;
use crate::columns::{Columns, Edges};
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::text;

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Nodes,
    pub(super) attributes: Attributes,
    /// Whether an edge that does not say so itself runs both ways.
    pub(super) undirected: bool,
    pub(super) notes: Vec<String>,
    edges: Vec<Edge>,
    terminals: [Option<String>; 2],
}

struct Edge {
    ends: [u32; 2],
    line: u64,
    two_way: Option<bool>,
}

/// Where formats differ.
#[derive(Clone, Copy, Default)]
pub(super) struct Customs {
    /// Ids are a serial number, and not what users call the nodes.
    pub(super) ids_are_serial: bool,
    /// Nodes exist by being on an edge, and an edge without a `capacity` has no bound.
    pub(super) is_networkx: bool,
}

impl Graph {
    /// Adds an edge with the attributes pushed since the last.
    pub(super) fn add_edge(
        &mut self,
        [from, to]: [&str; 2],
        two_way: Option<bool>,
        line: u64,
    ) -> Result<()> {
        let ids = &mut self.nodes.ids;
        let ends = [ids.intern(text::trim(from))?, ids.intern(text::trim(to))?];
        self.edges.push(Edge {
            ends,
            line,
            two_way,
        });
        self.attributes.finish_edge();
        Ok(())
    }

    /// Takes an attribute of the whole graph.
    pub(super) fn describe(&mut self, attribute: &str, value: &str) {
        let side = match &*attribute.to_ascii_lowercase() {
            "source" | "src" | "s" => 0,
            "sink" | "target" | "trg" | "t" => 1,
            _ => return,
        };
        self.terminals[side] = Some(text::trim(value).to_owned());
    }

    pub(super) fn into_draft(mut self, customs: Customs, options: &ReadOptions) -> Result<Draft> {
        if !customs.is_networkx {
            self.check_declared(options)?;
        }
        let mut on_edges = options.clone();
        on_edges
            .ignore_columns
            .retain(|name| !name.starts_with("node."));
        let on_nodes: Vec<_> = options
            .ignore_columns
            .iter()
            .filter_map(|name| name.strip_prefix("node."))
            .collect();
        let columns = Columns::new(self.attributes.columns(), true, &on_edges)?;
        let capacity = self.find_capacity(&columns, options)?;
        let mut edges = Edges::new(&columns, &[], capacity, options)?;
        if customs.is_networkx && capacity.is_some_and(|it| self.attributes.name(it) == "capacity")
        {
            edges.or_default(Capacity::Infinite);
        }
        self.attributes.for_each(|edge, values| {
            let Edge {
                ends,
                line,
                two_way,
            } = self.edges[edge];
            let two_way = two_way.unwrap_or(self.undirected);
            let pushed = edges.push(
                ends,
                two_way,
                line,
                |column| values[column],
                |text, _| parse_capacity(text),
            );
            pushed.map_err(|error| error.at(line))
        })?;
        self.notes.extend(self.nodes.check_attributes(&on_nodes)?);
        let naming = self.nodes.naming(customs.ids_are_serial, options);
        self.notes.extend(naming.note);
        let terminals = self.terminals.map(|name| {
            let (name, ids) = (name?, &self.nodes.ids);
            let by_name = naming.names.as_ref().and_then(|names| names.find(&name));
            let node = match customs.ids_are_serial {
                true => by_name.or(ids.find(&name)),
                false => ids.find(&name).or(by_name),
            };
            if node.is_none() {
                self.notes.push(format!(
                    "not using {} as a terminal: it is no node",
                    quoted(&name)
                ));
            }
            node.map(|node| node as usize)
        });
        edges.into_draft(
            naming.names.unwrap_or(self.nodes.ids),
            terminals,
            self.notes,
        )
    }

    fn check_declared(&mut self, options: &ReadOptions) -> Result<()> {
        let mut ends = self
            .edges
            .iter()
            .flat_map(|edge| edge.ends.map(|end| (end, edge.line)));
        let Some((node, line)) = ends.find(|(end, _)| !self.nodes.is_declared(*end)) else {
            return Ok(());
        };
        let id = quoted(&self.nodes.ids.names()[node as usize]);
        let message = format!("an edge leads to or from {id}, which is not among the nodes");
        if !options.lenient {
            let cure = "declare it, or pass --lenient to accept such nodes";
            return Err(Error::new(message).at(line).cure(cure));
        }
        self.notes.push(message);
        Ok(())
    }

    fn find_capacity(&mut self, columns: &Columns, options: &ReadOptions) -> Result<Option<usize>> {
        let unsure = |among: &[usize]| columns.unsure("capacity", "--capacity-column", among);
        match (&options.capacity_column, &columns.called(CAPACITY)[..]) {
            _ if options.unit_capacities || self.edges.is_empty() => Ok(None),
            (Some(choice), _) => columns.chosen(choice).map(Some),
            (None, [only]) => Ok(Some(*only)),
            (None, []) => match columns.guess_capacity(&[], 0)? {
                Some(column) => {
                    self.notes
                        .push(format!("taking {} as capacity", columns.label(column)));
                    Ok(Some(column))
                }
                None if columns.has_numbers() => Err(unsure(&columns.free(&[]))),
                None => {
                    let cure = "give them one; if every capacity is 1, pass --unit-capacities";
                    Err(Error::new("the edges have no attribute for capacity").cure(cure))
                }
            },
            (None, several) => Err(unsure(several)),
        }
    }
}
