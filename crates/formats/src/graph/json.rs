//! JSON, looked into one level at a time.
//!
//! A JSON library would not do: Python writes `NaN` and `Infinity`, numbers must keep their
//! digits, and a message needs the line of each edge.

use std::borrow::Cow;

use crate::error::{Error, Result, quoted};
use crate::limits::NESTING;

/// A value, as the text that spells it. Only its brackets and quotes are known to match.
#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    text: &'a str,
    /// The line on which it starts.
    pub(super) line: u64,
}

impl<'a> Value<'a> {
    pub(super) fn of_document(text: &'a str) -> Result<Value<'a>> {
        let mut cursor = Cursor {
            rest: text,
            line: 1,
        };
        let value = cursor.value()?;
        match cursor.peek() {
            None => Ok(value),
            Some(_) => Err(cursor.expected("the end of the file")),
        }
    }

    pub(super) fn is_object(self) -> bool {
        self.text.starts_with('{')
    }

    pub(super) fn is_string(self) -> bool {
        self.text.starts_with('"')
    }

    pub(super) fn is_array(self) -> bool {
        self.text.starts_with('[')
    }

    /// Gives `visit` each key and value of an object, or each item of an array with an empty key.
    pub(super) fn for_each(
        self,
        visit: &mut dyn FnMut(Cow<'a, str>, Value<'a>) -> Result<()>,
    ) -> Result<()> {
        let mut cursor = Cursor {
            rest: self.text,
            line: self.line,
        };
        let Some(inside) = self.text.strip_prefix(['{', '[']) else {
            return Err(cursor.expected("an object or an array"));
        };
        cursor.rest = &inside[..inside.len() - 1];
        while cursor.peek().is_some() {
            let mut key = Cow::Borrowed("");
            if self.is_object() {
                key = cursor.value()?.text()?;
                cursor.take(':')?;
            }
            visit(key, cursor.value()?)?;
            if cursor.peek().is_some() {
                cursor.take(',')?;
            }
        }
        Ok(())
    }

    /// An object's keys and values.
    pub(super) fn members(self) -> Result<Vec<(Cow<'a, str>, Value<'a>)>> {
        let mut members = Vec::new();
        self.for_each(&mut |key, value| {
            members.push((key, value));
            Ok(())
        })?;
        Ok(members)
    }

    /// A string without its quotes and escapes, an array as Python shows the tuple that it was,
    /// and any other value as it is written.
    pub(super) fn text(self) -> Result<Cow<'a, str>> {
        if self.is_array() {
            let items = self.members()?.into_iter().map(|(_, item)| item.text());
            let items = items.collect::<Result<Vec<_>>>()?;
            return Ok(Cow::Owned(format!("({})", items.join(", "))));
        }
        match self.text.strip_prefix('"').map(|it| &it[..it.len() - 1]) {
            Some(string) if string.contains('\\') => {
                unescaped(string).map(Cow::Owned).ok_or_else(|| {
                    Error::new(format!("{} has a malformed escape", quoted(string))).at(self.line)
                })
            }
            string => Ok(Cow::Borrowed(string.unwrap_or(self.text))),
        }
    }
}

struct Cursor<'a> {
    rest: &'a str,
    line: u64,
}

impl<'a> Cursor<'a> {
    fn advance(&mut self, length: usize) -> &'a str {
        let (passed, rest) = self.rest.split_at(length);
        self.line += passed.bytes().filter(|byte| *byte == b'\n').count() as u64;
        self.rest = rest;
        passed
    }

    /// The next byte that is not white space.
    fn peek(&mut self) -> Option<u8> {
        self.advance(self.rest.len() - self.rest.trim_ascii_start().len());
        self.rest.bytes().next()
    }

    fn take(&mut self, mark: char) -> Result<()> {
        if self.peek() != Some(mark as u8) {
            return Err(self.expected(&format!("`{mark}`")));
        }
        self.advance(1);
        Ok(())
    }

    fn value(&mut self) -> Result<Value<'a>> {
        let length = match self.peek() {
            Some(b'"' | b'{' | b'[') => self.enclosed_length()?,
            _ => {
                let is_bare = |byte: &u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
                self.rest.bytes().take_while(is_bare).count()
            }
        };
        if length == 0 {
            return Err(self.expected("a value"));
        }
        let line = self.line;
        Ok(Value {
            text: self.advance(length),
            line,
        })
    }

    /// The length of the string, object or array that starts here.
    fn enclosed_length(&self) -> Result<usize> {
        let (mut closers, mut depth, mut in_string) = ([0; NESTING], 0, false);
        let mut bytes = self.rest.bytes().enumerate();
        while let Some((at, byte)) = bytes.next() {
            match (byte, in_string) {
                (b'"', _) => in_string = !in_string,
                (b'\\', true) => _ = bytes.next(),
                (b'{' | b'[', false) if depth == NESTING => {
                    let message = format!("the JSON is nested past the limit of {NESTING}");
                    return Err(Error::new(message).at(self.line));
                }
                (b'{' | b'[', false) => {
                    closers[depth] = if byte == b'{' { b'}' } else { b']' };
                    depth += 1;
                }
                (b'}' | b']', false) if closers[depth - 1] == byte => depth -= 1,
                (b'}' | b']', false) => break,
                _ => continue,
            }
            if depth == 0 && !in_string {
                return Ok(at + 1);
            }
        }
        let message = "the JSON is malformed or cut short: what opens here is not closed";
        Err(Error::new(message)
            .at(self.line)
            .cure("export or fetch the file again"))
    }

    fn expected(&self, what: &str) -> Error {
        let message = format!(
            "the JSON is malformed: expected {what}, found {}",
            quoted(self.rest)
        );
        Error::new(message).at(self.line)
    }
}

fn unescaped(string: &str) -> Option<String> {
    let (mut units, mut chars) = (Vec::new(), string.chars());
    while let Some(character) = chars.next() {
        let character = match (character == '\\').then(|| chars.next()) {
            None => character,
            Some(Some('u')) => {
                let (digits, rest) = chars.as_str().split_at_checked(4)?;
                units.push(u16::from_str_radix(digits, 16).ok()?);
                chars = rest.chars();
                continue;
            }
            Some(Some('n' | 'r' | 't' | 'f' | 'b')) => ' ',
            Some(other) => other?,
        };
        units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
    }
    String::from_utf16(&units).ok()
}
