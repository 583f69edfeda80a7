//! Reduces any problem to one source, one sink and finite integers of the narrowest safe width.

mod infinite;
mod plan;

use std::borrow::Cow;

use num_bigint::BigUint;

pub(crate) use infinite::finite_cut;
pub(crate) use plan::Plan;

use self::plan::Scalable;
use super::request::Start;
use crate::certificate::check_feasible;
use crate::number::{Column, Integer};
use crate::residual::Arcs;
use crate::{Amount, Error, Flow, Network, Terminals, Violation};

pub(crate) struct Scaled<'a> {
    pub(crate) width: Width<'a>,
    /// How many of the solver's integers make one of the user's.
    pub(crate) unit: Amount,
}

pub(crate) enum Width<'a> {
    U32(Arcs<'a, u32>),
    U64(Arcs<'a, u64>),
    U128(Arcs<'a, u128>),
    Big(Arcs<'a, BigUint>),
}

/// Evaluates one expression on the arcs of a [`Width`], whichever it is.
macro_rules! with_width {
    ($width:expr, |$arcs:pat_param| $body:expr) => {
        match $width {
            Width::U32($arcs) => $body,
            Width::U64($arcs) => $body,
            Width::U128($arcs) => $body,
            Width::Big($arcs) => $body,
        }
    };
}
pub(crate) use with_width;

impl<'a> Scaled<'a> {
    /// Copies nothing if the capacities are integers and there is one source and one sink.
    pub(crate) fn new(
        network: &'a Network,
        terminals: &Terminals,
        start: Start<'_>,
    ) -> Result<Self, Error> {
        let start = checked_start(network, terminals, start)?;
        let shape = Shape { network, terminals };
        let width = match (&network.capacities, start.map(|flow| &flow.0)) {
            (Column::U32(all), None) => Width::U32(shape.with(all.into(), None)),
            (Column::U64(all), None) => Width::U64(shape.with(all.into(), None)),
            (Column::U32(all), Some(Column::U32(start))) => {
                Width::U32(shape.with(all.into(), Some(start.clone())))
            }
            (Column::U64(all), Some(Column::U64(start))) => {
                Width::U64(shape.with(all.into(), Some(start.clone())))
            }
            _ => return shape.scale(start),
        };
        Ok(Self {
            width,
            unit: Amount::ONE,
        })
    }
}

fn checked_start<'a>(
    network: &Network,
    terminals: &Terminals,
    start: Start<'a>,
) -> Result<Option<&'a Flow>, Error> {
    let arcs = network.arc_count();
    match start {
        Start::Zero => Ok(None),
        Start::Feasible(flow) => check_feasible(network, terminals, flow).map(|_| Some(flow)),
        Start::Outdated(flow) if flow.len() <= arcs => Ok(Some(flow)),
        Start::Outdated(flow) => Err(Violation::WrongLength {
            flows: flow.len(),
            arcs,
        }),
    }
    .map_err(|violation| Error::InfeasibleStart(Box::new(violation)))
}

/// A problem without its numbers.
struct Shape<'a, 'b> {
    network: &'a Network,
    terminals: &'b Terminals,
}

impl<'a> Shape<'a, '_> {
    fn scale(&self, start: Option<&Flow>) -> Result<Scaled<'a>, Error> {
        let plan = Plan::new(self.network, self.terminals, start)?;
        plan.check_memory()?;
        let width = match plan.bits {
            ..=32 => Width::U32(self.convert(&plan, start)),
            33..=64 => Width::U64(self.convert(&plan, start)),
            _ if !plan.needs_big_integers() => Width::U128(self.convert(&plan, start)),
            _ => Width::Big(self.convert(&plan, start)),
        };
        Ok(Scaled {
            width,
            unit: plan.unit().clone(),
        })
    }

    fn convert<W: Scalable>(&self, plan: &Plan<'_>, start: Option<&Flow>) -> Arcs<'a, W> {
        self.with(plan.capacities().into(), start.map(|flow| plan.flows(flow)))
    }

    fn with<W: Integer>(&self, capacities: Cow<'a, [W]>, start: Option<Vec<W>>) -> Arcs<'a, W> {
        let start = start.map(|mut start| {
            start.resize(capacities.len(), W::default());
            start
                .iter_mut()
                .zip(&*capacities)
                .for_each(|(flow, limit)| flow.lower_to(limit));
            start
        });
        Arcs {
            nodes: self.network.node_count(),
            source: self.terminals.sources()[0] as u32,
            sink: self.terminals.sinks()[0] as u32,
            ends: self.merged_ends(),
            capacities,
            start,
        }
    }

    /// Moves the arcs of every source to the first source, and likewise for sinks.
    fn merged_ends(&self) -> Cow<'a, [[u32; 2]]> {
        let (sources, sinks) = (self.terminals.sources(), self.terminals.sinks());
        if sources.len() + sinks.len() == 2 {
            return self.network.ends().into();
        }
        let mut merged: Vec<u32> = (0..self.network.node_count() as u32).collect();
        for group in [sources, sinks] {
            group
                .iter()
                .for_each(|&node| merged[node] = group[0] as u32);
        }
        self.network
            .ends()
            .iter()
            .map(|ends| ends.map(|node| merged[node as usize]))
            .collect()
    }
}
