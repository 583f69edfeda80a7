//! What a stress test found.

use std::collections::BTreeMap;
use std::fmt;

use fulkerson::{Amount, Instance};

use super::feature::Feature;
use crate::trial::{Fault, FaultKind};

/// What was tried, and the failure if there was one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Survey {
    /// The failure.
    pub finding: Option<Finding>,
    /// If the search was stopped before a failure was confirmed: its kind and the smallest network.
    pub suspect: Option<(FaultKind, Instance)>,
    /// On how many networks the answer was right.
    pub passed: usize,
    /// How many of those had each feature.
    pub features: BTreeMap<Feature, usize>,
    /// The most nodes among them.
    pub most_nodes: usize,
    /// The largest capacity among them.
    pub largest_capacity: u64,
    /// How many networks went unjudged, as the solver was slow on them or on smaller ones.
    pub too_slow: usize,
    /// Crashes that did not happen again on the same network, which the machine may have caused.
    pub unrepeated: Vec<String>,
}

impl Survey {
    /// Asserts that the solver passed, for use in a test.
    ///
    /// # Panics
    /// With the [`Finding`], if there is one, or if no network was judged.
    #[track_caller]
    pub fn assert_passed(&self) {
        if let Some(finding) = &self.finding {
            panic!("{finding}");
        }
        assert!(self.passed > 0, "no network was judged");
    }
}

/// A shrunk network on which the solver fails. It prints as the fault and the network in DIMACS.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// The network.
    pub instance: Instance,
    /// Its maximum flow.
    pub maximum: Amount,
    /// What the solver did.
    pub fault: Fault,
    /// The features of the network without which the solver passes.
    pub needs: Vec<Feature>,
    /// Whether every single step of shrinking was tried, and lost the failure.
    pub minimal: bool,
    /// Whether the solver failed again when it was last run on the network.
    pub repeats: bool,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}", self.fault.kind, self.fault.message)?;
        for feature in &self.needs {
            writeln!(f, "it needs {feature}")?;
        }
        let mut dimacs = Vec::new();
        fulkerson_formats::write_dimacs(&mut dimacs, &self.instance).map_err(|_| fmt::Error)?;
        f.write_str(&String::from_utf8_lossy(&dimacs))
    }
}
