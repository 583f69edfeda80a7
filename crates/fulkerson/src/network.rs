//! A flow network as its user gave it: a list of arcs.

use std::collections::HashMap;
use std::sync::OnceLock;

use crate::limits::MAX_COUNT;
use crate::number::{Column, Denominator};
use crate::{Amount, ArcId, Capacity, CapacityColumn, Error, NumberError};

/// All capacities of a network, for reading in bulk.
#[derive(Clone, Copy, Debug)]
pub enum Capacities<'a> {
    /// Integers below 2³².
    U32(&'a [u32]),
    /// Integers below 2⁶⁴.
    U64(&'a [u64]),
    /// Anything else.
    Exact(&'a [Capacity]),
}

/// A directed graph with a capacity on each arc. Nodes are numbered from 0.
///
/// Parallel arcs, opposite arcs and self-loops are all allowed. An arc takes 12 bytes while all
/// capacities are integers below 2³², and 16 while all are 64-bit integers or all are floats. The
/// [crate's page](crate) has an example.
#[derive(Clone, Debug)]
pub struct Network {
    nodes: usize,
    ends: Vec<[u32; 2]>,
    pub(crate) capacities: Column<Capacity>,
    /// A common denominator of the capacities. Those that were replaced may have left factors in it.
    denominator: Denominator,
    /// If they may have: the least common denominator, once someone has asked for it.
    least_denominator: Option<OnceLock<Denominator>>,
}

impl Network {
    /// The most nodes that a network can have.
    pub const MAX_NODES: usize = MAX_COUNT;
    /// The most arcs that a network can have.
    pub const MAX_ARCS: usize = MAX_COUNT;

    /// A network of `nodes` nodes and no arcs. O(1).
    #[inline]
    pub fn new(nodes: usize) -> Self {
        // Growing from nothing would cost a small network more than solving it.
        Self::with_capacity(nodes, 32)
    }

    /// Like [`new`](Self::new), with memory reserved for `arcs` arcs if that much can be had.
    #[inline]
    pub fn with_capacity(nodes: usize, arcs: usize) -> Self {
        let (mut ends, mut capacities) = (Vec::new(), Vec::new());
        if ends
            .try_reserve_exact(arcs)
            .and(capacities.try_reserve_exact(arcs))
            .is_err()
        {
            (ends, capacities) = (Vec::new(), Vec::new());
        }
        Self {
            nodes,
            ends,
            capacities: Column::U32(capacities),
            denominator: Denominator::ONE,
            least_denominator: None,
        }
    }

    /// Takes over each arc's `[from, to]` and capacity. O(m); copies only to narrow capacities.
    ///
    /// # Errors
    /// [`Error::UnequalColumns`], and those of [`add_arc`](Self::add_arc).
    pub fn from_columns(
        nodes: usize,
        ends: Vec<[u32; 2]>,
        capacities: impl Into<CapacityColumn>,
    ) -> Result<Self, Error> {
        let CapacityColumn(capacities) = capacities.into();
        if ends.len() != capacities.len() {
            return Err(Error::UnequalColumns {
                arcs: ends.len(),
                capacities: capacities.len(),
            });
        } else if nodes > Self::MAX_NODES || ends.len() > Self::MAX_ARCS {
            return Err(Error::TooLarge);
        }
        let denominator = least_denominator(&capacities)?;
        let network = Self {
            nodes,
            ends,
            capacities,
            denominator,
            least_denominator: None,
        };
        if let Some(highest) = network.ends.as_flattened().iter().copied().max() {
            network.check_node(highest as usize)?;
        }
        Ok(network)
    }

    /// Takes over arcs that are known to be within range.
    pub(crate) fn from_words(nodes: usize, ends: Vec<[u32; 2]>, capacities: Vec<u64>) -> Self {
        Self {
            nodes,
            ends,
            capacities: Column::U64(capacities),
            denominator: Denominator::ONE,
            least_denominator: None,
        }
    }

    /// Adds a node and returns its number. O(1).
    pub fn add_node(&mut self) -> usize {
        let node = self.nodes;
        self.nodes = node.saturating_add(1);
        node
    }

    /// Adds an arc. Amortised O(1).
    ///
    /// # Errors
    /// [`Error::NodeOutOfRange`], [`Error::Number`], [`Error::DenominatorTooLarge`] or
    /// [`Error::TooLarge`]. The network is then unchanged.
    #[inline]
    pub fn add_arc<C>(&mut self, from: usize, to: usize, capacity: C) -> Result<ArcId, Error>
    where
        C: TryInto<Capacity, Error: Into<NumberError>>,
    {
        let ends = [self.check_node(from)?, self.check_node(to)?];
        let arc = ArcId::new(self.ends.len());
        if arc.index() == Self::MAX_ARCS {
            return Err(Error::TooLarge);
        }
        let capacity = self.admit(capacity.try_into().map_err(Into::into)?)?;
        self.capacities.push(capacity);
        self.ends.push(ends);
        Ok(arc)
    }

    /// Raises or lowers an arc's capacity. Amortised O(1). To solve again from the last flow,
    /// see [`Problem::resume_from`](crate::Problem::resume_from).
    ///
    /// # Errors
    /// [`Error::ArcOutOfRange`], [`Error::Number`] or [`Error::DenominatorTooLarge`].
    pub fn set_capacity<C>(&mut self, arc: ArcId, capacity: C) -> Result<(), Error>
    where
        C: TryInto<Capacity, Error: Into<NumberError>>,
    {
        self.set_capacities(&[(arc, capacity.try_into().map_err(Into::into)?)])
    }

    /// Makes all the changes in order, or none of them.
    pub(crate) fn set_capacities(&mut self, changes: &[(ArcId, Capacity)]) -> Result<(), Error> {
        let arcs = self.arc_count();
        if let Some((arc, _)) = changes.iter().find(|(arc, _)| arc.index() >= arcs) {
            return Err(Error::ArcOutOfRange {
                arc: arc.index(),
                arcs,
            });
        }
        self.adopt_least_denominator();
        let mut denominator = self.denominator.clone();
        let mut amounts = changes.iter().filter_map(|(_, capacity)| capacity.finite());
        if amounts
            .try_for_each(|amount| denominator.include(amount))
            .is_err()
        {
            // The capacities that are replaced may be all that made it too long.
            let last: HashMap<_, _> = changes.iter().cloned().collect();
            denominator = Denominator::ONE;
            for arc in self.arc_ids() {
                let capacity = last
                    .get(&arc)
                    .cloned()
                    .unwrap_or_else(|| self.capacity(arc));
                capacity
                    .finite()
                    .map_or(Ok(()), |amount| denominator.include(amount))?;
            }
        }
        self.least_denominator = (*denominator.get() != Amount::ONE).then(OnceLock::new);
        self.denominator = denominator;
        for (arc, capacity) in changes {
            self.capacities.set(arc.index(), capacity.clone());
        }
        Ok(())
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.nodes
    }

    /// The number of arcs.
    pub fn arc_count(&self) -> usize {
        self.ends.len()
    }

    /// Every arc, in the order added.
    pub fn arc_ids(&self) -> impl ExactSizeIterator<Item = ArcId> + use<> {
        (0..self.arc_count()).map(ArcId::new)
    }

    /// The nodes that an arc leaves and enters. O(1).
    ///
    /// # Panics
    /// If the arc is not of this network.
    pub fn arc_ends(&self, arc: ArcId) -> (usize, usize) {
        let [from, to] = self.ends[arc.index()];
        (from as usize, to as usize)
    }

    /// An arc's capacity. O(1).
    ///
    /// # Panics
    /// If the arc is not of this network.
    #[inline]
    pub fn capacity(&self, arc: ArcId) -> Capacity {
        self.capacities.get(arc.index())
    }

    /// Every arc's `[from, to]`, in the order added.
    pub fn ends(&self) -> &[[u32; 2]] {
        &self.ends
    }

    /// Every arc's capacity, in the order added. O(1), but for the first call on capacities that
    /// are kept as floats, which spells each one out.
    pub fn capacities(&self) -> Capacities<'_> {
        match &self.capacities {
            Column::U32(all) => Capacities::U32(all),
            Column::U64(all) => Capacities::U64(all),
            Column::Packed(floats) => Capacities::Exact(floats.capacities()),
            Column::Exact(all) => Capacities::Exact(all),
        }
    }

    /// The common denominator by which capacities are scaled to integers: 1 if they are integers.
    /// O(1), but O(m) for the first call after a change to a network with fractions.
    pub fn denominator(&self) -> Amount {
        self.common_denominator().get().clone()
    }

    /// The least common denominator of the capacities as they are now.
    pub(crate) fn common_denominator(&self) -> &Denominator {
        let Some(least) = &self.least_denominator else {
            return &self.denominator;
        };
        least.get_or_init(|| {
            least_denominator(&self.capacities).expect("it divides one within the limit")
        })
    }

    /// Before a change: drops the factors that are known to be needless.
    fn adopt_least_denominator(&mut self) {
        if let Some(least) = self.least_denominator.as_mut().and_then(OnceLock::take) {
            (self.denominator, self.least_denominator) = (least, None);
        }
    }

    pub(crate) fn has_floats(&self) -> bool {
        matches!(self.capacities, Column::Packed(_))
    }

    /// Some arc of infinite capacity, if there is one.
    pub(crate) fn infinite_arc(&self) -> Option<ArcId> {
        let index = match &self.capacities {
            Column::U32(_) | Column::U64(_) => None,
            Column::Packed(floats) => floats.values().iter().position(|float| float.is_infinite()),
            Column::Exact(all) => all.iter().position(|capacity| capacity.finite().is_none()),
        };
        index.map(ArcId::new)
    }

    #[inline]
    pub(crate) fn check_node(&self, node: usize) -> Result<u32, Error> {
        if node >= self.nodes {
            Err(Error::NodeOutOfRange {
                node,
                nodes: self.nodes,
            })
        } else if self.nodes > Self::MAX_NODES {
            Err(Error::TooLarge)
        } else {
            Ok(node as u32)
        }
    }

    #[inline]
    fn admit(&mut self, capacity: Capacity) -> Result<Capacity, Error> {
        if let Some(fraction) = capacity.finite().filter(|amount| !amount.is_integer()) {
            self.include_fraction(fraction)?;
        }
        Ok(capacity)
    }

    fn include_fraction(&mut self, fraction: &Amount) -> Result<(), Error> {
        self.adopt_least_denominator();
        self.denominator.include(fraction).or_else(|_| {
            self.common_denominator();
            self.adopt_least_denominator();
            self.denominator.include(fraction)
        })
    }
}

fn least_denominator(capacities: &Column<Capacity>) -> Result<Denominator, Error> {
    match capacities {
        Column::Exact(all) => Denominator::of(all.iter().filter_map(Capacity::finite)),
        Column::Packed(floats) => Ok(Denominator::binary(floats.places())),
        Column::U32(_) | Column::U64(_) => Ok(Denominator::ONE),
    }
}

impl PartialEq for Network {
    fn eq(&self, other: &Self) -> bool {
        (self.nodes, &self.ends, &self.capacities) == (other.nodes, &other.ends, &other.capacities)
    }
}

impl Eq for Network {}
