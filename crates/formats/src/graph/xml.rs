//! XML as elements and text, with line numbers and limits. No entity of the file's own is expanded.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::WINDOWS_1252;
use encoding_rs_io::DecodeReaderBytesBuilder;
use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use crate::error::{Error, Result, quoted};
use crate::limits::{LONG_LINE_BYTES, NESTING};
use crate::text::{self, Source, Text};

/// Receives a document's elements in order.
pub(super) trait Visitor {
    /// `before` is the text that stands directly before the start tag.
    fn open(&mut self, element: &Element<'_>, before: &str, line: u64) -> Result<()>;
    /// `text` is what stands directly before the end tag.
    fn close(&mut self, text: &str) -> Result<()>;
}

pub(super) struct Element<'a>(BytesStart<'a>);

impl Element<'_> {
    /// Without any namespace.
    pub(super) fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    pub(super) fn get(&self, attribute: &str) -> Result<Option<String>> {
        let Some(found) = self.0.try_get_attribute(attribute).map_err(malformed)? else {
            return Ok(None);
        };
        let value = found.normalized_value(XmlVersion::Implicit1_0);
        Ok(Some(value.map_err(malformed)?.into_owned()))
    }

    pub(super) fn require(&self, attribute: &str) -> Result<String> {
        self.get(attribute)?.ok_or_else(|| self.lacks(attribute))
    }

    pub(super) fn lacks(&self, attribute: &str) -> Error {
        Error::new(format!("this <{}> has no `{attribute}`", self.name()))
    }

    /// Gives `visit` the name and the value of each attribute that belongs to no namespace.
    pub(super) fn for_each_attribute(
        &self,
        mut visit: impl FnMut(&str, &str) -> Result<()>,
    ) -> Result<()> {
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(malformed)?;
            let name = attribute.key.into_inner();
            if !name.contains(':') && name != "xmlns" {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                visit(name, &value.map_err(malformed)?)?;
            }
        }
        Ok(())
    }
}

pub(super) fn visit(text: Text<'_>, visitor: &mut impl Visitor) -> Result<()> {
    let mut reader = quick_xml::Reader::from_reader(Input::new(text));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut content, mut depth) = (Vec::new(), String::new(), 0);
    loop {
        buffer.clear();
        reader.get_mut().piece = content.len();
        let line = reader.get_ref().line;
        let taken = match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(_)) if depth == NESTING => Err(Error::new(format!(
                "elements are nested past the limit of {NESTING}"
            ))),
            Ok(Event::Start(start)) => {
                depth += 1;
                let opened = visitor.open(&Element(start), &content, line);
                content.clear();
                opened
            }
            Ok(Event::End(_)) => {
                depth -= 1;
                let closed = visitor.close(&content);
                content.clear();
                closed
            }
            Ok(Event::Text(text)) => {
                content.push_str(&text.into_inner());
                Ok(())
            }
            Ok(Event::CData(text)) => {
                content.push_str(&text.into_inner());
                Ok(())
            }
            Ok(Event::GeneralRef(reference)) => resolve(&reference, &mut content),
            Ok(Event::Eof) if depth == 0 => return Ok(()),
            Ok(Event::Eof) => Err(malformed("it ends before its elements do")),
            Ok(_) => Ok(()),
            Err(error) => Err(reader
                .get_mut()
                .fault
                .take()
                .unwrap_or_else(|| malformed(error))),
        };
        taken.map_err(|error| error.at(line))?;
    }
}

fn resolve(reference: &BytesRef<'_>, content: &mut String) -> Result<()> {
    let name = reference.borrow().into_inner();
    match (
        reference.resolve_char_ref().map_err(malformed)?,
        resolve_predefined_entity(&name),
    ) {
        (Some(character), _) => content.push(character),
        (_, Some(text)) => content.push_str(text),
        _ => {
            let message = format!("the entity {} is not expanded", quoted(&name));
            return Err(Error::new(message).cure("write its text in its place"));
        }
    }
    Ok(())
}

fn malformed(cause: impl ToString) -> Error {
    let message = format!(
        "the XML is malformed or cut short: {}",
        quoted(&cause.to_string())
    );
    Error::new(message)
        .cure("export or fetch the file again; only XML's own five entities are expanded")
}

/// Counts lines, and keeps the parser from gathering an endless tag or text.
struct Input<'a> {
    source: BufReader<Source<'a>>,
    line: u64,
    /// Bytes of the tag or text being read.
    piece: usize,
    fault: Option<Error>,
}

impl<'a> Input<'a> {
    fn new(text: Text<'a>) -> Input<'a> {
        let declaration = text::lines(text.peek()).next().unwrap_or_default();
        let declaration = text::decode(&declaration[..declaration.len().min(100)]).to_lowercase();
        let declared = declaration.contains("iso-8859-1") || declaration.contains("windows-1252");
        let legacy = match str::from_utf8(text.peek()) {
            Ok(start) => declared && start.is_ascii(),
            Err(error) => error.error_len().is_some(),
        };
        let mut source = text.into_source();
        if legacy {
            let mut builder = DecodeReaderBytesBuilder::new();
            source = Box::new(builder.encoding(Some(WINDOWS_1252)).build(source));
        }
        Input {
            source: BufReader::with_capacity(1 << 16, source),
            line: 1,
            piece: 0,
            fault: None,
        }
    }
}

impl BufRead for Input<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.fault = Some(match self.source.fill_buf() {
            Ok(bytes) if self.piece <= LONG_LINE_BYTES => return Ok(bytes),
            Ok(_) => Error::new(format!(
                "a tag or text is longer than the limit of {LONG_LINE_BYTES} bytes"
            )),
            Err(error) => text::blame(error),
        });
        Err(io::ErrorKind::Other.into())
    }

    fn consume(&mut self, count: usize) {
        let taken = &self.source.buffer()[..count];
        self.line += taken.iter().filter(|byte| **byte == b'\n').count() as u64;
        self.piece += count;
        self.source.consume(count);
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
