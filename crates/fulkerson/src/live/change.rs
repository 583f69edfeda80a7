//! Changes the capacity of one arc in a folded graph that carries flow.

use crate::number::{Number, Word};
use crate::residual::{NONE, Residual};
use crate::solvers::boykov_kolmogorov::Forests;

/// A graph that is taking in changes.
pub(super) struct Editor<'a, W: Word> {
    pub(super) graph: Residual<'a, W>,
    /// The sum of all positive excesses.
    pub(super) excess_left: &'a mut W::Sum,
    /// Is told of the nodes and arcs that change.
    pub(super) forests: Option<&'a mut Forests>,
}

impl<W: Word> Editor<'_, W> {
    /// Changes the input arc with these ends and this `forward` residual arc. Gives about how much
    /// flow that can move, with either sign. Fails if the arc shares its residual arcs with an
    /// opposite one, and the two capacities no longer fit in a word.
    pub(super) fn set_capacity(
        &mut self,
        [from, to]: [u32; 2],
        forward: u32,
        old: &W,
        new: &W,
    ) -> Option<W::Sum> {
        let (source, sink) = (self.graph.source, self.graph.sink);
        let growth = new.widen().minus(&old.widen());
        if from == to || from == sink || to == source {
            // No maximum flow needs such an arc.
            return Some(W::Sum::default());
        } else if from == source {
            self.graph.supply += &growth;
            if to != sink {
                self.add_excess(to, &growth);
            }
        } else if to == sink {
            self.add_excess(from, &growth.negated());
        } else {
            debug_assert_ne!(forward, NONE);
            let arc = self.graph.arc(forward);
            let mut both_ways = arc.residual.clone();
            both_ways += &self.graph.arc(arc.reverse).residual;
            both_ways -= old;
            both_ways.can_add(new).then_some(())?;
            both_ways += new;

            let was_saturated = arc.residual.is_zero();
            let mut left = arc.residual.widen();
            left += &growth;
            let residual = both_ways.at_most((&left).max(&W::Sum::default()));
            self.graph
                .set_residuals(forward, &residual, &both_ways.minus(&residual));
            // Flow that no longer fits stays behind as an excess and a deficit.
            if left.is_negative() {
                self.add_excess(from, &left.negated());
                self.add_excess(to, &left);
            }
            if let Some(forests) = &mut self.forests {
                forests.changed_arcs.push(forward);
            }
            if !was_saturated {
                return Some(left.min(W::Sum::default()));
            }
        }
        Some(growth)
    }

    fn add_excess(&mut self, node: u32, amount: &W::Sum) {
        let (excess, zero) = (&mut self.graph.excess[node as usize], W::Sum::default());
        *self.excess_left -= (&*excess).max(&zero);
        *excess += amount;
        *self.excess_left += (&*excess).max(&zero);
        if let Some(forests) = &mut self.forests {
            forests.changed_nodes.push(node);
        }
    }
}
