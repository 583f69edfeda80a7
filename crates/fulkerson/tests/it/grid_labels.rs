//! Alpha-expansion, against every possible expansion of its answer.

use fulkerson::{GridOptions, grid_labels};

use crate::random::Draws;

const LABELS: usize = 4;

fn energy(labels: &[u32], costs: &[f64], pair_costs: &[f64]) -> f64 {
    let pair = |one: usize, other: usize| {
        pair_costs[labels[one] as usize * LABELS + labels[other] as usize]
    };
    let of_cell = |cell: usize| {
        let right = if cell % 3 < 2 {
            pair(cell, cell + 1)
        } else {
            0.0
        };
        let below = if cell < 6 { pair(cell, cell + 3) } else { 0.0 };
        costs[cell * LABELS + labels[cell] as usize] + right + below
    };
    (0..9).map(of_cell).sum()
}

fn table(cost: impl Fn(f64) -> f64) -> Vec<f64> {
    (0..LABELS * LABELS)
        .map(|at| cost((at / LABELS).abs_diff(at % LABELS) as f64))
        .collect()
}

#[test]
fn no_expansion_lowers_the_cost_of_the_labels() {
    let metrics = [
        table(|gap| 3.0 * gap.min(1.0)),
        table(|gap| 0.7 * gap),
        table(|gap| gap.sqrt()),
        table(|_| 0.0),
    ];
    for seed in 0..24 {
        let (mut draws, pair_costs) = (Draws(seed), &metrics[seed as usize % 4]);
        let cost = |at: usize| match draws.below(12) {
            0 if !at.is_multiple_of(LABELS) => f64::INFINITY,
            1 => 1e6,
            draw => (draw as f64 - 4.0) * [1.0, 0.37, 1.0][seed as usize % 3],
        };
        let costs: Vec<_> = (0..9 * LABELS).map(cost).collect();
        let labels = grid_labels(&[3, 3], &costs, pair_costs, GridOptions::default()).unwrap();
        let least = energy(&labels, &costs, pair_costs);
        assert!(least.is_finite());
        for (alpha, cells) in
            (0..LABELS as u32).flat_map(|alpha| (0..1 << 9).map(move |cells| (alpha, cells)))
        {
            let moved: Vec<_> = (0..9)
                .map(|cell| {
                    if cells >> cell & 1 == 1 {
                        alpha
                    } else {
                        labels[cell]
                    }
                })
                .collect();
            assert!(
                energy(&moved, &costs, pair_costs) >= least - 1e-8,
                "seed {seed}"
            );
        }
    }
}

#[test]
fn costs_that_are_no_metric_are_named() {
    let mut lopsided = table(|gap| gap);
    lopsided[1] = 1.5;
    let cases = [
        (
            table(|gap| gap * gap),
            "[0, 2] is 4, more than [0, 1] + [1, 2] = 2",
        ),
        (table(|gap| gap + 1.0), "[0, 0] is 1"),
        (lopsided, "[0, 1] is 1.5, but [1, 0] is 1"),
        (table(|gap| -gap), "entry [0, 1] of the pair costs is -1"),
    ];
    for (pair_costs, words) in cases {
        let error = grid_labels(
            &[2],
            &[0.0; 2 * LABELS],
            &pair_costs,
            GridOptions::default(),
        );
        let message = error.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let error = grid_labels(&[2], &[0.0, f64::INFINITY], &[0.0], GridOptions::default());
    assert_eq!(
        error.unwrap_err().to_string(),
        "cell [1] has no label of finite cost"
    );
}
