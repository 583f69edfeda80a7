//! The LEMON Graph Format: sections that start with `@`, each a table under a line of map names.
//!
//! LEMON writes a directed graph under `@arcs` and an undirected one under `@edges`, where the
//! maps `+name` and `-name` hold the two directions.

use std::str::Chars;

use fulkerson_text::counted;

use super::builder::{Conventions, Graph};
use crate::ReadOptions;
use crate::draft::Draft;
use crate::error::{Error, Result, quoted};
use crate::options::Flags;
use crate::reader::{Parser, Reader};
use crate::text::{self, Text};

pub(crate) const READER: Reader = Reader {
    title: "an LGF file",
    takes: &[Flags::Columns],
    parser: Parser::Text { recognises, read },
};

fn recognises(text: &Text<'_>) -> bool {
    let lines = text::lines(text.peek()).map(|line| text::trim(&text::decode(line)).to_owned());
    let mut lines = lines.filter(|line| !is_comment(line));
    lines
        .next()
        .is_some_and(|line| Section::of(&line).is_some_and(|it| it != Section::Other))
}

fn is_comment(line: &str) -> bool {
    line.is_empty() || line.starts_with('#')
}

fn read(mut text: Text<'_>, options: &ReadOptions) -> Result<Draft> {
    let (mut file, mut line) = (File::default(), 0);
    while let Some(bytes) = text.next_line()? {
        line += 1;
        let parsed = file.parse(text::trim(&text::decode(bytes)), line);
        parsed.map_err(|error| error.at(line))?;
    }
    if !file.has_edges {
        let cure = "it may be cut short";
        return Err(Error::new("the file has no @arcs or @edges").cure(cure));
    }
    if file.graph.undirected == Some(true) && !options.sets_direction() {
        let note = "the edges under @edges run both ways";
        file.graph.notes.push(note.to_owned());
    }
    file.graph.into_draft(Conventions::default(), options)
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Section {
    Nodes,
    Edges {
        two_way: bool,
    },
    Attributes,
    #[default]
    Other,
}

impl Section {
    fn of(line: &str) -> Option<Section> {
        let kind = line.strip_prefix('@')?.split_whitespace().next();
        Some(match &*kind.unwrap_or_default().to_ascii_lowercase() {
            "nodes" | "red_nodes" | "blue_nodes" => Section::Nodes,
            "arcs" => Section::Edges { two_way: false },
            "edges" => Section::Edges { two_way: true },
            "attributes" => Section::Attributes,
            _ => Section::Other,
        })
    }
}

#[derive(Default)]
struct File {
    graph: Graph,
    has_edges: bool,
    section: Section,
    /// The section's maps, once their line has been read.
    maps: Option<Vec<String>>,
}

impl File {
    fn parse(&mut self, content: &str, line: u64) -> Result<()> {
        if let Some(section) = Section::of(content) {
            return self.start(section, content);
        } else if is_comment(content) || self.section == Section::Other {
            return Ok(());
        }
        let mut tokens = tokens(content)?;
        let expect = |count: usize| match tokens.len() {
            found if found == count => Ok(()),
            found => {
                let message = format!("the line has {}, not {count}", counted(found, "value"));
                Err(Error::new(message).cure("give each map one, in quotes if it has a space"))
            }
        };
        match (self.section, &self.maps) {
            (Section::Attributes, _) => {
                expect(2).map(|()| self.graph.describe(&tokens[0], &tokens[1]))?
            }
            (_, None) => {
                tokens.retain(|map| map != "-");
                self.maps = Some(tokens);
            }
            (Section::Nodes, Some(maps)) => {
                expect(maps.len())?;
                let label = maps
                    .iter()
                    .position(|map| map.eq_ignore_ascii_case("label"));
                let label = label.ok_or_else(|| Error::new("the nodes have no map `label`"))?;
                let node = self.graph.nodes.declare(&tokens[label])?;
                for map in (0..maps.len()).filter(|&map| map != label) {
                    self.graph.nodes.describe(node, &maps[map], &tokens[map])?;
                }
            }
            (_, Some(maps)) => {
                expect(2 + maps.len())?;
                for (map, value) in maps.iter().zip(&tokens[2..]) {
                    if !map.eq_ignore_ascii_case("label") {
                        self.graph.attributes.push(map, value)?;
                    }
                }
                self.graph.add_edge([&tokens[0], &tokens[1]], None, line)?;
            }
        }
        Ok(())
    }

    fn start(&mut self, section: Section, header: &str) -> Result<()> {
        match section {
            Section::Edges { .. } if self.has_edges => {
                let cure = "give each network a file of its own";
                return Err(Error::new("this is a second section of arcs").cure(cure));
            }
            Section::Edges { two_way } => {
                (self.has_edges, self.graph.undirected) = (true, Some(two_way))
            }
            Section::Other if self.graph.notes.is_empty() => {
                self.graph
                    .notes
                    .push(format!("not using sections such as {}", quoted(header)));
            }
            _ => {}
        }
        (self.section, self.maps) = (section, None);
        Ok(())
    }
}

/// Words, and strings in double quotes with C's escapes.
fn tokens(line: &str) -> Result<Vec<String>> {
    let (mut tokens, mut rest) = (Vec::new(), line);
    while !rest.is_empty() {
        if let Some(inside) = rest.strip_prefix('"') {
            let mut chars = inside.chars();
            let unclosed = || Error::new("a quote is not closed on its line");
            tokens.push(unquote(&mut chars).ok_or_else(unclosed)?);
            rest = chars.as_str().trim_start();
        } else {
            let (word, after) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
            tokens.push(word.to_owned());
            rest = after.trim_start();
        }
    }
    Ok(tokens)
}

/// Reads up to the closing quote. LEMON escapes each byte of a letter outside ASCII by itself.
fn unquote(chars: &mut Chars<'_>) -> Option<String> {
    let mut bytes = Vec::new();
    loop {
        let character = match chars.next()? {
            '"' => return Some(text::decode(&bytes).into_owned()),
            '\\' if let Some(byte) = numeric_escape(chars) => {
                bytes.push(byte);
                continue;
            }
            '\\' => match chars.next()? {
                'n' | 'r' | 't' | 'f' | 'v' => ' ',
                other => other,
            },
            other => other,
        };
        bytes.extend(character.encode_utf8(&mut [0; 4]).bytes());
    }
}

/// Takes `xHH` or up to three octal digits.
fn numeric_escape(chars: &mut Chars<'_>) -> Option<u8> {
    // Where C's `char` is signed, LEMON pads a high byte's digits to 32 bits.
    let rest = chars.as_str();
    let rest = rest.strip_prefix("37777777").unwrap_or(rest);
    let (rest, radix, most) = rest
        .strip_prefix('x')
        .map_or((rest, 8, 3), |hex| (hex, 16, 2));
    let digits = rest
        .chars()
        .take(most)
        .take_while(|c| c.is_digit(radix))
        .count();
    let byte = u16::from_str_radix(&rest[..digits], radix).ok()? as u8;
    *chars = rest[digits..].chars();
    Some(byte)
}
