//! An instance that is ready to be timed: in files for the solvers, and with its value proven.

use fulkerson::Instance;

use crate::judge::Judge;
use crate::outside::{Answer, External, Failure, InputFiles, Reply, RunLimits, RunOptions};

pub(super) struct Prepared {
    pub(super) instance: Instance,
    pub(super) files: InputFiles,
    /// Two builds that agree may both be wrong.
    pub(super) judge: Judge,
}

impl Prepared {
    pub(super) fn check(&self, answer: &Answer) -> Result<(), Failure> {
        self.judge.check(answer, &self.instance).map(drop)
    }

    pub(super) fn run(&self, command: &External, limits: RunLimits) -> Result<Reply, Failure> {
        let options = RunOptions {
            maximum: self.judge.maximum(),
            ..RunOptions::default()
        };
        Failure::with_fair_limit(limits.timeout, |timeout| {
            command.run(
                &self.files,
                &self.instance,
                RunLimits { timeout, ..limits },
                options,
            )
        })
    }
}
