//! The `fulkerson` command.

mod answer;
mod exit;
mod input;
mod limits;
mod memory;
mod output;
mod program;
mod progress;
mod search;
mod supplies;
mod threads;
mod verbs;
mod verdict;

use std::process::ExitCode;

use clap::Parser;

const EXIT_CODES: &str = "\
Exit codes:
  0  done
  1  a file could not be read or written
  2  bad usage or bad input
  3  a regression
  4  a wrong answer or a broken bound";

/// Solve maximum flows exactly, and benchmark the algorithms that find them
#[derive(Parser)]
#[command(name = "fulkerson", version, after_help = EXIT_CODES)]
struct Cli {
    /// Use N threads [default: one per core]
    #[arg(long, global = true, value_name = "N", display_order = 900)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,

    #[command(subcommand)]
    verb: verbs::Verb,
}

fn main() -> ExitCode {
    memory::refuse_instead_of_aborting();
    let cli = Cli::parse();
    exit::conclude(threads::start(cli.threads).and_then(|()| cli.verb.run()))
}
