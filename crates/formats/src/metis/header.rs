//! `NODES EDGES [FORMAT [WEIGHTS]]`, and what it says of the lines below.

use crate::error::{Error, Result, quoted};
use crate::numbered::parse_count;
use crate::text;

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) nodes: u64,
    pub(super) edges: u64,
    /// The numbers at the start of each line that describe the node itself.
    own: usize,
    weighted: bool,
}

impl Header {
    pub(super) fn parse(line: &[u8]) -> Result<Header> {
        let line = text::decode(line);
        let numbers = text::trim(&line).split_whitespace().map(parse_count);
        let numbers = numbers.collect::<Result<Vec<_>>>().unwrap_or_default();
        let [format, weights] = [2, 3].map(|place| numbers.get(place).copied().unwrap_or(0));
        // The format's three digits say whether nodes have a size, nodes weights, and edges weights.
        let digits @ [sized, node_weights, weighted] =
            [format / 100, format / 10 % 10, format % 10];
        let fits = digits.iter().all(|&digit| digit <= 1) && (node_weights == 1 || weights <= 1);
        if !(2..=4).contains(&numbers.len()) || !fits {
            let found = quoted(&line);
            let message =
                format!("expected the METIS header `NODES EDGES [FORMAT]`, found {found}");
            return Err(Error::new(message).cure("the format is 1 where edges have weights"));
        }
        Ok(Header {
            nodes: numbers[0],
            edges: numbers[1],
            own: sized.saturating_add(node_weights * weights.max(1)) as usize,
            weighted: weighted == 1,
        })
    }

    /// The neighbours among a line's words, each with its weight; `None` if some word is missing.
    #[inline]
    pub(super) fn entries<T>(
        self,
        words: &[T],
    ) -> Option<impl Iterator<Item = (&T, Option<&T>)> + Clone> {
        let entries = words
            .get(self.own..)?
            .chunks_exact(1 + usize::from(self.weighted));
        let whole = entries.remainder().is_empty();
        whole.then(|| entries.map(|entry| (&entry[0], entry.get(1))))
    }

    pub(super) fn describe(self) -> String {
        let capacities = match self.weighted {
            true => "its edge weights as capacities",
            false => "capacities of 1",
        };
        let unused = match self.own {
            0 => "",
            _ => "; the nodes' weights are not used",
        };
        format!("reading it as a METIS graph, with {capacities}{unused}")
    }
}

pub(super) fn is_comment(line: &[u8]) -> bool {
    line.trim_ascii_start().starts_with(b"%")
}

/// An empty line below the header is a node without edges. Above it, it is skipped.
pub(super) fn precedes_header(line: &[u8]) -> bool {
    matches!(text::trim(&text::decode(line)).as_bytes(), [] | [b'%', ..])
}
