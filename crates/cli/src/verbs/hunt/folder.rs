//! The folder of a hunt over several sizes.

use std::fs;
use std::path::Path;

use anyhow::{Context, bail, ensure};
use fulkerson_analysis::results::{MANIFEST_FILE, RUNS_FILE};
use fulkerson_analysis::summary::Summary;
use fulkerson_hunt::{Growth, Worst};
use fulkerson_lab::SweepError;
use fulkerson_lab::internal::LockedFolder;

use crate::output;

pub(super) fn network_name(nodes: usize, arcs: usize) -> String {
    format!("n{nodes}-m{arcs}.max")
}

/// Whether a hunt writes a file of this name.
fn is_result(name: &str) -> bool {
    let sizes = || {
        name.strip_prefix('n')?
            .strip_suffix(".max")?
            .split_once("-m")
    };
    let is_network =
        sizes().is_some_and(|(n, m)| n.parse::<u64>().is_ok() && m.parse::<u64>().is_ok());
    is_network || [RUNS_FILE, "report.html", "summary.json"].contains(&name)
}

/// Locks the folder, and moves an earlier hunt's results aside.
pub(super) fn claim(folder: &Path) -> anyhow::Result<LockedFolder> {
    let shown = folder.display();
    ensure!(
        folder != Path::new("-") && !folder.join(MANIFEST_FILE).exists(),
        "several sizes need a folder of their own, which {shown} is not\nhelp: pass -o DIR"
    );
    let locked = match LockedFolder::take(folder) {
        Err(SweepError::Busy(_)) => bail!(
            "another hunt or sweep is writing to {shown}\nhelp: wait for it, or give this one its own -o"
        ),
        locked => locked?,
    };
    locked.warning.iter().for_each(output::note);
    let entries = fs::read_dir(folder).with_context(|| format!("cannot read {shown}"))?;
    let names = Vec::from_iter(
        entries
            .flatten()
            .flat_map(|it| it.file_name().into_string()),
    );
    let results = Vec::from_iter(names.iter().map(String::as_str).filter(|it| is_result(it)));
    if !results.is_empty() {
        output::note(locked.move_aside(&results, &[])?);
    }
    Ok(locked)
}

/// Writes the records and the report of the sizes so far.
pub(super) fn record(found: &[Worst], folder: &Path) -> anyhow::Result<()> {
    let variable = Growth::of(found).map(|growth| growth.variable);
    output::write(Some(&folder.join(RUNS_FILE)), |out| {
        found.iter().try_for_each(|worst| {
            let mut run = worst.record.clone();
            run.variable = variable;
            out.write_all(run.to_line().as_bytes())
        })
    })?;
    fulkerson_report::write_files(&Summary::of_folders(&[folder])?, folder)
        .with_context(|| format!("cannot write the report in {}", folder.display()))
}
