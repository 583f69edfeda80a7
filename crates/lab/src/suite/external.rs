//! An `[external.NAME]` table, and the solvers that it stands for.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use toml::{Spanned, Value};

use super::entrant::{self, Entrant};
use super::error::SuiteError;
use super::source::Source;
use crate::outside::{External, Layout, Recipe, Settings};

const MOST_VARIANTS: usize = 1000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ExternalTable {
    command: Spanned<Vec<String>>,
    #[serde(default)]
    env: BTreeMap<String, Word>,
    #[serde(default)]
    depends: Vec<String>,
    #[serde(default)]
    variants: BTreeMap<String, Spanned<Vec<Word>>>,
    #[serde(default)]
    patterns: BTreeMap<String, Spanned<String>>,
    layout: Option<Spanned<String>>,
    first_node: Option<usize>,
    bound: Option<Spanned<Bounds>>,
}

/// Text for a command, which the suite may write as a number or a truth value.
#[derive(Deserialize)]
#[serde(try_from = "Value")]
struct Word(String);

impl TryFrom<Value> for Word {
    type Error = &'static str;

    fn try_from(value: Value) -> Result<Self, Self::Error> {
        match value {
            Value::String(text) => Ok(Word(text)),
            Value::Array(_) | Value::Table(_) => Err("expected text or a number"),
            other => Ok(Word(other.to_string())),
        }
    }
}

#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "a bound is a formula such as \"n^2*m\", or a table of them by counter"
)]
enum Bounds {
    OnScans(String),
    ByCounter(BTreeMap<String, String>),
}

impl ExternalTable {
    /// Adds a solver for each combination of the variants.
    pub(super) fn enter(
        &self,
        name: &str,
        known: &mut Vec<Entrant>,
        source: Source,
        folder: &Path,
    ) -> Result<(), SuiteError> {
        let refuse = |reason| source.refuse(self.command.span(), reason);
        entrant::check_new_name(known, name).map_err(refuse)?;
        let recipe = self.recipe(name, source)?;
        for settings in self.combinations(source)? {
            let external = External::new(&recipe, &settings, folder).map_err(refuse)?;
            external.check_depends().map_err(refuse)?;
            entrant::check_new_name(known, &external.name).map_err(refuse)?;
            known.push(Entrant::Command(Arc::new(external)));
        }
        match self.variants.iter().find(|(key, _)| !recipe.uses(key)) {
            Some((key, values)) => Err(source.refuse(
                values.span(),
                format!(
                    "the variants of `{key}` would all be the same\n\
                     help: put {{{key}}} in `command` or `env`"
                ),
            )),
            None => Ok(()),
        }
    }

    fn recipe(&self, name: &str, source: Source) -> Result<Recipe, SuiteError> {
        let env = self.env.iter();
        let mut recipe = Recipe {
            name: name.to_owned(),
            command: self.command.get_ref().clone(),
            env: env.map(|(key, it)| (key.clone(), it.0.clone())).collect(),
            depends: self.depends.clone(),
            ..Recipe::default()
        };
        let layout = self.layout.as_ref();
        let span = layout.map_or(self.command.span(), Spanned::span);
        recipe.layout = Layout::of(layout.map(|it| it.get_ref().as_str()), self.first_node)
            .map_err(|reason| source.refuse(span, reason))?;
        for (key, pattern) in &self.patterns {
            let added = recipe.patterns.add(key, pattern.get_ref());
            added.map_err(|reason| source.refuse(pattern.span(), reason))?;
        }
        if let Some(bound) = &self.bound {
            recipe.bounds = match bound.get_ref() {
                Bounds::OnScans(formula) => [("arc_scans".to_owned(), formula.clone())].into(),
                Bounds::ByCounter(formulas) => formulas.clone(),
            };
            entrant::check_bounds(&recipe.bounds)
                .map_err(|reason| source.refuse(bound.span(), reason))?;
        }
        Ok(recipe)
    }

    fn combinations(&self, source: Source) -> Result<Vec<Settings>, SuiteError> {
        let mut all = vec![Settings::new()];
        for (key, values) in &self.variants {
            let refuse = |reason: String| Err(source.refuse(values.span(), reason));
            match all.len() * values.get_ref().len() {
                _ if key == "input" => return refuse("`input` cannot name a variant".into()),
                0 => return refuse(format!("the variant `{key}` has no values")),
                1..=MOST_VARIANTS => {}
                _ => return refuse(format!("there are more than {MOST_VARIANTS} variants")),
            }
            let with_each = |settings: Settings| {
                values.get_ref().iter().map(move |Word(value)| {
                    let mut settings = settings.clone();
                    settings.insert(key.clone(), value.clone());
                    settings
                })
            };
            all = all.into_iter().flat_map(with_each).collect();
        }
        Ok(all)
    }
}
