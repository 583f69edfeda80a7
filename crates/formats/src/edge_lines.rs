//! The line of each edge, in constant memory where each line has one edge.

/// The first edge and the line of each run of edges on consecutive lines.
#[derive(Clone, Debug, Default)]
pub(crate) struct EdgeLines(Vec<(usize, u64)>);

impl EdgeLines {
    /// Edges must come in order.
    #[inline]
    pub(crate) fn push(&mut self, edge: usize, line: u64) {
        let continues = |&(first, start): &(usize, u64)| start + (edge - first) as u64 == line;
        if !self.0.last().is_some_and(continues) {
            self.0.push((edge, line));
        }
    }

    pub(crate) fn get(&self, edge: usize) -> Option<u64> {
        let runs = self.0.partition_point(|&(first, _)| first <= edge);
        let (first, start) = self.0[..runs].last()?;
        Some(start + (edge - first) as u64)
    }

    /// Forgets edge 0, and numbers the others from 0.
    pub(crate) fn remove_first(&mut self) {
        for (first, start) in &mut self.0 {
            match first {
                0 => *start += 1,
                _ => *first -= 1,
            }
        }
    }
}
