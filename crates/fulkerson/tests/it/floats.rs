//! Floats and other wide numbers, which `auto` solves in words and a named solver in big integers.

use fulkerson::{
    Amount, ArcId, Budget, Capacities, Capacity, CapacityColumn, Error, Instance, Network,
    NumberError, Solver, Terminals,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::answer;
use crate::random::config;

/// Floats of every size, with the ties and near ties that leave nodes undecided after a round.
fn floats() -> impl Strategy<Value = Vec<f64>> {
    let ends = vec![
        0.0,
        5e-324,
        1e-310,
        f64::MIN_POSITIVE,
        1e300,
        f64::MAX,
        f64::INFINITY,
    ];
    let kinds = prop_oneof![
        Just((0.0..26.0).prop_map(|x: f64| (-x * x).exp()).boxed()),
        Just(
            (0.0..1.0, 0..90)
                .prop_map(|(x, down): (f64, i32)| x * 0.5f64.powi(down))
                .boxed()
        ),
        Just(
            (1..4, 0..5)
                .prop_map(|(x, step): (i32, i32)| f64::from(x) * 0.5f64.powi(50 * step))
                .boxed()
        ),
        Just(prop::sample::select(vec![0.1, 0.2, 0.3, 0.1f64.next_up(), 1e-17, 1e-34]).boxed()),
        Just(prop::sample::select(vec![f64::MAX, f64::MAX / 3.0, 1.0, f64::INFINITY]).boxed()),
    ];
    kinds.prop_flat_map(move |kind| {
        vec(
            prop_oneof![30 => kind, 1 => prop::sample::select(ends.clone())],
            0..160,
        )
    })
}

/// Sixteen nodes or more, a good part of whose arcs are at a terminal.
fn network_of<C: Clone + std::fmt::Debug>(
    capacities: Vec<C>,
    column: fn(Vec<C>) -> CapacityColumn,
) -> impl Strategy<Value = Instance> {
    (16..30u32, any::<bool>()).prop_flat_map(move |(nodes, several)| {
        let ends = prop_oneof![
            4 => [0..nodes, 0..nodes],
            1 => [0..1u32, 0..nodes],
            1 => [0..nodes, 1..2u32],
        ];
        let capacities = capacities.clone();
        vec(ends, capacities.len()).prop_map(move |ends| Instance {
            network: Network::from_columns(nodes as usize, ends, column(capacities.clone()))
                .unwrap(),
            terminals: if several {
                Terminals::many([0, 5], [1, 6])
            } else {
                Terminals::new(0, 1)
            },
        })
    })
}

fn float_network() -> impl Strategy<Value = Instance> {
    floats().prop_flat_map(|floats| network_of(floats, |all| all.try_into().unwrap()))
}

fn wide_network() -> impl Strategy<Value = Instance> {
    let number = (0..4u32, -3..4i32, 0..20).prop_map(|(digit, step, kind)| match kind {
        0 => Capacity::Infinite,
        1 => format!("{digit}/7").parse().unwrap(),
        _ => format!("{digit}e{}", 17 * step).parse().unwrap(),
    });
    vec(number, 0..120).prop_flat_map(|all| network_of(all, CapacityColumn::from))
}

/// Whether solving fails, which it may only with a true path of infinite arcs to show.
fn is_unbounded(instance: &Instance, solver: Solver) -> bool {
    let Instance { network, terminals } = instance;
    let path = match instance.problem().solver(solver).min_cut() {
        Ok(_) => return false,
        Err(Error::Unbounded { path }) => path,
        Err(other) => panic!("{solver}: {other}"),
    };
    assert!(terminals.sources().contains(&path[0]));
    assert!(terminals.sinks().contains(&path[path.len() - 1]));
    for step in path.windows(2) {
        let mut joining = network
            .arc_ids()
            .filter(|&arc| network.arc_ends(arc) == (step[0], step[1]));
        assert!(joining.any(|arc| network.capacity(arc) == Capacity::Infinite));
    }
    true
}

fn assert_auto_agrees(instance: &Instance) {
    if is_unbounded(instance, Solver::Auto) {
        assert!(is_unbounded(instance, Solver::Dinic));
    } else {
        let cut = instance.problem().solver(Solver::Dinic).min_cut().unwrap();
        assert_eq!(
            answer(instance, Solver::Auto),
            (cut.value(), cut.source_side().collect())
        );
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn floats_give_the_cut_of_big_integers(instance in float_network()) {
        assert_auto_agrees(&instance);
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn long_decimals_give_the_cut_of_big_integers(instance in wide_network()) {
        assert_auto_agrees(&instance);
    }

    #[test]
    fn flows_are_exact_and_round_to_the_nearest_float(instance in float_network()) {
        prop_assume!(!is_unbounded(&instance, Solver::Auto));
        let solution = instance.problem().solve().unwrap();
        let exact: Vec<_> = solution.flows().iter().collect();
        let nearest: Vec<_> = exact.iter().map(Amount::to_f64).collect();
        prop_assert_eq!(solution.flows().to_f64s(), nearest);
        let spelt_out = fulkerson::Flow::from_amounts(exact).unwrap();
        prop_assert_eq!(spelt_out.verify(&instance.network, &instance.terminals), Ok(solution.value()));
        let resumed = instance.problem().resume_from(solution.flows()).min_cut().unwrap();
        prop_assert_eq!(resumed.value(), solution.value());
    }

    #[test]
    fn a_column_of_floats_is_its_floats_one_by_one(floats in floats()) {
        let ends = vec![[0, 1]; floats.len()];
        let column = CapacityColumn::try_from(floats.clone()).unwrap();
        let whole = Network::from_columns(2, ends, column).unwrap();
        let added = crate::instance(2, floats.iter().map(|&float| (0, 1, float))).network;
        prop_assert_eq!(whole.denominator(), added.denominator());
        prop_assert_eq!(&whole, &added);
        let back = whole.arc_ids().map(|arc| whole.capacity(arc).finite().map_or(f64::INFINITY, Amount::to_f64));
        prop_assert!(back.eq(floats));
    }
}

#[test]
fn a_column_of_floats_follows_every_change() {
    let column = CapacityColumn::try_from(vec![0.5, -0.0]).unwrap();
    let mut network = Network::from_columns(2, vec![[0, 1]; 2], column).unwrap();
    let shown = |network: &Network| match network.capacities() {
        Capacities::Exact(all) => all.iter().map(Capacity::to_string).collect::<Vec<_>>(),
        other => panic!("{other:?}"),
    };
    assert_eq!(shown(&network), ["0.5", "0"]);
    network.set_capacity(ArcId::new(1), 0.125).unwrap();
    network.add_arc(1, 0, f64::INFINITY).unwrap();
    assert_eq!(shown(&network), ["0.5", "0.125", "inf"]);
    network.add_arc(0, 1, "1/3").unwrap();
    assert_eq!(shown(&network), ["0.5", "0.125", "inf", "1/3"]);
    assert_eq!(network.max_flow(0, 1).unwrap().value().to_string(), "23/24");
}

#[test]
fn bad_floats_are_refused() {
    let refusal = |float| CapacityColumn::try_from(vec![1.5, float]).unwrap_err();
    assert_eq!(refusal(f64::NAN), NumberError::NotANumber);
    assert_eq!(refusal(-1e-320), NumberError::Negative);
    assert_eq!(refusal(f64::NEG_INFINITY), NumberError::Negative);
}

/// Each inner node of a path has its own arcs from the source and to the sink.
fn comb(nodes: u32, capacity: impl Fn(u32) -> f64) -> Instance {
    let ends: Vec<_> = (2..nodes)
        .flat_map(|node| [[0, node], [node, 1], [node, node - 1]])
        .collect();
    let floats: Vec<_> = (0..ends.len() as u32).map(capacity).collect();
    let column = CapacityColumn::try_from(floats).unwrap();
    Instance {
        network: Network::from_columns(nodes as usize, ends, column).unwrap(),
        terminals: Terminals::new(0, 1),
    }
}

#[test]
fn a_thousand_bits_cost_few_more_scans_than_ten() {
    let spread = |arc: u32| f64::from(arc.wrapping_mul(2_654_435_761) >> 22);
    let scans = |instance: Instance| {
        instance
            .problem()
            .count(Budget::UNLIMITED)
            .unwrap()
            .1
            .arc_scans
    };
    let wide = scans(comb(3000, |arc| (-(spread(arc) / 39.0).powi(2)).exp()));
    assert!(wide < 4 * scans(comb(3000, spread)), "{wide}");
}

#[test]
fn a_budget_ends_the_rounds() {
    let instance = comb(3000, |arc| 0.1f64.powi(arc as i32 % 7 * 7));
    let refusal = instance
        .problem()
        .count(Budget::UNLIMITED.arc_scans(0))
        .unwrap_err();
    assert!(matches!(refusal, Error::OutOfBudget(_)));
}
