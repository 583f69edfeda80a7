//! Why a run gave no usable answer.

use std::any::Any;
use std::time::Duration;

use bytesize::ByteSize;
use fulkerson::{Amount, Counters};

use crate::os::{Pauses, Times};
use crate::record::Status;

const QUOTED_CHARACTERS: usize = 200;
const ATTEMPTS_BETWEEN_PAUSES: usize = 5;
/// The most by which a time limit is multiplied to make up for a busy machine.
const LONGEST_EXTENSION: u32 = 8;

/// Why a run is not `ok`.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Failure {
    /// What a record would call it.
    pub status: Status,
    /// What happened, on one line.
    pub message: String,
    /// Where the fault lies.
    pub cause: Cause,
    /// The processor time that a command had used, where the system tells.
    pub cpu: Option<Duration>,
    /// The time after which it was given up as far behind another solver.
    pub(crate) cut_off: Option<Duration>,
    /// The share of its time that it waited for a processor, if that disturbed it.
    pub(crate) wait_share: Option<f32>,
    /// The value in a wrong answer.
    #[doc(hidden)]
    pub claimed: Option<Box<Amount>>,
    /// A built-in solver's work up to its deadline.
    #[doc(hidden)]
    pub so_far: Option<Box<Counters>>,
}

/// Where the fault of a [`Failure`] lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The solver crashed, passed a limit or was wrong.
    Solver,
    /// It ended well, but what it printed was not understood.
    Output,
    /// The machine could not give it a fair run, so it says nothing of the solver.
    Machine,
    /// The caller stopped the run, so it says nothing of the solver either.
    Stopped,
}

impl Failure {
    pub(crate) fn new(status: Status, message: impl ToString) -> Self {
        Failure {
            status,
            message: message.to_string(),
            cause: Cause::Solver,
            cpu: None,
            cut_off: None,
            wait_share: None,
            claimed: None,
            so_far: None,
        }
    }

    pub(crate) fn caused_by(self, cause: Cause) -> Self {
        Failure { cause, ..self }
    }

    /// Notes whether the run waited for a processor, which can excuse a timeout.
    pub(crate) fn after(self, times: Times) -> Self {
        let is_excused = self.status == Status::Timeout && times.is_disturbed();
        let wait_share = is_excused.then(|| times.waited.div_duration_f32(times.wall));
        Failure { wait_share, ..self }
    }

    pub(crate) fn wrong(claimed: &Amount, message: impl ToString) -> Self {
        Failure {
            claimed: Some(Box::new(claimed.clone())),
            ..Failure::new(Status::Wrong, message)
        }
    }

    pub(crate) fn stopped() -> Self {
        Failure::new(Status::Skipped, "it was stopped").caused_by(Cause::Stopped)
    }

    pub(super) fn not_understood(reason: impl ToString) -> Self {
        Failure::new(Status::Crashed, reason).caused_by(Cause::Output)
    }

    pub(crate) fn timeout(limit: Duration) -> Self {
        Failure::new(
            Status::Timeout,
            format!("no answer within {} s", limit.as_secs_f64()),
        )
    }

    pub(crate) fn behind(limit: Duration) -> Self {
        let message = format!("cut off after {limit:.1?}, far behind another solver");
        Failure {
            cut_off: Some(limit),
            ..Failure::new(Status::Timeout, message)
        }
    }

    pub(crate) fn memory(limit: u64) -> Self {
        Failure::new(
            Status::Memory,
            format!("used more than {}", ByteSize(limit)),
        )
    }

    pub(crate) fn panic(payload: Box<dyn Any + Send>) -> Self {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied());
        Failure::new(
            Status::Crashed,
            format!("panicked: {}", text.unwrap_or("no message")),
        )
    }

    /// Repeats `attempt` while a pause of the machine spoils its timeout or, if `is_timed`, its time.
    pub(crate) fn unless_paused<T>(
        pauses: &Pauses,
        is_timed: bool,
        mut attempt: impl FnMut() -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        for _ in 0..ATTEMPTS_BETWEEN_PAUSES {
            let (result, is_spoilt) = pauses.spoil(&mut attempt);
            let rests_on_time = match &result {
                Ok(_) => is_timed,
                Err(failure) => failure.status == Status::Timeout,
            };
            if !(is_spoilt && rests_on_time) {
                return result;
            }
        }
        let message = format!("the machine paused it {ATTEMPTS_BETWEEN_PAUSES} times in a row");
        Err(Failure::new(Status::Skipped, message).caused_by(Cause::Machine))
    }

    /// Repeats `attempt` with a longer limit while it times out without having had `limit` for
    /// itself. A gate must not take a busy machine for a solver that no longer finishes.
    pub(crate) fn with_fair_limit<T>(
        limit: Duration,
        mut attempt: impl FnMut(Duration) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let mut factor = 1.0;
        loop {
            let failure = match attempt(limit.mul_f64(factor)) {
                Err(failure) if failure.status == Status::Timeout => failure,
                other => return other,
            };
            let own_share = 1.0 - f64::from(failure.wait_share.unwrap_or(0.0));
            if factor * own_share >= 1.0 {
                return Err(Failure::timeout(limit));
            } else if factor >= LONGEST_EXTENSION.into() {
                return Err(failure.caused_by(Cause::Machine));
            }
            // With a margin, since the load varies.
            factor = (1.25 / own_share).min(LONGEST_EXTENSION.into());
        }
    }

    /// The system refused something that the run needs.
    pub(crate) fn cannot(action: &str, error: std::io::Error) -> Self {
        Failure::new(Status::Crashed, format!("cannot {action}: {error}")).caused_by(Cause::Machine)
    }
}

/// Another program's words, cut short and unable to steer a terminal.
pub(super) fn printable(text: &str) -> String {
    let characters = text.trim().chars().take(QUOTED_CHARACTERS);
    characters
        .map(|it| if it.is_control() { ' ' } else { it })
        .collect()
}

#[test]
fn a_timeout_stands_only_once_the_solver_has_had_its_time() {
    // The seconds that the solver needs and the share that it waits, under a limit of 10 s.
    let cause = |needed: f64, wait_share: f32| {
        let result = Failure::with_fair_limit(Duration::from_secs(10), |limit| {
            match limit.as_secs_f64() * f64::from(1.0 - wait_share) >= needed {
                true => Ok(()),
                false => Err(Failure {
                    wait_share: Some(wait_share),
                    ..Failure::timeout(limit)
                }),
            }
        });
        result.err().map(|failure| failure.cause)
    };
    assert_eq!(cause(9.0, 0.6), None);
    assert_eq!(cause(11.0, 0.0), Some(Cause::Solver));
    assert_eq!(cause(20.0, 0.6), Some(Cause::Solver));
    assert_eq!(cause(9.0, 0.99), Some(Cause::Machine));
}
