//! Pajek's `.net`: `*Vertices N` and their labels, then any number of sections of `*Arcs`, which
//! run one way, and `*Edges`, which run both. An edge's weight follows its ends, and is 1 if not.

use super::builder::{Conventions, Graph};
use crate::columns::values::{is_zero, looks_numeric};
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::numbered::parse_count;
use crate::options::{Flags, ReadOptions};
use crate::reader::{Parser, Reader};
use crate::table::{Cells, Delimiter};
use crate::text::{self, Text};

pub(crate) const READER: Reader = Reader {
    title: "a Pajek file",
    takes: &[Flags::Columns],
    parser: Parser::Text { recognises, read },
};

fn recognises(text: &Text<'_>) -> bool {
    let mut lines = text::lines(text.peek()).take(100);
    lines.any(|line| {
        let line = text::decode(line);
        let start = text::trim(&line).get(..9);
        start.is_some_and(|it| it.eq_ignore_ascii_case("*vertices"))
    })
}

fn read(mut text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let (mut file, mut cells, mut line) = (File::default(), Cells::default(), 0);
    while let Some(bytes) = text.next_line()? {
        line += 1;
        let parsed = match bytes.trim_ascii_start() {
            [b'%' | b'#', ..] | [b'/', b'*', ..] => Ok(()),
            _ if cells.split(bytes, Delimiter::Blanks) => file.parse(&cells, line, options),
            _ => Err(Error::new("a quote is not closed on its line")),
        };
        parsed.map_err(|error| error.at(line))?;
    }
    file.end_section().map_err(|error| error.at(line))?;
    if !file.has_edges {
        let cure = "it may be cut short";
        return Err(Error::new("this Pajek file has no *Arcs, *Edges or *Matrix").cure(cure));
    }
    // A terminal may be a vertex that has neither a line nor an edge.
    for name in options.sources.iter().chain(&options.sinks) {
        if name
            .parse()
            .is_ok_and(|vertex: u64| (1..=file.vertices).contains(&vertex))
        {
            file.graph.nodes.ids.intern(name)?;
        }
    }
    let conventions = Conventions {
        ids_are_serial: true,
        nodes_are_implied: true,
        ..Conventions::default()
    };
    let mut draft = file.graph.into_draft(conventions, options)?;
    if file.unweighted > 0 && !options.unit_capacities {
        let edges = fulkerson_text::counted(file.unweighted, "edge");
        let remark = format!("taking 1 as the weight of {edges} without one");
        draft.notes.push(remark.clone());
        draft.reading.remarks.push(remark);
    }
    Ok(draft)
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Section {
    /// Before the vertices.
    #[default]
    Title,
    Vertices,
    /// `FROM TO [WEIGHT] [KEY VALUE]…`
    Pairs {
        two_way: bool,
    },
    /// `FROM TO TO…`
    Lists {
        two_way: bool,
    },
    /// So many entries have been read.
    Matrix(u64),
    /// A partition, a vector or the like, in a project file.
    Other,
}

#[derive(Default)]
struct File {
    graph: Graph,
    section: Section,
    vertices: u64,
    has_edges: bool,
    unweighted: u64,
}

/// The keys that say how an edge is drawn. `c` is its colour, and `w` its width.
const DRAWING: [&str; 21] = [
    "w", "c", "p", "s", "a", "ap", "l", "lp", "lr", "lphi", "lc", "la", "fos", "font", "h1", "h2",
    "a1", "a2", "k1", "k2", "b",
];

impl File {
    fn parse(&mut self, cells: &Cells, line: u64, options: &ReadOptions) -> Result<()> {
        if let Some(keyword) = cells.get(0).strip_prefix('*') {
            return self.start(&keyword.to_ascii_lowercase(), cells);
        }
        match self.section {
            _ if cells.width() == 0 => Ok(()),
            Section::Title | Section::Other => Ok(()),
            Section::Vertices => self.vertex(cells),
            Section::Pairs { two_way } => {
                let weight = Some(cells.get(2))
                    .filter(|it| looks_numeric(it) || it.eq_ignore_ascii_case("nan"));
                let mut rest = cells.iter().skip(2 + usize::from(weight.is_some()));
                while let Some(key) = rest.next() {
                    let Some(value) = rest.next().filter(|_| key.starts_with(char::is_alphabetic))
                    else {
                        if key.starts_with('[') {
                            let cure = "extract the network at one moment in Pajek, and save that";
                            return Err(
                                Error::new("the edge exists only at certain times").cure(cure)
                            );
                        }
                        let message = format!(
                            "expected a weight, or a key and its value, found {}",
                            quoted(key)
                        );
                        return Err(Error::new(message));
                    };
                    if !DRAWING.iter().any(|it| it.eq_ignore_ascii_case(key)) {
                        self.graph.attributes.push(key, value)?;
                    }
                }
                self.edge([cells.get(0), cells.get(1)], weight, two_way, line, options)
            }
            Section::Lists { two_way } => {
                let mut heads = cells.iter().skip(1);
                heads.try_for_each(|to| self.edge([cells.get(0), to], None, two_way, line, options))
            }
            Section::Matrix(before) => {
                self.section = Section::Matrix(before + cells.width() as u64);
                for (entry, weight) in (before..).zip(cells.iter()).filter(|it| !is_zero(it.1)) {
                    let order = self.vertices.max(1);
                    let [from, to] = [entry / order, entry % order].map(|it| (it + 1).to_string());
                    self.edge([&from, &to], Some(weight), false, line, options)?;
                }
                Ok(())
            }
        }
    }

    fn start(&mut self, keyword: &str, cells: &Cells) -> Result<()> {
        self.end_section()?;
        self.section = match (keyword.split(':').next().unwrap_or_default(), self.section) {
            ("network", Section::Title) => Section::Title,
            ("vertices", Section::Title) => {
                self.vertices = parse_count(cells.get(1))?;
                Section::Vertices
            }
            ("vertices", Section::Other) => Section::Other,
            ("network" | "vertices", _) => {
                let cure = "give each network a file of its own";
                return Err(Error::new("this is a second network").cure(cure));
            }
            (_, Section::Title) => Section::Title,
            ("arcs", _) => Section::Pairs { two_way: false },
            ("edges", _) => Section::Pairs { two_way: true },
            ("arcslist", _) => Section::Lists { two_way: false },
            ("edgeslist", _) => Section::Lists { two_way: true },
            ("matrix", _) => Section::Matrix(0),
            ("partition" | "vector" | "permutation" | "cluster" | "hierarchy", _) => {
                self.graph
                    .notes
                    .push(format!("not using the section {}", quoted(cells.get(0))));
                Section::Other
            }
            _ => {
                return Err(Error::new(format!(
                    "{} is no section of a Pajek network",
                    quoted(cells.get(0))
                )));
            }
        };
        self.has_edges |= matches!(
            self.section,
            Section::Pairs { .. } | Section::Lists { .. } | Section::Matrix(_)
        );
        Ok(())
    }

    fn end_section(&self) -> Result<()> {
        match self.section {
            Section::Matrix(entries) if Some(entries) != self.vertices.checked_pow(2) => {
                let message = format!(
                    "the matrix has {entries} entries for {} vertices",
                    self.vertices
                );
                Err(Error::new(message).cure("give it a row and a column for each vertex"))
            }
            _ => Ok(()),
        }
    }

    /// `ID [LABEL] [X Y [Z]] [SHAPE] [KEY VALUE]…`
    fn vertex(&mut self, cells: &Cells) -> Result<()> {
        let nodes = &mut self.graph.nodes;
        let node = nodes.declare(&parse_count(cells.get(0))?.to_string())?;
        nodes.describe(node, "label", cells.get(1))?;
        let mut rest: Vec<_> = cells
            .iter()
            .skip(2)
            .skip_while(|it| looks_numeric(it))
            .collect();
        rest.drain(..rest.len() % 2);
        rest.chunks(2)
            .try_for_each(|pair| nodes.describe(node, pair[0], pair[1]))
    }

    fn edge(
        &mut self,
        ends: [&str; 2],
        weight: Option<&str>,
        two_way: bool,
        line: u64,
        options: &ReadOptions,
    ) -> Result<()> {
        let mut ids = [itoa::Buffer::new(); 2];
        let [from, to] = &mut ids;
        let id = |end: &str| {
            let vertex = end.parse::<u64>().ok();
            let is_listed = || self.graph.nodes.ids.find(end).is_some();
            let exists = |vertex: &u64| {
                (1..=self.vertices).contains(vertex) || options.lenient || is_listed()
            };
            vertex.filter(exists).ok_or_else(|| {
                let message = format!(
                    "{} is not the number of one of the {} vertices",
                    quoted(end),
                    self.vertices
                );
                Error::new(message).cure("give an edge's ends by their numbers, from 1")
            })
        };
        let ends = [from.format(id(ends[0])?), to.format(id(ends[1])?)];
        self.unweighted += u64::from(weight.is_none());
        self.graph
            .attributes
            .push("weight", weight.unwrap_or("1"))?;
        self.graph.add_edge(ends, Some(two_way), line)
    }
}
