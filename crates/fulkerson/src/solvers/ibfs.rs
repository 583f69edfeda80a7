//! Incremental breadth-first search with excesses (Goldberg, Hed, Kaplan, Kohli, Tarjan and
//! Werneck 2015).
//!
//! One breadth-first forest grows from the nodes with excess and one from those with a deficit.
//! Where they touch, flow crosses the bridge and the debt is passed up to the roots on both sides.
//! A node whose tree arc fills up is an orphan and looks for a new parent, so the forests are
//! repaired instead of rebuilt. An orphan with a debt and no parent is a root for the other side.
//!
//! Invariant: an unsaturated arc within a forest climbs at most one level, and only a forest's outermost
//! level has unsaturated arcs that leave it.
//! Levels only rise, and stay within O(n): O(n²·m) in all.

use super::about::About;
use super::parts::{SHORT_ROW, signed, take_shortcuts};
use crate::Bound;
use crate::arena::{Arena, Stack};
use crate::hints::prefetch;
use crate::number::{Number, Word};
use crate::observer::{Observer, Step, Stopped};
use crate::residual::{BACKWARD, FORWARD, Layout, NONE, Residual, ResidualArc};

pub(super) const ABOUT: About = About {
    layout: Layout::FOLDED,
    steps: &[Step::Augmentation, Step::Push, Step::Relabel],
    bound: Bound {
        growth: ("n²·m", |size| size.n * size.n * size.m),
        scan_factor: 32.0,
        limits: &[("relabels", ("4·n²", |size| 4.0 * size.n * size.n))],
    },
};

/// Levels count up from 1 in the forest of excesses (`FORWARD`), and down from -1 in the other.
const FREE: i32 = 0;
const ROOT: u32 = NONE;
const ORPHAN: u32 = NONE - 1;

const fn sign(side: bool) -> i32 {
    if side == FORWARD { 1 } else { -1 }
}

pub(super) fn run<W: Word>(
    graph: &mut Residual<'_, W>,
    scratch: &Arena,
    observer: &mut impl Observer<W>,
) -> Result<(), Stopped> {
    take_shortcuts(graph, observer);
    let nodes = graph.node_count();
    let rim = || Rim {
        depth: 1,
        nodes: scratch.stack(nodes),
        listed: scratch.slice(nodes, false),
        work: 0,
    };
    let mut forests = Forests {
        graph,
        observer,
        level: scratch.slice(nodes, FREE),
        links: scratch.slice(
            nodes,
            Link {
                parent: ROOT,
                up: 0,
            },
        ),
        rims: [rim(), rim()],
        orphans: scratch.stack(nodes),
        next_orphans: scratch.stack(nodes),
        debtors: scratch.stack(nodes),
    };
    for node in 0..nodes as u32 {
        let excess = &forests.graph.excess[node as usize];
        if !excess.is_zero() {
            forests.plant(node, excess.is_positive());
        }
    }
    let mut frontier = scratch.stack(nodes);
    while let [backward, forward] = &forests.rims
        && !forward.nodes.is_empty()
    {
        if backward.nodes.is_empty()
            || (forward.work, forward.depth) <= (backward.work, backward.depth)
        {
            forests.grow::<FORWARD>(&mut frontier)?;
        } else {
            forests.grow::<BACKWARD>(&mut frontier)?;
        }
    }
    // The flow was maximal once either forest stopped growing. Grown out, this one is the cut.
    forests.graph.reached = Some(forests.level.iter().map(|&level| level > FREE).collect());
    Ok(())
}

#[derive(Clone, Copy)]
struct Link {
    /// A node, `ROOT` or `ORPHAN`.
    parent: u32,
    /// The arc to the parent, which is also where the search for another one resumes.
    up: u32,
}

/// The outermost level of one forest.
struct Rim<'a> {
    depth: i32,
    /// All nodes of that level, and some that have left it.
    nodes: Stack<'a, u32>,
    listed: &'a mut [bool],
    /// The orphans so far. Growing the forest with fewer keeps both shallow where it matters.
    work: usize,
}

struct Forests<'a, 'g, W: Word, O> {
    graph: &'a mut Residual<'g, W>,
    observer: &'a mut O,
    level: &'a mut [i32],
    links: &'a mut [Link],
    rims: [Rim<'a>; 2],
    orphans: Stack<'a, u32>,
    next_orphans: Stack<'a, u32>,
    /// Adopted orphans whose debt has yet to go up.
    debtors: Stack<'a, u32>,
}

impl<'a, W: Word, O: Observer<W>> Forests<'a, '_, W, O> {
    fn plant(&mut self, node: u32, side: bool) {
        self.links[node as usize] = Link {
            parent: ROOT,
            up: self.graph.span(node).start,
        };
        self.put_on_rim(node, side);
    }

    #[inline]
    fn put_on_rim(&mut self, node: u32, side: bool) {
        let rim = &mut self.rims[usize::from(side)];
        self.level[node as usize] = rim.depth * sign(side);
        if !std::mem::replace(&mut rim.listed[node as usize], true) {
            rim.nodes.push(node);
        }
    }

    /// Adds one level to a forest, and fills every bridge that it meets.
    fn grow<const SIDE: bool>(&mut self, frontier: &mut Stack<'a, u32>) -> Result<(), Stopped> {
        let rim = &mut self.rims[usize::from(SIDE)];
        let level = rim.depth * sign(SIDE);
        rim.depth += 1;
        frontier.clear();
        std::mem::swap(frontier, &mut rim.nodes);
        frontier
            .iter()
            .for_each(|&node| rim.listed[node as usize] = false);
        for (index, &node) in frontier.iter().enumerate() {
            self.graph.prefetch_rows(&frontier[index..]);
            let mut rest = self.graph.span(node);
            while self.level[node as usize] == level
                && let Some(arc) = self.graph.find(rest.clone(), self.observer, |arc| {
                    arc.is_unsaturated(SIDE)
                        & (self.level[arc.head() as usize] * sign(SIDE) <= FREE)
                })
            {
                let (head, reverse) = (self.graph.arc(arc).head(), self.graph.arc(arc).reverse);
                rest.start = arc;
                if self.level[head as usize] == FREE {
                    self.links[head as usize] = Link {
                        parent: node,
                        up: reverse,
                    };
                    self.put_on_rim(head, SIDE);
                    rest.start += 1;
                } else if SIDE == FORWARD {
                    self.augment(node, arc, head)?;
                } else {
                    self.augment(head, reverse, node)?;
                }
            }
        }
        self.observer.deepened();
        self.observer.checkpoint()
    }

    /// Sends over a bridge what the wider of its two trees can carry, which saves coming back, and
    /// leaves the other tree in debt. Debts could pass to and fro for ever, so in forests deeper
    /// than any shortest path the narrower tree decides.
    fn augment(&mut self, from: u32, bridge: u32, to: u32) -> Result<(), Stopped> {
        self.graph.prefetch_arc(self.graph.arc(bridge).reverse);
        let residual = self.graph.arc(bridge).residual.clone();
        let supply = self.bottleneck::<FORWARD>(from, residual.clone());
        let demand = self.bottleneck::<BACKWARD>(to, residual);
        let shallow = (self.rims[0].depth + self.rims[1].depth) as usize <= self.level.len();
        // A root has nobody to pass a debt to.
        let amount = match [from, to].map(|end| !shallow || self.links[end as usize].parent == ROOT)
        {
            [true, true] => supply.min(demand),
            [true, false] => supply,
            [false, true] => demand,
            [false, false] => supply.max(demand),
        };
        self.graph.push(bridge, &amount);
        self.observer.augmented([bridge].into_iter(), &amount);
        self.settle::<BACKWARD>(to, amount.widen());
        self.settle::<FORWARD>(from, amount.widen());
        self.observer.checkpoint()
    }

    /// How much of `amount` the tree can carry between `node` and its root.
    #[inline]
    fn bottleneck<const SIDE: bool>(&mut self, mut node: u32, mut amount: W) -> W {
        while let Link { parent, up } = self.links[node as usize]
            && parent != ROOT
        {
            self.observer.scanned(1);
            amount.lower_to(
                &self
                    .graph
                    .arc(self.graph.oriented_index(up, !SIDE))
                    .residual,
            );
            node = parent;
        }
        amount.at_most(&signed::<SIDE, _>(&self.graph.excess[node as usize]))
    }

    /// Passes a debt up and repairs the forest, until no node but a root is out of balance.
    #[inline]
    fn settle<const SIDE: bool>(&mut self, node: u32, debt: W::Sum) {
        self.pass_up::<SIDE>(node, debt);
        while !self.orphans.is_empty() {
            // A generation at a time from the root outward, so that a parent is settled first.
            while let Some(orphan) = self.orphans.pop() {
                self.adopt::<SIDE>(orphan);
                if self.orphans.is_empty() {
                    std::mem::swap(&mut self.orphans, &mut self.next_orphans);
                }
            }
            // Outermost first, so that debts on one path travel together.
            self.debtors
                .sort_unstable_by_key(|&node| (self.level[node as usize].abs(), node));
            while let Some(debtor) = self.debtors.pop() {
                let in_debt = signed::<SIDE, _>(&self.graph.excess[debtor as usize]).is_negative();
                if in_debt && self.links[debtor as usize].parent < ORPHAN {
                    self.pass_up::<SIDE>(debtor, W::Sum::default());
                }
            }
        }
    }

    /// Hands a debt toward the root, with all debts on the way. A node whose arc fills up keeps
    /// the rest, and is an orphan, as is a root that has paid all it had.
    #[inline]
    fn pass_up<const SIDE: bool>(&mut self, mut node: u32, mut debt: W::Sum) {
        loop {
            debt -= &signed::<SIDE, _>(&self.graph.excess[node as usize]);
            let Link { parent, up } = self.links[node as usize];
            let (paid, orphaned) = if parent >= ORPHAN {
                (W::Sum::default(), parent == ROOT && !debt.is_negative())
            } else {
                let arc = self.graph.oriented_index(up, !SIDE);
                let amount = self.graph.arc(arc).residual.at_most(&debt);
                self.observer.scanned(1);
                self.observer.pushed();
                (amount.widen(), !self.graph.push(arc, &amount))
            };
            self.graph.excess[node as usize] = signed::<SIDE, _>(&paid.minus(&debt));
            if orphaned {
                self.links[node as usize].parent = ORPHAN;
                self.orphans.push(node);
            }
            if parent >= ORPHAN {
                return;
            }
            (node, debt) = (parent, paid);
        }
    }

    /// Hangs an orphan from its lowest neighbour in the forest, or lets it leave the forest.
    fn adopt<const SIDE: bool>(&mut self, node: u32) {
        let rim = &mut self.rims[usize::from(SIDE)];
        rim.work += 1;
        let (depth, old) = (rim.depth as u32, self.level[node as usize].unsigned_abs());
        let (level, up) = self.best_parent::<SIDE>(node, old);
        if level != old {
            self.observer.relabelled();
            if old < depth {
                self.orphan_children(node);
            }
        }
        let in_debt = !self.graph.excess[node as usize].is_zero();
        if level <= depth {
            self.links[node as usize] = Link {
                parent: self.graph.arc(up).head(),
                up,
            };
            self.level[node as usize] = level as i32 * sign(SIDE);
            if level == depth && old < depth {
                self.put_on_rim(node, SIDE);
            }
            if in_debt {
                self.debtors.push(node);
            }
        } else if in_debt {
            self.plant(node, !SIDE);
        } else {
            self.level[node as usize] = FREE;
        }
    }

    /// The lowest level that a node can have, and the arc to the parent that gives it.
    #[inline]
    fn best_parent<const SIDE: bool>(&mut self, node: u32, old: u32) -> (u32, u32) {
        // One below the level, so that free nodes and the other forest wrap round to the top.
        let rank = |arc: &ResidualArc<W>| {
            let rank = (self.level[arc.head() as usize] * sign(SIDE) - 1) as u32;
            rank | if arc.is_unsaturated(!SIDE) {
                0
            } else {
                u32::MAX
            }
        };
        let span = self.graph.span(node);
        let rest = self.links[node as usize].up..span.end;
        if span.len() > SHORT_ROW
            && old > 1
            && let Some(up) = self
                .graph
                .find(rest, self.observer, |arc| rank(arc) == old - 2)
        {
            return (old, up);
        }
        let (rank, up) = self.graph.least(span, self.observer, rank);
        (rank.saturating_add(2), up)
    }

    #[inline]
    fn orphan_children(&mut self, node: u32) {
        let row = self.graph.row(node);
        self.observer.scanned(row.len());
        for arc in row {
            let child = arc.head();
            if self.links[child as usize].parent == node {
                self.links[child as usize].parent = ORPHAN;
                self.next_orphans.push(child);
                self.graph.prefetch_around(arc.reverse);
                prefetch(&self.graph.excess, child as usize);
            }
        }
    }
}
