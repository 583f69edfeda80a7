//! A suite's text, and errors that point into it.

use std::fs;
use std::ops::Range;
use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use super::error::{SuiteError, unknown};
use crate::record::FORMAT;

pub(super) const BUILT_IN: [(&str, &str); 3] = [
    ("quick", include_str!("../../suites/quick.toml")),
    ("standard", include_str!("../../suites/standard.toml")),
    ("large", include_str!("../../suites/large.toml")),
];

/// A suite's text and what messages call it.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) label: &'a str,
    pub(super) text: &'a str,
}

impl Source<'_> {
    /// Calls `then` on the text of a file.
    pub(super) fn read<T>(
        path: &Path,
        then: impl FnOnce(Source) -> Result<T, SuiteError>,
    ) -> Result<T, SuiteError> {
        let bytes = fs::read(path).map_err(|source| SuiteError::Io {
            path: path.into(),
            source,
        })?;
        let label = &path.to_string_lossy();
        // Some Windows tools save text as UTF-16, or with a byte order mark.
        let (text, _, malformed) = encoding_rs::UTF_8.decode(&bytes);
        if malformed {
            return Err(
                format!("{label}: the file is not UTF-8 text\nhelp: save it as UTF-8").into(),
            );
        }
        then(Source { label, text: &text })
    }

    pub(super) fn parse<T: DeserializeOwned>(self) -> Result<T, SuiteError> {
        self.check_format()?;
        toml::from_str(self.text).map_err(|error| {
            let reason = unknown_key(error.message()).unwrap_or_else(|| error.message().into());
            self.refuse(error.span().unwrap_or_default(), reason)
        })
    }

    /// Comes first, since a newer format's keys would otherwise be called typing errors.
    fn check_format(self) -> Result<(), SuiteError> {
        #[derive(Deserialize)]
        struct Versioned {
            format: Spanned<u64>,
        }
        match toml::from_str(self.text) {
            Ok(Versioned { format }) if *format.get_ref() > FORMAT.into() => {
                let reason = format!(
                    "this suite is format {format}, but this version reads only up to format \
                     {FORMAT}\nhelp: it was written for a newer fulkerson; upgrade to run it"
                );
                Err(self.refuse(format.span(), reason))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn refuse(self, span: Range<usize>, error: impl Into<SuiteError>) -> SuiteError {
        error.into().at(|| {
            let before = self.text.bytes().take(span.start);
            format!(
                "{}:{}",
                self.label,
                before.filter(|&byte| byte == b'\n').count() + 1
            )
        })
    }
}

/// Rewords serde's "unknown field `a`, expected one of `b`, `c`" to offer the nearest key.
fn unknown_key(message: &str) -> Option<String> {
    let mut quoted = message
        .strip_prefix("unknown field ")?
        .split('`')
        .skip(1)
        .step_by(2);
    let key = quoted.next()?;
    Some(unknown("key", key, &quoted.collect::<Vec<_>>()))
}
