//! A solver that is a program: which files make it up, and how it is called.

use std::env;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use super::layout::Layout;
use super::placeholders::{self, INPUT, Settings};
use super::recipe::Recipe;
use super::sources;
use crate::os;

#[derive(Clone)]
pub(crate) struct External {
    /// With the settings of its variant: `mine:gap=on`.
    pub(crate) name: String,
    pub(crate) settings: Settings,
    /// With the settings filled in. Its name is the one that all variants share.
    pub(crate) recipe: Recipe,
    /// The suite's folder, in which the command runs.
    folder: PathBuf,
}

impl External {
    pub(crate) fn new(recipe: &Recipe, settings: &Settings, folder: &Path) -> Result<Self, String> {
        recipe.check()?;
        let mut recipe = recipe.clone();
        let words = recipe.command.iter_mut().chain(recipe.env.values_mut());
        for word in words.chain(&mut recipe.depends) {
            *word = placeholders::fill_in(word, settings)?;
        }
        let variant = settings.iter().map(|(key, it)| format!(":{key}={it}"));
        Ok(External {
            name: recipe.name.clone() + &variant.collect::<String>(),
            settings: settings.clone(),
            recipe,
            folder: absolute(folder),
        })
    }

    /// How its input is laid out, if not as DIMACS.
    pub(crate) fn layout(&self) -> Option<&Layout> {
        self.recipe.layout.as_ref()
    }

    /// The same command, as the suite's folder in another checkout has it.
    pub(crate) fn in_folder(&self, folder: &Path) -> Self {
        External {
            folder: absolute(folder),
            ..self.clone()
        }
    }

    pub(crate) fn folder(&self) -> &Path {
        &self.folder
    }

    /// A file's path from the folder in which it runs, if it is below that.
    pub(crate) fn relative(&self, file: &Path) -> String {
        let within = file.strip_prefix(&self.folder);
        within.unwrap_or(file).display().to_string()
    }

    /// The program's file, from the suite's folder or, for a bare name, from `PATH`.
    pub(crate) fn program(&self) -> Option<PathBuf> {
        let program = &self.recipe.command[0];
        let folders = if program.contains(path::is_separator) {
            vec![self.folder.clone()]
        } else {
            let own = self.recipe.env.get("PATH").map(Into::into);
            env::split_paths(&own.or_else(|| env::var_os("PATH"))?).collect()
        };
        (folders.iter()).find_map(|folder| os::executable(&self.folder.join(folder).join(program)))
    }

    /// Refuses an entry of `depends` that stands for nothing, since it would guard nothing.
    pub(crate) fn check_depends(&self) -> Result<(), String> {
        for pattern in &self.recipe.depends {
            if sources::matching(pattern, &self.folder)?.is_empty() {
                return Err(format!(
                    "`{}` depends on `{pattern}`, which matches no file\n\
                     help: paths in a suite start from the suite's own folder",
                    self.name
                ));
            }
        }
        Ok(())
    }

    /// The solver's build: the program, the code that the command names, and `depends`.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let mut files = sources::named_by(self.program(), &self.recipe.command[1..], &self.folder);
        let listed = self.recipe.depends.iter();
        files.extend(listed.flat_map(|it| sources::matching(it, &self.folder).unwrap_or_default()));
        files.into_iter().collect()
    }

    /// All that bears on its results, besides its files.
    pub(crate) fn description(&self) -> String {
        format!(
            "{:?} {:?} {:?}",
            self.recipe.command,
            self.recipe.env,
            (&self.recipe.patterns, &self.recipe.layout)
        )
    }

    /// A line for a shell that runs it on the file `input`, from the current folder.
    pub(crate) fn shell_line(&self, input: &Path) -> String {
        let is_here = env::current_dir().is_ok_and(|here| here == self.folder);
        let input = if is_here { input } else { &absolute(input) };
        let quote = |word: &str| {
            let word = placeholders::with_input(word, input);
            let word = word.to_string_lossy();
            shlex::try_quote(&word).unwrap_or_default().into_owned()
        };
        let env = self.recipe.env.iter();
        let mut words: Vec<_> = env
            .map(|(key, it)| format!("{key}={}", quote(it)))
            .collect();
        words.extend(self.recipe.command.iter().map(|word| quote(word)));
        if !self.takes_path() {
            words.push(format!("< {}", quote(INPUT)));
        }
        match words.join(" ") {
            line if is_here => line,
            line => format!("(cd {} && {line})", quote(&self.folder.to_string_lossy())),
        }
    }

    /// Whether the input is named to it. If not, that is its standard input.
    pub(super) fn takes_path(&self) -> bool {
        let Recipe { command, env, .. } = &self.recipe;
        (command[1..].iter().chain(env.values())).any(|word| word.contains(INPUT))
    }

    /// The process that runs it on the file `input`. `None` if the program is missing.
    pub(super) fn process(&self, input: &Path) -> Option<Command> {
        let Recipe { command, env, .. } = &self.recipe;
        let fill = |word: &String| placeholders::with_input(word, input);
        let mut process = Command::new(self.program()?);
        process
            .args(command[1..].iter().map(fill))
            .envs(env.iter().map(|(key, value)| (key, fill(value))))
            .current_dir(&self.folder);
        Some(process)
    }
}

fn absolute(path: &Path) -> PathBuf {
    let path = Path::new(".").join(path);
    path::absolute(&path).unwrap_or(path)
}
