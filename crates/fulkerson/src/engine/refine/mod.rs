//! Solves a network of wide numbers in machine words, from the leading bits down.
//!
//! A round solves the network with each capacity rounded down to 56 bits, which leaves room for the
//! grid graph's sums. What can still flow is then at most the *slack*, the sum of what was rounded
//! off the arcs of the cut. No minimum cut holds a residual arc that is wider than the slack, so
//! whatever the sources reach by such arcs is on their side for good, and likewise for the sinks.
//! The nodes that are left undecided, with the residual arcs that touch them, are the next round's
//! network. It has the same minimum cuts, is usually tiny, and its numbers begin at least 24 bits
//! further down.

mod level;
mod lift;
mod round;
mod sides;
mod wide;

use num_bigint::BigUint;

use self::level::{Level, for_each_where};
use self::round::Round;
use self::sides::SOURCE;
use self::wide::Wide;
use super::request::{Goal, Outcome, Request, Start};
use super::scaling::{Plan, finite_cut};
use crate::number::{Column, Numerators, Quotients};
use crate::{Amount, Error, Flow, Network, Terminals};

/// On fewer nodes big integers are as quick, and all rounds together could pass the bound of one.
const FEWEST_NODES: usize = 16;
/// A round may double the arcs, and the sum over them all must leave bits to be gained.
const MOST_ARCS: usize = 1 << 28;
/// Enough for any float in decimals. Longer numbers could take so many rounds, each of them kept,
/// that big integers would be the lesser cost.
const MOST_BITS: u64 = 2400;

/// Answers a request if its numbers are wide enough to gain by this.
pub(super) fn run(request: Request<'_>, solve: &mut Solve<'_>) -> Result<Option<Outcome>, Error> {
    let Request {
        network, terminals, ..
    } = request;
    let is_candidate = match &network.capacities {
        Column::U32(_) | Column::U64(_) => false,
        Column::Packed(_) => true,
        Column::Exact(all) => {
            let mut amounts = all.iter().filter_map(|capacity| capacity.finite());
            network.denominator().bits() > 32 || amounts.any(|amount| amount.small().is_none())
        }
    };
    if !is_candidate
        || !matches!(request.start, Start::Zero)
        || network.node_count() < FEWEST_NODES
        || network.arc_count() > MOST_ARCS
    {
        return Ok(None);
    }

    let plan = Plan::new(network, terminals, None)?;
    match (&network.capacities, plan.unit().log2()) {
        (Column::Packed(floats), Some(places)) if !plan.fits_a_word() => {
            let cut = finite_cut(network, terminals)?.map(|cut| cut.to_f64());
            let first = Level::first(network, terminals, floats.values().to_vec(), cut, -places);
            refine(first, floats.values(), plan.unit(), request, solve).map(Some)
        }
        _ if plan.needs_big_integers() && plan.bits <= MOST_BITS => {
            plan.check_memory()?;
            let capacities = plan.capacities::<BigUint>();
            let first = Level::first(network, terminals, capacities.clone(), None, 0);
            refine(first, &capacities, plan.unit(), request, solve).map(Some)
        }
        _ => Ok(None),
    }
}

/// Finds a maximum flow in a network of machine words.
type Solve<'a> = dyn FnMut(&Network, &Terminals) -> Result<Outcome, Error> + 'a;

/// Runs rounds until every node's side is known. `scale` of the level's finest steps make one.
fn refine<N: Wide>(
    mut level: Level<'_, N>,
    capacities: &[N],
    scale: &Amount,
    request: Request<'_>,
    solve: &mut Solve<'_>,
) -> Result<Outcome, Error> {
    let (mut rounds, mut first_route) = (Vec::new(), None);
    let (mut held, mut memory_bytes) = (0, 0);
    let route = loop {
        let (arcs, words) = level.rounded();
        let answer = solve(&words, &level.terminals)?;
        held += (8 + size_of::<N>()) * level.ends.len() + 12 * arcs.len() + 17 * level.nodes;
        memory_bytes = memory_bytes.max(answer.memory_bytes + (held + 16 * arcs.len()) as u64);
        drop(words);

        let round = Round::new(level, arcs, answer.flow.into_words(), &answer.source_side);
        level = round.next_level();
        rounds.push(round);
        let route = *first_route.get_or_insert(answer.route);
        if level.ends.is_empty() {
            break route;
        }
    };

    // Nothing more can reach the nodes that are still undecided.
    let last = (0..level.nodes)
        .map(|node| node == SOURCE as usize)
        .collect();
    let source_side = rounds
        .iter()
        .rev()
        .fold(last, |next: Vec<_>, round| round.sides.source_side(&next));
    let (ends, side, mut across) = (request.network.ends(), &*source_side, Vec::new());
    let leaves = |arc: usize| side[ends[arc][0] as usize] & !side[ends[arc][1] as usize];
    for_each_where(ends.len(), leaves, |arc| across.push(arc as u32));
    let value = N::total(across.iter().map(|&arc| &capacities[arc as usize]), scale);

    let flow = match request.goal {
        Goal::Cut => Column::U32(Vec::new()),
        Goal::Flow => {
            let rounds = rounds.into_iter().map(Round::into_owned).collect();
            let numerators = move || Numerators::Big(lift::flows::<N>(rounds));
            Column::Packed(Quotients::new(ends.len(), numerators, scale.clone()))
        }
    };
    Ok(Outcome {
        value,
        source_side,
        route,
        flow: Flow(flow),
        memory_bytes,
    })
}
