//! Lower bounds, by two plain maximum flows.
//!
//! Sending each arc its lower bound leaves some nodes with an excess and others with a deficit.
//! The first flow moves the excesses to the deficits, with the sinks joined to the sources through
//! a new node, the *reservoir*. If any excess is left, that flow's minimum cut is a set that breaks
//! Hoffman's condition. Otherwise the second flow, in the residual network, raises the value.

use num_bigint::BigUint;

use super::reach::ResidualGraph;
use super::scale::{Scale, Wide, integer_column, integer_flows};
use crate::{Amount, Error, Flow, Network, Solution, Terminals};

/// Finds one plain maximum flow.
pub(super) type Solve<'s> =
    dyn for<'n> FnMut(&'n Network, &Terminals) -> Result<Solution<'n>, Error> + 's;

pub(super) enum Outcome {
    Maximum {
        value: Amount,
        above_lower: Flow,
        source_side: Vec<bool>,
    },
    /// More must enter `set` than can leave it.
    Infeasible {
        set: Vec<bool>,
        holds_reservoir: bool,
    },
}

/// `lower_bounds` are those of the first arcs, and within their capacities.
pub(super) fn solve(
    network: &Network,
    terminals: &Terminals,
    lower_bounds: &[Amount],
    solve: &mut Solve<'_>,
) -> Result<Outcome, Error> {
    let scale = Scale::of_capacities(network).with(lower_bounds.iter())?;
    let size = network.node_count() + network.arc_count();
    scale.check_memory(4 * size, 0)?;
    // The solves take most of the time, so 64 bits would gain little.
    match scale.bits_of_capacities(size) <= 128 {
        true => Shifted::<u128>::new(network, terminals, lower_bounds, scale).solve(solve),
        false => Shifted::<BigUint>::new(network, terminals, lower_bounds, scale).solve(solve),
    }
}

/// The network after each arc has been sent its lower bound.
struct Shifted<'a, W> {
    network: &'a Network,
    terminals: &'a Terminals,
    scale: Scale,
    /// Each arc's capacity less its lower bound.
    capacities: Vec<W>,
    /// For each node, the sums of the lower bounds out of it and into it.
    forced: Vec<[W; 2]>,
}

impl<'a, W: Wide> Shifted<'a, W> {
    fn new(
        network: &'a Network,
        terminals: &'a Terminals,
        lower_bounds: &[Amount],
        scale: Scale,
    ) -> Self {
        let positive = lower_bounds.iter().enumerate().filter(|it| !it.1.is_zero());
        let bounds = positive.map(|(arc, lower)| (arc, scale.integer::<W>(lower)));
        let mut total = W::default();
        bounds.clone().for_each(|(_, lower)| total += &lower);
        let (mut capacities, _) = scale.capacities(network, &total);
        let mut forced = vec![<[W; 2]>::default(); network.node_count()];
        for (arc, lower) in bounds {
            let [from, to] = network.ends()[arc];
            capacities[arc] -= &lower;
            forced[from as usize][0] += &lower;
            forced[to as usize][1] += &lower;
        }
        Self {
            network,
            terminals,
            scale,
            capacities,
            forced,
        }
    }

    fn solve(mut self, solve: &mut Solve<'_>) -> Result<Outcome, Error> {
        let (nodes, arcs) = (self.network.node_count(), self.network.arc_count());
        let (balancing, total_excess) = self.balancing_network()?;
        let [reservoir, all_excess, all_deficit] = [nodes, nodes + 1, nodes + 2];
        let first = solve(&balancing, &Terminals::new(all_excess, all_deficit))?;
        if W::from_amount(&first.value()) != total_excess {
            // Of the sets that prove it, show the one with the fewest nodes away from the reservoir.
            let holds_reservoir = first.min_cut().contains(reservoir);
            let residual = ResidualGraph {
                network: &balancing,
                lower_bounds: &[],
                above_lower: first.flows(),
            };
            let set = match holds_reservoir {
                true => residual.reaching(&[all_deficit]).outside(),
                false => residual.reached_from(&[all_excess]).inside(),
            };
            return Ok(Outcome::Infeasible {
                set,
                holds_reservoir,
            });
        }
        let mut flows: Vec<W> = integer_flows(first.flows());
        drop(first);
        drop(balancing);
        let mut value = W::default();
        let supplied = &flows[arcs..arcs + self.terminals.sources().len()];
        supplied.iter().for_each(|amount| value += amount);
        flows.truncate(arcs);

        let (residual, reversed) = self.residual_network(&flows)?;
        let second = solve(&residual, self.terminals)?;
        let more: Vec<W> = integer_flows(second.flows());
        flows
            .iter_mut()
            .zip(&more)
            .for_each(|(flow, more)| *flow += more);
        for (&arc, taken_back) in reversed.iter().zip(&more[arcs..]) {
            flows[arc as usize] -= taken_back;
        }
        value += &W::from_amount(&second.value());

        let cut = second.min_cut();
        let mut originals = cut.arcs().filter(|arc| arc.index() < arcs);
        if originals.any(|arc| self.network.capacity(arc).finite().is_none()) {
            // Every cut has an infinite arc, so a plain solve fails too, and names the path.
            solve(self.network, self.terminals)?;
        }
        Ok(Outcome::Maximum {
            value: self.scale.amount(value),
            above_lower: self.scale.flow(flows),
            source_side: (0..nodes).map(|node| cut.contains(node)).collect(),
        })
    }

    /// The first network, and the sum of the excesses. The arcs to the sources follow the user's.
    fn balancing_network(&mut self) -> Result<(Network, W), Error> {
        let nodes = self.network.node_count() as u32;
        let [reservoir, all_excess, all_deficit] = [nodes, nodes + 1, nodes + 2];
        let (mut imbalances, mut total_excess) = (Vec::new(), W::default());
        for (node, [out, into]) in (0..).zip(std::mem::take(&mut self.forced)) {
            if into > out {
                total_excess += &into.minus(&out);
                imbalances.push(([all_excess, node], into.minus(&out)));
            } else if out > into {
                imbalances.push(([node, all_deficit], out.minus(&into)));
            }
        }
        let sources = self
            .terminals
            .sources()
            .iter()
            .map(|&it| [reservoir, it as u32]);
        let sinks = self
            .terminals
            .sinks()
            .iter()
            .map(|&it| [it as u32, reservoir]);
        // A cut that proves infeasibility is narrower than the total excess, so it avoids these.
        let joins = sources
            .chain(sinks)
            .map(|ends| (ends, total_excess.clone()));
        let (ends, capacities): (Vec<_>, Vec<_>) = joins.chain(imbalances).unzip();
        let ends = [self.network.ends(), &ends].concat();
        let capacities = integer_column(&self.capacities, &capacities);
        let network = Network::from_columns(nodes as usize + 3, ends, capacities)?;
        Ok((network, total_excess))
    }

    /// The second network, and the arcs whose reverse arcs follow the user's.
    fn residual_network(&mut self, flows: &[W]) -> Result<(Network, Vec<u32>), Error> {
        // No augmenting path enters a source or leaves a sink. A solver's cycles could, and would
        // make a source take flow.
        let mut closed = vec![[false; 2]; self.network.node_count()];
        (self.terminals.sinks().iter()).for_each(|&sink| closed[sink][0] = true);
        (self.terminals.sources().iter()).for_each(|&source| closed[source][1] = true);
        let is_closed = |from: u32, to: u32| closed[from as usize][0] | closed[to as usize][1];

        let mut capacities = std::mem::take(&mut self.capacities);
        let (mut reversed, mut back_ends, mut back_capacities) = (vec![], vec![], vec![]);
        for (arc, (&[from, to], flow)) in self.network.ends().iter().zip(flows).enumerate() {
            match is_closed(from, to) {
                true => capacities[arc] = W::default(),
                false => capacities[arc] -= flow,
            }
            if !flow.is_zero() && !is_closed(to, from) {
                reversed.push(arc as u32);
                back_ends.push([to, from]);
                back_capacities.push(flow.clone());
            }
        }
        let ends = [self.network.ends(), &back_ends].concat();
        let capacities = integer_column(&capacities, &back_capacities);
        let network = Network::from_columns(self.network.node_count(), ends, capacities)?;
        Ok((network, reversed))
    }
}
