//! What a suite or a command line says of a solver that is a program.

use std::collections::BTreeMap;

use super::layout::Layout;
use super::patterns::{Patterns, VALUE};
use super::placeholders::INPUT;

/// A command, before the values of a variant are filled in.
#[derive(Clone, Default)]
pub(crate) struct Recipe {
    pub(crate) name: String,
    pub(crate) command: Vec<String>,
    pub(crate) env: BTreeMap<String, String>,
    pub(crate) depends: Vec<String>,
    pub(crate) patterns: Patterns,
    pub(crate) layout: Option<Layout>,
    pub(crate) bounds: BTreeMap<String, String>,
    /// Whether a hint should offer a flag, and not a suite's key.
    pub(crate) is_from_flags: bool,
}

impl Recipe {
    pub(crate) fn uses(&self, placeholder: &str) -> bool {
        let placeholder = format!("{{{placeholder}}}");
        (self.command.iter().chain(self.env.values())).any(|word| word.contains(&placeholder))
    }

    /// Refuses what cannot be started as it was meant.
    pub(super) fn check(&self) -> Result<(), String> {
        let name = &self.name;
        let Some(program) = self.command.first().filter(|word| !word.is_empty()) else {
            let example = format!("command = [\"./my-solver\", \"{INPUT}\"]");
            return Err(format!(
                "the command of `{name}` is empty\nhelp: write {example}"
            ));
        };
        let is_redirection = |word: &String| {
            (word.strip_prefix('<')).is_some_and(|rest| ["", INPUT].contains(&rest.trim()))
        };
        if program.contains(" <") || self.command.iter().any(is_redirection) {
            return Err(format!(
                "`<` in the command of `{name}` needs a shell, and the command runs without one\n\
                 help: leave out `< {INPUT}`: a command without {INPUT} is given the network on \
                 its standard input\nhelp: or {}",
                self.in_a_shell()
            ));
        }
        let mut keys = self.env.keys();
        match keys.find(|key| key.is_empty() || key.contains(['=', '\0'])) {
            Some(key) => Err(format!("{key:?} cannot name a variable in `env`")),
            None => Ok(()),
        }
    }

    /// A likely reason for a failure, if a word of the command is meant for a shell.
    pub(super) fn shell_hint(&self) -> Option<String> {
        let is_operator = |word: &&String| {
            ["|", "||", "&&", ";"].contains(&word.as_str())
                || word.trim_start_matches(['1', '2']).starts_with(['<', '>'])
        };
        let word = self.command.iter().find(is_operator)?;
        Some(format!("`{word}` needs a shell, so {}", self.in_a_shell()))
    }

    fn in_a_shell(&self) -> String {
        let line = self.command.join(" ");
        match self.is_from_flags {
            true => format!(
                "write -- sh -c {}",
                shlex::try_quote(&line).unwrap_or_default()
            ),
            false => format!("write command = [\"sh\", \"-c\", {line:?}]"),
        }
    }
}

/// A solver that is a program, described as on the command line.
///
/// ```
/// let mut program = fulkerson_lab::Program::new(&["./my-solver", "{input}"]);
/// program.patterns.push(r"Max flow: (\d+)".into());
/// program.layout = Some("n m s t / u v c".into());
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Program {
    /// The program and its arguments, as in a suite's `command`.
    pub command: Vec<String>,
    /// Each is `NAME=REGEX` as in a suite's `patterns`, or `REGEX` alone for the value.
    pub patterns: Vec<String>,
    /// How its input is laid out, if not as DIMACS.
    pub layout: Option<String>,
    /// The number of the first node in that layout: 0, or by default 1.
    pub first_node: Option<usize>,
}

impl Program {
    /// A program that reads DIMACS, and prints `s VALUE` or a bare number.
    pub fn new(command: &[impl AsRef<str>]) -> Self {
        Program {
            command: command.iter().map(|word| word.as_ref().into()).collect(),
            ..Program::default()
        }
    }

    pub(crate) fn recipe(&self, name: &str) -> Result<Recipe, String> {
        let mut patterns = Patterns::default();
        for text in &self.patterns {
            let is_name = |name: &str| {
                !name.is_empty()
                    && name
                        .chars()
                        .all(|it| it.is_alphanumeric() || "_-".contains(it))
            };
            let named = text.split_once('=').filter(|(name, _)| is_name(name));
            let (name, pattern) = named.unwrap_or((VALUE, text));
            patterns.add(name, pattern)?;
        }
        Ok(Recipe {
            name: name.to_owned(),
            command: self.command.clone(),
            patterns,
            layout: Layout::of(self.layout.as_deref(), self.first_node)?,
            is_from_flags: true,
            ..Recipe::default()
        })
    }
}
