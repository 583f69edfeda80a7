//! Puts the flows of all rounds together into one exact flow.
//!
//! From the last round to the first: a round's own flow gains that of the next level, and the arcs
//! between the settled sides are filled. What the settled nodes then owe travels along the trees that settled them,
//! which have the residual capacity for it, since all of it together is within the slack.

use num_bigint::BigUint;

use super::round::Round;
use super::sides::{SINK, SOURCE, Step};
use super::wide::Wide;

/// The flow on each arc of the first round, in its finest steps.
pub(super) fn flows<N: Wide>(rounds: Vec<Round<'_, N>>) -> Vec<BigUint> {
    rounds
        .into_iter()
        .rev()
        .fold(Vec::new(), |next, round| lift(&round, &next))
}

fn lift<N: Wide>(round: &Round<'_, N>, next: &[BigUint]) -> Vec<BigUint> {
    let Round { level, sides, .. } = round;
    let mut flows = vec![BigUint::ZERO; level.ends.len()];
    for (&arc, &words) in round.arcs.iter().zip(&round.flows) {
        flows[arc as usize] = BigUint::from(words) << (level.unit() - level.finest);
    }
    let mut send = |step: Step, amount: &BigUint| match step.is_against() {
        true => flows[step.arc()] -= amount,
        false => flows[step.arc()] += amount,
    };

    let mut owed = vec![BigUint::ZERO; level.nodes];
    let mut send_on_credit = |step: Step, ends: [u32; 2], amount: &BigUint| {
        send(step, amount);
        for node in ends.into_iter().filter(|&node| sides.number(node) <= SINK) {
            owed[node as usize] += amount;
        }
    };
    for (arc, (&[from, to], residual)) in level.ends.iter().zip(&level.residuals).enumerate() {
        if (sides.number(from), sides.number(to)) == (SOURCE, SINK) && *residual != N::default() {
            send_on_credit(
                Step::new(arc, false),
                [from, to],
                &residual.multiple(level.finest),
            );
        }
    }
    let mut next = next.iter();
    round.for_each_carried_over(|step, ends, _| {
        send_on_credit(
            step,
            ends,
            next.next().expect("the next level was made of these arcs"),
        );
    });

    for edge in sides.tree.iter().rev() {
        let amount = std::mem::take(&mut owed[edge.node as usize]);
        send(edge.step, &amount);
        owed[edge.parent as usize] += amount;
    }
    flows
}
