//! A network with the limits that a plain maximum flow does not know.

use std::collections::BTreeMap;

use super::error::LimitError;
use crate::{Amount, ArcId, Capacity, Error, Network, NumberError, Terminals};

/// A maximum-flow problem with supplies, demands, lower bounds, node capacities and two-way arcs.
///
/// A limit that is set twice keeps its last value. The [module's page](super) has an example.
#[derive(Clone, Debug)]
#[must_use = "a problem does nothing until it is solved"]
pub struct LimitedProblem<'a> {
    pub(super) network: &'a Network,
    pub(super) supplies: BTreeMap<usize, Capacity>,
    pub(super) demands: BTreeMap<usize, Capacity>,
    pub(super) node_capacities: BTreeMap<usize, Amount>,
    /// One for each arc, or none at all.
    pub(super) lower_bounds: Vec<Amount>,
    /// One for each arc, or none at all.
    pub(super) two_way: Vec<bool>,
}

impl<'a> LimitedProblem<'a> {
    /// The network without terminals or limits. O(1).
    pub fn new(network: &'a Network) -> Self {
        Self {
            network,
            supplies: BTreeMap::new(),
            demands: BTreeMap::new(),
            node_capacities: BTreeMap::new(),
            lower_bounds: Vec::new(),
            two_way: Vec::new(),
        }
    }

    /// The network with sources of unlimited supply and sinks of unlimited demand.
    pub fn with_terminals(network: &'a Network, terminals: &Terminals) -> Self {
        let unlimited =
            |nodes: &[usize]| nodes.iter().map(|&it| (it, Capacity::Infinite)).collect();
        Self {
            supplies: unlimited(terminals.sources()),
            demands: unlimited(terminals.sinks()),
            ..Self::new(network)
        }
    }

    /// Makes a node a source that gives between nothing and `supply`, which may be infinite.
    ///
    /// A node may be a sink as well, if its supply and its demand are both finite.
    ///
    /// # Errors
    /// [`Error::NodeOutOfRange`] or [`Error::Number`].
    pub fn set_source<C>(&mut self, node: usize, supply: C) -> Result<(), LimitError>
    where
        C: TryInto<Capacity, Error: Into<NumberError>>,
    {
        self.network.check_node(node)?;
        self.supplies.insert(node, capacity(supply)?);
        Ok(())
    }

    /// Makes a node a sink that takes between nothing and `demand`, which may be infinite.
    ///
    /// # Errors
    /// [`Error::NodeOutOfRange`] or [`Error::Number`].
    pub fn set_sink<C>(&mut self, node: usize, demand: C) -> Result<(), LimitError>
    where
        C: TryInto<Capacity, Error: Into<NumberError>>,
    {
        self.network.check_node(node)?;
        self.demands.insert(node, capacity(demand)?);
        Ok(())
    }

    /// Limits all that passes through a node, what it supplies or takes itself included.
    ///
    /// # Errors
    /// [`Error::NodeOutOfRange`] or [`Error::Number`].
    pub fn set_node_capacity<C>(&mut self, node: usize, most: C) -> Result<(), LimitError>
    where
        C: TryInto<Capacity, Error: Into<NumberError>>,
    {
        self.network.check_node(node)?;
        match capacity(most)? {
            Capacity::Finite(amount) => self.node_capacities.insert(node, amount),
            Capacity::Infinite => self.node_capacities.remove(&node),
        };
        Ok(())
    }

    /// Makes an arc carry at least this much. Amortised O(1).
    ///
    /// # Errors
    /// [`LimitError::LowerAboveCapacity`], [`LimitError::LowerOnTwoWay`],
    /// [`Error::ArcOutOfRange`] or [`Error::Number`].
    pub fn set_lower_bound<C>(&mut self, arc: ArcId, least: C) -> Result<(), LimitError>
    where
        C: TryInto<Capacity, Error: Into<NumberError>>,
    {
        self.check_arc(arc)?;
        let Capacity::Finite(lower) = capacity(least)? else {
            return Err(Error::Number(NumberError::Infinite).into());
        };
        if lower.is_zero() && self.lower_bounds.is_empty() {
            return Ok(());
        } else if !lower.is_zero() && self.is_two_way(arc) {
            return Err(LimitError::LowerOnTwoWay { arc });
        } else if let Capacity::Finite(capacity) = self.network.capacity(arc)
            && lower > capacity
        {
            return Err(LimitError::LowerAboveCapacity {
                arc,
                lower,
                capacity,
            });
        }
        if self.lower_bounds.is_empty() {
            self.lower_bounds = vec![Amount::ZERO; self.network.arc_count()];
        }
        self.lower_bounds[arc.index()] = lower;
        Ok(())
    }

    /// Lets an arc carry up to its capacity in either direction. Amortised O(1).
    ///
    /// # Errors
    /// [`LimitError::LowerOnTwoWay`] or [`Error::ArcOutOfRange`].
    #[inline]
    pub fn set_two_way(&mut self, arc: ArcId) -> Result<(), LimitError> {
        self.check_arc(arc)?;
        if self.lower_bound(arc).is_some() {
            return Err(LimitError::LowerOnTwoWay { arc });
        } else if self.two_way.is_empty() {
            self.two_way = vec![false; self.network.arc_count()];
        }
        self.two_way[arc.index()] = true;
        Ok(())
    }

    /// The nodes, arcs and capacities.
    pub fn network(&self) -> &'a Network {
        self.network
    }

    /// The supply of each source.
    pub fn supplies(&self) -> &BTreeMap<usize, Capacity> {
        &self.supplies
    }

    /// The demand of each sink.
    pub fn demands(&self) -> &BTreeMap<usize, Capacity> {
        &self.demands
    }

    /// The capacity of each node that has one.
    pub fn node_capacities(&self) -> &BTreeMap<usize, Amount> {
        &self.node_capacities
    }

    /// Whether an arc runs both ways.
    #[inline]
    pub fn is_two_way(&self, arc: ArcId) -> bool {
        self.two_way.get(arc.index()) == Some(&true)
    }

    /// An arc's lower bound, if that is above zero.
    #[inline]
    pub fn lower_bound(&self, arc: ArcId) -> Option<&Amount> {
        let lower = self.lower_bounds.get(arc.index());
        lower.filter(|lower| !lower.is_zero())
    }

    /// Whether this is no more than a [`Problem`](crate::Problem) can state.
    pub fn is_plain(&self) -> bool {
        let mut terminals = self.supplies.values().chain(self.demands.values());
        terminals.all(|most| *most == Capacity::Infinite)
            && self.node_capacities.is_empty()
            && self.lower_bounds.is_empty()
            && self.two_way.is_empty()
    }

    pub(super) fn check_terminals(&self) -> Result<(), Error> {
        if self.supplies.is_empty() || self.demands.is_empty() {
            return Err(Error::NoTerminal);
        }
        for &node in self.supplies.keys().chain(self.demands.keys()) {
            self.network.check_node(node)?;
        }
        let clash = self.supplies.iter().find(|&(node, supply)| {
            let demand = self.demands.get(node);
            demand.is_some_and(|demand| *supply.max(demand) == Capacity::Infinite)
        });
        clash.map_or(Ok(()), |(&node, _)| Err(Error::SourceIsSink { node }))
    }

    #[inline]
    fn check_arc(&self, arc: ArcId) -> Result<(), Error> {
        let (arc, arcs) = (arc.index(), self.network.arc_count());
        match arc < arcs {
            true => Ok(()),
            false => Err(Error::ArcOutOfRange { arc, arcs }),
        }
    }
}

fn capacity(number: impl TryInto<Capacity, Error: Into<NumberError>>) -> Result<Capacity, Error> {
    Ok(number.try_into().map_err(Into::into)?)
}
