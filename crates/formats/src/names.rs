//! What a file calls its nodes.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use fulkerson_text::{nearest, spreadsheet_cell};
use unicode_normalization::UnicodeNormalization;

use crate::error::{Error, Result, quoted};
use crate::text;

/// The file's own name for each node of a network, whose nodes count from 0.
#[derive(Clone, Debug)]
pub struct NodeNames(Naming);

#[derive(Clone, Debug)]
enum Naming {
    /// Node i is the number `first + i`.
    Consecutive {
        first: u32,
        nodes: usize,
    },
    /// Node i is the i-th of these ascending numbers.
    Sparse(Vec<u32>),
    Words(Dictionary),
}

impl NodeNames {
    /// The numbers 1 to `nodes`, as [`write_dimacs`](crate::write_dimacs) writes them.
    pub fn one_based(nodes: usize) -> NodeNames {
        NodeNames::consecutive(1, nodes)
    }

    pub(crate) fn consecutive(first: u32, nodes: usize) -> NodeNames {
        NodeNames(Naming::Consecutive { first, nodes })
    }

    pub(crate) fn sparse(ascending: Vec<u32>) -> NodeNames {
        NodeNames(Naming::Sparse(ascending))
    }

    pub(crate) fn words(dictionary: Dictionary) -> NodeNames {
        NodeNames(Naming::Words(dictionary))
    }

    /// The name of `node`.
    ///
    /// # Panics
    /// May panic if the network has no such node.
    pub fn name(&self, node: usize) -> String {
        self.with_name(node, str::to_owned)
    }

    /// The node called exactly `name`. Takes at most logarithmic time.
    pub fn find(&self, name: &str) -> Option<usize> {
        match &self.0 {
            Naming::Consecutive { first, nodes } => {
                let node = name.parse::<usize>().ok()?.checked_sub(*first as usize)?;
                (node < *nodes).then_some(node)
            }
            Naming::Sparse(numbers) => numbers.binary_search(&name.parse().ok()?).ok(),
            Naming::Words(dictionary) => dictionary.find(name).map(|node| node as usize),
        }
    }

    /// Lends the name of `node`, without allocating.
    #[inline]
    pub(crate) fn with_name<T>(&self, node: usize, borrower: impl FnOnce(&str) -> T) -> T {
        let number = match &self.0 {
            Naming::Consecutive { first, .. } => node as u32 + first,
            Naming::Sparse(numbers) => numbers[node],
            Naming::Words(dictionary) => return borrower(&dictionary.names[node]),
        };
        borrower(itoa::Buffer::new().format(number))
    }

    pub(crate) fn len(&self) -> usize {
        match &self.0 {
            Naming::Consecutive { nodes, .. } => *nodes,
            Naming::Sparse(numbers) => numbers.len(),
            Naming::Words(dictionary) => dictionary.names.len(),
        }
    }

    /// The names that are text; none if the nodes are numbered.
    pub(crate) fn texts(&self) -> &[Arc<str>] {
        match &self.0 {
            Naming::Words(dictionary) => &dictionary.names,
            _ => &[],
        }
    }

    /// The node that a user means by `name`: the one so called, also behind the apostrophe that
    /// guards a CSV cell, or the only one that differs just in spelling.
    fn find_loosely(&self, name: &str) -> Option<usize> {
        self.find(name)
            .or_else(|| self.find(&spreadsheet_cell(name)))
            .or_else(|| only_look_alike(self.texts(), name))
    }

    /// The node that a user gives as the source or the sink, which is its `role`.
    pub(crate) fn find_terminal(&self, role: &str, name: &str) -> Result<usize> {
        self.find_loosely(text::trim(name)).ok_or_else(|| {
            let message = format!("the {role} {} is not a node", quoted(name));
            Error::new(message).cure(self.suggest(name))
        })
    }

    /// What to try in place of a `name` that no node has.
    pub(crate) fn suggest(&self, name: &str) -> String {
        match nearest(name, self.texts()) {
            Some(nearest) => format!("did you mean {}?", quoted(nearest)),
            None if !self.texts().is_empty() => {
                let some: Vec<_> = self.texts().iter().take(6).map(|n| quoted(n)).collect();
                format!("the nodes include {}", some.join(", "))
            }
            None if self.len() == 0 => "the network has no nodes".to_owned(),
            None => {
                let (first, last) = (self.name(0), self.name(self.len() - 1));
                format!("the nodes are numbered from {first} to {last}")
            }
        }
    }
}

/// Names in order of first appearance.
#[derive(Clone, Debug, Default)]
pub(crate) struct Dictionary {
    names: Vec<Arc<str>>,
    /// Two look-ups for each row are much of a table's reading time, so the hash is a fast one.
    nodes: foldhash::HashMap<Arc<str>, u32>,
}

impl Dictionary {
    pub(crate) fn names(&self) -> &[Arc<str>] {
        &self.names
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        self.nodes.get(&*canonical(name)).copied()
    }

    /// The node called `name`, which is added if it is new.
    pub(crate) fn intern(&mut self, name: &str) -> Result<u32> {
        if let Some(node) = self.find(name) {
            return Ok(node);
        }
        let name: Arc<str> = canonical(name).into();
        if name.contains(char::is_control) {
            let message = format!("the name {} has a control character", quoted(&name));
            return Err(Error::new(message).cure("save the file as UTF-8 text"));
        }
        let node = self.names.len() as u32;
        self.names.push(Arc::clone(&name));
        self.nodes.insert(name, node);
        Ok(node)
    }

    /// Two names that may be one node spelled two ways, such as `Mill` and `mill` or `7` and `7.0`.
    pub(crate) fn look_alikes(&self) -> Option<[&str; 2]> {
        let mut seen = HashMap::new();
        self.names.iter().find_map(|name| {
            let folded = folded(name);
            if folded == **name {
                return None;
            }
            let plain = self.nodes.get_key_value(&*folded).map(|(plain, _)| plain);
            let other = plain.or_else(|| seen.insert(folded, name))?;
            Some([&**other, &**name])
        })
    }
}

/// The one among `names` that differs from `name` only in spelling. Takes linear time.
pub(crate) fn only_look_alike(names: &[Arc<str>], name: &str) -> Option<usize> {
    let wanted = folded(name);
    let mut alike = (0..names.len()).filter(|&node| folded(&names[node]) == wanted);
    alike.next().filter(|_| alike.next().is_none())
}

/// One spelling for names that no reader could tell apart: accents composed, any space a space.
fn canonical(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return Cow::Borrowed(name);
    }
    let plain_space = |c: char| if c.is_whitespace() { ' ' } else { c };
    Cow::Owned(name.nfc().map(plain_space).collect())
}

/// A name without its letter case or width, or a whole number without its padding.
fn folded(name: &str) -> String {
    let name = match name.is_ascii() {
        true => name.to_lowercase(),
        false => canonical(name).nfkc().collect::<String>().to_lowercase(),
    };
    let number = name.strip_suffix(".0").unwrap_or(&name).parse::<u64>();
    number.map_or(name, |number| number.to_string())
}
