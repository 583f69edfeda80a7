//! Regular expressions that pick the value, the time and counters out of a command's output.

use std::collections::BTreeMap;

use regex::bytes::{Regex, RegexBuilder};

use super::failure::printable;

pub(super) const VALUE: &str = "value";
pub(super) const SECONDS: &str = "seconds";

#[derive(Clone, Debug, Default)]
pub(crate) struct Patterns(BTreeMap<String, Regex>);

impl Patterns {
    pub(crate) fn add(&mut self, name: &str, pattern: &str) -> Result<(), String> {
        let built = RegexBuilder::new(pattern)
            .multi_line(true)
            .crlf(true)
            .build();
        let regex = built.map_err(|error| {
            let error = error.to_string();
            let reason = error.rsplit("error: ").next().unwrap_or_default();
            format!("the pattern of `{name}` is not a regular expression: {reason}")
        })?;
        if regex.captures_len() != 2 {
            return Err(format!(
                "the pattern of `{name}` needs exactly one group, around the number\n\
                 help: write it like 'flow: (\\S+)', and any other group as (?:…)"
            ));
        }
        match self.0.insert(name.to_owned(), regex) {
            Some(_) => Err(format!("there are two patterns for `{name}`")),
            None => Ok(()),
        }
    }

    /// Each name with its pattern.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(name, it)| (name.as_str(), it.as_str()))
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub(super) fn any_matches(&self, line: &[u8]) -> bool {
        self.0.values().any(|regex| regex.is_match(line))
    }

    /// The one text that the pattern of this name finds in either stream.
    pub(super) fn find(&self, name: &str, streams: [&[u8]; 2]) -> Result<String, String> {
        let regex = &self.0[name];
        let matches = streams.iter().flat_map(|text| regex.captures_iter(text));
        let groups = matches.filter_map(|groups| groups.get(1));
        let texts = groups.map(|group| printable(&String::from_utf8_lossy(group.as_bytes())));
        only(&format!("`{name}`"), texts)?
            .ok_or_else(|| format!("the pattern of `{name}`, '{regex}', matches nothing"))
    }
}

/// The one text among `texts`, which may repeat it.
pub(super) fn only(
    subject: &str,
    mut texts: impl Iterator<Item = String>,
) -> Result<Option<String>, String> {
    let Some(first) = texts.next() else {
        return Ok(None);
    };
    match texts.find(|text| *text != first) {
        Some(other) => Err(format!(
            "{subject} is given twice, as {first} and as {other}"
        )),
        None => Ok(Some(first)),
    }
}
