//! The TOML form of a suite.

use std::collections::BTreeMap;
use std::num::NonZeroU16;
use std::path::PathBuf;

use fulkerson_formats::ReadOptions;
use serde::Deserialize;
use toml::Spanned;

use super::error::SuiteError;
use super::external::ExternalTable;
use super::limits::{Cutoff, MemoryLimit, Timeout};
use super::source::Source;

pub(super) type Names = Vec<Spanned<String>>;

/// What builds a suite's external solvers.
#[derive(Clone, Deserialize)]
#[serde(
    untagged,
    expecting = "`build` is a line for the shell, or a program and its arguments"
)]
pub(crate) enum BuildCommand {
    Line(String),
    Words(Vec<String>),
}

/// The top of the file, or one `[[series]]`, which takes from the top what it does not set.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Table {
    pub(super) name: Option<String>,
    pub(super) instances: Names,
    pub(super) solvers: Option<Names>,
    pub(super) except: Option<Names>,
    pub(super) solve_threads: Option<Spanned<Vec<NonZeroU16>>>,
    pub(super) timeout: Option<Timeout>,
    pub(super) memory: Option<MemoryLimit>,
    pub(super) samples: Option<NonZeroU16>,
    pub(super) cutoff: Option<Cutoff>,
    pub(super) value_only: Option<bool>,
    pub(super) cold: Option<bool>,
    pub(super) read: Option<ReadOptions>,
    pub(super) fit: Option<bool>,
    format: Option<u32>,
    pub(super) root: Option<PathBuf>,
    pub(super) build: Option<BuildCommand>,
    pub(super) labels: BTreeMap<String, Spanned<String>>,
    pub(super) extends: Option<Spanned<String>>,
    pub(super) series: Vec<Spanned<Table>>,
    pub(super) external: BTreeMap<String, ExternalTable>,
}

impl Table {
    pub(super) fn top_of(source: Source) -> Result<Table, SuiteError> {
        let top: Table = source.parse()?;
        for series in &top.series {
            let table = series.get_ref();
            let refuse = |reason: &str| Err(source.refuse(series.span(), reason.to_owned()));
            if table.format.is_some()
                || table.extends.is_some()
                || table.root.is_some()
                || table.build.is_some()
                || !table.labels.is_empty()
                || !table.series.is_empty()
                || !table.external.is_empty()
            {
                return refuse(
                    "`format`, `extends`, `root`, `build`, `labels`, `series` and `external` \
                     belong at the top of a suite",
                );
            }
            if table.instances.is_empty() {
                return refuse("this series has no `instances`");
            }
        }
        Ok(top)
    }
}
