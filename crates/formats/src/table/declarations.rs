//! What the comments and titles above an edge list declare, as in the KONECT and SNAP collections.

use super::layout::Layout;
use super::rows::{Mark, Row};
use crate::ReadOptions;
use crate::columns::edges::Edges;
use crate::error::{Error, Result, quoted};
use crate::names::Dictionary;
use crate::remarks::{direction, mentions_two_way, words};

#[derive(Default)]
pub(super) struct Declarations {
    /// Whether a row runs both ways, unless a column says otherwise.
    pub(super) two_way: bool,
    /// The line that declares the direction.
    pub(super) line: Option<u64>,
    /// Whether the two columns of nodes are numbered apart.
    bipartite: bool,
    /// A count of edges, with its line.
    edges: Option<(u64, u64)>,
    notes: Vec<String>,
}

impl Declarations {
    /// Reads `% sym|asym|bip WEIGHTS` and `% EDGES …`, and gives the options that they imply:
    /// KONECT's columns are from, to, weight and time.
    pub(super) fn read_konect(&mut self, sample: &[Row], options: &ReadOptions) -> ReadOptions {
        let mut options = options.clone();
        let mut comments = sample.iter().take_while(|row| row.mark != Mark::None);
        let Some(first) = comments.next() else {
            return options;
        };
        let declared = first.text().to_lowercase();
        let [structure @ ("sym" | "asym" | "bip"), ..] = words(&declared)[..] else {
            return options;
        };
        (self.two_way, self.bipartite) = (structure != "asym", structure == "bip");
        self.line = Some(first.line);
        self.edges = comments
            .next()
            .and_then(|row| Some((words(&row.text()).first()?.parse().ok()?, row.line)));
        let mut arcs = sample.iter().filter(|row| row.mark == Mark::None);
        if options.capacity_column.is_none() && !options.unit_capacities {
            if arcs.any(|row| row.cells.width() > 2) {
                options.capacity_column = Some("3".to_owned());
            } else {
                options.unit_capacities = true;
                self.notes
                    .push("this KONECT file has no weights; every capacity is 1".to_owned());
            }
        }
        options
    }

    /// Reads the sample's comments, and the titles above its table.
    pub(super) fn read_comments(
        &mut self,
        sample: &[Row],
        layout: &Layout,
        options: &ReadOptions,
    ) -> Result<()> {
        let header = layout.header.as_ref().map(|header| header.line);
        let mut unclear = None;
        for (index, row) in sample.iter().enumerate() {
            if index >= layout.start && row.mark != Mark::Comment || Some(row.line) == header {
                continue;
            }
            let text = row.text().to_lowercase();
            if let ["nodes", _, "edges", count] = words(&text)[..] {
                self.edges = count.parse().ok().map(|count| (count, row.line));
            }
            // Among the arcs, a comment may speak of only those below it.
            match direction(&text) {
                Some(two_way) if self.line.is_none() && index < layout.start => {
                    (self.two_way, self.line) = (two_way, Some(row.line));
                }
                Some(two_way) if two_way != self.two_way => unclear = Some(row),
                None if self.line.is_none() && mentions_two_way(&text) => unclear = Some(row),
                _ => {}
            }
        }
        let unclear = unclear.filter(|row| self.line.is_none_or(|line| line < row.line));
        let settled = options.sets_direction() || layout.all.gives_direction();
        let Some(row) = unclear.filter(|_| !settled) else {
            return Ok(());
        };
        let message = format!(
            "{} leaves it unclear which edges run both ways",
            quoted(&row.text())
        );
        let cure = "pass --undirected or --directed, or add a column `directed`";
        Err(Error::new(message).at(row.line).cure(cure))
    }

    /// Checks what was read against what was declared, and gives the notes.
    pub(super) fn check(
        mut self,
        edges: &Edges<'_>,
        nodes: &Dictionary,
        options: &ReadOptions,
    ) -> Result<Vec<String>> {
        if self.bipartite
            && let Some(name) = on_both_sides(edges, nodes)
        {
            let message = format!(
                "the graph is declared bipartite, so {} is two nodes",
                quoted(name)
            );
            let command = "awk '/^%/ {print; next} {$1 = \"L\" $1; $2 = \"R\" $2; print}' \
                < FILE > network.txt";
            let cure = "give each side's names a letter with:";
            return Err(Error::new(message).cure(cure).command(command));
        }
        if let Some(line) = self
            .line
            .filter(|_| self.two_way && !options.sets_direction())
        {
            self.notes.push(format!(
                "line {line} declares the graph undirected, so edges run both ways"
            ));
        }
        let rows = edges.len() as u64;
        if let Some((count, line)) = self.edges.filter(|(count, _)| *count > rows) {
            self.notes.push(format!("the file may be cut short: line {line} declares {count} edges, but there are {rows}"));
        }
        Ok(self.notes)
    }
}

/// A node that starts one edge and ends another.
fn on_both_sides<'a>(edges: &Edges<'_>, nodes: &'a Dictionary) -> Option<&'a str> {
    let mut sides = vec![[false; 2]; nodes.names().len()];
    for ends in edges.ends() {
        (0..2).for_each(|side| sides[ends[side] as usize][side] = true);
    }
    let node = sides.iter().position(|sides| *sides == [true; 2])?;
    Some(&nodes.names()[node])
}
