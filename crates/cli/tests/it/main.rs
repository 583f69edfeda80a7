//! The command, run as a user runs it.

mod check;
mod convert;
mod gate;
mod generate;
mod hunt;
mod limits;
mod manual;
mod report;
mod skeleton;
mod solve;
mod solve_again;
mod stress;
mod sweep;
mod trace;
mod tracking;

/// The built binary, ready for arguments.
fn fulkerson() -> assert_cmd::Command {
    assert_cmd::Command::new(env!("CARGO_BIN_EXE_fulkerson"))
}
