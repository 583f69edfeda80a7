//! The flags that describe a solver which is given as a command line.

use fulkerson_lab::Program;

const HEADING: &str = "A command's input and output";

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct ProgramFlags {
    /// Read the value from other output, as in 'Max flow: (\d+)'. For `seconds` or a counter,
    /// write NAME=REGEX. Repeat it for several
    #[arg(long, value_name = "REGEX", requires = "command", help_heading = HEADING)]
    pattern: Vec<String>,

    /// Write its input in these lines and not as DIMACS, as in 'n m s t / u v c'
    #[arg(long, value_name = "LINES", requires = "command", help_heading = HEADING)]
    layout: Option<String>,

    /// The number of the layout's first node [default: 1]
    #[arg(long, value_name = "0|1", requires = "layout", help_heading = HEADING)]
    first_node: Option<usize>,

    /// A program that prints `s VALUE` or a bare number for the DIMACS file {input}, or else for
    /// its standard input
    #[arg(last = true, value_name = "COMMAND")]
    command: Vec<String>,
}

impl ProgramFlags {
    pub(crate) fn program(&self) -> Option<Program> {
        let mut program = Program::new(&self.command);
        program.patterns.clone_from(&self.pattern);
        program.layout.clone_from(&self.layout);
        program.first_node = self.first_node;
        (!self.command.is_empty()).then_some(program)
    }
}
