//! `fulkerson generate`

use std::io::{self, Write};
use std::path::PathBuf;

use fulkerson_formats::write_dimacs;
use fulkerson_generators::{Family, Parameter, Spec};

use crate::output;

/// Write a generated network as DIMACS
#[derive(clap::Args)]
#[command(after_help = "Examples:
  fulkerson generate --list
  fulkerson generate rmf:a=23,b=512,seed=1 -o rmf.max
  fulkerson generate zadeh:k=64 | zstd > zadeh.max.zst")]
pub(crate) struct Args {
    /// A family and its parameters, as FAMILY:key=value,…
    #[arg(required_unless_present = "list")]
    spec: Option<String>,

    /// Write to FILE, not to standard output
    #[arg(short, long, value_name = "FILE", value_parser = output::dimacs_path)]
    output: Option<PathBuf>,

    /// Show the families and their parameters, with the defaults
    #[arg(long, conflicts_with = "spec")]
    list: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let Some(spec) = args.spec else {
        return output::write(args.output.as_deref(), list_families);
    };
    let spec: Spec = spec.parse()?;
    let instance = spec.generate()?;
    output::write(args.output.as_deref(), |out| {
        writeln!(out, "c fulkerson generate {spec}")?;
        write_dimacs(out, &instance)
    })
}

fn list_families(out: &mut dyn Write) -> io::Result<()> {
    for family in Family::ALL {
        writeln!(out, "{}: {}", family.name(), family.summary())?;
        list_parameters(out, family.parameters())?;
    }
    writeln!(out, "every family also takes")?;
    list_parameters(out, &[Parameter::SHUFFLE])
}

fn list_parameters(out: &mut dyn Write, parameters: &[Parameter]) -> io::Result<()> {
    parameters.iter().try_for_each(|parameter| {
        let setting = format!("{}={}", parameter.name(), parameter.default_text());
        writeln!(out, "    {setting:<14} {}", parameter.meaning())
    })
}
