//! The careful path: any one line, however it is spelled.

use fulkerson::Capacity;

use crate::arcs::parse_capacity;
use crate::error::{Error, Result, quoted};
use crate::numbered::{parse_count, parse_node};
use crate::text;

pub(super) enum Line {
    Comment,
    Problem {
        nodes: u64,
        arcs: u64,
    },
    /// `side` is 0 for a source and 1 for a sink.
    Terminal {
        node: u32,
        side: usize,
    },
    Arc {
        from: u32,
        to: u32,
        capacity: Capacity,
    },
}

/// The DIMACS problems other than maximum flow.
const OTHER_PROBLEMS: [(&str, &str); 6] = [
    ("min", "minimum-cost flow"),
    ("sp", "shortest-path"),
    ("asn", "assignment"),
    ("edge", "colouring or matching"),
    ("col", "colouring"),
    ("cnf", "satisfiability"),
];

pub(super) fn parse(line: &str) -> Result<Line> {
    let line = text::trim(line);
    if line.is_empty() || line.starts_with(['c', 'C', '#', '%']) {
        return Ok(Line::Comment);
    }
    let mut words = line.split_whitespace();
    let kind = words.next().unwrap_or_default();
    let mut words = words.take_while(|word| !matches!(*word, "c" | "C") && !word.starts_with('#'));
    let expected = |form: &str| Error::new(format!("expected `{form}`, found {}", quoted(line)));
    match (kind, std::array::from_fn(|_| words.next())) {
        ("a" | "A", [Some(from), Some(to), Some(capacity), None]) => Ok(Line::Arc {
            from: parse_node(from)?,
            to: parse_node(to)?,
            capacity: parse_capacity(capacity)?,
        }),
        ("a" | "A", _) => Err(expected("a FROM TO CAPACITY")),
        ("n" | "N", [Some(node), Some(role), None, _]) if let Some(side) = side(role) => {
            parse_node(node).map(|node| Line::Terminal { node, side })
        }
        ("n" | "N", _) => Err(expected("n NODE s` or `n NODE t")),
        ("p" | "P", [Some(problem), ..]) if let Some(name) = other_problem(problem) => {
            let message = format!("`p {problem}` declares a {name} problem, not a maximum flow");
            Err(Error::new(message).cure("only `p max` files can be solved"))
        }
        ("p" | "P", [Some(problem), Some(nodes), Some(arcs), None]) if is_max(problem) => {
            let (nodes, arcs) = (parse_count(nodes)?, parse_count(arcs)?);
            Ok(Line::Problem { nodes, arcs })
        }
        ("p" | "P", _) => Err(expected("p max NODES ARCS")),
        _ => Err(Error::new(format!("{} is not a DIMACS line", quoted(line)))
            .cure("lines start with p, n or a; start a comment with c")),
    }
}

fn side(role: &str) -> Option<usize> {
    match &*role.to_ascii_lowercase() {
        "s" | "source" => Some(0),
        "t" | "sink" => Some(1),
        _ => None,
    }
}

fn is_max(problem: &str) -> bool {
    matches!(&*problem.to_ascii_lowercase(), "max" | "maxflow")
}

fn other_problem(problem: &str) -> Option<&'static str> {
    let mut known = OTHER_PROBLEMS.iter();
    let found = known.find(|(word, _)| word.eq_ignore_ascii_case(problem));
    found.map(|(_, name)| *name)
}

/// Whether this is the start of an arc line, up to somewhere before its capacity.
pub(super) fn is_truncated_arc(bytes: &[u8]) -> bool {
    let line = text::decode(bytes);
    line.starts_with(['a', 'A']) && line.split_whitespace().count() < 4
}

/// Whether a file that starts so is DIMACS, and not an edge list with nodes called `a`, `c` or `p`.
pub(crate) fn recognises(start: &[u8]) -> bool {
    const TITLE_LINES: usize = 100;
    let mut others = 0;
    for bytes in text::lines(start) {
        let line = text::decode(bytes);
        match text::trim(&line).split_whitespace().collect::<Vec<_>>()[..] {
            ["p" | "P", problem, ..] if is_max(problem) => return true,
            ["p" | "P", problem, _, _] if other_problem(problem).is_some() => return true,
            _ => match parse(&line) {
                Ok(Line::Comment) => {}
                Ok(_) if others == 0 => return true,
                _ if others == TITLE_LINES => return false,
                _ => others += 1,
            },
        }
    }
    // The comments may go on past the first block.
    others == 0 && start.len() > text::BLOCK_BYTES / 2 && start.starts_with(b"c ")
}
