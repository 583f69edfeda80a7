//! An outside solver's other version, and the proof that it is the other code that runs.
//!
//! A wrapper, an absolute path or `PATH` can each lead the old command back to the new code. The
//! gate would then time a solver against itself, and pass whatever had happened to it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::os;
use crate::outside::{External, shell_script};

/// Interpreters and other programs that run code, named without version numbers.
const LAUNCHERS: &str = "bash cargo dash deno dotnet env go java julia lua make mono node nice \
                         perl php pypy python rscript ruby sh time uv wasmtime zsh";
const SHELLS_OWN: [&str; 7] = ["bash", "dash", "env", "nice", "sh", "time", "zsh"];
const SYSTEM_FOLDERS: [&str; 4] = ["/bin", "/sbin", "/usr/bin", "/usr/sbin"];

/// Canonical paths.
type Files = BTreeSet<PathBuf>;

pub(super) struct OtherVersion {
    pub(super) command: External,
    /// Why a change might escape the comparison.
    pub(super) caveat: Option<String>,
    /// The files that only it has, of which it must run some.
    theirs: Files,
    /// This checkout's files, of which it must run none.
    ours: Files,
}

impl OtherVersion {
    /// The version of `new` that `against`, a folder or a file, holds; or why none is known to be
    /// there. If the solver `is_alone` in its suite, a file of any name may replace its program.
    pub(super) fn find(new: &External, against: &Path, is_alone: bool) -> Result<Self, String> {
        let (command, kept) = if against.is_dir() {
            (
                new.in_folder(&suite_folder(against, new.folder())),
                Files::new(),
            )
        } else {
            with_file(new, against, is_alone)?
        };
        if command.program().is_none() {
            return Err(format!(
                "there is no program {} there",
                command.recipe.command[0]
            ));
        }
        let [old_files, new_files] = [&command, new].map(|it| canonical(it.files()));
        let mut theirs = &old_files - &new_files;
        if against.is_file() {
            theirs.extend(&canonical([against.to_owned()]) - &new_files);
        }
        if theirs.is_empty() {
            return Err(
                "its command and `depends` name no file there that is not also this version's"
                    .into(),
            );
        }
        let replaced = &new_files - &old_files;
        let is_identical = contents(&theirs) == contents(&replaced);
        let wrappers: Option<Vec<_>> = theirs.iter().map(|file| shell_script(file)).collect();
        let beyond = wrappers
            .iter()
            .flatten()
            .find_map(|script| program_called_by(script));
        let unknown = |program| {
            format!("only its wrapper is known; what `{program}` runs may be this version")
        };
        let caveat = match beyond.map(unknown) {
            Some(reason) if is_identical => return Err(reason),
            None if is_identical => Some("its known files are the same in both versions".into()),
            caveat => caveat,
        };
        Ok(Self {
            ours: &files_of_checkout(new, &replaced) - &kept,
            command,
            caveat,
            theirs,
        })
    }

    /// Checks that its own code runs, by watching the files during `run` where the system can, and
    /// else by what its command and scripts name. `run` says whether the command gave an answer.
    pub(super) fn check_that_it_runs(
        &self,
        mut run: impl FnMut(&External) -> bool,
    ) -> Result<(), String> {
        let [ours, theirs] = [&self.ours, &self.theirs].map(with_caches);
        let watched = Vec::from_iter(ours.iter().chain(&theirs).map(PathBuf::as_path));
        let mut has_answered = false;
        let mut watch = || {
            let opened = os::opened_during(&watched, || has_answered = run(&self.command))?;
            Some(Files::from_iter(opened.into_iter().map(Path::to_owned)))
        };
        let used = match watch() {
            None => &canonical(self.command.files()) | &self.theirs,
            Some(opened) if opened.is_disjoint(&ours) => opened,
            // An editor or a backup may have opened the file, so it must be opened in a second run
            // too.
            Some(opened) => watch().map_or(opened.clone(), |again| &again & &opened),
        };
        match used.intersection(&ours).next() {
            Some(file) => Err(format!("it would run this version's {}", file.display())),
            None if has_answered && used.is_disjoint(&theirs) => {
                Err("it answers without opening any of the files there that it depends on".into())
            }
            None => Ok(()),
        }
    }
}

/// `against` itself; but if that is the root of a checkout, the folder below it that is like `ours`.
fn suite_folder(against: &Path, ours: &Path) -> PathBuf {
    let below = env::current_dir()
        .ok()
        .and_then(|here| Some(against.join(ours.strip_prefix(here).ok()?)));
    below
        .filter(|it| it.is_dir())
        .unwrap_or_else(|| against.to_owned())
}

/// The command with `file` in place of one word, and the files that its other words still name.
fn with_file(new: &External, file: &Path, is_alone: bool) -> Result<(External, Files), String> {
    let is_namesake = |word: &String| Path::new(word).file_name() == file.file_name();
    let is_one_program = || {
        let mut others = new
            .files()
            .into_iter()
            .filter(|it| Some(it) != new.program().as_ref());
        let is_named = |it: PathBuf| {
            new.recipe.command[1..]
                .iter()
                .any(|word| new.folder().join(word) == it)
        };
        let is_wrapper = new.program().is_some_and(|it| shell_script(&it).is_some());
        !is_launcher(&new.recipe.command[0]) && !others.any(|it| is_wrapper || is_named(it))
    };
    let word = match new.recipe.command.iter().position(is_namesake) {
        Some(word) => word,
        None if is_alone && is_one_program() => 0,
        None => return Err("no word of its command is a file of that name".into()),
    };
    let mut other = new.clone();
    other.recipe.command[word] = file.to_string_lossy().into_owned();
    let named = other
        .recipe
        .command
        .iter()
        .map(|word| new.folder().join(word));
    let mut kept = canonical(named);
    // If the wrapper stays, so do the files that it calls, except the one that is replaced.
    if word > 0 && new.program().is_some_and(|it| shell_script(&it).is_some()) {
        kept.extend(canonical(other.files()));
    }
    let replaced = canonical([new.folder().join(&new.recipe.command[word])]);
    Ok((other, &kept - &replaced))
}

/// The solver's files that belong to this checkout, and not to the machine.
fn files_of_checkout(new: &External, replaced: &Files) -> Files {
    let folder = fs::canonicalize(new.folder()).unwrap_or_default();
    let holds_all = |root: &&Path| replaced.iter().all(|file| file.starts_with(root));
    let here = env::current_dir()
        .and_then(fs::canonicalize)
        .ok()
        .filter(|it| folder.starts_with(it));
    let roots = Vec::from_iter(
        folder
            .ancestors()
            .find(holds_all)
            .into_iter()
            .chain(here.as_deref()),
    );
    let is_within = |file: &PathBuf| {
        file.starts_with(new.folder())
            || fs::canonicalize(file).is_ok_and(|it| roots.iter().any(|root| it.starts_with(root)))
    };
    let is_tool = |file: &PathBuf| is_launcher(file) || is_of_system(file);
    &canonical(
        new.files()
            .into_iter()
            .filter(|it| is_within(it) && !is_tool(it)),
    ) | replaced
}

/// A program in a shell script that may run code from anywhere.
fn program_called_by(script: &str) -> Option<String> {
    let folders = Vec::from_iter(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    let is_installed = |word: &str| {
        let found = folders
            .iter()
            .find_map(|folder| os::executable(&folder.join(word)));
        found.is_some_and(|file| !is_of_system(&file))
    };
    let lines = script
        .lines()
        .filter(|line| !line.trim_start().starts_with('#'));
    let mut words = lines
        .flat_map(|line| line.split(|it: char| !it.is_alphanumeric() && !"._-+/".contains(it)));
    let calls_out =
        |word: &&str| !SHELLS_OWN.contains(word) && (is_launcher(word) || is_installed(word));
    words.find(calls_out).map(str::to_owned)
}

fn is_launcher(program: impl AsRef<Path>) -> bool {
    let name = program
        .as_ref()
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let name = name
        .trim_end_matches(".exe")
        .trim_end_matches(|it: char| it.is_ascii_digit() || it == '.');
    LAUNCHERS.split(' ').any(|launcher| launcher == name)
}

fn is_of_system(file: &Path) -> bool {
    SYSTEM_FOLDERS.iter().any(|folder| file.starts_with(folder))
}

/// Python opens a module's compiled copy in place of its source.
fn with_caches(files: &Files) -> Files {
    let copies_of = |source: &PathBuf| {
        let stem = source.file_stem().map(ToOwned::to_owned);
        let copies = fs::read_dir(source.with_file_name("__pycache__"))
            .into_iter()
            .flatten()
            .flatten();
        copies
            .map(|it| it.path())
            .filter(move |it| it.file_prefix() == stem.as_deref())
    };
    files
        .iter()
        .flat_map(copies_of)
        .chain(files.iter().cloned())
        .collect()
}

fn canonical(files: impl IntoIterator<Item = PathBuf>) -> Files {
    let found = files
        .into_iter()
        .filter_map(|file| fs::canonicalize(file).ok());
    found.filter(|file| file.is_file()).collect()
}

fn contents(files: &Files) -> BTreeSet<Option<u64>> {
    let checksum = |file| Some(xxhash_rust::xxh64::xxh64(&fs::read(file).ok()?, 0));
    files.iter().map(checksum).collect()
}
