//! What a hunt maximises: a count, or its ratio to the least count of some other solvers.

/// The least work that any of the solvers named in [`Hunt::over`](crate::Hunt::over) did on a network.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Least {
    /// The solver that did it.
    pub solver: String,
    /// Its count.
    pub count: u64,
    /// The hunted solver's count over this one. The divisor is raised to 1, or for arc scans to
    /// the hunt's limit on arcs. Otherwise a tiny network would win, on which setting up is all
    /// the work.
    pub ratio: f64,
}

impl Least {
    /// `hunted` is the count of the hunted solver on the same network, and `arcs` the limit on arcs.
    pub(super) fn new(solver: &str, count: u64, hunted: u64, counter: &str, arcs: usize) -> Self {
        let floor = if counter == "arc_scans" { arcs } else { 0 };
        Self {
            solver: solver.to_owned(),
            count,
            ratio: hunted as f64 / count.max(floor as u64).max(1) as f64,
        }
    }
}

/// Ranks the networks of one hunt; higher is worse for the solver. A ratio is in millionths.
pub(super) fn score(count: u64, least: Option<&Least>) -> u64 {
    least.map_or(count, |least| (1e6 * least.ratio) as u64)
}
