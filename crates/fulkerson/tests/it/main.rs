//! The contract that every solver meets, and the library around them.

mod contract;
mod corner_cases;
mod cuts;
mod exact;
mod floats;
#[cfg(feature = "petgraph")]
mod graphs;
mod grid_arcs;
mod grid_cuts;
mod grid_labels;
mod limits;
mod live;
mod live_work;
mod mirrored;
mod numbers;
mod pairs;
mod proofs;
mod random;
mod restarts;
mod threads;
mod trace;
mod work;

use fulkerson::{Amount, Budget, Capacity, Instance, Network, NumberError, Solver, Terminals};

/// A network from the first node to the last.
fn instance<C>(nodes: usize, arcs: impl IntoIterator<Item = (usize, usize, C)>) -> Instance
where
    C: TryInto<Capacity, Error: Into<NumberError>>,
{
    let mut network = Network::new(nodes);
    for (from, to, capacity) in arcs {
        network.add_arc(from, to, capacity).unwrap();
    }
    Instance {
        network,
        terminals: Terminals::new(0, nodes - 1),
    }
}

fn amount(text: &str) -> Amount {
    text.parse().unwrap()
}

/// Holds one solver to its proof and its bound, and gives its value and source side.
fn answer(instance: &Instance, solver: Solver) -> (Amount, Vec<usize>) {
    let problem = || instance.problem().solver(solver);
    let (counted, counters) = problem().count(Budget::UNLIMITED).unwrap();
    assert_eq!(counted.verify(), Ok(()), "{solver}");
    assert_eq!(
        solver.bound().check(counted.size(), &counters),
        Ok(()),
        "{solver}"
    );
    assert_eq!(
        problem().solve().unwrap().flows(),
        counted.flows(),
        "{solver}"
    );
    let cut = problem().min_cut().unwrap();
    assert_eq!(cut.value(), counted.value(), "{solver}");
    assert!(
        cut.source_side().eq(counted.min_cut().source_side()),
        "{solver}"
    );
    (cut.value(), cut.source_side().collect())
}

#[track_caller]
fn assert_all_give(instance: &Instance, value: &str, source_side: &[usize]) {
    for &solver in Solver::ALL {
        assert_eq!(
            answer(instance, solver),
            (amount(value), source_side.to_vec()),
            "{solver}"
        );
    }
}
