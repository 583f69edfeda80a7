//! A graph's nodes, which have ids, and may have better names and a capacity.

use fulkerson::Capacity;

use super::attributes::{intern_attribute, shortened};
use crate::arcs::parse_capacity;
use crate::columns::headings::{Heading, Sureness};
use crate::columns::survey::argument;
use crate::columns::values::{is_missing, is_zero, looks_numeric};
use crate::error::{Error, Result, quoted};
use crate::limits::LongNumbers;
use crate::loaded::NodeLimits;
use crate::names::Dictionary;
use crate::options::ReadOptions;
use crate::text;

#[derive(Default)]
pub(super) struct Nodes {
    pub(super) ids: Dictionary,
    declared: Vec<bool>,
    attribute_names: Dictionary,
    attributes: Vec<Attribute>,
}

struct Attribute {
    part: Part,
    /// By node, unless the part is [`Part::Unused`].
    values: Vec<Box<str>>,
    default: String,
    is_given: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    /// It may name the nodes. The lower the rank, the likelier.
    Name {
        rank: usize,
    },
    /// Its values `source` and `sink` mark the terminals.
    Terminal,
    Capacity(Sureness),
    LowerBound,
    Unused,
}

impl Part {
    fn of(attribute: &str) -> Part {
        let is = |name: &&str| name.eq_ignore_ascii_case(attribute);
        let heading = Heading::parse(attribute);
        if let Some(rank) = ["name", "label", "mainText"].iter().position(is) {
            Part::Name { rank }
        } else if is(&"terminal") {
            Part::Terminal
        } else if heading.lower_bound() == Some(true) {
            Part::LowerBound
        } else {
            heading.node_limits()[2].map_or(Part::Unused, Part::Capacity)
        }
    }
}

impl Attribute {
    fn value(&self, node: usize) -> &str {
        let own = self.values.get(node).filter(|value| !value.is_empty());
        own.map_or(&self.default, |value| value)
    }
}

/// The attributes that the user has not told to be ignored.
pub(super) struct Usable<'a> {
    nodes: &'a Nodes,
    /// Each with its name, and whether it is ignored.
    all: Vec<(&'a str, &'a Attribute, bool)>,
}

impl Nodes {
    pub(super) fn declare(&mut self, id: &str) -> Result<u32> {
        let node = self.ids.intern(text::trim(id))?;
        self.declared.resize(self.ids.names().len(), false);
        if std::mem::replace(&mut self.declared[node as usize], true) {
            let message = format!("the node {} is declared twice", quoted(id));
            return Err(Error::new(message).cure("give each node an id of its own"));
        }
        Ok(node)
    }

    pub(super) fn is_declared(&self, node: u32) -> bool {
        self.declared.get(node as usize) == Some(&true)
    }

    /// The index of the attribute called `name`, which is added if it is new.
    pub(super) fn attribute(&mut self, name: &str) -> Result<usize> {
        let index = intern_attribute(&mut self.attribute_names, name)?;
        if index == self.attributes.len() {
            self.attributes.push(Attribute {
                part: Part::of(name),
                values: Vec::new(),
                default: String::new(),
                is_given: false,
            });
        }
        Ok(index)
    }

    pub(super) fn set_default(&mut self, index: usize, value: &str) {
        let attribute = &mut self.attributes[index];
        attribute.default = shortened(text::trim(value)).into_owned();
        attribute.is_given |= !is_missing(&attribute.default);
    }

    pub(super) fn describe(&mut self, node: u32, attribute: &str, value: &str) -> Result<()> {
        self.attribute(attribute)
            .map(|index| self.set(node, index, value))
    }

    /// Gives a node an attribute, unless it has that already.
    pub(super) fn set(&mut self, node: u32, index: usize, value: &str) {
        // Each attribute that is kept takes memory for every node.
        const KEPT: usize = 32;
        let (node, value) = (node as usize, text::trim(value));
        let is_new =
            self.attributes[index].values.is_empty() && self.attributes[index].part != Part::Unused;
        let is_full = is_new
            && self
                .attributes
                .iter()
                .filter(|it| !it.values.is_empty())
                .count()
                >= KEPT;
        let attribute = &mut self.attributes[index];
        attribute.is_given |= !is_missing(value);
        if attribute.part != Part::Unused && !is_full {
            let values = &mut attribute.values;
            values.resize_with(values.len().max(node + 1), Box::default);
            if values[node].is_empty() {
                values[node] = value.into();
            }
        }
    }

    /// `--ignore-column node.NAME` ignores an attribute.
    pub(super) fn usable<'a>(&'a self, options: &ReadOptions) -> Usable<'a> {
        let ignored = || {
            options
                .ignore_columns
                .iter()
                .filter_map(|it| it.strip_prefix("node."))
        };
        let names = self.attribute_names.names().iter().map(|name| &**name);
        let all = names.zip(&self.attributes).map(|(name, attribute)| {
            (
                name,
                attribute,
                ignored().any(|it| it.eq_ignore_ascii_case(name)),
            )
        });
        Usable {
            nodes: self,
            all: all.collect(),
        }
    }
}

impl<'a> Usable<'a> {
    fn each(&self) -> impl Iterator<Item = (&'a str, &'a Attribute)> {
        let heeded = self.all.iter().filter(|(.., ignored)| !ignored);
        heeded.map(|&(name, attribute, _)| (name, attribute))
    }

    fn values(&self, attribute: &'a Attribute) -> impl Iterator<Item = &'a str> + use<'a> {
        (0..self.nodes.ids.names().len()).map(|node| attribute.value(node))
    }

    /// The attributes that may name the nodes, likeliest first, each with its value for every node.
    pub(super) fn names(&self) -> Vec<(&'a str, Vec<&'a str>)> {
        let naming = self
            .each()
            .filter_map(|(name, attribute)| match attribute.part {
                Part::Name { rank } if !attribute.values.is_empty() => {
                    Some((rank, name, attribute))
                }
                _ => None,
            });
        let mut naming: Vec<_> = naming.collect();
        naming.sort_by_key(|(rank, ..)| *rank);
        let with_values = |(_, name, attribute)| (name, self.values(attribute).collect());
        naming.into_iter().map(with_values).collect()
    }

    /// The nodes marked as sources, and as sinks.
    pub(super) fn terminals(&self) -> [Vec<usize>; 2] {
        let marks = self.each().find(|(_, it)| it.part == Part::Terminal);
        ["source", "sink"].map(|role| {
            let values = marks.iter().flat_map(|(_, it)| self.values(it)).enumerate();
            values
                .filter(|(_, value)| *value == role)
                .map(|(node, _)| node)
                .collect()
        })
    }

    /// The attribute that gives the nodes a capacity, with its values. Refuses any limit on nodes
    /// that is unclear, or that the caller does not honour.
    pub(super) fn limits(
        &self,
        options: &ReadOptions,
    ) -> Result<Option<(&'a str, Vec<NodeLimits>)>> {
        let refuse = |name: &str, fault: &str, cure: &str| {
            let flag = format!("--ignore-column {}", argument(&format!("node.{name:.200}")));
            let message = format!("the nodes have a {}, which {fault}", quoted(name));
            Err(Error::new(message).cure(format!("{cure}; to do without it, pass {flag}")))
        };
        let mut found = None;
        for (name, attribute) in self.each().filter(|(_, it)| it.is_given) {
            let binds = |value: &str| looks_numeric(value) && !is_zero(value);
            match attribute.part {
                Part::LowerBound if self.values(attribute).any(binds) => {
                    let cure =
                        "split each such node in two, with an arc between that has the bound";
                    return refuse(name, "is a lower bound on a node", cure);
                }
                Part::Capacity(_) if !options.limits => {
                    return refuse(
                        name,
                        "cannot be honoured here",
                        "a plain `fulkerson solve` honours it",
                    );
                }
                Part::Capacity(Sureness::Named) if found.is_none() => {
                    found = Some((name, attribute))
                }
                Part::Capacity(_) => {
                    return refuse(
                        name,
                        "may limit the flow through them",
                        "if it does, call it `capacity`",
                    );
                }
                _ => {}
            }
        }
        let Some((name, attribute)) = found else {
            return Ok(None);
        };
        let (mut limits, mut long_numbers) = (Vec::new(), LongNumbers::default());
        for (node, value) in self
            .values(attribute)
            .enumerate()
            .filter(|it| !is_missing(it.1))
        {
            let place = || format!("the node {}", quoted(&self.nodes.ids.names()[node]));
            let capacity = parse_capacity(value).map_err(|error| error.within(&place()))?;
            if let Capacity::Finite(amount) = &capacity {
                long_numbers.admit(amount)?;
            }
            let capacity = Some(capacity);
            limits.push(NodeLimits {
                node,
                capacity,
                ..NodeLimits::default()
            });
        }
        Ok(Some((name, limits)))
    }

    /// The attributes that are not among the `used`, each with whether it is worth a note.
    pub(super) fn unused(&self, used: &[&str]) -> impl Iterator<Item = (&'a str, bool)> {
        let unused = self
            .all
            .iter()
            .filter(|(name, it, _)| it.is_given && !used.contains(name));
        unused.map(|&(name, it, ignored)| (name, !ignored && !matches!(it.part, Part::Name { .. })))
    }
}
