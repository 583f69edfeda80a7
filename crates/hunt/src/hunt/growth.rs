//! How the worst found grows over hunts of several sizes.

use std::fmt;

use fulkerson_analysis::compare::Measure;
use fulkerson_analysis::summary::{Slope, Variable};
use fulkerson_analysis::{Run, Status};

use super::worst::Worst;

/// The counts of several hunts as a power of their size. It prints as a sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Growth {
    /// The nodes, or the arcs if only they differ much.
    pub variable: Variable,
    /// The exponent of the counts.
    pub exponent: Slope,
    /// The solver's bound on the counter, and its exponent on the same networks.
    pub bound: Option<(String, f64)>,
}

impl Growth {
    /// `None` unless there are counts above zero at two sizes.
    pub fn of(hunts: &[Worst]) -> Option<Growth> {
        let (first, last) = (&hunts.first()?.record, &hunts.last()?.record);
        let variable = match last.nodes < 2 * first.nodes && last.arcs >= 2 * first.arcs {
            true => Variable::Arcs,
            false => Variable::Nodes,
        };
        let fit = |measure: &dyn Fn(&Worst) -> Option<f64>| {
            let point = |worst: &Worst| {
                let Run { nodes, arcs, .. } = worst.record;
                let size = if variable == Variable::Arcs {
                    arcs
                } else {
                    nodes
                };
                Some((
                    (size as f64).ln(),
                    measure(worst).filter(|&it| it > 0.0)?.ln(),
                ))
            };
            let finished = hunts.iter().filter(|it| it.record.status == Status::Ok);
            Slope::fit(&finished.filter_map(point).collect::<Vec<_>>())
        };
        let allowed = fit(&|worst| Some(bound_on(worst)?.1));
        Some(Growth {
            variable,
            exponent: fit(&|worst| Some(worst.count as f64))?,
            bound: (bound_on(&hunts[0]).zip(allowed)).map(|((text, _), slope)| (text, slope.value)),
        })
    }
}

/// The text and the value of the bound on the hunted counter.
fn bound_on(
    Worst {
        record, counter, ..
    }: &Worst,
) -> Option<(String, f64)> {
    let (text, value) = record.bound_on(&Measure::Counter(counter.clone()))?;
    Some((text, value?))
}

impl fmt::Display for Growth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (x, power) = (self.variable.symbol(), self.exponent.value);
        write!(f, "the worst found grows like {x}^{power:.1}")?;
        if let Some((low, high)) = self.exponent.interval {
            write!(f, " (95%: {low:.1} to {high:.1})")?;
        }
        match &self.bound {
            Some((bound, power)) => write!(f, "; the bound {bound} allows {x}^{power:.1}"),
            None => Ok(()),
        }
    }
}
