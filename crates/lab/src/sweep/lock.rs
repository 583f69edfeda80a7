//! Having a results folder to oneself, and moving earlier results out of the way.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use super::error::SweepError;

pub(super) const LOCK_FILE: &str = ".fulkerson-lock";
const EARLIER_FOLDER: &str = "earlier";

/// A folder that no other sweep or hunt writes to while this lives.
#[derive(Debug)]
pub struct LockedFolder {
    path: PathBuf,
    /// Why it could not be locked after all.
    pub warning: Option<String>,
    /// The system releases the lock when the process ends, so a kill leaves none behind.
    _lock: File,
}

impl LockedFolder {
    /// Creates the folder if need be.
    ///
    /// # Errors
    /// [`SweepError::Busy`] if another process has it; or if it cannot be written.
    pub fn take(path: &Path) -> Result<Self, SweepError> {
        fs::create_dir_all(path).map_err(SweepError::io("create", path))?;
        let lock = File::create(path.join(LOCK_FILE)).map_err(SweepError::io("write in", path))?;
        Ok(LockedFolder {
            path: path.into(),
            warning: judge_lock(lock.try_lock(), path)?,
            _lock: lock,
        })
    }

    /// Puts those of the files that exist in `earlier/N`, for the first free N, and gives a note
    /// that says so. They go in order; one whose name is in `copied` also stays.
    ///
    /// # Errors
    /// If a file cannot be moved.
    pub fn move_aside(&self, names: &[&str], copied: &[&str]) -> Result<String, SweepError> {
        let numbered = |number: u64| self.path.join(EARLIER_FOLDER).join(number.to_string());
        let target = (1..).map(numbered).find(|path| !path.exists());
        let target = target.expect("some number is free");
        let move_one = |name: &&str| -> io::Result<()> {
            let (from, to) = (self.path.join(name), target.join(name));
            match from.exists() {
                true if copied.contains(name) => fs::copy(from, to).map(drop),
                true => fs::rename(from, to),
                false => Ok(()),
            }
        };
        fs::create_dir_all(&target)
            .and_then(|()| names.iter().try_for_each(move_one))
            .map_err(SweepError::io("move the results in", &self.path))?;
        Ok(format!("earlier results moved to {}", target.display()))
    }
}

/// Some cluster file systems have no locks, which is a reason to warn but not to stop.
fn judge_lock(
    tried: Result<(), TryLockError>,
    folder: &Path,
) -> Result<Option<String>, SweepError> {
    match tried {
        Ok(()) => Ok(None),
        Err(TryLockError::WouldBlock) => Err(SweepError::Busy(folder.into())),
        Err(TryLockError::Error(error)) => Ok(Some(format!(
            "{} cannot be locked ({error}), so start no other sweep there until this one ends",
            folder.display()
        ))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_system_without_locks_is_warned_of_and_used() {
        let refused = Err(TryLockError::Error(io::ErrorKind::Unsupported.into()));
        let warning = judge_lock(refused, Path::new("out")).unwrap().unwrap();
        assert!(warning.starts_with("out cannot be locked"));
    }
}
