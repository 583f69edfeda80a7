//! What a sweep says while it runs.

use std::collections::HashSet;

use fulkerson_lab::{Progress, Run, Status};
use fulkerson_text::counted;

use crate::output;
use crate::progress::ProgressLine;

/// The rest are in the records, and counted in the closing table.
const FAILURES_SHOWN: usize = 20;

#[derive(Default)]
pub(super) struct Commentary {
    /// `None` until the runs are planned.
    line: Option<ProgressLine>,
    done: usize,
    total: usize,
    instance: String,
    failures: usize,
    /// The solvers of which a remark on an `ok` run has been shown. The rest are much alike.
    remarked: HashSet<String>,
}

impl Commentary {
    pub(super) fn show(&mut self, progress: Progress) {
        match progress {
            Progress::Planned {
                total,
                kept,
                folder,
                ..
            } => {
                let folder = folder.display();
                output::note(match kept {
                    0 => format!("writing {} to {folder}", counted(total, "run")),
                    _ if kept == total => format!(
                        "{folder} is complete; --retry runs its failures again, and --fresh everything"
                    ),
                    _ => format!("resuming {folder}: {kept} of {total} runs are done"),
                });
                (self.done, self.total) = (kept, total);
                self.line = Some(ProgressLine::new(Some(total)));
            }
            Progress::Started(instance) => self.instance = format!("; now {instance}"),
            Progress::Recorded(run) => self.count(run),
            Progress::Note(note) => self.note(note),
            _ => {}
        }
        if let Some(line) = &self.line {
            let Self {
                done,
                total,
                instance,
                ..
            } = &self;
            line.set_done(*done);
            line.show(format_args!("{done} of {total} runs are done{instance}"));
        }
    }

    /// Clears the line, and gives the number of records in the folder.
    pub(super) fn finish(self) -> usize {
        self.done
    }

    fn note(&self, note: &str) {
        match &self.line {
            Some(line) => line.note(note),
            None => output::note(note),
        }
    }

    fn count(&mut self, run: &Run) {
        self.done += 1;
        let is_shown = match run.status {
            Status::Ok => run.message.is_some() && self.remarked.insert(run.solver.clone()),
            Status::Skipped => false,
            _ => {
                self.failures += 1;
                self.failures <= FAILURES_SHOWN
            }
        };
        if is_shown {
            let Run {
                solver,
                instance,
                status,
                ..
            } = run;
            let reason = run.message.as_deref().unwrap_or_default();
            self.note(&format!("{solver} on {instance}: {status}: {reason}"));
        }
    }
}
