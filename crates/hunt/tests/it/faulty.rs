//! Edmonds-Karp, with a choice of mistakes that people make.

use std::collections::VecDeque;
use std::error::Error;
use std::time::{Duration, Instant};

use fulkerson::{Amount, Flow, Instance};
use fulkerson_lab::{Answer, AnySolver, CustomSolver};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Bug {
    None,
    /// Right, but takes a millisecond for each unit of flow.
    Slow,
    NoBackArcs,
    /// A reverse arc's residual capacity is set to the last path's amount, not raised by it.
    BackArcOverwritten,
    /// Cancelling flow does not free the arc for later paths.
    CancelledForGood,
    /// The bottleneck is taken from the capacities, not from what is left of them.
    StaleBottleneck,
    /// As in a matrix that is filled by assignment.
    ParallelOverwrites,
    OppositeErases,
    SinkIsLast,
    SumsIn32Bits,
    SumsInDoubles,
    /// It stops after as many paths as there are nodes.
    FewPaths,
    /// It claims the right value, with flow on a loop above its capacity.
    OverfillsLoops,
    RecursesOnPaths,
    ExpectsAPath,
    /// It takes an arc of capacity zero for unsaturated, and sends nothing for ever.
    SpinsOnZero,
}

impl From<Bug> for AnySolver {
    fn from(bug: Bug) -> Self {
        AnySolver::custom(bug)
    }
}

/// Residual arc 2i is input arc i, and 2i + 1 is its reverse arc.
struct Residual {
    rows: Vec<Vec<usize>>,
    heads: Vec<usize>,
    capacities: Vec<u64>,
    residual: Vec<u64>,
    scans: u64,
}

impl Residual {
    fn new(instance: &Instance, bug: Bug) -> Residual {
        let (network, capacities) = (&instance.network, crate::capacities(instance));
        let mut rows = vec![Vec::new(); network.node_count()];
        let (mut heads, mut residual) = (Vec::new(), Vec::new());
        for arc in network.arc_ids() {
            let (from, to) = network.arc_ends(arc);
            let [tail, head] = match bug {
                Bug::OppositeErases => [to, from],
                _ => [from, to],
            };
            if from != to && matches!(bug, Bug::ParallelOverwrites | Bug::OppositeErases) {
                let lost = rows[tail].iter().filter(|&&arc| heads[arc] == head);
                lost.for_each(|&arc| residual[arc] = 0);
            }
            rows[from].push(heads.len());
            rows[to].push(heads.len() + 1);
            heads.extend([to, from]);
            residual.extend([capacities[arc.index()], 0]);
        }
        Residual {
            rows,
            heads,
            capacities,
            residual,
            scans: 0,
        }
    }

    fn shortest_path(&mut self, source: usize, sink: usize, bug: Bug) -> Vec<usize> {
        let mut parent_arcs = vec![None; self.rows.len()];
        let mut queue = VecDeque::from([source]);
        while let Some(node) = queue.pop_front() {
            for &arc in &self.rows[node] {
                self.scans += 1;
                let is_usable = match bug {
                    Bug::NoBackArcs if arc % 2 == 1 => false,
                    Bug::SpinsOnZero if self.capacities[arc / 2] == 0 => arc % 2 == 0,
                    _ => self.residual[arc] > 0,
                };
                let head = self.heads[arc];
                if is_usable && head != source && parent_arcs[head].is_none() {
                    parent_arcs[head] = Some(arc);
                    queue.push_back(head);
                }
            }
        }
        std::iter::successors(parent_arcs[sink], |&arc| parent_arcs[self.heads[arc ^ 1]]).collect()
    }

    fn augment(&mut self, path: &[usize], bug: Bug) -> u64 {
        let width = |&arc: &usize| match bug {
            Bug::StaleBottleneck => self.capacities[arc / 2],
            _ => self.residual[arc],
        };
        let amount = path.iter().map(width).min().unwrap();
        for &arc in path {
            self.residual[arc] = self.residual[arc].saturating_sub(amount);
            match bug {
                Bug::BackArcOverwritten if arc % 2 == 0 => self.residual[arc ^ 1] = amount,
                Bug::CancelledForGood if arc % 2 == 1 => {}
                _ => self.residual[arc ^ 1] += amount,
            }
        }
        amount
    }
}

impl CustomSolver for Bug {
    fn name(&self) -> &str {
        "faulty"
    }

    fn bounds(&self) -> &[(&str, &str)] {
        &[("paths", "n*m")]
    }

    fn solve(&self, instance: &Instance, deadline: Instant) -> Result<Answer, Box<dyn Error>> {
        let (bug, nodes) = (*self, instance.network.node_count());
        let mut graph = Residual::new(instance, bug);
        let (source, sink) = match bug {
            Bug::SinkIsLast => (0, nodes - 1),
            _ => (
                instance.terminals.sources()[0],
                instance.terminals.sinks()[0],
            ),
        };
        let (mut value, mut paths) = (0_u64, 0);
        loop {
            let path = graph.shortest_path(source, sink, bug);
            match bug {
                Bug::ExpectsAPath if path.is_empty() && paths == 0 => return Err("no path".into()),
                Bug::RecursesOnPaths if path.len() > 150 => return Err("too deep".into()),
                Bug::FewPaths if paths == nodes => break,
                _ if path.is_empty() => break,
                _ => {}
            }
            let amount = graph.augment(&path, bug);
            if amount == 0 || bug == Bug::Slow {
                let work = Duration::from_millis(amount.wrapping_sub(1));
                std::thread::sleep(work.min(deadline - Instant::now()));
            }
            if Instant::now() >= deadline {
                return Err("out of time".into());
            }
            paths += 1;
            value = match bug {
                Bug::SumsIn32Bits => (value + amount) % (1 << 31),
                Bug::SumsInDoubles => (value as f64 + amount as f64) as u64,
                _ => value + amount,
            };
        }
        let answer = Answer::new(value).with_counter("arc_scans", graph.scans);
        let answer = answer.with_counter("paths", paths as u64);
        if !matches!(bug, Bug::None | Bug::OverfillsLoops) {
            return Ok(answer);
        }
        let flows = (0..graph.residual.len()).step_by(2).map(|arc| {
            let is_spoilt = bug != Bug::None && graph.heads[arc] == graph.heads[arc + 1];
            Amount::from(graph.residual[arc + 1] + u64::from(is_spoilt) * 2)
        });
        Ok(answer.with_flow(Flow::from_amounts(flows)?))
    }
}
