//! The edges' attributes, kept as text until it is known which of them matter.

use std::borrow::Cow;

use crate::arcs::parse_capacity;
use crate::columns::survey::Column;
use crate::error::{Error, Result};
use crate::limits::ATTRIBUTES;
use crate::names::Dictionary;
use crate::text;

/// Values of each attribute from which its meaning is worked out.
const SAMPLE: usize = 200;

/// Bytes of a value that are enough to tell what it is.
const SHORT: usize = 64;

#[derive(Default)]
pub(super) struct Attributes {
    names: Dictionary,
    about: Vec<About>,
    /// The values of all edges, in order: each one's attribute, and its length in `text`.
    values: Vec<(u32, u32)>,
    text: String,
    /// How many values each finished edge has.
    counts: Vec<u32>,
    /// Where the values of the unfinished edge start.
    finished: usize,
}

#[derive(Default)]
struct About {
    default: String,
    sample: Vec<String>,
    /// One more than the index of its last value.
    last: usize,
}

/// The index of `name`, which is added if it is new.
pub(super) fn intern_attribute(names: &mut Dictionary, name: &str) -> Result<usize> {
    let index = names.intern(name)? as usize;
    if index < ATTRIBUTES {
        return Ok(index);
    }
    Err(Error::new(format!(
        "the different attributes are past the limit of {ATTRIBUTES}"
    )))
}

impl Attributes {
    /// The index of the attribute called `name`, which is added if it is new.
    pub(super) fn index(&mut self, name: &str) -> Result<usize> {
        let index = intern_attribute(&mut self.names, name)?;
        self.about
            .resize_with(self.names.names().len(), About::default);
        Ok(index)
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.names.find(name).is_some()
    }

    pub(super) fn set_default(&mut self, index: usize, value: &str) {
        self.about[index].default = shortened(text::trim(value)).into_owned();
    }

    /// Whether the unfinished edge has this attribute.
    pub(super) fn is_given(&self, index: usize) -> bool {
        self.about[index].last > self.finished
    }

    /// Gives the unfinished edge an attribute.
    pub(super) fn push(&mut self, name: &str, value: &str) -> Result<()> {
        self.index(name).map(|index| self.push_at(index, value))
    }

    pub(super) fn push_at(&mut self, index: usize, value: &str) {
        // GML writes a list by repeating its key. It must not pass for one number.
        let value = match self.is_given(index) {
            true => "several values",
            false => abridged(text::trim(value)),
        };
        let about = &mut self.about[index];
        if about.sample.len() < SAMPLE {
            about.sample.push(value.to_owned());
        }
        self.values.push((index as u32, value.len() as u32));
        self.text.push_str(value);
        about.last = self.values.len();
    }

    pub(super) fn finish_edge(&mut self) {
        self.counts.push((self.values.len() - self.finished) as u32);
        self.finished = self.values.len();
    }

    pub(super) fn columns(&self) -> Vec<Column> {
        let column = |(name, about): (&str, &About)| {
            let sample = about.sample.iter().chain([&about.default]);
            Column::new(name, "", sample.map(String::as_str))
        };
        let names = self.names.names().iter().map(|name| &**name);
        names.zip(&self.about).map(column).collect()
    }

    pub(super) fn name(&self, index: usize) -> &str {
        &self.names.names()[index]
    }

    /// Gives `visit` each edge's index, and its value of every attribute.
    pub(super) fn for_each(
        &self,
        mut visit: impl FnMut(usize, &[&str]) -> Result<()>,
    ) -> Result<()> {
        let mut row: Vec<&str> = self.about.iter().map(|about| &*about.default).collect();
        let (mut values, mut text) = (&self.values[..], &self.text[..]);
        for (edge, &count) in self.counts.iter().enumerate() {
            let own;
            (own, values) = values.split_at(count as usize);
            for &(index, length) in own {
                (row[index as usize], text) = text.split_at(length as usize);
            }
            visit(edge, &row)?;
            for &(index, _) in own {
                row[index as usize] = &self.about[index as usize].default;
            }
        }
        Ok(())
    }
}

/// Shapes and descriptions can be long, and only a number is needed whole.
fn abridged(value: &str) -> &str {
    match value.starts_with(char::is_alphabetic) {
        true => &value[..value.floor_char_boundary(SHORT)],
        false => value,
    }
}

/// A default is read again for each edge or node, so it must be short. A number that cannot be is
/// cut off with a mark, so that it is refused if it matters.
pub(super) fn shortened(default: &str) -> Cow<'_, str> {
    if default.len() <= SHORT {
        return Cow::Borrowed(default);
    }
    let number = parse_capacity(default).map(|number| number.to_string());
    let number = number.ok().filter(|number| number.len() <= 2 * SHORT);
    Cow::Owned(
        number.unwrap_or_else(|| format!("{}…", &default[..default.floor_char_boundary(SHORT)])),
    )
}
