//! Problems with limits, against trying every integer flow of small seeded networks.

use fulkerson::problems::{LimitError, LimitViolation, LimitedProblem, Routing};
use fulkerson::{Amount, ArcId, Capacity, Error, Flow, Network, Terminals, Violation};
use proptest::collection::vec;
use proptest::option::weighted;
use proptest::prelude::*;

use crate::amount;
use crate::random::{awkward, config, medium};

/// Stands for an unlimited terminal, and is more than any arcs here can carry.
const UNLIMITED: i64 = 99;

#[derive(Clone, Debug)]
struct Row {
    from: usize,
    to: usize,
    /// A `least` below zero is a two-way arc.
    least: i64,
    most: i64,
}

#[derive(Clone, Debug)]
struct Node {
    supply: Option<i64>,
    demand: Option<i64>,
    capacity: Option<i64>,
}

fn small_case() -> impl Strategy<Value = (Vec<Node>, Vec<Row>)> {
    let node = (0..8, 0..4i64, 0..4i64, weighted(0.3, 0..4i64));
    let row = (0..60usize, 0..60usize, 1..3i64, 0..9);
    (vec(node, 3..6), vec(row, 2..8)).prop_map(|(nodes, rows)| {
        let node = |(at, &(kind, supply, demand, capacity)): (usize, &(i32, i64, i64, _))| {
            let (supply, demand) = match (at, kind) {
                (0, ..4) | (2.., 0) => (Some(UNLIMITED), None),
                (1, ..4) | (2.., 1) => (None, Some(UNLIMITED)),
                (0, ..7) => (Some(supply), None),
                (1, ..7) => (None, Some(demand)),
                (_, 7) => (Some(supply), Some(demand)),
                _ => (None, None),
            };
            Node {
                supply,
                demand,
                capacity,
            }
        };
        let row = |&(from, to, most, kind): &(usize, usize, i64, i32)| Row {
            from: from % nodes.len(),
            to: to % nodes.len(),
            least: [-most, -most, -most, 1, most]
                .get(kind as usize)
                .map_or(0, |&it| it),
            most,
        };
        (
            nodes.iter().enumerate().map(node).collect(),
            rows.iter().map(row).collect(),
        )
    })
}

/// The value of these flows, if they keep the limits on the nodes.
fn value_of(nodes: &[Node], rows: &[Row], flows: &[i64]) -> Option<i64> {
    let mut totals = vec![[0, 0]; nodes.len()];
    for (row, &flow) in rows.iter().zip(flows) {
        totals[row.from][usize::from(flow < 0)] += flow.abs();
        totals[row.to][usize::from(flow >= 0)] += flow.abs();
    }
    let gives = nodes.iter().zip(totals).map(|(node, [out, into])| {
        (0..=node.supply.unwrap_or(0).min(20)).rev().find(|gives| {
            (0..=node.demand.unwrap_or(0)).contains(&(into + gives - out))
                && node.capacity.is_none_or(|most| into + gives <= most)
        })
    });
    gives.sum()
}

fn best_value(nodes: &[Node], rows: &[Row]) -> Option<i64> {
    let (mut flows, mut best): (Vec<_>, _) = (rows.iter().map(|row| row.least).collect(), None);
    loop {
        best = best.max(value_of(nodes, rows, &flows));
        let Some(next) = (0..rows.len()).find(|&at| flows[at] < rows[at].most) else {
            return best;
        };
        flows[next] += 1;
        (0..next).for_each(|at| flows[at] = rows[at].least);
    }
}

fn times(count: i64, unit: &Amount) -> Amount {
    &Amount::from(count.unsigned_abs()) * unit
}

fn count(amount: &Amount, unit: &Amount) -> i64 {
    let count = Amount::ratio(amount.clone(), unit.clone()).unwrap();
    count.to_u64().unwrap() as i64
}

fn network_of(nodes: &[Node], rows: &[Row], unit: &Amount) -> Network {
    let arcs = rows
        .iter()
        .map(|row| (row.from, row.to, times(row.most, unit)));
    crate::instance(nodes.len(), arcs).network
}

fn stated<'a>(
    network: &'a Network,
    nodes: &[Node],
    rows: &[Row],
    unit: &Amount,
) -> LimitedProblem<'a> {
    let most = |most| match most {
        UNLIMITED => Capacity::Infinite,
        _ => times(most, unit).into(),
    };
    let mut problem = LimitedProblem::new(network);
    for (at, node) in nodes.iter().enumerate() {
        node.supply
            .inspect(|&it| problem.set_source(at, most(it)).unwrap());
        node.demand
            .inspect(|&it| problem.set_sink(at, most(it)).unwrap());
        node.capacity
            .inspect(|&it| problem.set_node_capacity(at, most(it)).unwrap());
    }
    for (arc, row) in network.arc_ids().zip(rows) {
        match row.least {
            ..0 => problem.set_two_way(arc).unwrap(),
            least => problem.set_lower_bound(arc, times(least, unit)).unwrap(),
        }
    }
    problem
}

/// Paths and cycles are simple and add up to the flow, and each cycle has an arc at its bound.
fn assert_decomposed(routing: &Routing<'_>, network: &Network) {
    let mut left: Vec<_> = routing.flows().iter().collect();
    let (paths, cycles): (Vec<_>, _) = (routing.paths().collect(), routing.cycles());
    let mut terminals = [routing.supplied().to_vec(), routing.delivered().to_vec()];
    for (place, path) in paths.iter().chain(&cycles).enumerate() {
        let mut nodes: Vec<_> = path.nodes(network).collect();
        for (&arc, step) in path.arcs.iter().zip(nodes.windows(2)) {
            let (from, to) = network.arc_ends(arc);
            assert_eq!(
                step,
                if routing.runs_backwards(arc) {
                    [to, from]
                } else {
                    [from, to]
                }
            );
            left[arc.index()] = left[arc.index()].checked_sub(&path.amount).unwrap();
        }
        if place < paths.len() {
            for (all, node) in terminals
                .iter_mut()
                .zip([path.start, nodes[nodes.len() - 1]])
            {
                let (_, amount) = all.iter_mut().find(|it| it.0 == node).unwrap();
                *amount = amount.checked_sub(&path.amount).unwrap();
            }
        } else {
            assert_eq!(nodes.pop(), Some(path.start));
            let is_forced = |&arc: &ArcId| {
                routing.problem().lower_bound(arc) == Some(&routing.flows().get(arc))
            };
            assert!(path.arcs.iter().any(is_forced));
        }
        nodes.sort_unstable();
        assert!(nodes.windows(2).all(|two| two[0] != two[1]) && !path.amount.is_zero());
    }
    assert!(left.iter().all(Amount::is_zero));
    assert!(terminals.iter().flatten().all(|it| it.1.is_zero()));
    let total = paths
        .iter()
        .fold(Amount::ZERO, |sum, path| &sum + &path.amount);
    assert_eq!(total, routing.value());
}

fn assert_cuts_add_up(routing: &Routing<'_>, network: &Network) {
    let (near, far) = (routing.min_cut(), routing.min_cut_nearest_sinks());
    assert!(near.source_side().all(|node| far.contains(node)));
    for cut in [near, far] {
        let arcs = cut
            .arcs()
            .map(|arc| network.capacity(arc).finite().unwrap().clone());
        let nodes = cut
            .nodes()
            .chain(cut.sources())
            .chain(cut.sinks())
            .map(|it| it.1.clone());
        let forward = arcs.chain(nodes).fold(Amount::ZERO, |sum, one| &sum + &one);
        assert_eq!(
            forward,
            cut.returning_arcs()
                .fold(routing.value(), |sum, it| &sum + it.1)
        );
    }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn every_limit_agrees_with_brute_force(
        (nodes, rows) in small_case(),
        unit in prop::sample::select(vec!["1", "1", "1/3", "0.375", "3e12", "1e20", "7e-50", "1e60"]),
    ) {
        let unit = &amount(unit);
        let network = network_of(&nodes, &rows, unit);
        let problem = stated(&network, &nodes, &rows, unit);
        let routing = match (problem.clone().solve(), best_value(&nodes, &rows)) {
            (Ok(routing), Some(best)) if routing.value() == times(best, unit) => routing,
            (Err(LimitError::Infeasible(proof)), None) => {
                let enters = |row: &&Row| {
                    proof.nodes.contains(&row.to)
                        && (!proof.nodes.contains(&row.from) || proof.full_nodes.contains(&row.from))
                };
                let least = rows.iter().filter(enters).map(|row| row.least.max(0)).sum();
                prop_assert_eq!(&proof.must_enter, &times(least, unit));
                prop_assert!(proof.must_enter > proof.can_leave);
                return Ok(());
            }
            wrong => panic!("{wrong:?}"),
        };
        let value = count(&routing.value(), unit);
        let backwards: Vec<_> = network.arc_ids().map(|arc| routing.runs_backwards(arc)).collect();
        let signed = routing.flows().iter().zip(&backwards);
        let flows: Vec<_> = signed.map(|(it, &back)| count(&it, unit) * if back { -1 } else { 1 }).collect();
        prop_assert!(rows.iter().zip(&flows).all(|(row, flow)| (row.least..=row.most).contains(flow)));
        prop_assert_eq!(value_of(&nodes, &rows, &flows), Some(value));
        prop_assert_eq!(routing.verify(), Ok(()));
        assert_decomposed(&routing, &network);
        assert_cuts_add_up(&routing, &network);

        let helps = |arc: &ArcId| {
            let mut rows = rows.clone();
            let row = &mut rows[arc.index()];
            (row.least, row.most) = (row.least - i64::from(row.least < 0), row.most + 1);
            let wider = network_of(&nodes, &rows, unit);
            stated(&wider, &nodes, &rows, unit).solve().unwrap().value() > routing.value()
        };
        prop_assert_eq!(routing.bottlenecks(), network.arc_ids().filter(helps).collect::<Vec<_>>());

        let checked = problem.check(routing.flows(), &backwards).unwrap();
        prop_assert_eq!((checked.flows(), checked.supplied()), (routing.flows(), routing.supplied()));
        prop_assert!(checked.min_cut().source_side().eq(routing.min_cut().source_side()));
    }

    #[test]
    fn check_accepts_exactly_the_maximum_flows((nodes, rows) in small_case(), draws in vec(0..9i64, 8)) {
        let unit = &amount("1");
        let network = network_of(&nodes, &rows, unit);
        let draw = |(row, draw): (&Row, i64)| [row.least, row.most, row.most + 1, row.least - 1, 1].get(draw as usize).map_or(row.least.max(0), |&it| it);
        let flows: Vec<_> = rows.iter().zip(draws).map(draw).collect();
        let within = rows.iter().zip(&flows).all(|(row, flow)| (row.least..=row.most).contains(flow));
        let value = value_of(&nodes, &rows, &flows).filter(|_| within);
        let flow = Flow::from_amounts(flows.iter().map(|&it| times(it, unit))).unwrap();
        let backwards: Vec<_> = flows.iter().map(|&it| it < 0).collect();
        match stated(&network, &nodes, &rows, unit).check(&flow, &backwards) {
            Ok(routing) => prop_assert_eq!([Some(count(&routing.value(), unit)), value], [best_value(&nodes, &rows); 2]),
            Err(LimitViolation::Plain(Violation::NotMaximal { .. })) => {
                prop_assert!(value.is_some() && value < best_value(&nodes, &rows));
            }
            Err(_) => prop_assert_eq!(value, None),
        }
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn larger_flows_fall_into_paths_with_and_without_lower_bounds(instance in medium(awkward())) {
        let (network, terminals) = (&instance.network, &instance.terminals);
        let Ok(solution) = instance.problem().solve() else { return Ok(()) };
        let plain = Routing::from(solution);
        // Bounds that the maximum flow keeps cannot change its value.
        let mut problem = LimitedProblem::with_terminals(network, terminals);
        for arc in network.arc_ids().step_by(3) {
            problem.set_lower_bound(arc, &plain.flows().get(arc) * &amount("2/3")).unwrap();
        }
        let bounded = problem.solve().unwrap();
        prop_assert_eq!(bounded.value(), plain.value());
        for routing in [plain, bounded] {
            prop_assert_eq!(routing.verify(), Ok(()));
            assert_decomposed(&routing, network);
            assert_cuts_add_up(&routing, network);
        }
    }
}

fn path(capacities: [&str; 2]) -> Network {
    crate::instance(3, [(0, 1, capacities[0]), (1, 2, capacities[1])]).network
}

#[test]
fn infeasibility_is_told_from_the_side_without_the_terminals() {
    for (capacities, arc, words) in [
        (
            ["9", "3"],
            0,
            "at least 5 must enter the nodes {1}, but at most 3 can leave them",
        ),
        (
            ["3", "9"],
            1,
            "the nodes {1} must send at least 5 to the others, but can get at most 3",
        ),
    ] {
        let network = path(capacities);
        let mut problem = LimitedProblem::with_terminals(&network, &Terminals::new(0, 2));
        problem.set_lower_bound(ArcId::new(arc), 5).unwrap();
        let message = problem.solve().unwrap_err().to_string();
        assert_eq!(message, format!("the lower bounds are infeasible: {words}"));
    }
}

#[test]
fn an_infinite_path_is_unbounded_unless_a_limit_bounds_it() {
    let network = path(["inf", "inf"]);
    let mut problem = LimitedProblem::with_terminals(&network, &Terminals::new(0, 2));
    problem.set_lower_bound(ArcId::new(0), 5).unwrap();
    let path = vec![0, 1, 2];
    assert_eq!(
        problem.clone().solve().unwrap_err(),
        Error::Unbounded { path }.into()
    );
    problem.set_node_capacity(1, "7.5").unwrap();
    assert_eq!(problem.solve().unwrap().value(), amount("7.5"));
}

#[test]
fn limits_that_contradict_each_other_are_refused() {
    let (network, arc) = (path(["4", "4"]), ArcId::new(0));
    let mut problem = LimitedProblem::new(&network);
    assert!(matches!(
        problem.set_lower_bound(arc, 5),
        Err(LimitError::LowerAboveCapacity { .. })
    ));
    problem.set_lower_bound(arc, 4).unwrap();
    assert_eq!(
        problem.set_two_way(arc),
        Err(LimitError::LowerOnTwoWay { arc })
    );
    problem.set_source(0, f64::INFINITY).unwrap();
    assert_eq!(
        problem.clone().solve().unwrap_err(),
        Error::NoTerminal.into()
    );
    problem.set_sink(0, 1).unwrap();
    assert_eq!(
        problem.solve().unwrap_err(),
        Error::SourceIsSink { node: 0 }.into()
    );
}
