//! A suite as it ran, written out as one file that runs the same again.
//!
//! Ranges, globs, inherited keys and the command line's changes are all spelt out.

use std::collections::BTreeMap;
use std::path::{self, Path};

use fulkerson_formats::ReadOptions;
use toml::{Table, Value};

use super::case::Case;
use super::entrant::Entrant;
use super::resolved::Suite;
use crate::input::Input;
use crate::outside::Recipe;
use crate::record::FORMAT;

/// The first line of such a file, which tells it from one that a user wrote.
pub(crate) const SAVED_HEADING: &str = "# The suite as it ran, written by `fulkerson sweep`.";
const ORIGINAL_HEADING: &str = "# It was expanded from this:";

impl Suite {
    /// The text of the file. `repeat` is the command that runs it.
    pub(crate) fn to_saved(&self, repeat: &str) -> String {
        let mut text = format!("{SAVED_HEADING}\n# To measure again, in this folder: {repeat}\n");
        for solver in self
            .known
            .iter()
            .filter(|it| matches!(it, Entrant::Custom(_)))
        {
            text += &format!(
                "# {:?} is written in Rust, and only its own program runs it.\n",
                solver.name()
            );
        }
        text += &line("format", FORMAT);
        text += &line("name", self.name.as_str());
        let externals = self.external_tables();
        let has_files = (self.cases.iter()).any(|case| matches!(case.input, Input::File(_)));
        if has_files || !externals.is_empty() {
            let root = path::absolute(Path::new(".").join(&self.origin.root)).unwrap_or_default();
            text += &line("root", &*root.to_string_lossy());
        }
        let mut labels = self.labels.clone();
        labels.retain(|name, _| self.cases.iter().any(|case| is_labelled(case, name)));
        if !labels.is_empty() {
            text += &line("labels", labels);
        }
        for (name, table) in externals {
            text += &format!("\n[external.{}]\n", key(&name));
            text.extend(table.into_iter().map(|(name, value)| line(&name, value)));
        }
        let cases = Vec::from_iter(self.cases.iter().map(|case| (settings(case), case)));
        for alike in cases.chunk_by(|a, b| a.0 == b.0) {
            text += &format!("\n[[series]]\n{}instances = [\n", alike[0].0);
            let entry = |(_, case): &(_, &Case)| format!("    {},\n", Value::from(&*case.entry));
            text.extend(alike.iter().map(entry));
            text += "]\n";
        }
        text + &self.original()
    }

    /// The table of each command that some case runs.
    fn external_tables(&self) -> BTreeMap<String, Table> {
        let written = Vec::from_iter(self.origin.texts.iter().flat_map(|it| it.parse::<Table>()));
        let mut tables = BTreeMap::new();
        for external in self
            .cases
            .iter()
            .flat_map(|case| &case.solvers)
            .filter_map(Entrant::external)
        {
            let name = &external.recipe.name;
            tables.entry(name.clone()).or_insert_with(|| {
                let table = written
                    .iter()
                    .find_map(|top| top.get("external")?.get(name)?.as_table());
                table
                    .cloned()
                    .unwrap_or_else(|| table_of_flags(&external.recipe))
            });
        }
        tables
    }

    /// The user's own text as comments, for its ranges and remarks.
    fn original(&self) -> String {
        let Some(own) = self.origin.texts.first() else {
            return String::new();
        };
        if own.starts_with(SAVED_HEADING) {
            let earlier = own.find(&format!("\n{ORIGINAL_HEADING}"));
            return earlier.map_or("", |at| &own[at..]).to_owned();
        }
        let comments = own
            .lines()
            .map(|line| format!("# {line}").trim_end().to_owned() + "\n");
        format!("\n{ORIGINAL_HEADING}\n#\n{}", String::from_iter(comments))
    }
}

fn is_labelled(case: &Case, name: &str) -> bool {
    case.series == name || case.solvers.iter().any(|solver| solver.answers_to(name))
}

/// The keys of a `[[series]]` that holds this case, but for `instances`.
fn settings(case: &Case) -> String {
    let (limits, method) = (case.limits, case.method);
    let solvers = (case.solvers.iter()).filter(|it| !matches!(it, Entrant::Custom(_)));
    let is_file = !matches!(case.input, Input::Generated(_));
    let read = Some(changed_options(&case.options)).filter(|it| is_file && !it.is_empty());
    let keys: [(&str, Option<Value>); 10] = [
        ("name", Some(case.series.as_str().into())),
        (
            "solvers",
            Some(Vec::from_iter(solvers.map(Entrant::name)).into()),
        ),
        ("timeout", Some(limits.timeout.as_secs_f64().into())),
        ("memory", limits.memory.map(|it| format!("{it} B").into())),
        ("samples", limits.samples.map(|it| (it as i64).into())),
        ("cutoff", method.cutoff.map(Into::into)),
        ("value_only", method.value_only.then_some(true.into())),
        ("cold", method.cold.then_some(true.into())),
        ("fit", is_file.then_some(case.is_fitted_file.into())),
        ("read", read.map(Into::into)),
    ];
    keys.into_iter()
        .filter_map(|(name, value)| Some(line(name, value?)))
        .collect()
}

fn changed_options(options: &ReadOptions) -> Table {
    let [mut options, defaults] = [options, &ReadOptions::default()]
        .map(|it| Table::try_from(it).expect("the options are plain keys"));
    options.retain(|name, value| defaults.get(name) != Some(value));
    options
}

fn table_of_flags(recipe: &Recipe) -> Table {
    let mut table = Table::new();
    table.insert("command".into(), recipe.command.clone().into());
    let patterns = BTreeMap::from_iter(recipe.patterns.iter());
    table.extend((!patterns.is_empty()).then(|| ("patterns".into(), patterns.into())));
    if let Some(layout) = &recipe.layout {
        table.insert("layout".into(), layout.to_string().into());
        table.insert("first_node".into(), (layout.first_node as i64).into());
    }
    table
}

fn line(name: &str, value: impl Into<Value>) -> String {
    format!("{} = {}\n", key(name), value.into())
}

fn key(name: &str) -> String {
    match name
        .chars()
        .all(|it| it.is_ascii_alphanumeric() || "_-".contains(it))
    {
        true => name.to_owned(),
        false => Value::from(name).to_string(),
    }
}
