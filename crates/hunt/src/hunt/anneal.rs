//! Population annealing: chains of mutations run side by side, and between rounds the weakest
//! start again from the strongest.
//!
//! A chain accepts a slightly easier network now and then, and more rarely as the budget runs out.
//! Chains have their own random streams and meet only between rounds, whose lengths follow the
//! number of evaluations alone. So no result depends on the threads or on the clock.

use std::cmp::Reverse;

use fulkerson_lab::internal::Runner;
use rand::RngExt;
use rayon::prelude::*;

use super::scorer::{Halt, Scored, Scorer};
use super::settings::Hunt;
use crate::mutate::mutate;
use crate::random::{Random, stream};

const CHAINS: u64 = 32;
/// So many chains share a founder, and at first compete only with each other: the network that
/// starts out hardest is often not the one that can be taken furthest.
const ISLAND: usize = 4;
/// Islands merge in pairs each time that this share of the budget has gone.
const ISLAND_LIFE: f64 = 0.12;
/// The share of its score that a chain typically gives up in a step, at first and at last.
const HOT: f64 = 0.02;
const COLD: f64 = 0.001;
/// A round takes this fraction of the evaluations so far: one step of each chain for a slow
/// solver, and for a fast one enough that threads seldom wait for each other.
const ROUNDS: u64 = 100;
const MOST_STEPS: u64 = 64;

struct Chain {
    current: Scored,
    best: Scored,
    random: Random,
    runner: Runner,
}

/// The hardest network that the chains come across. `founders` is not empty.
pub(super) fn anneal(hunt: &Hunt, scorer: &Scorer, founders: Vec<Scored>) -> Result<Scored, Halt> {
    let chain = |(number, founder): (u64, &Scored)| Chain {
        current: founder.clone(),
        best: founder.clone(),
        random: stream(hunt.seed, number),
        runner: Runner::default(),
    };
    let founders = founders.iter().flat_map(|it| [it; ISLAND]);
    let mut chains: Vec<Chain> = (0..CHAINS).zip(founders.cycle()).map(chain).collect();
    let budget = scorer.budget;
    while budget.evaluations_left() > 0 && !budget.is_out_of_time() {
        let steps = (budget.used() / (CHAINS * ROUNDS)).clamp(1, MOST_STEPS);
        let evaluations = (steps * CHAINS).min(budget.evaluations_left());
        let temperature = HOT * (COLD / HOT).powf(budget.spent());
        let advance = |(number, chain): (usize, &mut Chain)| {
            let steps = (evaluations + CHAINS - 1 - number as u64) / CHAINS;
            chain.advance(hunt, scorer, steps, temperature)
        };
        let ends: Vec<_> = chains
            .par_iter_mut()
            .with_max_len(1)
            .enumerate()
            .map(advance)
            .collect();
        ends.into_iter().collect::<Result<(), _>>()?;
        let mergers = (budget.spent() / ISLAND_LIFE) as u32;
        for island in chains.chunks_mut(ISLAND << mergers) {
            // Restarting more than a quarter narrows the search too soon.
            island.sort_by_key(|chain| Reverse(chain.current.score));
            let (strong, weak) = island.split_at_mut(island.len() * 3 / 4);
            for (weak, strong) in weak.iter_mut().zip(strong) {
                weak.current = strong.current.clone();
            }
        }
    }
    let bests = chains.into_iter().map(|chain| chain.best);
    Ok(bests
        .max_by_key(|best| best.score)
        .expect("there are chains"))
}

impl Chain {
    fn advance(
        &mut self,
        hunt: &Hunt,
        scorer: &Scorer,
        steps: u64,
        temperature: f64,
    ) -> Result<(), Halt> {
        let mut taken = 0;
        while taken < steps && !scorer.budget.is_out_of_time() {
            taken += 1;
            let mutant = (self.current.graph).with(|it| mutate(it, &hunt.limits, &mut self.random));
            let tolerance = temperature * -self.random.random::<f64>().ln();
            let Some(mutant) = scorer.score(mutant, &mut self.runner)? else {
                continue;
            };
            if mutant.score > self.best.score {
                self.best = mutant.clone();
            }
            if mutant.score as f64 >= self.current.score as f64 * (1.0 - tolerance) {
                self.current = mutant;
            }
        }
        scorer.report(taken, Some(&self.best));
        Ok(())
    }
}
