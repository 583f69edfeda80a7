//! Solves a network of wide numbers in machine words, from the leading bits down.
//!
//! A round solves the network with each capacity rounded down to 62 bits. What can still flow is
//! then at most the *slack*, the sum of what was rounded off the arcs of the cut. No minimum cut
//! holds a residual arc that is wider than the slack, so whatever the sources reach by such arcs
//! is on their side for good, and likewise for the sinks. The nodes that are left in doubt, with
//! the residual arcs that touch them, are the next round's network. It has the same minimum cuts,
//! is usually tiny, and its numbers begin at least 30 bits further down.
//!
//! Only [`Solver::Auto`] does this, so that the counts of a named algorithm stay its own.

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
use crate::engine::{Goal, Outcome, Plan, Request, Start, finite_cut};
use crate::meter::Meter;
use crate::number::{Column, Numerators, Quotients};
use crate::{Amount, Error, Flow, MinCut, Network, Solver, Terminals, Workspace};

/// On fewer nodes big integers are as quick, and all rounds together could pass the bound of one.
const FEWEST_NODES: usize = 16;
/// A round may double the arcs, and the sum over them all must leave bits to be gained.
const MOST_ARCS: usize = 1 << 28;
/// Enough for any float in decimals. Longer numbers could take so many rounds, each of them kept,
/// that big integers would be the lesser cost.
const MOST_BITS: u64 = 2400;

/// Answers a request if its numbers are wide enough to gain by this.
pub(crate) fn run<'network>(
    request: &Request<'network, '_>,
    workspace: &mut Workspace,
    meter: &mut Meter<'_>,
    on_built: &mut dyn FnMut(),
) -> Result<Option<Outcome<'network>>, Error> {
    let Request {
        network, terminals, ..
    } = *request;
    let is_candidate = match &network.capacities {
        Column::U32(_) | Column::U64(_) => false,
        Column::Packed(_) => true,
        Column::Exact(all) => {
            let mut amounts = all.iter().filter_map(|capacity| capacity.finite());
            network.denominator.get().bits() > 32 || amounts.any(|amount| amount.small().is_none())
        }
    };
    if !is_candidate
        || request.solver != Solver::Auto
        || !matches!(request.start, Start::Zero)
        || network.node_count() < FEWEST_NODES
        || network.arc_count() > MOST_ARCS
    {
        return Ok(None);
    }

    let plan = Plan::new(network, terminals, None)?;
    let mut on_built = Some(on_built);
    let mut solve = |words: &Network, terminals: &Terminals| {
        let part = Request {
            network: words,
            terminals,
            goal: Goal::Flow,
            ..*request
        };
        let Outcome {
            cut,
            flow,
            memory_bytes,
        } = part.run(workspace, meter, on_built.take().unwrap_or(&mut || ()))?;
        let MinCut {
            value,
            source_side,
            route,
            ..
        } = cut;
        Ok(Outcome {
            cut: MinCut {
                network,
                value,
                source_side,
                route,
            },
            flow,
            memory_bytes,
        })
    };
    match (&network.capacities, plan.unit().log2()) {
        (Column::Packed(floats), Some(places)) if !plan.fits_a_word() => {
            let cut = finite_cut(network, terminals)?.map(|cut| cut.to_f64());
            let first = Level::first(network, terminals, floats.values().to_vec(), cut, -places);
            refine(
                first,
                floats.values(),
                plan.unit(),
                request.goal,
                &mut solve,
            )
            .map(Some)
        }
        _ if plan.needs_big_integers() && plan.bits <= MOST_BITS => {
            plan.check_memory()?;
            let capacities = plan.capacities::<BigUint>();
            let first = Level::first(network, terminals, capacities.clone(), None, 0);
            refine(first, &capacities, plan.unit(), request.goal, &mut solve).map(Some)
        }
        _ => Ok(None),
    }
}

/// Solves a network of words. The cut that it gives stands for the user's network.
type Solve<'a, 'network> = dyn FnMut(&Network, &Terminals) -> Result<Outcome<'network>, Error> + 'a;

/// Runs rounds until no node is in doubt. `scale` of the level's finest steps make one.
fn refine<'network, N: Wide>(
    mut level: Level<'_, N>,
    capacities: &[N],
    scale: &Amount,
    goal: Goal,
    solve: &mut Solve<'_, 'network>,
) -> Result<Outcome<'network>, Error> {
    let (mut rounds, mut first_cut) = (Vec::new(), None);
    let (mut held, mut memory_bytes) = (0, 0);
    let mut cut = loop {
        let (arcs, words) = level.rounded();
        let answer = solve(&words, &level.terminals)?;
        held += (8 + size_of::<N>()) * level.ends.len() + 12 * arcs.len() + 17 * level.nodes;
        memory_bytes = memory_bytes.max(answer.memory_bytes + (held + 16 * arcs.len()) as u64);
        drop(words);

        let round = Round::new(
            level,
            arcs,
            answer.flow.into_words(),
            &answer.cut.source_side,
        );
        level = round.next_level();
        rounds.push(round);
        let cut = first_cut.take().unwrap_or(answer.cut);
        if level.ends.is_empty() {
            break cut;
        }
        first_cut = Some(cut);
    };

    // Nothing more can reach the nodes that are still in doubt.
    let last = (0..level.nodes)
        .map(|node| node == SOURCE as usize)
        .collect();
    cut.source_side = rounds
        .iter()
        .rev()
        .fold(last, |next: Vec<_>, round| round.sides.source_side(&next));
    let (ends, side, mut across) = (cut.network.ends(), &*cut.source_side, Vec::new());
    let leaves = |arc: usize| side[ends[arc][0] as usize] & !side[ends[arc][1] as usize];
    for_each_where(ends.len(), leaves, |arc| across.push(arc as u32));
    cut.value = N::total(across.iter().map(|&arc| &capacities[arc as usize]), scale);

    let flow = match goal {
        Goal::Cut => Column::U32(Vec::new()),
        Goal::Flow => {
            let rounds = rounds.into_iter().map(Round::into_owned).collect();
            let numerators = move || Numerators::Big(lift::flows::<N>(rounds));
            Column::Packed(Quotients::new(ends.len(), numerators, scale.clone()))
        }
    };
    Ok(Outcome {
        cut,
        flow: Flow(flow),
        memory_bytes,
    })
}
