//! Reading a network together with its lower bounds and its table of nodes.

use std::path::PathBuf;

use fulkerson::{Capacity, Terminals};
use fulkerson_formats::{Loaded, NodeLimits};

use crate::input::{self, InputFlags};
use crate::output;

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct LimitFlags {
    /// A table with the column node and any of supply, demand and capacity
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    pub(crate) nodes: Option<PathBuf>,
}

impl LimitFlags {
    /// The table's nodes with a supply replace the sources that the input marks, and join those
    /// of `--source`. Likewise for sinks.
    pub(crate) fn load(&self, name: &str, flags: &InputFlags) -> anyhow::Result<Loaded> {
        let mut options = flags.options();
        options.limits = true;
        let Some(path) = &self.nodes else {
            return input::load(name, &options);
        };
        input::check_one_stdin(name, path)?;
        options.terminals_optional = true;
        let mut loaded = input::load(name, &options)?;
        let mut table = input::read_nodes(path, &mut loaded, &options)?;

        let marked = &loaded.instance.terminals;
        let sources = Side {
            role: "source",
            column: "supply",
            marked: marked.sources(),
            is_by_flag: !options.sources.is_empty(),
        };
        let sinks = Side {
            role: "sink",
            column: "demand",
            marked: marked.sinks(),
            is_by_flag: !options.sinks.is_empty(),
        };
        let label = input::label(path);
        let sources = sources.choose(&mut table, |row| &mut row.supply, &loaded, &label)?;
        let sinks = sinks.choose(&mut table, |row| &mut row.demand, &loaded, &label)?;
        loaded.set_terminals(Terminals::many(sources, sinks));
        loaded.node_limits.extend(table);
        Ok(loaded)
    }
}

/// The sources or the sinks, before the table is taken in.
struct Side<'a> {
    role: &'a str,
    column: &'a str,
    marked: &'a [usize],
    is_by_flag: bool,
}

impl Side<'_> {
    /// Also clears the zeros that only fill the column, and make no terminal.
    fn choose(
        &self,
        table: &mut [NodeLimits],
        cell: fn(&mut NodeLimits) -> &mut Option<Capacity>,
        input: &Loaded,
        label: &str,
    ) -> anyhow::Result<Vec<usize>> {
        let Side { role, column, .. } = self;
        let (zero, mut nodes) = (Capacity::from(0_u32), Vec::new());
        for row in &mut *table {
            if cell(row).as_ref().is_some_and(|most| *most > zero) {
                nodes.push(row.node);
            }
        }
        nodes.sort_unstable();
        let mut unlisted = self
            .marked
            .iter()
            .filter(|it| nodes.binary_search(it).is_err());
        if self.is_by_flag || nodes.is_empty() {
            nodes.extend(self.marked);
            nodes.sort_unstable();
        } else if let Some(&node) = unlisted.next() {
            let name = input.names.name(node);
            output::note(format_args!(
                "{label}: {name} has no {column} here, so it is no {role}; pass --{role} to keep it one"
            ));
        }
        anyhow::ensure!(
            !nodes.is_empty(),
            "{label}: no node has a {column} above 0, and the network marks no {role}\n\
             help: fill in a column `{column}`, or pass --{role} ID"
        );
        for row in table
            .iter_mut()
            .filter(|row| nodes.binary_search(&row.node).is_err())
        {
            *cell(row) = None;
        }
        Ok(nodes)
    }
}
