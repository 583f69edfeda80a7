//! Paths, lists of arcs and cut trees as CSV, in the input's own names.
//!
//! A `row` counts the input's edges from 1, a two-way edge once.

use std::io::{self, Write};

use fulkerson::problems::{Cut, CutTree, Routing};
use fulkerson::{Amount, ArcId};

use super::cells::{is_fraction, push_capacity, push_csv_cell, push_ends, write_header};
use crate::chunks::{push_amount, push_integer, write_lines};
use crate::loaded::Loaded;
use crate::names::NodeNames;

/// Writes the paths of a routing of [`Loaded::limited_problem`], with the columns from, to, flow,
/// path and rows.
///
/// If lower bounds force cycles they follow the paths, and a column `kind` tells them apart. If a
/// flow is a fraction, a last column has every flow rounded.
///
/// # Errors
/// Those of `out`.
pub fn write_paths_csv(
    out: &mut dyn Write,
    input: &Loaded,
    routing: &Routing<'_>,
) -> io::Result<()> {
    let (names, cycles) = (&input.names, routing.cycles());
    let mut at_terminals = routing.supplied().iter().chain(routing.delivered());
    let has_fractions = at_terminals.any(|it| is_fraction(&it.1))
        || routing.flows().iter().any(|flow| is_fraction(&flow));
    let has_cycles = !cycles.is_empty();
    let kind = if has_cycles { ",kind" } else { "" };
    let rounded = if has_fractions { ",rounded_flow" } else { "" };
    write_header(
        out,
        names,
        &format!("from,to,flow,path,rows{kind}{rounded}"),
    )?;

    let paths = routing.paths().map(|path| (path, ",path"));
    let (mut line, mut route) = (Vec::new(), String::new());
    for (path, kind) in paths.chain(cycles.into_iter().map(|cycle| (cycle, ",cycle"))) {
        let mut end = path.start;
        for (place, node) in path.nodes(&input.instance.network).enumerate() {
            route += if place == 0 { "" } else { " > " };
            names.with_name(node, |name| route += name);
            end = node;
        }
        push_ends(&mut line, names, [Some(path.start), Some(end)]);
        push_amount(&mut line, &path.amount);
        line.push(b',');
        push_csv_cell(&mut line, &route);
        line.push(b',');
        for (place, &arc) in path.arcs.iter().enumerate() {
            line.extend((place > 0).then_some(b' '));
            push_integer(&mut line, input.edge_of(arc) + 1);
        }
        if has_cycles {
            line.extend(kind.bytes());
        }
        if has_fractions {
            write!(line, ",{}", path.amount.to_f64())?;
        }
        line.push(b'\n');
        out.write_all(&line)?;
        line.clear();
        route.clear();
    }
    Ok(())
}

/// Writes some of the input's arcs, with the columns from, to, capacity and row. Links out of the
/// zones of a TNTP file are left out, since no capacity opens them.
///
/// # Errors
/// Those of `out`.
pub fn write_arcs_csv(out: &mut dyn Write, input: &Loaded, arcs: &[ArcId]) -> io::Result<()> {
    write_header(out, &input.names, "from,to,capacity,row")?;
    write_arc_rows(out, input, arcs, "")
}

/// Writes a cut of [`Loaded::limited_problem`] as [`write_arcs_csv`] does.
///
/// If it crosses other limits than the capacities of arcs, each has a line too, and a column
/// `limit` says which it is. A lower bound counts as negative, so the capacities always add up to
/// the value of the flow.
///
/// # Errors
/// Those of `out`.
pub fn write_cut_arcs_csv(out: &mut dyn Write, input: &Loaded, cut: &Cut<'_>) -> io::Result<()> {
    let mut others = Vec::new();
    let mut push = |ends, sign: &str, amount: &Amount, rest: &str| {
        push_ends(&mut others, &input.names, ends);
        writeln!(others, "{sign}{amount},{rest}")
    };
    for (arc, lower) in cut.returning_arcs() {
        let ((from, to), row) = (input.instance.network.arc_ends(arc), input.edge_of(arc) + 1);
        push(
            [Some(from), Some(to)],
            "-",
            lower,
            &format!("{row},lower bound"),
        )?;
    }
    for (node, capacity) in cut.nodes() {
        push([Some(node); 2], "", capacity, ",node")?;
    }
    for (node, supply) in cut.sources() {
        push([None, Some(node)], "", supply, ",supply")?;
    }
    for (node, demand) in cut.sinks() {
        push([Some(node), None], "", demand, ",demand")?;
    }
    let arcs: Vec<_> = cut.arcs().collect();
    if others.is_empty() {
        return write_arcs_csv(out, input, &arcs);
    }
    write_header(out, &input.names, "from,to,capacity,row,limit")?;
    write_arc_rows(out, input, &arcs, ",arc")?;
    out.write_all(&others)
}

/// Writes the edges of a Gomory-Hu tree, with the columns from, to and capacity.
///
/// # Errors
/// Those of `out`.
pub fn write_tree_csv(out: &mut dyn Write, names: &NodeNames, tree: &CutTree) -> io::Result<()> {
    write_header(out, names, "from,to,capacity")?;
    let edges: Vec<_> = tree.edges().collect();
    write_lines(out, edges.len(), |line, edge| {
        let (node, parent, value) = edges[edge];
        push_ends(line, names, [Some(node), Some(parent)]);
        push_capacity(line, value);
        line.push(b'\n');
    })
}

fn write_arc_rows(
    out: &mut dyn Write,
    input: &Loaded,
    arcs: &[ArcId],
    ending: &str,
) -> io::Result<()> {
    let network = &input.instance.network;
    write_lines(out, arcs.len(), |line, place| {
        let (arc, (from, to)) = (arcs[place], network.arc_ends(arcs[place]));
        if !input.is_closed(arc) {
            push_ends(line, &input.names, [Some(from), Some(to)]);
            push_capacity(line, &network.capacity(arc));
            line.push(b',');
            push_integer(line, input.edge_of(arc) + 1);
            line.extend(ending.bytes().chain([b'\n']));
        }
    })
}
