//! The solvers that a suite can name.

use std::collections::BTreeMap;
use std::num::NonZeroU16;
use std::sync::Arc;

use fulkerson::Solver;
use fulkerson_analysis::Formula;

use super::error::unknown;
use crate::outside::{CustomSolver, External, Layout};
use crate::runner::BuiltIn;

const THREADS: &str = ":threads=";

/// A solver of any kind.
#[derive(Clone)]
pub(crate) enum Entrant {
    Builtin(Solver),
    /// A built-in solver on several threads, and its name: `auto:threads=2`.
    Parallel(BuiltIn, Arc<str>),
    Command(Arc<External>),
    Custom(Arc<dyn CustomSolver>),
}

impl Entrant {
    pub(super) fn all_built_in() -> Vec<Self> {
        Solver::ALL.iter().copied().map(Entrant::Builtin).collect()
    }

    pub(super) fn on_threads(solver: Solver, threads: NonZeroU16) -> Self {
        match threads.get().into() {
            1 => Entrant::Builtin(solver),
            threads => {
                let name = format!("{solver}{THREADS}{threads}");
                Entrant::Parallel(BuiltIn { solver, threads }, name.into())
            }
        }
    }

    pub(crate) fn built_in(&self) -> Option<BuiltIn> {
        match *self {
            Entrant::Builtin(solver) => Some(solver.into()),
            Entrant::Parallel(built_in, _) => Some(built_in),
            Entrant::Command(_) | Entrant::Custom(_) => None,
        }
    }

    pub(crate) fn is_built_in(&self) -> bool {
        self.built_in().is_some()
    }

    pub(crate) fn is_parallel(&self) -> bool {
        matches!(self, Entrant::Parallel(..))
    }

    pub(crate) fn is_command(&self) -> bool {
        matches!(self, Entrant::Command(_))
    }

    pub(crate) fn external(&self) -> Option<&External> {
        match self {
            Entrant::Command(external) => Some(external),
            _ => None,
        }
    }

    /// How its input is laid out, if not as DIMACS.
    pub(crate) fn layout(&self) -> Option<&Layout> {
        self.external()?.layout()
    }

    pub(crate) fn name(&self) -> &str {
        match self {
            Entrant::Builtin(solver) => solver.name(),
            Entrant::Parallel(_, name) => name,
            Entrant::Command(external) => &external.name,
            Entrant::Custom(custom) => custom.name(),
        }
    }

    /// Whether `name` is its own, or stands for all of its variants or thread counts.
    pub(super) fn answers_to(&self, name: &str) -> bool {
        match self {
            Entrant::Parallel(built_in, _) if built_in.solver.name() == name => true,
            Entrant::Command(external) if external.recipe.name == name => true,
            _ => self.name() == name,
        }
    }

    /// The bounds that its author claims, by counter.
    pub(crate) fn bounds(&self) -> BTreeMap<String, String> {
        match self {
            Entrant::Command(external) => external.recipe.bounds.clone(),
            Entrant::Custom(custom) => (custom.bounds().iter())
                .map(|&(counter, formula)| (counter.to_owned(), formula.to_owned()))
                .collect(),
            Entrant::Builtin(_) | Entrant::Parallel(..) => BTreeMap::new(),
        }
    }
}

/// The solvers that a name stands for; at least one.
pub(crate) fn find(known: &[Entrant], name: &str) -> Result<Vec<Entrant>, String> {
    let mut found = known.to_vec();
    found.retain(|solver| solver.answers_to(name));
    if found.is_empty() {
        let parallel = name.split_once(THREADS).and_then(|(solver, threads)| {
            Some(Entrant::on_threads(
                solver.parse().ok()?,
                threads.parse().ok()?,
            ))
        });
        let names: Vec<_> = known.iter().map(Entrant::name).collect();
        let parallel = parallel.filter(|solver| solver.name() == name);
        found.push(parallel.ok_or_else(|| unknown("solver", name, &names))?);
    }
    Ok(found)
}

pub(super) fn check_new_name(known: &[Entrant], name: &str) -> Result<(), String> {
    if name.trim().is_empty() || name.contains(char::is_control) {
        return Err(format!("{name:?} cannot name a solver"));
    }
    match find(known, name) {
        Ok(_) => Err(format!(
            "there is already a solver `{name}`\nhelp: give yours another name"
        )),
        Err(_) => Ok(()),
    }
}

pub(super) fn check_bounds(bounds: &BTreeMap<String, String>) -> Result<(), String> {
    let check = |formula: &String| formula.parse::<Formula>().map(drop);
    (bounds.values().try_for_each(check)).map_err(|error| error.to_string())
}
