//! Flows and cuts in the input's own names and units.

use std::io::{self, Write};

use fulkerson::problems::Routing;
use fulkerson::{Amount, ArcId, Flow, MinCut, Solution};
use fulkerson_text::spreadsheet_cell;

use super::cells::{is_fraction, push_capacity, push_csv_cell, push_ends, quote_if, write_header};
use crate::chunks::{push_amount, write_lines};
use crate::loaded::Loaded;
use crate::names::NodeNames;

/// Writes a DIMACS solution: `s VALUE`, then `f FROM TO FLOW` for every arc in input order.
///
/// A two-way edge has one line, in the direction of its flow. A name with spaces is quoted.
///
/// # Errors
/// Those of `out`.
pub fn write_flow(out: &mut dyn Write, input: &Loaded, solution: &Solution<'_>) -> io::Result<()> {
    write_dimacs_lines(out, input, &solution.value(), solution.flows())
}

/// [`write_flow`] for a routing of [`Loaded::limited_problem`], which has no needless cycles.
///
/// # Errors
/// Those of `out`.
pub fn write_routing(out: &mut dyn Write, input: &Loaded, routing: &Routing<'_>) -> io::Result<()> {
    write_dimacs_lines(out, input, &routing.value(), routing.flows())
}

fn write_dimacs_lines(
    out: &mut dyn Write,
    input: &Loaded,
    value: &Amount,
    flows: &Flow,
) -> io::Result<()> {
    writeln!(out, "s {value}")?;
    let ends = input.instance.network.ends();
    let numbered = input.names.texts().is_empty();
    write_lines(out, input.edge_count(), |line, edge| {
        let (arc, flow) = flow_on(edge, input, flows);
        line.extend_from_slice(b"f ");
        for end in ends[arc.index()] {
            input.names.with_name(end as usize, |name| match numbered {
                true => line.extend_from_slice(name.as_bytes()),
                false => line.extend_from_slice(quote_if(name, [' ', '"', '#']).as_bytes()),
            });
            line.push(b' ');
        }
        push_amount(line, &flow);
        line.push(b'\n');
    })
}

/// Writes the same lines as [`write_flow`] as CSV, with the columns from, to, flow and capacity.
///
/// Names are guarded by [`spreadsheet_cell`]. If any is not ASCII the file starts with a
/// byte-order mark, without which Excel would garble it. If a flow is a fraction, which a
/// spreadsheet may take for a date, a fifth column has every flow rounded.
///
/// # Errors
/// Those of `out`.
pub fn write_flow_csv(
    out: &mut dyn Write,
    input: &Loaded,
    solution: &Solution<'_>,
) -> io::Result<()> {
    write_flow_rows(out, input, solution.flows())
}

/// [`write_flow_csv`] for a routing of [`Loaded::limited_problem`].
///
/// # Errors
/// Those of `out`.
pub fn write_routing_csv(
    out: &mut dyn Write,
    input: &Loaded,
    routing: &Routing<'_>,
) -> io::Result<()> {
    write_flow_rows(out, input, routing.flows())
}

fn write_flow_rows(out: &mut dyn Write, input: &Loaded, flows: &Flow) -> io::Result<()> {
    let network = &input.instance.network;
    let fractions = flows.iter().any(|flow| is_fraction(&flow));
    let rounded = if fractions { ",rounded_flow" } else { "" };
    write_header(
        out,
        &input.names,
        &format!("from,to,flow,capacity{rounded}"),
    )?;
    write_lines(out, input.edge_count(), |line, edge| {
        let (arc, flow) = flow_on(edge, input, flows);
        let (from, to) = network.arc_ends(arc);
        push_ends(line, &input.names, [Some(from), Some(to)]);
        push_amount(line, &flow);
        line.push(b',');
        push_capacity(line, &network.capacity(arc));
        if fractions {
            line.extend(format!(",{}", flow.to_f64()).bytes());
        }
        line.push(b'\n');
    })
}

/// Writes the source side of a cut, one name on each line, guarded by [`spreadsheet_cell`].
///
/// # Errors
/// Those of `out`.
pub fn write_cut(out: &mut dyn Write, names: &NodeNames, cut: &MinCut<'_>) -> io::Result<()> {
    write_nodes(out, names, &|node| cut.contains(node), false)
}

/// Like [`write_cut`], with each name quoted as CSV needs.
///
/// # Errors
/// Those of `out`.
pub fn write_cut_csv(out: &mut dyn Write, names: &NodeNames, cut: &MinCut<'_>) -> io::Result<()> {
    write_nodes(out, names, &|node| cut.contains(node), true)
}

/// Writes the `chosen` nodes as [`write_cut`] does, or as [`write_cut_csv`] does if `as_csv`.
///
/// # Errors
/// Those of `out`.
pub fn write_nodes(
    out: &mut dyn Write,
    names: &NodeNames,
    chosen: &(dyn Fn(usize) -> bool + Sync),
    as_csv: bool,
) -> io::Result<()> {
    write_lines(out, names.len(), |line, node| {
        if chosen(node) {
            names.with_name(node, |name| match as_csv {
                true => push_csv_cell(line, name),
                false => line.extend_from_slice(spreadsheet_cell(name).as_bytes()),
            });
            line.push(b'\n');
        }
    })
}

/// The arc that carries the flow of the input's edge, and the net amount.
#[inline]
fn flow_on(edge: usize, input: &Loaded, flows: &Flow) -> (ArcId, Amount) {
    let (forth, back) = match input.edge_arcs(edge) {
        (arc, None) => return (arc, flows.get(arc)),
        (forth, Some(back)) => (forth, back),
    };
    let net = |along, against| Some((along, flows.get(along).checked_sub(&flows.get(against))?));
    let larger = net(forth, back).or_else(|| net(back, forth));
    larger.expect("one of two amounts is at least the other")
}
