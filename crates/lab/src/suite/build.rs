//! From a suite's tables to its cases.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use fulkerson_formats::ReadOptions;

use super::entrant::Entrant;
use super::entries;
use super::error::SuiteError;
use super::file::Table;
use super::layers::Layers;
use super::merge::{Cases, Group};
use super::resolved::{Origin, Suite};
use super::source::Source;
use crate::input::Input;

pub(super) fn from_toml(source: Source, name: &str, folder: &Path) -> Result<Suite, SuiteError> {
    Layers::of_suite(source, folder, |top, layers| {
        from_tables(top, layers, source, name, &layers.root(folder))
    })
}

fn from_tables(
    top: &Table,
    layers: &Layers,
    source: Source,
    name: &str,
    folder: &Path,
) -> Result<Suite, SuiteError> {
    let known = layers.known_solvers(folder)?;
    let mut cases = Cases::default();
    let series = top
        .series
        .iter()
        .map(|it| (it.get_ref(), it.get_ref().name.as_deref()));
    for (table, series) in std::iter::once((top, None)).chain(series) {
        let group = layers.under(table, source).group(series, &known)?;
        for text in &table.instances {
            let entry = entries::resolve(text.get_ref(), folder);
            cases.add(
                entry.map_err(|error| source.refuse(text.span(), error))?,
                &group,
            );
        }
    }
    if cases.list.is_empty() {
        let reason = "the suite has nothing to run\n\
                      help: it needs a solver and an instance, as in instances = [\"rmf:a=8,b=64\"]";
        return Err(format!("{}: {reason}", source.label).into());
    }
    let name = top.name.as_deref().unwrap_or(name).to_owned();
    Ok(Suite {
        name,
        labels: layers.labels(&known, &cases.list)?,
        build: layers.get(|table| table.build.clone()),
        origin: Origin {
            file: None,
            root: folder.into(),
            texts: layers.texts(),
        },
        cases: cases.list,
        overlap: cases.overlap,
        known,
    })
}

pub(super) fn from_inputs(inputs: &[&str], options: &ReadOptions) -> Result<Suite, SuiteError> {
    let group = Group {
        options: Arc::new(options.clone()),
        ..Layers::default().group(None, &Entrant::all_built_in())?
    };
    let mut cases = Cases::default();
    for input in inputs {
        cases.add(entries::resolve(input, Path::new(""))?, &group);
    }
    let all_generated = cases
        .list
        .iter()
        .all(|case| matches!(case.input, Input::Generated(_)));
    if all_generated && *options != ReadOptions::default() {
        let reason = "in a sweep, the options for reading apply only to files\n\
                      help: write the network to a file with `generate` first";
        return Err(reason.to_owned().into());
    }
    let name = match cases.list.first().map(|case| &case.input) {
        Some(Input::Generated(spec)) => spec.family().name().into(),
        Some(Input::File(path)) => path.file_prefix().unwrap_or_default().to_string_lossy(),
        Some(_) => "stdin".into(),
        None => return Err("a sweep needs at least one input".to_owned().into()),
    };
    Ok(Suite {
        name: name.into_owned(),
        cases: cases.list,
        overlap: cases.overlap,
        known: group.solvers,
        labels: BTreeMap::new(),
        build: None,
        origin: Origin::default(),
    })
}
