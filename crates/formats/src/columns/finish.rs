//! From the collected edges to arcs, once the direction of each is known.

use fulkerson::Capacity;
use fulkerson_text::counted;

use super::direction::Way;
use super::edges::Edges;
use super::survey::Kind;
use super::ways::Ways;
use crate::arcs::Arcs;
use crate::draft::Draft;
use crate::error::{Error, Result};
use crate::mirrors::Mirrors;
use crate::names::Dictionary;
use crate::reading::Reading;

impl Edges<'_> {
    /// `notes` come before those on the columns.
    pub(crate) fn into_draft(
        mut self,
        nodes: Dictionary,
        terminals: [Vec<usize>; 2],
        mut notes: Vec<String>,
    ) -> Result<Draft> {
        let directions = std::mem::take(&mut self.roles.directions);
        let by_columns = Ways::new(self.columns, &directions)?;
        let ways = self.ways(&by_columns, &mut notes)?;
        let mut reading = self.reading(&by_columns, &mut notes);
        let undirected = self.roles.reverse.is_none()
            && !ways.is_empty()
            && ways.iter().all(|way| *way == Way::Both);
        let is_plain = undirected
            || self.roles.reverse.is_none() && ways.iter().all(|way| *way == Way::Forward);
        let (arcs, two_way) = match is_plain {
            true => (std::mem::take(&mut self.arcs[0]), Vec::new()),
            false => self.expand(&ways, &mut reading.remarks)?,
        };
        let count = if undirected {
            ways.len()
        } else {
            two_way.len()
        };
        let count = format!("{count} of {} run both ways", counted(ways.len(), "edge"));
        if let Some(column) = by_columns.columns().next() {
            notes.push(format!("by {}, {count}", self.columns.label(column)));
        }
        if let Some(column) = self.roles.reverse {
            notes.push(format!(
                "taking {} for the way back; {count}",
                self.columns.label(column)
            ));
        }
        notes.extend(reading.remarks.iter().cloned());
        let mut draft = Draft::named(arcs, nodes, terminals, self.options)?;
        (draft.undirected, draft.two_way) = (undirected, two_way);
        (draft.lower_bounds, draft.lines) = (self.lower_bounds, self.lines);
        draft.reading = reading;
        draft.notes.splice(..0, notes);
        Ok(draft)
    }

    /// The direction of each edge. Refuses a file that leaves a doubt about it.
    fn ways(&self, by_columns: &Ways<'_>, notes: &mut Vec<String>) -> Result<Vec<Way>> {
        if self.options.sets_direction() {
            return Ok(vec![Way::Forward; self.len()]);
        }
        let at = |edge| move |error: Error| error.at(self.lines.get(edge).unwrap_or_default());
        let (mut ways, mut contradiction) = (Vec::with_capacity(self.len()), None);
        for (edge, declared) in self.declared.iter().enumerate() {
            let said = by_columns.of(edge).map_err(at(edge))?;
            let two_way = declared.unwrap_or(self.two_way_by_default);
            let unsaid = if two_way { Way::Both } else { Way::Forward };
            if declared.is_some() && said.is_some_and(|way| way != unsaid && way != Way::Closed) {
                contradiction.get_or_insert((edge, two_way));
            }
            ways.push(
                said.or(self.roles.reverse.map(|_| Way::Both))
                    .unwrap_or(unsaid),
            );
        }
        if by_columns.are_chosen() {
            return Ok(ways);
        } else if self.roles.reverse.is_none() && ways.contains(&Way::Both) {
            notes.extend(self.check_listed_once(&ways, by_columns)?);
        }
        match contradiction {
            Some((edge, two_way)) => Err(at(edge)(by_columns.contradiction(edge, two_way))),
            None => Ok(ways),
        }
    }

    /// Some tools say that an edge is two-way, and list both of its directions too.
    fn check_listed_once(&self, ways: &[Way], by_columns: &Ways<'_>) -> Result<Option<String>> {
        let mirrors = Mirrors::among(&self.arcs[0], |edge| ways[edge] == Way::Both);
        let column = by_columns.columns().next().map(|it| self.columns.label(it));
        // A format's own word is good enough for parallel edges that happen to be opposed.
        let (claim, doubled) = match column.or(self.declaration.clone()) {
            Some(claim) => (claim, mirrors.are_mostly_opposed()),
            None => ("the file".to_owned(), mirrors.are_mostly_equal()),
        };
        if !doubled {
            let note = "some two-way edges are listed in both directions, and count twice";
            return Ok(mirrors.any().then(|| note.to_owned()));
        }
        let message = format!(
            "{claim} says that edges run both ways, but {} of them are listed in both directions",
            mirrors.share()
        );
        let confirm = by_columns
            .confirming_flag()
            .unwrap_or("--undirected".to_owned());
        let cure = format!("pass --directed to take each as one arc, or {confirm} to count both");
        Err(Error::new(message).cure(cure))
    }

    /// The arcs of all edges, and the edges that have two.
    fn expand(&self, ways: &[Way], remarks: &mut Vec<String>) -> Result<(Arcs, Vec<u32>)> {
        let (mut arcs, mut two_way) = (Arcs::default(), Vec::new());
        let (mut barred, mut closed) = (0_u64, 0_u64);
        let has_reverse = self.roles.reverse.is_some();
        for (edge, (&way, &[from, to])) in ways.iter().zip(self.ends()).enumerate() {
            let before = arcs.len();
            let sides = [([from, to], Way::Forward), ([to, from], Way::Backward)];
            for (side, (ends, own)) in sides.into_iter().enumerate() {
                if has_reverse && !self.present[edge][side] {
                    continue;
                }
                let listed = &self.arcs[side * usize::from(has_reverse)];
                if way == own || way == Way::Both {
                    arcs.push_like(ends, listed, edge)?;
                } else if has_reverse && way != Way::Closed {
                    let capacity = listed.capacity(edge);
                    barred += u64::from(capacity.finite().is_none_or(|it| !it.is_zero()));
                }
            }
            match arcs.len() - before {
                // A flow still lists every edge of the file.
                0 => {
                    arcs.push_integer([from, to], 0);
                    closed += 1;
                }
                1 => {}
                _ => two_way.push(edge as u32),
            }
        }
        if barred > 0 {
            let edges = counted(barred, "one-way edge");
            remarks.push(format!(
                "not using the capacity against the direction of {edges}"
            ));
        }
        if closed > 0 {
            remarks.push(format!(
                "{} closed in both directions",
                counted(closed, "edge")
            ));
        }
        Ok((arcs, two_way))
    }

    fn reading(&self, by_columns: &Ways<'_>, notes: &mut Vec<String>) -> Reading {
        let (columns, roles) = (self.columns, &self.roles);
        let lower = self
            .lower_column
            .or(roles.lower_bounds.iter().find(|it| it.1).map(|it| it.0));
        let units = roles.units.iter().filter(|it| it.unit().is_some());
        let amounts = [
            ("capacity", roles.capacity),
            ("reverse capacity", roles.reverse),
            ("lower bound", lower),
        ];
        let parts: Vec<_> = (["from", "to"]
            .into_iter()
            .zip(self.end_columns.iter().copied()))
        .chain(
            amounts
                .into_iter()
                .filter_map(|(part, column)| Some((part, column?))),
        )
        .chain(units.map(|it| ("unit", it.column)))
        .collect();
        let used: Vec<_> = parts
            .iter()
            .map(|it| it.1)
            .chain(by_columns.columns())
            .collect();
        let unused = columns.matching(&used, |it| !it.sample.is_empty() || !it.text.is_empty());
        let mut remarkable = unused.clone();
        remarkable.retain(|&column| {
            columns.list[column].kind != Kind::Ignored && columns.has_data(&columns.list[column])
        });
        if !remarkable.is_empty() {
            notes.push(format!("not using {}", columns.labels(&remarkable)));
        }
        let defaulted = (self.defaulted > 0).then(|| {
            let default = self.default.as_ref().unwrap_or(&Capacity::Infinite);
            let edges = counted(self.defaulted, "edge");
            format!("taking {default} as the capacity of {edges} without one")
        });
        Reading {
            parts: parts
                .iter()
                .map(|(part, it)| format!("{part} {}", columns.label(*it)))
                .collect(),
            direction: by_columns.describe().or(self.declaration.clone()),
            remarks: Vec::from_iter(defaulted),
            unused: unused.into_iter().map(|it| columns.label(it)).collect(),
        }
    }
}
