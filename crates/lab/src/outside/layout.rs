//! An input for a program that does not read DIMACS: `n m s t / u v c`.

use std::fmt;
use std::io::{self, Write};

use fulkerson::{Instance, Terminals};

const EXAMPLE: &str = "write the lines with `/` between them, as in \"n m s t / u v c\"; n and m \
    count nodes and arcs, s and t are the terminals, and the line with u, v and c is repeated for each arc";

/// The lines of an input, and the number of its first node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    lines: Vec<String>,
    pub(crate) first_node: usize,
}

impl Layout {
    /// What a suite's two keys or the two flags say. `None` stands for DIMACS.
    pub(crate) fn of(
        text: Option<&str>,
        first_node: Option<usize>,
    ) -> Result<Option<Self>, String> {
        match (text, first_node) {
            (_, Some(first @ 2..)) => Err(format!("nodes are numbered from 0 or 1, not {first}")),
            (None, Some(0)) => Err(format!(
                "DIMACS numbers its nodes from 1, so another numbering needs a layout\nhelp: {EXAMPLE}"
            )),
            (None, _) => Ok(None),
            (Some(text), first) => (Layout::parse(text, first.unwrap_or(1)).map(Some))
                .map_err(|fault| format!("the layout {text:?} {fault}\nhelp: {EXAMPLE}")),
        }
    }

    fn parse(text: &str, first_node: usize) -> Result<Self, String> {
        // A shell passes `\n` as two characters.
        let text = text.replace("\\n", "\n");
        let lines = text.split(['/', ';', '\n']).map(str::trim);
        let lines = Vec::from_iter(lines.filter(|line| !line.is_empty()).map(str::to_owned));
        let mut words = text.split(|it: char| !it.is_alphabetic());
        if let Some(word) = words.find(|word| word.len() > 1 || !"nmstuvc".contains(word)) {
            return Err(format!("has the unknown field `{word}`"));
        }
        let arc_lines = Vec::from_iter(lines.iter().filter(|line| is_arc_line(line)));
        if !matches!(arc_lines[..], [line] if "uvc".chars().all(|field| line.contains(field))) {
            return Err("needs exactly one line with all of u, v and c".to_owned());
        } else if text.contains('s') != text.contains('t') {
            return Err(
                "needs both s and t, or neither for the first and the last node".to_owned(),
            );
        }
        Ok(Layout { lines, first_node })
    }

    /// Only an instance with one source and one sink can be written.
    pub(crate) fn fits(terminals: &Terminals) -> bool {
        terminals.sources().len() == 1 && terminals.sinks().len() == 1
    }

    pub(super) fn write(&self, out: &mut dyn Write, instance: &Instance) -> io::Result<()> {
        let (network, numbering) = (&instance.network, self.numbering(instance));
        let mut write_line = |line: &str, arc| {
            let ends = || network.arc_ends(Option::expect(arc, "it is the arcs' line"));
            for field in line.chars() {
                match (field, arc) {
                    ('n', _) => write!(out, "{}", network.node_count()),
                    ('m', _) => write!(out, "{}", network.arc_count()),
                    ('s', _) => write!(out, "{}", numbering.number(numbering.source)),
                    ('t', _) => write!(out, "{}", numbering.number(numbering.sink)),
                    ('u', _) => write!(out, "{}", numbering.number(ends().0)),
                    ('v', _) => write!(out, "{}", numbering.number(ends().1)),
                    ('c', Some(arc)) => write!(out, "{}", network.capacity(arc)),
                    _ => write!(out, "{field}"),
                }?;
            }
            writeln!(out)
        };
        self.lines
            .iter()
            .try_for_each(|line| match is_arc_line(line) {
                true => (network.arc_ids()).try_for_each(|arc| write_line(line, Some(arc))),
                false => write_line(line, None),
            })
    }

    /// The output with the nodes of its `f FROM TO FLOW` lines numbered as in DIMACS.
    pub(super) fn renumber_flow(&self, stdout: &[u8], instance: &Instance) -> Vec<u8> {
        let numbering = self.numbering(instance);
        let dimacs = |word: &str| {
            let node = word.parse().ok().and_then(|it| numbering.node(it));
            // Left as a number, it could be taken for another node.
            node.map_or_else(|| format!("#{word}"), |node| (node + 1).to_string())
        };
        let renumber = |line: &str| match Vec::from_iter(line.split_whitespace())[..] {
            ["f" | "F" | "a" | "A", from, to, flow] => {
                format!("f {} {} {flow}\n", dimacs(from), dimacs(to))
            }
            _ => format!("{line}\n"),
        };
        String::from_iter(String::from_utf8_lossy(stdout).lines().map(renumber)).into_bytes()
    }

    fn numbering(&self, instance: &Instance) -> Numbering {
        let nodes = instance.network.node_count();
        let (source, sink) = (
            instance.terminals.sources()[0],
            instance.terminals.sinks()[0],
        );
        let mut swaps = [[source; 2], [sink; 2]];
        if !self.lines.iter().any(|line| line.contains('s')) {
            let moved_sink = swapped(sink, [source, 0]);
            swaps = [[source, 0], [moved_sink, nodes - 1]];
        }
        Numbering {
            nodes,
            source,
            sink,
            swaps,
            first: self.first_node,
        }
    }
}

impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.lines.join(" / "))
    }
}

fn is_arc_line(line: &str) -> bool {
    line.contains(['u', 'v', 'c'])
}

/// The numbers that a layout gives the nodes of one instance.
struct Numbering {
    nodes: usize,
    source: usize,
    sink: usize,
    /// Exchanges, in order, that put the source first and the sink last if the layout names neither.
    swaps: [[usize; 2]; 2],
    first: usize,
}

impl Numbering {
    fn number(&self, node: usize) -> usize {
        self.swaps.into_iter().fold(node, swapped) + self.first
    }

    fn node(&self, number: usize) -> Option<usize> {
        let index = number
            .checked_sub(self.first)
            .filter(|&it| it < self.nodes)?;
        Some(self.swaps.into_iter().rfold(index, swapped))
    }
}

fn swapped(node: usize, [a, b]: [usize; 2]) -> usize {
    match node {
        _ if node == a => b,
        _ if node == b => a,
        _ => node,
    }
}

#[cfg(test)]
mod tests {
    use fulkerson::Network;

    use super::*;

    fn path(source: usize, middle: usize, sink: usize) -> Instance {
        let mut network = Network::new(3);
        network.add_arc(source, middle, 7).unwrap();
        network.add_arc(middle, sink, 5).unwrap();
        let terminals = Terminals::new(source, sink);
        Instance { network, terminals }
    }

    fn written(layout: &Layout, instance: &Instance) -> String {
        let mut text = Vec::new();
        layout.write(&mut text, instance).unwrap();
        String::from_utf8(text).unwrap()
    }

    #[test]
    fn fields_are_filled_in_and_all_else_is_copied() {
        for (text, first, expected) in [
            ("n m s t / u v c", 1, "3 2 3 2\n3 1 7\n1 2 5\n"),
            (r"1\nn\nu,v,c\ns t", 0, "1\n3\n2,0,7\n0,1,5\n2 1\n"),
        ] {
            let layout = Layout::parse(text, first).unwrap();
            assert_eq!(written(&layout, &path(2, 0, 1)), expected);
        }
    }

    #[test]
    fn unnamed_terminals_are_the_first_and_last_nodes_and_a_flow_is_mapped_back() {
        let layout = Layout::parse("n m; u v c", 0).unwrap();
        for [s, v, t] in [
            [0, 1, 2],
            [0, 2, 1],
            [1, 0, 2],
            [1, 2, 0],
            [2, 0, 1],
            [2, 1, 0],
        ] {
            let instance = path(s, v, t);
            assert_eq!(written(&layout, &instance), "3 2\n0 1 7\n1 2 5\n");
            let flow = layout.renumber_flow(b"s 5\nf 0 1 5\nf 2 3 5", &instance);
            let expected = format!("s 5\nf {} {} 5\nf {} #3 5\n", s + 1, v + 1, t + 1);
            assert_eq!(String::from_utf8(flow).unwrap(), expected);
        }
    }

    #[test]
    fn a_mistaken_layout_is_refused() {
        for (text, first, fault) in [
            (Some("n m / u v w"), None, "unknown field `w`"),
            (Some("n m st / u v c"), None, "unknown field `st`"),
            (Some("n m s t"), None, "exactly one line"),
            (Some("u v / c"), None, "exactly one line"),
            (Some("n s / u v c"), None, "both s and t"),
            (Some("u v c"), Some(2), "from 0 or 1"),
            (None, Some(0), "needs a layout"),
        ] {
            assert!(
                Layout::of(text, first).unwrap_err().contains(fault),
                "{text:?}"
            );
        }
    }
}
