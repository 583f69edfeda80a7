//! The first network on which the method never ends, after Ford and Fulkerson (1962).
//!
//! Four narrow arcs xᵢ → yᵢ have 0, ρᵏ, ρᵏ⁺¹ and ρᵏ⁺¹ left. Two paths take them to the same state
//! with k + 1, in another order. All other arcs are wide enough to lead from any one to any other.

use super::endless::{Endless, ONE, Pair, RHO, RHO_SQUARED};

/// 1 + ρ + ρ² + … = 1 + φ.
const SUM: Pair = (1, 1);
const SINK: usize = 9;

impl Endless {
    /// The network of 10 nodes and 48 arcs, after Ford and Fulkerson (1962). The endless run tends
    /// to a quarter of the maximum.
    pub fn ford_fulkerson_1962() -> Endless {
        let (x, y) = (|i: usize| i, |i: usize| 4 + i);
        let narrow = (1..).zip([ONE, RHO, RHO_SQUARED, RHO_SQUARED]);
        let mut arcs: Vec<_> = narrow
            .map(|(i, residual)| ([x(i), y(i)], residual))
            .collect();
        for i in 1..=4 {
            let others = (1..=4).filter(|&j| j != i);
            let across = others.flat_map(|j| [[y(i), y(j)], [x(i), y(j)], [y(i), x(j)]]);
            let wide = [[0, x(i)], [y(i), SINK]].into_iter().chain(across);
            arcs.extend(wide.map(|ends| (ends, SUM)));
        }
        let mut paths = vec![vec![x(1), y(1)]];
        let (mut p, mut q, mut u, mut v) = (1, 2, 3, 4);
        // After four turns each arc has its first role again.
        for _ in 0..4 {
            paths.push(vec![x(q), y(q), x(u), y(u)]);
            paths.push(vec![x(q), y(q), y(p), x(p), y(u), x(u), y(v)]);
            (p, q, u, v) = (q, v, p, u);
        }
        let narrowed =
            |(ends, residual): ([usize; 2], Pair)| (ends.map(|node| node as u32), residual);
        Endless {
            names: vec!["s", "x1", "x2", "x3", "x4", "y1", "y2", "y3", "y4", "t"],
            arcs: arcs.into_iter().map(narrowed).collect(),
            round: paths.len() - 1,
            paths,
            limit: SUM,
            maximum: (4, 4),
        }
    }
}
