//! A first look at a folded graph: one search from the excesses and one from the deficits, a level
//! of each in turn, until they touch.

use crate::arena::Arena;
use crate::number::{Number, Word};
use crate::observer::Observer;
use crate::residual::{BACKWARD, FORWARD, Residual};

pub(crate) struct Survey<'a> {
    /// Up from 1 at the excesses, down from -1 at the deficits, and 0 where neither search came.
    level: &'a mut [i32],
    /// By direction.
    balls: [Ball<'a>; 2],
    /// Of the balls, when they were last of one depth.
    weights: [usize; 2],
}

/// How much of the graph the searches had seen when they touched.
pub(crate) enum Coverage {
    /// Most nodes have an excess or a deficit of their own.
    Crowded,
    MetEarly,
    /// All flow has a long way to go.
    MetLate,
}

struct Ball<'a> {
    queue: &'a mut [u32],
    roots: usize,
    /// The part of the queue that is the outermost whole level.
    rim: std::ops::Range<usize>,
    depth: i32,
}

impl Ball<'_> {
    /// A guess at how much of the graph lies on this side of the cut.
    fn weight(&self) -> usize {
        self.rim.end - self.roots + self.rim.len()
    }
}

impl<'a> Survey<'a> {
    pub(crate) fn of<W: Word>(
        graph: &Residual<'_, W>,
        scratch: &'a Arena,
        observer: &mut impl Observer<W>,
    ) -> Self {
        let nodes = graph.node_count();
        let level = scratch.slice_with(nodes, |node| {
            let excess = &graph.excess[node];
            i32::from(excess.is_positive()) - i32::from(excess.is_negative())
        });
        let balls = [-1, 1].map(|root_level| {
            let (queue, mut roots) = (scratch.slice(nodes + 1, 0), 0);
            for (node, &level) in level.iter().enumerate() {
                queue[roots] = node as u32;
                roots += usize::from(level == root_level);
            }
            Ball {
                queue,
                roots,
                rim: 0..roots,
                depth: 1,
            }
        });
        let weights = balls.each_ref().map(Ball::weight);
        let mut survey = Self {
            level,
            balls,
            weights,
        };
        while !survey.is_solved()
            && survey.grow::<FORWARD, W>(graph, observer)
            && survey.grow::<BACKWARD, W>(graph, observer)
        {
            survey.weights = survey.balls.each_ref().map(Ball::weight);
        }
        survey
    }

    /// Adds a level, unless it meets the other search.
    fn grow<const SIDE: bool, W: Word>(
        &mut self,
        graph: &Residual<'_, W>,
        observer: &mut impl Observer<W>,
    ) -> bool {
        let ball = &mut self.balls[usize::from(SIDE)];
        let sign = if SIDE == FORWARD { 1 } else { -1 };
        let (next_level, mut end) = ((ball.depth + 1) * sign, ball.rim.end);
        for index in ball.rim.clone() {
            graph.prefetch_rows(&ball.queue[index..end]);
            graph.prefetch_long_rows(&ball.queue[index..end]);
            let row = graph.row(ball.queue[index]);
            observer.scanned(row.len());
            let mut touches = false;
            for arc in row {
                let level = &mut self.level[arc.head() as usize];
                let new = arc.is_unsaturated(SIDE) & (*level == 0);
                touches |= arc.is_unsaturated(SIDE) & (*level * sign < 0);
                *level = std::hint::select_unpredictable(new, next_level, *level);
                ball.queue[end] = arc.head();
                end += usize::from(new);
            }
            if touches {
                return false;
            }
        }
        (ball.rim, ball.depth) = (ball.rim.end..end, ball.depth + 1);
        true
    }

    /// Whether no excess can reach a deficit.
    pub(crate) fn is_solved(&self) -> bool {
        self.balls.iter().any(|ball| ball.rim.is_empty())
    }

    pub(crate) fn coverage(&self) -> Coverage {
        let ([backward, forward], nodes) = (&self.balls, self.level.len());
        if 3 * (backward.roots + forward.roots) >= 2 * nodes {
            Coverage::Crowded
        } else if 5 * (backward.rim.end + forward.rim.end) < 2 * nodes {
            Coverage::MetEarly
        } else {
            Coverage::MetLate
        }
    }

    /// Whether one side looks more than this many halves as large as the other.
    pub(crate) fn is_lopsided(&self, halves: usize) -> bool {
        let [one, other] = self.weights;
        2 * one.max(other) > halves * one.min(other)
    }

    /// `FORWARD`, unless the deficits' side of the cut looks clearly the smaller.
    pub(crate) fn smaller_side(&self) -> bool {
        let [backward, forward] = self.weights;
        forward <= backward + backward / 8
    }

    /// For each node a lower bound on its distance from the other side's roots, going in the
    /// direction `side`, in steps of one arc or, if `coarse`, two. No unsaturated arc drops by more than one.
    /// With them comes room for a list of nodes.
    pub(crate) fn into_labels(self, side: bool, coarse: bool) -> (&'a mut [i32], &'a mut [u32]) {
        let [backward, forward] = self.balls;
        let (sign, near, far) = match side {
            FORWARD => (1, forward, backward),
            BACKWARD => (-1, backward, forward),
        };
        for level in &mut *self.level {
            let own = *level * sign;
            let distance = match own {
                ..0 => (-own - 1).min(far.depth),
                0 => far.depth,
                _ => far.depth + (near.depth - own).max(0),
            };
            *level = (distance + i32::from(coarse)) >> i32::from(coarse);
        }
        (self.level, near.queue)
    }
}
