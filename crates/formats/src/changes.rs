//! Rounds of new capacities for a network that has been read.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::io::Read;

use fulkerson::{ArcId, Capacity};
use fulkerson_text::counted;

use crate::arcs::parse_capacity;
use crate::columns::headings::{names_capacity, names_end};
use crate::error::{Error, Result, quoted};
use crate::limits::LongNumbers;
use crate::loaded::Loaded;
use crate::queries::{for_each_line, split};
use crate::table::Cells;

/// A new capacity for one arc.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The arc, in the network that was read.
    pub arc: ArcId,
    /// Its capacity from now on.
    pub capacity: Capacity,
    /// The line that asks for it, counted from 1.
    pub line: u64,
    /// A guess made about that line, which the user should be shown.
    pub note: Option<String>,
}

/// Reads rounds of changes to `input`: lines `ARC CAPACITY` or `FROM TO CAPACITY`, of which an
/// empty one ends a round.
///
/// `ARC` counts the input's edges from 1. An edge that runs both ways changes in both, or takes
/// `REVERSE` after its capacity, as it must if the input gives it two different capacities. Three
/// numbers that fit `ARC CAPACITY REVERSE` are that, unless a header says `from to capacity`.
///
/// # Errors
/// If the file cannot be read, or a line is malformed, or names no edge or several.
pub fn read_changes(
    reader: impl Read + Send,
    label: &str,
    input: &Loaded,
) -> Result<Vec<Vec<Change>>> {
    let (mut rounds, mut round, mut is_open) = (Vec::new(), Vec::new(), false);
    let mut long_numbers = LongNumbers::default();
    let mut lines = Lines {
        input,
        header: None,
        arcs_by_ends: OnceCell::new(),
        has_names: false,
        ambiguous: None,
    };
    for_each_line(reader, label, |content, line| {
        if content.is_empty() {
            is_open = false;
            rounds.push(std::mem::take(&mut round));
            return Ok(());
        }
        let cells = split(content, |cells| {
            cells.get(0).parse::<u64>().is_ok()
                || lines.ends(cells).is_some()
                || !is_open && Form::of_header(cells).is_some()
        });
        if rounds.is_empty()
            && !is_open
            && let Some(form) = Form::of_header(&cells)
        {
            lines.header = Some(form);
            return Ok(());
        }
        is_open = true;
        for (arc, cell) in lines.arcs(&cells, content, line)? {
            let capacity = parse_capacity(cells.get(cell))?;
            if let Some(amount) = capacity.finite() {
                long_numbers.admit(amount)?;
            }
            // A link out of a zone is closed whatever its capacity.
            if !input.is_closed(arc) {
                let note = None;
                round.push(Change {
                    arc,
                    capacity,
                    line,
                    note,
                });
            }
        }
        Ok(())
    })?;
    rounds.extend(is_open.then_some(round));
    if let Some(line) = lines.ambiguous {
        let cure = "start the file with the line `from to capacity` or `arc capacity`";
        if lines.has_names {
            let message = "this may be `FROM TO CAPACITY` or `ARC CAPACITY REVERSE`";
            return Err(Error::new(message).cure(cure).at(line).in_file(label));
        }
        if let Some(change) = rounds.iter_mut().flatten().find(|it| it.line == line) {
            change.note = Some(format!(
                "line {line} is taken as `ARC CAPACITY REVERSE`, not as `FROM TO CAPACITY`; \
                 to say which, {cure}"
            ));
        }
    }
    Ok(rounds)
}

/// How a line names its edge.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Number,
    Ends,
}

impl Form {
    fn of_header(cells: &Cells) -> Option<Form> {
        if names_end(cells.get(0), 0)
            && names_end(cells.get(1), 1)
            && parse_capacity(cells.get(2)).is_err()
        {
            Some(Form::Ends)
        } else {
            (names_capacity(cells.get(1)) && parse_capacity(cells.get(2)).is_err())
                .then_some(Form::Number)
        }
    }
}

struct Lines<'a> {
    input: &'a Loaded,
    header: Option<Form>,
    /// Built when a line first needs it. `None` stands for several parallel arcs.
    arcs_by_ends: OnceCell<HashMap<[u32; 2], Option<ArcId>>>,
    /// Whether some line has named an edge by its ends.
    has_names: bool,
    /// The first line that fits both forms.
    ambiguous: Option<u64>,
}

impl Lines<'_> {
    /// The arcs that a line changes, each with the cell of its new capacity.
    fn arcs(&mut self, cells: &Cells, content: &str, line: u64) -> Result<Vec<(ArcId, usize)>> {
        let number = cells.get(0).parse::<usize>().ok();
        let number = number.filter(|_| self.header != Some(Form::Ends));
        let may_be_ends = self.header != Some(Form::Number) && matches!(cells.width(), 3 | 4);
        if let (Some(number), 2 | 3) = (number, cells.width()) {
            let by_number = self.by_number(number, cells.width());
            let ends = self.ends(cells).filter(|_| may_be_ends);
            if ends.is_none_or(|ends| !self.arcs_by_ends().contains_key(&ends)) {
                return by_number;
            } else if by_number.is_ok() {
                self.ambiguous.get_or_insert(line);
                return by_number;
            }
        }
        if may_be_ends {
            self.has_names = true;
            return self.by_ends(cells);
        }
        let found = quoted(content);
        let message = format!("expected `ARC CAPACITY` or `FROM TO CAPACITY`, found {found}");
        Err(Error::new(message).cure(
            "count the input's arcs from 1, put a name with spaces in double quotes, \
             and start a comment with #",
        ))
    }

    fn ends(&self, cells: &Cells) -> Option<[u32; 2]> {
        let node = |column| Some(self.input.names.find(cells.get(column))? as u32);
        Some([node(0)?, node(1)?])
    }

    fn arcs_by_ends(&self) -> &HashMap<[u32; 2], Option<ArcId>> {
        self.arcs_by_ends.get_or_init(|| {
            let (network, mut arcs) = (&self.input.instance.network, HashMap::new());
            for (arc, &ends) in network.arc_ids().zip(network.ends()) {
                let known = arcs.entry(ends).and_modify(|only| *only = None);
                known.or_insert(Some(arc));
            }
            arcs
        })
    }

    fn by_number(&self, number: usize, width: usize) -> Result<Vec<(ArcId, usize)>> {
        if !(1..=self.input.edge_count()).contains(&number) {
            let arcs = counted(self.input.edge_count(), "arc");
            let message = format!("there is no arc {number}: the input lists {arcs}");
            return Err(Error::new(message).cure("count them from 1, and a two-way edge once"));
        }
        let arcs = self.input.edge_arcs(number - 1);
        self.assign(arcs, &format!("arc {number}"), "ARC", 1..width)
    }

    fn by_ends(&self, cells: &Cells) -> Result<Vec<(ArcId, usize)>> {
        let input = self.input;
        let node = |column| input.names.find_terminal("name", cells.get(column));
        let (from, to) = (node(0)?, node(1)?);
        let (ends, shown) = ([from as u32, to as u32], input.names.path(&[from, to]));
        let arc = match self.arcs_by_ends().get(&ends) {
            Some(Some(arc)) => *arc,
            Some(None) => {
                let network = &input.instance.network;
                let parallel = network
                    .arc_ids()
                    .filter(|arc| network.ends()[arc.index()] == ends);
                let numbers = parallel
                    .take(10)
                    .map(|arc| (input.edge_of(arc) + 1).to_string());
                let numbers = numbers.collect::<Vec<_>>().join(", ");
                let cure = format!("write `ARC CAPACITY` with one of their numbers: {numbers}");
                return Err(Error::new(format!("there are several arcs {shown}")).cure(cure));
            }
            None => {
                let error = Error::new(format!("there is no arc {shown}"));
                return Err(
                    match self.arcs_by_ends().contains_key(&[ends[1], ends[0]]) {
                        true => error.cure("there is one the other way; swap the names"),
                        false => error,
                    },
                );
            }
        };
        let arcs = match input.edge_arcs(input.edge_of(arc)) {
            (first, Some(second)) if second == arc => (second, Some(first)),
            arcs => arcs,
        };
        self.assign(
            arcs,
            &format!("the arc {shown}"),
            "FROM TO",
            2..cells.width(),
        )
    }

    /// Pairs the arcs of an `edge` with the one or two `cells` that hold capacities.
    fn assign(
        &self,
        arcs: (ArcId, Option<ArcId>),
        edge: &str,
        form: &str,
        cells: std::ops::Range<usize>,
    ) -> Result<Vec<(ArcId, usize)>> {
        let (input, network) = (self.input, &self.input.instance.network);
        let differ = |forth, back| {
            !input.is_closed(forth)
                && !input.is_closed(back)
                && network.capacity(forth) != network.capacity(back)
        };
        match (arcs, cells.len()) {
            ((arc, None), 1) => Ok(vec![(arc, cells.start)]),
            ((_, None), _) => {
                let message = format!("{edge} runs one way, but is given two capacities");
                Err(Error::new(message).cure("write `ARC CAPACITY` or `FROM TO CAPACITY`"))
            }
            ((forth, Some(back)), 1) if differ(forth, back) => {
                let message = format!("{edge} has a capacity of its own for each direction");
                Err(Error::new(message).cure(format!("give both, as `{form} CAPACITY REVERSE`")))
            }
            ((forth, Some(back)), _) => Ok(vec![(forth, cells.start), (back, cells.end - 1)]),
        }
    }
}
