//! What depends on the operating system. Nothing outside this module is behind `cfg`.

mod affinity;
mod capture;
mod clock;
mod descendants;
mod host;
#[cfg(unix)]
mod launcher;
mod limited;
mod opened;
mod pauses;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(not(unix), path = "portable.rs")]
mod platform;
mod scheduler;
mod server;
#[cfg(unix)]
mod strays;
mod times;

pub(crate) use affinity::OneCore;
pub(crate) use clock::{clocked, clocked_computing};
pub(crate) use host::{available_memory, machine};
pub(crate) use limited::{Ending, Finished, Lap, Limits, run_limited, run_visibly};
pub(crate) use opened::opened_during;
pub(crate) use pauses::Pauses;
pub(crate) use platform::{Watchdog, executable, shell};
pub(crate) use scheduler::Threads;
pub(crate) use server::{Server, Silence};
pub(crate) use times::Times;
