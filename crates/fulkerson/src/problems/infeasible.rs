//! Hoffman's proof that no flow meets the lower bounds.

use std::fmt;

use crate::Amount;

/// How many nodes a message names.
const NODES_SHOWN: usize = 20;

/// A set of nodes that more flow must enter than can leave (Hoffman, 1960).
///
/// What sinks take is thought of as returning to the sources, through one reservoir. If that is
/// outside the set, flow can also leave by the demands of the sinks in the set. If it is inside,
/// flow can also leave by the supplies of the sources that are not in the set.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct Infeasible {
    /// The set, in increasing order.
    pub nodes: Vec<usize>,
    /// Those of `nodes` whose own capacity counts as the way out, in place of their arcs.
    pub full_nodes: Vec<usize>,
    /// If the reservoir is inside the set, the nodes that are not: they must send out `must_enter`
    /// but can get only `can_leave`, which is usually the shorter story.
    pub starved_nodes: Option<Vec<usize>>,
    /// The sum of the lower bounds of the arcs that enter the set.
    pub must_enter: Amount,
    /// The capacity of all ways out of the set.
    pub can_leave: Amount,
}

impl Infeasible {
    /// The proof as a sentence, with nodes called by `name` and amounts written by `number`.
    pub fn explain(
        &self,
        name: &dyn Fn(usize) -> String,
        number: &dyn Fn(&Amount) -> String,
    ) -> String {
        let set = |nodes: &[usize]| {
            let mut names: Vec<_> = nodes.iter().take(NODES_SHOWN).map(|&it| name(it)).collect();
            if nodes.len() > NODES_SHOWN {
                names.push(format!("and {} more", nodes.len() - NODES_SHOWN));
            }
            format!("{{{}}}", names.join(", "))
        };
        let (least, most) = (number(&self.must_enter), number(&self.can_leave));
        let through = match self.full_nodes.is_empty() {
            true => String::new(),
            false => format!(", given the node capacity of {}", set(&self.full_nodes)),
        };
        let proof = match self.starved_nodes.as_deref() {
            None | Some([]) => format!(
                "at least {least} must enter the nodes {}, but at most {most} can leave them",
                set(&self.nodes)
            ),
            Some(starved) => format!(
                "the nodes {} must send at least {least} to the others, but can get at most {most}",
                set(starved)
            ),
        };
        format!("the lower bounds are infeasible: {proof}{through}")
    }
}

impl fmt::Display for Infeasible {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.explain(&|node| node.to_string(), &Amount::to_string))
    }
}
