//! The verbs. Each is a module with a `clap::Args` struct named `Args`, whose doc comment is its
//! help, and a `run(Args) -> anyhow::Result<()>`.

mod check;
mod compare;
mod completions;
mod convert;
mod cuts;
mod gate;
mod generate;
mod history;
mod hunt;
mod man;
mod report;
mod solve;
mod stopwatch;
mod stress;
mod sweep;
mod trace;

macro_rules! verbs {
    ($($verb:ident => $module:ident,)*) => {
        #[derive(clap::Subcommand)]
        pub(crate) enum Verb {
            $($verb($module::Args),)*
        }

        impl Verb {
            pub(crate) fn run(self) -> anyhow::Result<()> {
                match self {
                    $(Verb::$verb(args) => $module::run(args),)*
                }
            }
        }
    };
}

// In the order of `--help`.
verbs! {
    Sweep => sweep,
    Solve => solve,
    Check => check,
    Cuts => cuts,
    Generate => generate,
    Convert => convert,
    Report => report,
    Compare => compare,
    Gate => gate,
    History => history,
    Stress => stress,
    Hunt => hunt,
    Trace => trace,
    Stopwatch => stopwatch,
    Completions => completions,
    Man => man,
}
