//! Running a suite's `build` command.

use std::path::{self, Path};
use std::process::Command;

use super::error::GateError;
use crate::os;
use crate::suite::{BuildCommand, Suite};

/// Builds the suite's solvers, so that a gate never judges an old binary.
pub(super) fn build_here(suite: &Suite) -> Result<(), GateError> {
    build_in(suite, &suite.origin.root, "this checkout")
}

/// `folder` is the suite's in some checkout, which messages call `place`.
pub(super) fn build_in(suite: &Suite, folder: &Path, place: &str) -> Result<(), GateError> {
    let failed = |reason| GateError::Build {
        place: place.to_owned(),
        reason,
    };
    let folder =
        path::absolute(Path::new(".").join(folder)).map_err(GateError::io("find", folder))?;
    let mut command = match &suite.build {
        None => return Ok(()),
        Some(BuildCommand::Line(line)) => os::shell(line),
        Some(BuildCommand::Words(words)) => {
            let (program, arguments) = words
                .split_first()
                .ok_or_else(|| failed("it is empty".into()))?;
            let mut command = match program.contains(path::is_separator) {
                true => Command::new(folder.join(program)),
                false => Command::new(program),
            };
            command.args(arguments);
            command
        }
    };
    match os::run_visibly(command.current_dir(folder)) {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(failed(format!("it ended with {status}"))),
        Err(error) => Err(failed(format!("it does not start: {error}"))),
    }
}
