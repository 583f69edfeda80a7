use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use fulkerson::Solver;
use fulkerson::trace::{TraceError, Tracer};
use fulkerson_formats::NodeNames;
use fulkerson_lab::Input;
use fulkerson_report::trace::Story;

use super::report::kind::{extension, refuse_other_kind};
use crate::input::{self, InputFlags};
use crate::output;

const EXAMPLES: &str = "\
Examples:
  fulkerson trace textbook --solver dinic -o trace.html
  fulkerson trace textbook -o handout.pdf
  fulkerson trace textbook --path s,u,v,t --path s,v,u,t
  fulkerson trace diamond:c=5 --path s,a,b,t --path s,b,a,t --repeat
  fulkerson trace zwick
  fulkerson trace ford-fulkerson-1962";

/// The teaching examples, whose nodes go by letters as well as numbers.
const LETTERED: [(&str, [&str; 4]); 2] = [
    ("textbook", ["s", "u", "v", "t"]),
    ("diamond", ["s", "a", "b", "t"]),
];
type Example = fn(usize, Solver) -> Result<Story, TraceError>;
/// The runs that never end.
const ENDLESS: [(&str, Example); 2] = [
    ("zwick", Story::zwick),
    ("ford-fulkerson-1962", Story::ford_fulkerson_1962),
];
const ENDLESS_STEPS: usize = 22;
/// By then the bottlenecks are about 10⁻²⁰⁰, and the run has made its point.
const MOST_ENDLESS_STEPS: usize = 2000;

/// Show each augmentation on a small network: as text, as JSON or in drawings
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// A file, `-`, a generator spec, or for runs that never end `zwick` or `ford-fulkerson-1962`
    input: String,

    /// Who chooses the paths [default: ford-fulkerson; after an endless run, edmonds-karp]
    #[arg(long, value_name = "NAME")]
    #[arg(value_parser = PossibleValuesParser::new(Tracer::SOLVERS.map(Solver::name)).try_map(|name| name.parse::<Solver>()))]
    solver: Option<Solver>,

    /// Augment along these nodes first; repeat for more paths. The solver then finishes
    #[arg(long, value_name = "s,…,t", allow_hyphen_values = true)]
    path: Vec<String>,

    /// Go round the paths until one no longer augments
    #[arg(long, requires = "path")]
    repeat: bool,

    /// Cut the run off after N steps [default: 5000; for an endless run, 22]
    #[arg(long, value_name = "N")]
    max_steps: Option<usize>,

    /// Write JSON, as a FILE ending in .json does
    #[arg(long, conflicts_with = "html")]
    json: bool,

    /// Write a page of drawings, as a FILE ending in .html does
    #[arg(long)]
    html: bool,

    /// Write to FILE instead of standard output; a .pdf or .svg is a handout of all steps
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    flags: InputFlags,
}

pub(crate) fn run(args: Args) -> anyhow::Result<()> {
    let file = args.output.as_deref();
    let mut kinds = vec!["html", "htm", "json", "md"];
    let cure = if args.json || args.html {
        "leave out --json and --html for a handout as .pdf or .svg"
    } else {
        kinds.extend(["pdf", "svg"]);
        "a trace is written as .txt, .json, .html, .pdf or .svg"
    };
    refuse_other_kind(file, &kinds, cure)?;
    let named = ENDLESS
        .iter()
        .find(|(name, _)| args.input.eq_ignore_ascii_case(name));
    let story = match named.filter(|_| !Path::new(&args.input).is_file()) {
        Some(&(name, example)) => endless(&args, name, example)?,
        None => network(&args)?,
    };
    let contents = match (args.json, args.html, extension(file).as_str()) {
        (true, ..) | (_, false, "json") => story.json().into(),
        (_, true, _) | (.., "html" | "htm") => story.html().into(),
        (.., "svg") => story.svg().into(),
        (.., "pdf") => story.pdf()?,
        _ => story.text().into(),
    };
    output::write(file, |out| out.write_all(&contents))
}

fn endless(args: &Args, name: &str, example: Example) -> anyhow::Result<Story> {
    ensure!(
        args.path.is_empty(),
        "{name} comes with its own paths\nhelp: leave out --path"
    );
    let steps = args.max_steps.unwrap_or(ENDLESS_STEPS);
    ensure!(
        steps <= MOST_ENDLESS_STEPS,
        "{name} is traced for at most {MOST_ENDLESS_STEPS} steps\nhelp: lower --max-steps"
    );
    Ok(example(steps, args.solver.unwrap_or(Solver::EdmondsKarp))?)
}

fn network(args: &Args) -> anyhow::Result<Story> {
    let loaded = args.flags.load(&args.input)?;
    let names = Names::new(&args.input, &loaded.names);
    let mut tracer = Tracer::new(args.solver.unwrap_or(Solver::FordFulkerson));
    for path in &args.path {
        tracer = tracer.path(names.path(path)?);
    }
    if args.repeat {
        tracer = tracer.repeat();
    }
    if let Some(steps) = args.max_steps {
        tracer = tracer.max_steps(steps);
    }
    let (title, name) = (input::label(Path::new(&args.input)), |node| {
        names.name(node)
    });
    Story::new(&title, &loaded.instance, name, &tracer).map_err(|error| match error {
        TraceError::Problem(error) => anyhow!("{title}: {}", loaded.names.explain_error(&error)),
        TraceError::TooLarge => anyhow!("{title}: {error}\nhelp: `fulkerson solve` takes any size"),
        _ => anyhow!(
            "{}\nhelp: trace the paths before it to see what is left",
            error.explain(name)
        ),
    })
}

/// The input's names for its nodes.
struct Names<'a> {
    letters: &'static [&'static str],
    own: &'a NodeNames,
}

impl<'a> Names<'a> {
    fn new(input: &str, own: &'a NodeNames) -> Names<'a> {
        let lettered = match input.parse() {
            Ok(Input::Generated(spec)) => LETTERED
                .iter()
                .find(|(family, _)| *family == spec.family().name()),
            _ => None,
        };
        Names {
            letters: lettered.map_or(&[], |(_, letters)| letters),
            own,
        }
    }

    fn name(&self, node: usize) -> String {
        self.letters
            .get(node)
            .map_or_else(|| self.own.name(node), ToString::to_string)
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.letters
            .iter()
            .position(|&letter| letter == name)
            .or_else(|| self.own.find(name))
    }

    /// Reads `s,u,t`. A name that holds a comma is quoted, as in CSV.
    fn path(&self, text: &str) -> anyhow::Result<Vec<usize>> {
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .from_reader(text.as_bytes());
        let names = reader
            .records()
            .next()
            .transpose()
            .ok()
            .flatten()
            .unwrap_or_default();
        let node = |name: &str| {
            self.find(name).or_else(|| self.find(name.trim())).with_context(|| {
                format!("--path {text}: there is no node {name:?}\nhelp: separate the input's own node names by commas")
            })
        };
        names.iter().map(node).collect()
    }
}
