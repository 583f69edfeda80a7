//! Measures and their changes in words.

use fulkerson_analysis::compare::Measure;

use crate::number;

/// A value of `measure`, with its unit.
pub(super) fn figure(measure: &Measure, value: f64) -> String {
    match measure {
        Measure::Time => number::seconds(value),
        Measure::Memory => number::bytes(value),
        _ => number::count(value),
    }
}

/// What a reader calls `measure`.
pub(super) fn label(measure: &Measure) -> String {
    match measure {
        Measure::Time => "time".to_owned(),
        Measure::Memory => "memory".to_owned(),
        counter => counter.to_string(),
    }
}

/// A ratio as a change: `+4.2%`, `-12.0%`, or past doubling `3.50×`.
pub(super) fn percent(ratio: f64) -> String {
    match ratio {
        f64::INFINITY => "from zero".to_owned(),
        2.0.. => number::ratio(ratio),
        _ => format!("{:+.1}%", 100.0 * (ratio - 1.0)),
    }
}
