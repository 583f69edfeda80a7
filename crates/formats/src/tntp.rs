//! TNTP road networks: `<TAG> value` lines, then a link on each line as `FROM TO CAPACITY … ;`.

use crate::ReadOptions;
use crate::arcs::parse_capacity;
use crate::columns::headings::{names_capacity, names_end};
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::numbered::{Declared, Numbered, parse_count, parse_node};
use crate::reader::{Parser, Reader};
use crate::text::{self, Text};

pub(crate) const READER: Reader = Reader {
    title: "a TNTP file",
    takes: &[],
    parser: Parser::Text { recognises, read },
};

#[derive(Default)]
struct Roads {
    file: Numbered,
    nodes: Option<Declared>,
    links: Option<Declared>,
    /// The columns between the nodes and the capacity: none, unless the headings say so.
    skipped: usize,
}

fn recognises(text: &Text<'_>) -> bool {
    text::lines(text.peek()).take(100).any(|bytes| {
        let line = text::trim(&text::decode(bytes)).to_ascii_uppercase();
        line.starts_with("<NUMBER OF") || line.starts_with("<END OF METADATA>")
    })
}

fn read(mut text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let mut roads = Roads::default();
    roads.file.may_be_sparse = true;
    let mut line = 0;
    while let Some(bytes) = text.next_line()? {
        line += 1;
        let parsed = roads.parse(text::trim(&text::decode(bytes)), line);
        parsed.map_err(|error| error.at(line))?;
    }
    let Some(nodes) = roads.nodes else {
        let cure = "add that line to the metadata";
        return Err(Error::new("the file has no <NUMBER OF NODES>").cure(cure));
    };
    if let Some(links) = roads.links {
        roads.file.check_count(links, "arc", line, options)?;
    }
    let mut draft = roads.file.into_draft(nodes, options)?;
    if !options.unit_capacities {
        draft
            .reading
            .parts
            .push(format!("capacity column {}", roads.skipped + 3));
    }
    Ok(draft)
}

impl Roads {
    fn parse(&mut self, content: &str, line: u64) -> Result<()> {
        let (content, comment) = content.split_once('~').unwrap_or((content, ""));
        if content.is_empty() && self.file.arcs.len() == 0 {
            self.skipped = columns_before_capacity(comment).unwrap_or(self.skipped);
        }
        match content.strip_prefix('<').and_then(|c| c.split_once('>')) {
            Some((tag, value)) => self.parse_tag(tag, value.trim(), line),
            None => self.parse_link(content),
        }
    }

    fn parse_tag(&mut self, tag: &str, value: &str, line: u64) -> Result<()> {
        let declared = || parse_count(value).map(|count| Some(Declared { count, line }));
        let words: Vec<_> = tag.split_whitespace().collect();
        match &*words.join(" ").to_ascii_uppercase() {
            "NUMBER OF NODES" => self.nodes = declared()?,
            "NUMBER OF LINKS" => self.links = declared()?,
            "FIRST THRU NODE" => self.file.first_through_node = parse_count(value)?,
            "TOTAL OD FLOW" => {
                let cure = "pass the file whose name ends in _net.tntp";
                return Err(Error::new("this is a table of trips, not a network").cure(cure));
            }
            _ => {}
        }
        Ok(())
    }

    fn parse_link(&mut self, content: &str) -> Result<()> {
        let (link, after) = content.split_once(';').unwrap_or((content, ""));
        // Were an empty cell passed over like a space, the length would be taken for the capacity.
        let cells: Vec<_> = link
            .split('\t')
            .map(str::trim)
            .take(3 + self.skipped)
            .collect();
        let no_capacity = matches!(cells[..], [from, to, ref rest @ ..]
            if rest.contains(&"") && parse_node(from).and(parse_node(to)).is_ok());
        let mut words = link.split_whitespace();
        match (
            [0, 0, self.skipped].map(|skip| words.nth(skip)),
            after.trim(),
        ) {
            ([None, _, _], "") => Ok(()),
            ([Some(from), Some(to), Some(capacity)], "") if !no_capacity => {
                let ends = [parse_node(from)?, parse_node(to)?];
                self.file.arcs.push(ends, parse_capacity(capacity)?)
            }
            _ => {
                let message = format!("expected `FROM TO CAPACITY … ;`, found {}", quoted(content));
                Err(Error::new(message).cure("put one link on each line; start a comment with ~"))
            }
        }
    }
}

/// Reads a comment that names the columns. Tabs separate the headings, or else each is one word.
fn columns_before_capacity(comment: &str) -> Option<usize> {
    let tabs = comment.trim().contains('\t');
    let headings = comment
        .split(|c| c == '\t' || c == ' ' && !tabs)
        .map(str::trim);
    let mut headings = headings.filter(|heading| !heading.is_empty());
    let ends = names_end(headings.next()?, 0) && names_end(headings.next()?, 1);
    headings.position(|heading| ends && names_capacity(heading))
}
