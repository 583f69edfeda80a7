//! How much of each supply and each demand a flow meets, for people and as JSON.

use std::collections::BTreeMap;
use std::fmt;

use fulkerson::problems::Routing;
use fulkerson::{Amount, Capacity};
use fulkerson_formats::NodeNames;
use serde::Serialize;

/// How many terminals the summary names on each side. The JSON has them all.
const NAMED: usize = 8;

#[derive(Serialize)]
pub(crate) struct Supplies {
    sources: Vec<Terminal>,
    sinks: Vec<Terminal>,
}

#[derive(Serialize)]
struct Terminal {
    node: String,
    flow: String,
    /// Its supply or its demand, which may be `inf`.
    limit: String,
}

impl Supplies {
    /// `None` if every terminal is unlimited.
    pub(crate) fn of(routing: &Routing<'_>, names: &NodeNames) -> Option<Supplies> {
        let (supplies, demands) = (routing.problem().supplies(), routing.problem().demands());
        supplies
            .values()
            .chain(demands.values())
            .find_map(Capacity::finite)?;
        let side = |flows: &[(usize, Amount)], limits: &BTreeMap<usize, Capacity>| {
            let terminal = |((node, flow), limit): (&(usize, Amount), &Capacity)| Terminal {
                node: names.name(*node),
                flow: flow.to_string(),
                limit: limit.to_string(),
            };
            flows.iter().zip(limits.values()).map(terminal).collect()
        };
        Some(Supplies {
            sources: side(routing.supplied(), supplies),
            sinks: side(routing.delivered(), demands),
        })
    }
}

impl fmt::Display for Supplies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (label, terminals) in [("supply", &self.sources), ("demand", &self.sinks)] {
            // Where not all can be named, those that fall short come first.
            let mut shown: Vec<_> = terminals.iter().collect();
            shown.sort_by_key(|it| terminals.len() > NAMED && it.flow == it.limit);
            let rest = shown.split_off(NAMED.min(shown.len()));
            let shown: Vec<_> = shown.iter().map(ToString::to_string).collect();
            write!(f, "{label}   {}", shown.join(", "))?;
            match rest.iter().filter(|it| it.flow == it.limit).count() {
                _ if rest.is_empty() => writeln!(f)?,
                full => writeln!(
                    f,
                    ", and {} more, {full} of them in full (see --json)",
                    rest.len()
                )?,
            }
        }
        Ok(())
    }
}

impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.limit {
            "inf" => write!(f, "{} {}", self.node, self.flow),
            limit => write!(f, "{} {} of {limit}", self.node, self.flow),
        }
    }
}
