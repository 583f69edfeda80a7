//! A git revision, checked out for as long as it is timed.

use std::path::{Path, PathBuf};
use std::{env, io};

use tempfile::TempDir;

use crate::gate::error::GateError;
use crate::git;
use crate::os::Watchdog;

/// For when the gate is interrupted. The pause lets what ran in the worktree be killed first.
const CLEAN_UP: &str = r#"sleep 1; git -C "$1" worktree remove --force "$2"; rm -rf "$3""#;

pub(super) struct Worktree {
    /// The place in it of the folder that it was made for. The revision may lack that folder.
    pub(super) folder: PathBuf,
    repository: PathBuf,
    root: PathBuf,
    _parent: TempDir,
    _watchdog: Option<Watchdog>,
}

impl Worktree {
    /// Checks out `revision` of the repository that `folder` is in.
    pub(super) fn add(folder: &Path, revision: &str) -> Result<Self, GateError> {
        let refuse = |reason| GateError::NoRevision {
            name: revision.to_owned(),
            source: io::Error::other(reason),
        };
        let ask = |what: &str| git::run(folder, &[&"rev-parse", &what]).map_err(refuse);
        let (repository, within) = (
            PathBuf::from(ask("--show-toplevel")?),
            ask("--show-prefix")?,
        );
        let commit = format!("{revision}^{{commit}}");
        let commit = git::run(
            folder,
            &[&"rev-parse", &"--verify", &"--end-of-options", &commit],
        );
        let commit = commit.map_err(|_| refuse("git knows no such commit".to_owned()))?;
        let parent = tempfile::tempdir().map_err(GateError::io("write to", env::temp_dir()))?;
        let root = parent.path().join("fulkerson-base");
        let paths = [&*repository, &*root, parent.path()].map(Path::as_os_str);
        let watchdog = Watchdog::start(CLEAN_UP, &paths).ok();
        git::run(
            &repository,
            &[&"worktree", &"add", &"--detach", &root, &commit],
        )
        .map_err(refuse)?;
        Ok(Worktree {
            folder: root.join(within),
            repository,
            root,
            _parent: parent,
            _watchdog: watchdog,
        })
    }

    /// Whether `file` is in the repository now, and was not at the revision.
    pub(super) fn lacks(&self, file: &Path) -> bool {
        let [file, repository] = [file, &self.repository].map(|it| it.canonicalize().ok());
        let within = || Some(file?.strip_prefix(repository?).ok()?.to_owned());
        within().is_some_and(|path| !self.root.join(path).exists())
    }
}

impl Drop for Worktree {
    fn drop(&mut self) {
        let _ = git::run(
            &self.repository,
            &[&"worktree", &"remove", &"--force", &self.root],
        );
    }
}
