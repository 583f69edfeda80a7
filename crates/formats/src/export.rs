//! Networks to CSV and GraphML, in their own names. An edge that runs both ways is two arcs.

use std::io::{self, Write};

use fulkerson::{Amount, ArcId, Capacities, Capacity};
use quick_xml::escape::escape;

use crate::chunks::{push_amount, write_lines};
use crate::loaded::{Loaded, NodeLimits};
use crate::solution::cells::{push_capacity, push_ends, write_header};

/// Writes the columns `from`, `to` and `capacity`, and `lower` if any arc has a lower bound.
///
/// Such a table has no place for the terminals, for limits on nodes, or for a node without arcs.
/// Names are guarded as in [`write_flow_csv`](crate::write_flow_csv).
///
/// # Errors
/// Those of `out`.
pub fn write_csv(out: &mut dyn Write, input: &Loaded) -> io::Result<()> {
    let (network, has_lower) = (&input.instance.network, !input.lower_bounds.is_empty());
    let lower = if has_lower { ",lower" } else { "" };
    write_header(out, &input.names, &format!("from,to,capacity{lower}"))?;
    write_lines(out, network.arc_count(), |line, arc| {
        push_ends(
            line,
            &input.names,
            network.ends()[arc].map(|end| Some(end as usize)),
        );
        push_capacity(line, &network.capacity(ArcId::new(arc)));
        if has_lower {
            line.push(b',');
            push_amount(line, lower_bound(input, arc).unwrap_or(&Amount::ZERO));
        }
        line.push(b'\n');
    })
}

/// Writes a directed graph. Its edges have the attributes `capacity` and `lower`, and its nodes
/// `capacity` and `terminal`, which is `source` or `sink`.
///
/// Numbers are exact, so an attribute with a fraction such as 1/3 has the type `string`.
///
/// # Errors
/// Those of `out`.
pub fn write_graphml(out: &mut dyn Write, input: &Loaded) -> io::Result<()> {
    let (network, terminals) = (&input.instance.network, &input.instance.terminals);
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(
        out,
        r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#
    )?;
    let limit_of = |limits: &NodeLimits| Some((limits.node, limits.capacity.clone()?));
    let mut node_capacities: Vec<_> = input.node_limits.iter().filter_map(limit_of).collect();
    node_capacities.sort_by_key(|(node, _)| *node);
    let capacity_type = match network.capacities() {
        Capacities::U32(_) => Some("long"),
        _ => type_of(&mut network.arc_ids().map(|arc| network.capacity(arc))),
    };
    let mut lower_bounds = input
        .lower_bounds
        .iter()
        .map(|it| Capacity::Finite(it.1.clone()));
    for (id, domain, name, kind) in [
        ("t", "node", "terminal", Some("string")),
        (
            "n",
            "node",
            "capacity",
            type_of(&mut node_capacities.iter().map(|it| it.1.clone())),
        ),
        ("c", "edge", "capacity", capacity_type),
        ("l", "edge", "lower", type_of(&mut lower_bounds)),
    ] {
        if let Some(kind) = kind {
            writeln!(
                out,
                r#"<key id="{id}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>"#
            )?;
        }
    }
    writeln!(out, r#"<graph edgedefault="directed">"#)?;
    let push_name = |line: &mut Vec<u8>, attribute: &str, node: usize| {
        let text = input
            .names
            .with_name(node, |name| format!(r#" {attribute}="{}""#, escape(name)));
        line.extend_from_slice(text.as_bytes());
    };
    write_lines(out, network.node_count(), |line, node| {
        line.extend_from_slice(b"<node");
        push_name(line, "id", node);
        line.push(b'>');
        for (nodes, role) in [(terminals.sources(), "source"), (terminals.sinks(), "sink")] {
            if nodes.binary_search(&node).is_ok() {
                push_data(line, "t", role);
            }
        }
        if let Ok(at) = node_capacities.binary_search_by_key(&node, |it| it.0) {
            push_data(line, "n", &number(&node_capacities[at].1));
        }
        line.extend_from_slice(b"</node>\n");
    })?;
    write_lines(out, network.arc_count(), |line, arc| {
        let [from, to] = network.ends()[arc];
        line.extend_from_slice(b"<edge");
        push_name(line, "source", from as usize);
        push_name(line, "target", to as usize);
        line.push(b'>');
        push_data(line, "c", &number(&network.capacity(ArcId::new(arc))));
        if let Some(bound) = lower_bound(input, arc) {
            push_data(line, "l", &bound.to_string());
        }
        line.extend_from_slice(b"</edge>\n");
    })?;
    writeln!(out, "</graph>\n</graphml>")
}

fn lower_bound(input: &Loaded, arc: usize) -> Option<&Amount> {
    let found = input
        .lower_bounds
        .binary_search_by_key(&arc, |it| it.0.index());
    found.ok().map(|at| &input.lower_bounds[at].1)
}

/// The narrowest of GraphML's types that can spell all the `numbers`, if there are any.
fn type_of(numbers: &mut dyn Iterator<Item = Capacity>) -> Option<&'static str> {
    let rank = |number: Capacity| match number.finite() {
        Some(amount) if amount.to_u64().is_some_and(|it| i64::try_from(it).is_ok()) => 0,
        Some(amount) if amount.to_string().contains('/') => 2,
        _ => 1,
    };
    numbers
        .map(rank)
        .max()
        .map(|rank| ["long", "double", "string"][rank])
}

/// GraphML's types are Java's, and both Java and Python read this spelling of infinity.
fn number(capacity: &Capacity) -> String {
    capacity
        .finite()
        .map_or("Infinity".to_owned(), Amount::to_string)
}

fn push_data(line: &mut Vec<u8>, key: &str, value: &str) {
    line.extend_from_slice(format!(r#"<data key="{key}">{value}</data>"#).as_bytes());
}
