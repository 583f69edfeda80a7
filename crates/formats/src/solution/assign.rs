//! Putting a solution's lines on the network's arcs, which they name only by their ends.

use std::collections::BTreeSet;

use fulkerson::{Amount, ArcId, Capacity, Flow, Network};
use fulkerson_text::counted;

use crate::NodeNames;
use crate::error::{Error, Result};

/// One line of a solution.
pub(super) struct Entry {
    pub(super) ends: [u32; 2],
    pub(super) line: u64,
    pub(super) flow: Amount,
}

/// The least and the most that each arc may carry.
#[derive(Clone, Copy)]
pub(super) struct Bounds<'a> {
    pub(super) network: &'a Network,
    /// Those above zero, ascending.
    pub(super) lower: &'a [(ArcId, Amount)],
}

impl Bounds<'_> {
    fn least(&self, arc: ArcId) -> Amount {
        let place = self.lower.binary_search_by_key(&arc, |it| it.0);
        place.map_or(Amount::ZERO, |place| self.lower[place].1.clone())
    }

    fn fit(&self, arc: ArcId, flow: &Amount) -> bool {
        let capacity = self.network.capacity(arc);
        capacity.finite().is_none_or(|most| flow <= most) && *flow >= self.least(arc)
    }
}

pub(super) fn assign(entries: Vec<Entry>, bounds: Bounds<'_>, names: &NodeNames) -> Result<Flow> {
    let arcs = bounds.network.arc_ids().zip(bounds.network.ends());
    let in_order = entries.len() == arcs.len()
        && (arcs.zip(&entries)).all(|((arc, ends), e)| e.ends == *ends && bounds.fit(arc, &e.flow));
    let flow = if in_order {
        Flow::from_amounts(entries.into_iter().map(|entry| entry.flow))
    } else {
        Flow::from_amounts(match_by_ends(entries, bounds, names)?)
    };
    flow.map_err(|error| Error::new(error.to_string()))
}

fn match_by_ends(
    mut entries: Vec<Entry>,
    bounds: Bounds<'_>,
    names: &NodeNames,
) -> Result<Vec<Amount>> {
    let network = bounds.network;
    // Zeros say nothing, and some solvers list them for the back arcs too.
    entries.retain(|entry| !entry.flow.is_zero());
    entries.sort_by_key(|entry| entry.ends);
    let mut arcs: Vec<_> = network
        .ends()
        .iter()
        .copied()
        .zip(network.arc_ids())
        .collect();
    arcs.sort_by_key(|(ends, _)| *ends);

    let mut flows = vec![Amount::from(0_u32); arcs.len()];
    let mut unplaced = Vec::new();
    let mut later_arcs = &arcs[..];
    for lines in entries.chunk_by(|a, b| a.ends == b.ends) {
        let ends = lines[0].ends;
        later_arcs = &later_arcs[later_arcs.iter().take_while(|arc| arc.0 < ends).count()..];
        let parallel = later_arcs.iter().take_while(|arc| arc.0 == ends);
        let parallel: Vec<_> = parallel.map(|arc| arc.1).collect();
        match lines.get(parallel.len()) {
            Some(extra) => unplaced.push((extra.line, ends, parallel.len())),
            None => share_out(lines, parallel, bounds, &mut flows),
        }
    }
    let Some((line, ends, count)) = unplaced.into_iter().min() else {
        return Ok(flows);
    };
    let arc = names.path(&ends.map(|end| end as usize));
    let message = match count {
        0 => format!("the network has no arc {arc}"),
        _ => format!(
            "one flow too many for {arc}: the network has {}",
            counted(count, "such arc")
        ),
    };
    Err(Error::wrong_flow(message).at(line))
}

/// Puts lines on at least as many parallel arcs, within their bounds if there is a way.
fn share_out(lines: &[Entry], mut arcs: Vec<ArcId>, bounds: Bounds<'_>, flows: &mut [Amount]) {
    if let [total] = lines {
        return spread(total.flow.clone(), &arcs, bounds, flows);
    }
    let given = lines.iter().map(|entry| entry.flow.clone());
    let amounts = given
        .chain(std::iter::repeat(Amount::ZERO))
        .take(arcs.len());
    if amounts
        .clone()
        .zip(&arcs)
        .all(|(flow, &arc)| bounds.fit(arc, &flow))
    {
        return amounts
            .zip(arcs)
            .for_each(|(flow, arc)| flows[arc.index()] = flow);
    }
    // If any pairing fits, this one does: from the narrowest arc up, each takes the least it may.
    let mut left: BTreeSet<_> = amounts.zip(0_usize..).collect();
    arcs.sort_by_cached_key(|&arc| bounds.network.capacity(arc));
    for arc in arcs {
        let enough = left.range((bounds.least(arc), 0)..).next();
        let chosen = enough.or(left.last()).cloned().unwrap_or_default();
        left.remove(&chosen);
        flows[arc.index()] = chosen.0;
    }
}

/// Meets the lower bounds, then fills the arcs in turn. The last takes all that is left, for the
/// verifier to judge.
fn spread(mut left: Amount, arcs: &[ArcId], bounds: Bounds<'_>, flows: &mut [Amount]) {
    let mut fill = |arc: ArcId, most: Capacity| {
        let available = &left + &flows[arc.index()];
        let flow = most
            .finite()
            .map_or(&available, |most| most.min(&available))
            .clone();
        left = available.checked_sub(&flow).unwrap_or_default();
        flows[arc.index()] = flow;
    };
    arcs.iter()
        .for_each(|&arc| fill(arc, bounds.least(arc).into()));
    arcs.iter()
        .for_each(|&arc| fill(arc, bounds.network.capacity(arc)));
    arcs.iter()
        .rev()
        .take(1)
        .for_each(|&arc| fill(arc, Capacity::Infinite));
}
