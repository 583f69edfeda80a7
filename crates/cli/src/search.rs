//! What `stress` and `hunt` share: naming the solver, Ctrl-C, and saving the network.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use anyhow::{Context, anyhow};
use fulkerson::{Instance, Solver};
use fulkerson_formats::write_dimacs;
use fulkerson_lab::AnySolver;
use fulkerson_text::counted;
use signal_hook::consts::{SIGINT, SIGTERM};

use crate::exit::Exit;
use crate::output;
use crate::program::ProgramFlags;

#[derive(clap::Args)]
pub(crate) struct SolverFlags {
    /// A built-in solver, or one of the suite's
    #[arg(long, value_name = "NAME", conflicts_with = "command")]
    solver: Option<String>,

    /// The suite that defines --solver
    #[arg(long, value_name = "FILE", requires = "solver")]
    suite: Option<PathBuf>,

    #[command(flatten)]
    program: ProgramFlags,
}

impl SolverFlags {
    pub(crate) fn solver(&self) -> anyhow::Result<AnySolver> {
        Ok(match &self.solver {
            Some(name) => self.named(name)?,
            None => AnySolver::program(&self.program.program().context(
                "no solver is named\n\
                 help: pass --solver NAME, or end with a command: -- ./my-solver {input}",
            )?)?,
        })
    }

    /// A built-in solver, or one of the suite's.
    pub(crate) fn named(&self, name: &str) -> anyhow::Result<AnySolver> {
        Ok(match &self.suite {
            Some(suite) => AnySolver::from_suite(suite, name)?,
            None => (name.parse::<Solver>())
                .map_err(|error| anyhow!("{error}\nhelp: for a suite's solver, add --suite FILE"))?
                .into(),
        })
    }
}

/// Parses a time in seconds.
pub(crate) fn seconds(text: &str) -> Result<Duration, String> {
    Ok(text.parse::<fulkerson_lab::Timeout>()?.into())
}

/// Parses a capacity, in any of the forms of a spec: `1000000`, `1e6` or `10^6`.
pub(crate) fn whole_number(text: &str) -> Result<u64, &'static str> {
    let number = fulkerson_generators::parse_number(text).filter(|&number| number > 0);
    number.ok_or("give a whole number from 1 to 2^64 - 1, such as 1000000 or 1e6")
}

/// A flag that Ctrl-C and SIGTERM set, in place of ending the process.
pub(crate) fn stop_flag() -> anyhow::Result<Arc<AtomicBool>> {
    let flag = Arc::default();
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(&flag)).context("cannot catch Ctrl-C")?;
    }
    Ok(flag)
}

pub(crate) fn explained(error: fulkerson_hunt::Error) -> anyhow::Error {
    match error {
        fulkerson_hunt::Error::System(error) => Exit::System.because(error),
        other => other.into(),
    }
}

/// Refuses, before a long search, a file that could not be written after it.
pub(crate) fn check_destination(path: &Path) -> anyhow::Result<()> {
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty());
    let fault = match folder {
        _ if path.is_dir() => io::Error::from(io::ErrorKind::IsADirectory),
        Some(folder) if !folder.is_dir() => io::Error::other("its folder does not exist"),
        _ => return Ok(()),
    };
    Err(fault).with_context(|| format!("cannot write {}", path.display()))
}

/// Writes DIMACS to the file, or to standard output if that is `-` or cannot be written.
pub(crate) fn save(path: &Path, instance: &Instance) -> anyhow::Result<()> {
    let write = |path| output::write(path, |out| write_dimacs(out, instance));
    write(Some(path)).or_else(|error| {
        write(None)?;
        Err(error.context("the network went to standard output instead"))
    })
}

/// Prints an account of the search, out of the way of a network on standard output.
pub(crate) fn tell(network: &Path, account: &str) -> anyhow::Result<()> {
    if network != Path::new("-") {
        return output::print(account);
    }
    account.lines().for_each(output::note);
    Ok(())
}

/// The lines of an account, each with its label.
#[derive(Default)]
pub(crate) struct Account(pub(crate) String);

impl Account {
    pub(crate) fn line(&mut self, label: &str, text: impl Display) {
        self.0 += &format!("{label:<8} {text}\n");
    }

    pub(crate) fn network(&mut self, Instance { network, .. }: &Instance) {
        let (nodes, arcs) = (network.node_count(), network.arc_count());
        self.line(
            "network",
            format!("{nodes} nodes, {}", counted(arcs, "arc")),
        );
    }
}
