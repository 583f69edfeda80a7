//! Why a spec is refused.

/// Why a spec could not be read or generated. Each message names the cause and the cure.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No family has this name.
    #[error("there is no family `{name}`; {advice}")]
    #[non_exhaustive]
    UnknownFamily {
        /// The name as given.
        name: String,
        /// The nearest name, or all of them.
        advice: String,
    },
    /// The family has no parameter of this name.
    #[error("{family} has no parameter `{name}`; {advice}")]
    #[non_exhaustive]
    UnknownParameter {
        /// The family's name.
        family: &'static str,
        /// The name as given.
        name: String,
        /// The nearest name, or all of them.
        advice: String,
    },
    /// A parameter is malformed, repeated, out of range or at odds with another.
    #[error("{family}: {reason}")]
    #[non_exhaustive]
    BadParameter {
        /// The family's name.
        family: &'static str,
        /// What is wrong.
        reason: String,
    },
    /// The network would have more nodes or arcs, or larger capacities, than can be held.
    #[error("{spec} would have {amount} {what}, and the limit is {limit}; choose smaller values")]
    #[non_exhaustive]
    TooLarge {
        /// The spec in canonical form.
        spec: String,
        /// What there is too much of.
        what: &'static str,
        /// How much was asked for.
        amount: u128,
        /// How much is allowed.
        limit: u128,
    },
    /// The network does not fit in this machine's free memory.
    #[error(
        "{spec} needs {:.1} GiB of memory, {}; choose smaller values",
        gib(*bytes),
        free.map_or("which the system refused".to_owned(), |free| format!("and {:.1} GiB is free", gib(free)))
    )]
    #[non_exhaustive]
    OutOfMemory {
        /// The spec in canonical form.
        spec: String,
        /// The memory needed.
        bytes: u64,
        /// The memory that is free, if that was too little. Else a limit on the process was met.
        free: Option<u64>,
    },
    /// The library refused the generated arcs, which would be a fault in the family.
    #[error(transparent)]
    Network(#[from] fulkerson::Error),
}

fn gib(bytes: u64) -> f64 {
    bytes as f64 / f64::from(1 << 30)
}

/// What to tell someone who typed `name` where one of `known` was wanted.
pub(crate) fn advice(name: &str, known: &[&str]) -> String {
    match fulkerson_text::nearest(name, known) {
        Some(nearest) => {
            format!("did you mean `{nearest}`? Choose from {}", known.join(", "))
        }
        _ => format!("choose from {}", known.join(", ")),
    }
}
