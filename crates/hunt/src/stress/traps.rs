//! Makes a network demanding. In a random one, nearly any greedy choice of paths is right, and
//! labels stay low.
//!
//! The two plain algorithms here measure that. They are not the library's, whose heuristics avoid
//! the very work that is wanted, and whose tuning must not change what a seed gives.

use std::collections::VecDeque;

use crate::graph::Graph;
use crate::limits::Limits;
use crate::mutate::mutate;
use crate::random::{Random, pick};

const STEPS: usize = 200;

/// The quantity that hill climbing raises.
const DEMANDS: [fn(Residual) -> usize; 5] = [
    |graph| graph.augment().cancellations,
    |graph| {
        let paths = graph.augment();
        paths.cancellations + 4 * paths.longest
    },
    |graph| graph.augment().total_length,
    Residual::highest_useful_label,
    Residual::highest_useful_label,
];

/// Mutates the network for a while, keeping the changes that make it more demanding.
pub(super) fn harden(graph: &mut Graph, limits: &Limits, random: &mut Random) {
    let demand = pick(random, &DEMANDS);
    let mut score = demand(Residual::of(graph));
    for _ in 0..STEPS {
        let mutant = graph.with(|it| mutate(it, limits, random));
        let mutant_score = demand(Residual::of(&mutant));
        if mutant_score >= score {
            (*graph, score) = (mutant, mutant_score);
        }
    }
}

/// Measures of a run of shortest augmenting paths on a network.
#[derive(Default)]
struct Paths {
    /// How often they reverse direction on an arc: cancel its flow, or send flow again
    /// after that. An arc's second change counts for more than its first.
    cancellations: usize,
    longest: usize,
    total_length: usize,
}

/// Residual arc 2i is input arc i, and 2i + 1 is its reverse arc.
struct Residual {
    source: usize,
    sink: usize,
    rows: Vec<Vec<usize>>,
    tails: Vec<usize>,
    residual: Vec<u64>,
}

impl Residual {
    fn of(graph: &Graph) -> Residual {
        let ends = graph.arcs.iter().flat_map(|arc| arc.ends());
        let tails: Vec<usize> = ends.map(|node| node as usize).collect();
        let mut rows = vec![Vec::new(); graph.nodes as usize];
        (0..tails.len()).for_each(|arc| rows[tails[arc]].push(arc));
        Residual {
            source: graph.source as usize,
            sink: graph.sink as usize,
            rows,
            tails,
            residual: graph.arcs.iter().flat_map(|it| [it.capacity, 0]).collect(),
        }
    }

    /// Each unsaturated residual arc out of a node, with its head.
    fn unsaturated_arcs(&self, node: usize) -> impl Iterator<Item = (usize, usize)> {
        let unsaturated = self.rows[node]
            .iter()
            .filter(|&&arc| self.residual[arc] > 0);
        unsaturated.map(|&arc| (arc, self.tails[arc ^ 1]))
    }

    fn send(&mut self, arc: usize, amount: u64) {
        self.residual[arc] -= amount;
        self.residual[arc ^ 1] += amount;
    }

    fn shortest_path(&self) -> Vec<usize> {
        let mut parent_arcs = vec![None; self.rows.len()];
        let mut queue = VecDeque::from([self.source]);
        while let Some(node) = queue.pop_front() {
            for (arc, head) in self.unsaturated_arcs(node) {
                if head != self.source && parent_arcs[head].is_none() {
                    parent_arcs[head] = Some(arc);
                    queue.push_back(head);
                }
            }
        }
        std::iter::successors(parent_arcs[self.sink], |&arc| parent_arcs[self.tails[arc]]).collect()
    }

    fn augment(mut self) -> Paths {
        let (mut paths, mut changes) = (Paths::default(), vec![0; self.residual.len() / 2]);
        loop {
            let path = self.shortest_path();
            let Some(amount) = path.iter().map(|&arc| self.residual[arc]).min() else {
                paths.cancellations = changes.iter().map(|count| count * count).sum();
                return paths;
            };
            paths.longest = path.len();
            paths.total_length += path.len();
            for arc in path {
                self.send(arc, amount);
                changes[arc / 2] += usize::from(changes[arc / 2] % 2 != arc % 2);
            }
        }
    }

    /// The highest label that push-relabel has given when flow last reaches the sink. With the lowest
    /// node first, none is higher than it need be.
    fn highest_useful_label(mut self) -> usize {
        let (nodes, terminals) = (self.rows.len(), [self.source, self.sink]);
        let (mut labels, mut excess) = (vec![0; nodes], vec![0; nodes]);
        labels[self.source] = nodes;
        for (arc, head) in Vec::from_iter(self.unsaturated_arcs(self.source)) {
            excess[head] += self.residual[arc];
            self.send(arc, self.residual[arc]);
        }
        let (mut highest, mut useful) = (0, 0);
        loop {
            let active = (0..nodes).filter(|node| excess[*node] > 0 && !terminals.contains(node));
            let lowest = active.min_by_key(|&node| labels[node]);
            let Some(node) = lowest.filter(|&node| labels[node] < nodes) else {
                return useful;
            };
            let lowest = self
                .unsaturated_arcs(node)
                .min_by_key(|&(_, head)| labels[head]);
            let (arc, head) = lowest.expect("excess can go back the way it came");
            if labels[node] <= labels[head] {
                labels[node] = labels[head] + 1;
                continue;
            }
            let amount = excess[node].min(self.residual[arc]);
            self.send(arc, amount);
            excess[node] -= amount;
            excess[head] += amount;
            highest = labels[node].max(highest);
            if head == self.sink {
                useful = highest;
            }
        }
    }
}
