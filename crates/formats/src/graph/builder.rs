//! From nodes, edges and attributes to a draft.

use super::attributes::Attributes;
use super::naming::{self, Naming};
use super::nodes::Nodes;
use crate::arcs::parse_capacity;
use crate::columns::capacity::{self, Found};
use crate::columns::edges::{Edge, Edges};
use crate::columns::headings::Sureness;
use crate::columns::survey::Columns;
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::options::ReadOptions;
use crate::reading::listed;
use crate::text;

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Nodes,
    pub(super) attributes: Attributes,
    /// Whether the file declares that edges run both ways, for those that do not say so themselves.
    pub(super) undirected: Option<bool>,
    pub(super) notes: Vec<String>,
    edges: Vec<Edge>,
    /// The names that the graph's own attributes give its sources, and its sinks.
    terminals: [Vec<String>; 2],
}

/// Where formats differ.
#[derive(Clone, Copy, Default)]
pub(super) struct Conventions {
    /// Ids are a serial number, and not what users call the nodes.
    pub(super) ids_are_serial: bool,
    /// Nodes exist by being on an edge.
    pub(super) nodes_are_implied: bool,
    /// An edge without a `capacity` has no bound, as in networkx.
    pub(super) absent_is_infinite: bool,
    /// Edges run both ways if the file declares nothing.
    pub(super) two_way_by_default: bool,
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
        let is = |names: &[&str]| names.iter().any(|it| it.eq_ignore_ascii_case(attribute));
        let sides = [&["source", "src", "s"][..], &["sink", "target", "trg", "t"]];
        if let Some(side) = sides.into_iter().position(is) {
            self.terminals[side].push(text::trim(value).to_owned());
        }
    }

    /// Whether some attribute says which edges run both ways.
    pub(super) fn has_direction_attribute(&self, options: &ReadOptions) -> Result<bool> {
        Ok(self.columns(options)?.gives_direction())
    }

    fn columns(&self, options: &ReadOptions) -> Result<Columns> {
        let mut on_edges = options.clone();
        on_edges
            .ignore_columns
            .retain(|name| !name.starts_with("node."));
        Columns::new(self.attributes.columns(), true, &on_edges)
    }

    pub(super) fn into_draft(
        mut self,
        conventions: Conventions,
        options: &ReadOptions,
    ) -> Result<Draft> {
        if !conventions.nodes_are_implied {
            self.check_declared(options)?;
        }
        let columns = self.columns(options)?;
        let capacity = self.find_capacity(&columns, options)?;
        let capacity_name = capacity.map(|it| self.attributes.name(it));
        let mut edges = Edges::new(&columns, &[], capacity, options)?;
        edges.absent_is_infinite =
            conventions.absent_is_infinite && capacity_name == Some("capacity");
        edges.two_way_by_default = conventions.two_way_by_default;
        let number = |text: &str, _| match capacity_name {
            Some("label") if text.contains('/') => Err(flow_over_capacity(text)),
            _ => parse_capacity(text),
        };
        self.attributes.for_each(|index, values| {
            let mut edge = self.edges[index];
            edge.two_way = edge.two_way.or(self.undirected);
            let pushed = edges.push(edge, |column| values[column], number);
            pushed.map_err(|error| error.at(edge.line))
        })?;

        let (nodes, mut parts, mut used) = (self.nodes.usable(options), Vec::new(), Vec::new());
        let names = nodes.names();
        let naming = naming::choose(&names, &self.nodes.ids, conventions.ids_are_serial, options)?;
        if let Some(Naming {
            attribute, names, ..
        }) = &naming
        {
            used.push(*attribute);
            parts.push(format!("nodes by {}", quoted(attribute)));
            if names.names() != self.nodes.ids.names() {
                self.notes
                    .push(format!("nodes are called by their {}", quoted(attribute)));
            }
        } else if !names.is_empty() {
            parts.push("nodes by id".to_owned());
            if conventions.ids_are_serial {
                self.notes.push("nodes are called by their ids".to_owned());
            }
        }
        let (attribute, node_limits) = nodes.limits(options)?.unzip();
        parts.extend(attribute.map(|it| format!("node capacity {}", quoted(it))));
        used.extend(attribute);

        let mut terminals = self.terminals.each_ref().map(|given| {
            let found = given.iter().filter_map(|name| {
                let by_name = naming.as_ref().and_then(|it| it.names.find(name));
                let node = match conventions.ids_are_serial {
                    true => by_name.or(self.nodes.ids.find(name)),
                    false => self.nodes.ids.find(name).or(by_name),
                };
                if node.is_none() {
                    self.notes.push(format!(
                        "not using {} as a terminal: it is no node",
                        quoted(name)
                    ));
                }
                node.map(|node| node as usize)
            });
            found.collect::<Vec<_>>()
        });
        let marked = nodes.terminals();
        if terminals.iter().all(Vec::is_empty) && !marked.iter().all(Vec::is_empty) {
            terminals = marked;
            used.push("terminal");
        }
        let unused: Vec<_> = nodes.unused(&used).collect();
        let noted: Vec<_> = unused
            .iter()
            .filter(|it| it.1)
            .map(|it| quoted(it.0))
            .collect();
        if !noted.is_empty() {
            self.notes
                .push(format!("not using the nodes' {}", listed(&noted)));
        }
        let unused: Vec<_> = unused
            .iter()
            .map(|it| format!("the nodes' {}", quoted(it.0)))
            .collect();

        let names = naming.map(|it| it.names).unwrap_or(self.nodes.ids);
        let mut draft = edges.into_draft(names, terminals, self.notes)?;
        draft.node_limits = node_limits.unwrap_or_default();
        draft.reading.parts.extend(parts);
        draft.reading.unused.extend(unused);
        Ok(draft)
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
        if options.unit_capacities || self.edges.is_empty() {
            return Ok(None);
        } else if let Some(choice) = &options.capacity_column {
            return columns.chosen(choice).map(Some);
        }
        let guess = match capacity::by_heading(columns, &[]) {
            Found::One(column, Sureness::Named) => return Ok(Some(column)),
            Found::One(column, _) => Some(column),
            Found::Several(rivals) => {
                return Err(capacity::doubt(columns, &rivals, Some(rivals[0]), ""));
            }
            Found::Nothing => capacity::by_elimination(columns, &[], 0)?
                .filter(|&column| !capacity::is_something_else(columns, column)),
        };
        match (guess, capacity::likeliest(columns, &[])) {
            (Some(column), _) => {
                self.notes
                    .push(format!("taking {} as capacity", columns.label(column)));
                Ok(guess)
            }
            (None, None) => {
                let cure = "give them one; if every capacity is 1, pass --unit-capacities";
                Err(Error::new("the edges have no attribute for capacity").cure(cure))
            }
            (None, likely) => Err(capacity::doubt(columns, &columns.free(&[]), likely, "")),
        }
    }
}

/// Drawings label an arc `3/5` for a flow of 3 and a capacity of 5.
fn flow_over_capacity(label: &str) -> Error {
    let message = format!(
        "the label {} may be a fraction, or a flow and a capacity",
        quoted(label)
    );
    Error::new(message).cure("write the capacity alone, as a whole number or a decimal")
}
