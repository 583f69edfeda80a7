//! The problem that is traced.

use std::borrow::Cow;

use super::golden::Golden;
use super::quantity::Quantity;
use crate::engine::{Scaled, Start, Width, with_width};
use crate::number::Integer;
use crate::residual::Arcs;
use crate::{Amount, Capacity, Instance, Problem, Terminals};

/// A problem in the one number type that serves every trace.
pub(super) struct Subject<'a> {
    pub(super) arcs: Arcs<'a, Golden>,
    /// The input's own, of which `arcs` may have merged several into one.
    pub(super) terminals: Terminals,
    pub(super) ends: Vec<[u32; 2]>,
    /// `None` is infinite, for which `arcs` has a number that is never a bottleneck.
    pub(super) capacities: Vec<Option<Golden>>,
    pub(super) maximum: Quantity,
}

impl<'a> Subject<'a> {
    pub(super) fn new(Instance { network, terminals }: &'a Instance) -> Result<Self, crate::Error> {
        let maximum = Problem::new(network, terminals).min_cut()?.value();
        let Scaled { width, unit } = Scaled::new(network, terminals, Start::Zero)?;
        let arcs = with_width!(width, |arcs| widened(arcs));
        let finite = network
            .arc_ids()
            .map(|arc| network.capacity(arc) != Capacity::Infinite);
        let capacities = finite
            .zip(&*arcs.capacities)
            .map(|(finite, units)| finite.then(|| units.clone()));
        let maximum = whole(&maximum * &unit);
        Ok(Self {
            terminals: terminals.clone(),
            ends: network.ends().to_vec(),
            capacities: capacities.collect(),
            maximum: Quantity::zero(unit).with_units(maximum),
            arcs,
        })
    }
}

fn widened<W: Integer>(arcs: Arcs<'_, W>) -> Arcs<'_, Golden> {
    let capacities = arcs
        .capacities
        .iter()
        .map(|capacity| whole(capacity.clone().into()));
    let capacities = Cow::Owned(capacities.collect());
    let Arcs {
        nodes,
        source,
        sink,
        ends,
        ..
    } = arcs;
    Arcs {
        nodes,
        source,
        sink,
        ends,
        capacities,
        start: None,
    }
}

fn whole(integer: Amount) -> Golden {
    Golden::new(integer.numerator(), 0)
}
