//! Networks, flows and trees as bytes, for `pickle`. Every number stays exact.

use fulkerson::problems::{LimitedProblem, Routing};
use fulkerson::{Amount, Capacity, Flow, Network};
use num_bigint::BigUint;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::capacities::Kind;
use crate::limits::Limits;

/// Raise it when the layout changes, and keep reading the older ones.
const LAYOUT: u64 = 1;
const KINDS: [Kind; 3] = [Kind::Integer, Kind::Fraction, Kind::Float];

/// Tags for a capacity.
const INFINITE: u64 = 0;
const ZERO: u64 = 1;
const WORD: u64 = 2;
const RATIO: u64 = 3;

pub(crate) struct Writer(pub(crate) Vec<u8>);

impl Writer {
    pub(crate) fn new(kind: Kind) -> Self {
        let mut writer = Self(Vec::new());
        writer.word(LAYOUT);
        writer.word(kind as u64);
        writer
    }

    /// Seven bits in each byte, the lowest first.
    pub(crate) fn word(&mut self, mut word: u64) {
        while word >= 0x80 {
            self.0.push(word as u8 | 0x80);
            word >>= 7;
        }
        self.0.push(word as u8);
    }

    pub(crate) fn capacity(&mut self, capacity: &Capacity) {
        match capacity.finite().map(|amount| (amount, amount.to_u64())) {
            None => self.word(INFINITE),
            Some((_, Some(0))) => self.word(ZERO),
            Some((_, Some(word))) => [WORD, word].into_iter().for_each(|it| self.word(it)),
            Some((amount, None)) => {
                self.word(RATIO);
                for part in [amount.numerator(), amount.denominator()] {
                    let bytes = part.to_bytes_le();
                    self.word(bytes.len() as u64);
                    self.0.extend(bytes);
                }
            }
        }
    }

    pub(crate) fn list<T>(
        &mut self,
        items: impl ExactSizeIterator<Item = T>,
        write: impl Fn(&mut Self, T),
    ) {
        self.word(items.len() as u64);
        items.for_each(|item| write(self, item));
    }

    pub(crate) fn problem(&mut self, problem: &LimitedProblem<'_>) {
        let network = problem.network();
        self.word(network.node_count() as u64);
        self.list(network.ends().iter(), |out, ends| {
            ends.iter().for_each(|&end| out.word(end.into()));
        });
        self.list(network.arc_ids(), |out, arc| {
            out.capacity(&network.capacity(arc))
        });
        for terminals in [problem.supplies(), problem.demands()] {
            self.list(terminals.iter(), |out, (&node, most)| {
                out.at_node(node, most)
            });
        }
        self.list(problem.node_capacities().iter(), |out, (&node, most)| {
            out.at_node(node, &most.clone().into());
        });
        let arcs = || {
            network
                .arc_ids()
                .take(if problem.is_plain() { 0 } else { usize::MAX })
        };
        self.list(arcs(), |out, arc| {
            out.capacity(&problem.lower_bound(arc).cloned().unwrap_or_default().into());
        });
        self.list(arcs(), |out, arc| out.word(problem.is_two_way(arc).into()));
    }

    pub(crate) fn routing(&mut self, routing: &Routing<'_>) {
        self.problem(routing.problem());
        self.list(routing.flows().iter(), |out, flow| {
            out.capacity(&flow.into())
        });
        self.list(routing.problem().network().arc_ids(), |out, arc| {
            out.word(routing.runs_backwards(arc).into());
        });
    }

    fn at_node(&mut self, node: usize, capacity: &Capacity) {
        self.word(node as u64);
        self.capacity(capacity);
    }
}

/// Each method gives `None` if the bytes are not what [`Writer`] wrote.
pub(crate) struct Reader<'a>(&'a [u8]);

pub(crate) fn damaged() -> PyErr {
    PyValueError::new_err("this pickle is damaged, or comes from a later version of fulkerson")
}

impl<'a> Reader<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Option<(Self, Kind)> {
        let mut reader = Self(bytes);
        reader.word().filter(|&layout| layout == LAYOUT)?;
        let kind = *KINDS.get(reader.index()?)?;
        Some((reader, kind))
    }

    fn word(&mut self) -> Option<u64> {
        let length = 1 + self.0.iter().take(10).position(|byte| byte & 0x80 == 0)?;
        let bytes = self.0.split_off(..length)?.iter().rev();
        Some(bytes.fold(0, |word, byte| word << 7 | u64::from(byte & 0x7F)))
    }

    pub(crate) fn index(&mut self) -> Option<usize> {
        self.word()?.try_into().ok()
    }

    pub(crate) fn capacity(&mut self) -> Option<Capacity> {
        Some(match self.word()? {
            INFINITE => Capacity::Infinite,
            ZERO => Amount::ZERO.into(),
            WORD => self.word()?.into(),
            RATIO => Amount::ratio(self.big()?, self.big()?).ok()?.into(),
            _ => return None,
        })
    }

    pub(crate) fn list<T>(&mut self, read: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.word()?).map(|_| read(self)).collect()
    }

    /// All terminals are among the limits.
    pub(crate) fn problem(&mut self) -> Option<(Network, Limits)> {
        let end = |bytes: &mut Self| u32::try_from(bytes.word()?).ok();
        let (nodes, ends) = (self.index()?, self.list(|it| Some([end(it)?, end(it)?]))?);
        let network = Network::from_columns(nodes, ends, self.list(Self::capacity)?).ok()?;
        let at_node = |bytes: &mut Self| Some((bytes.index()?, bytes.capacity()?));
        let limits = Limits {
            supplies: self.list(at_node)?,
            demands: self.list(at_node)?,
            node_capacities: self.list(at_node)?,
            lower_bounds: self.list(Self::capacity)?,
            two_way: self.flags()?,
        };
        Some((network, limits))
    }

    /// What follows a routing's problem: each arc's flow, and whether it runs backwards.
    pub(crate) fn flows(&mut self) -> Option<(Flow, Vec<bool>)> {
        let amounts = self.list(|bytes| bytes.capacity()?.finite().cloned())?;
        Some((Flow::from_amounts(amounts).ok()?, self.flags()?))
    }

    fn flags(&mut self) -> Option<Vec<bool>> {
        self.list(|bytes| Some(bytes.word()? != 0))
    }

    fn big(&mut self) -> Option<BigUint> {
        let length = self.index()?;
        self.0.split_off(..length).map(BigUint::from_bytes_le)
    }
}
