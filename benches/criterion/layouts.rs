//! Three ways to store a residual graph, under one breadth-first search.
//!
//! Every arc is half full, so that the search follows forward and back arcs alike.

use std::cell::LazyCell;

use criterion::Criterion;

use crate::case::{Case, Group, arc_list, group, source_and_sink};

/// About a million arcs each, so that they do not fit in the cache: one with local arcs and one
/// with scattered arcs.
const BEYOND_CACHE: [&str; 2] = ["grid3d:w=52", "scale-free:n=125000"];

trait Layout {
    const NAME: &str;
    fn build(nodes: usize, arcs: &[[u32; 3]]) -> Self;
    /// The head and residual capacity of each arc that leaves `node`.
    fn row(&self, node: usize) -> impl Iterator<Item = (u32, u32)>;
}

#[derive(Clone, Copy, Default)]
struct ResidualArc {
    head: u32,
    #[expect(dead_code, reason = "a search does not read it, but must step over it")]
    reverse: u32,
    residual: u32,
}

/// The library's layout: a node's forward and back arcs side by side in one array.
struct Rows {
    starts: Vec<u32>,
    arcs: Vec<ResidualArc>,
}

/// Arcs 2i and 2i+1 are twins, and a node's row holds their numbers.
struct Pairs {
    starts: Vec<u32>,
    numbers: Vec<u32>,
    arcs: Vec<(u32, u32)>,
}

/// A vector for each node.
struct Nested(Vec<Vec<ResidualArc>>);

impl Layout for Rows {
    const NAME: &str = "rows";

    fn build(nodes: usize, input: &[[u32; 3]]) -> Self {
        let mut arcs = vec![ResidualArc::default(); 2 * input.len()];
        let starts = sort_into_rows(nodes, input, |index, slots| {
            [arcs[slots[0] as usize], arcs[slots[1] as usize]] = twins(input[index], slots);
        });
        Self { starts, arcs }
    }

    fn row(&self, node: usize) -> impl Iterator<Item = (u32, u32)> {
        let row = &self.arcs[self.starts[node] as usize..self.starts[node + 1] as usize];
        row.iter().map(|arc| (arc.head, arc.residual))
    }
}

impl Layout for Pairs {
    const NAME: &str = "pairs";

    fn build(nodes: usize, input: &[[u32; 3]]) -> Self {
        let mut numbers = vec![0; 2 * input.len()];
        let starts = sort_into_rows(nodes, input, |index, [forward, back]| {
            numbers[forward as usize] = 2 * index as u32;
            numbers[back as usize] = 2 * index as u32 + 1;
        });
        let arcs = input.iter().flat_map(|&arc| twins(arc, [0, 0]));
        let arcs = arcs.map(|arc| (arc.head, arc.residual)).collect();
        Self {
            starts,
            numbers,
            arcs,
        }
    }

    fn row(&self, node: usize) -> impl Iterator<Item = (u32, u32)> {
        let row = &self.numbers[self.starts[node] as usize..self.starts[node + 1] as usize];
        row.iter().map(|&number| self.arcs[number as usize])
    }
}

impl Layout for Nested {
    const NAME: &str = "nested";

    fn build(nodes: usize, input: &[[u32; 3]]) -> Self {
        let mut rows = vec![Vec::new(); nodes];
        for &arc in input {
            let ends = [arc[0] as usize, arc[1] as usize];
            let [forward, back] = twins(arc, ends.map(|node| rows[node].len() as u32));
            rows[ends[0]].push(forward);
            rows[ends[1]].push(back);
        }
        Self(rows)
    }

    fn row(&self, node: usize) -> impl Iterator<Item = (u32, u32)> {
        self.0[node].iter().map(|arc| (arc.head, arc.residual))
    }
}

/// The forward and back arc of a half-full arc, given where each is stored.
fn twins([from, to, capacity]: [u32; 3], [forward, back]: [u32; 2]) -> [ResidualArc; 2] {
    let arc = |head, reverse, residual| ResidualArc {
        head,
        reverse,
        residual,
    };
    [
        arc(to, back, capacity.div_ceil(2)),
        arc(from, forward, capacity / 2),
    ]
}

/// A counting sort: tells `place` the two slots of each arc, and returns where the rows start.
fn sort_into_rows(
    nodes: usize,
    arcs: &[[u32; 3]],
    mut place: impl FnMut(usize, [u32; 2]),
) -> Vec<u32> {
    let mut starts = vec![0; nodes + 1];
    for &[from, to, _] in arcs {
        starts[from as usize + 1] += 1;
        starts[to as usize + 1] += 1;
    }
    (0..nodes).for_each(|node| starts[node + 1] += starts[node]);
    let mut next = starts.clone();
    for (index, &[from, to, _]) in arcs.iter().enumerate() {
        let slots = [from, to].map(|node| {
            next[node as usize] += 1;
            next[node as usize] - 1
        });
        place(index, slots);
    }
    starts
}

/// The nodes in the order that a breadth-first search reaches them.
fn search(layout: &impl Layout, nodes: usize, source: usize) -> Vec<u32> {
    let mut seen = vec![false; nodes];
    let mut queue = Vec::with_capacity(nodes);
    seen[source] = true;
    queue.push(source as u32);
    let mut next = 0;
    while let Some(&node) = queue.get(next) {
        next += 1;
        for (head, residual) in layout.row(node as usize) {
            if residual > 0 && !seen[head as usize] {
                seen[head as usize] = true;
                queue.push(head);
            }
        }
    }
    queue
}

fn bench_layout<L: Layout>(group: &mut Group, case: &Case) {
    let nodes = case.spec.nodes();
    let arcs = LazyCell::new(|| arc_list(&case.instance().network));
    group.bench_function(case.id(&format!("build-{}", L::NAME)), |bencher| {
        let arcs = &*arcs;
        bencher.iter(|| L::build(nodes, arcs));
    });
    let checked = LazyCell::new(|| {
        let (layout, [source, _]) = (L::build(nodes, &arcs), source_and_sink(case.instance()));
        let order = search(&layout, nodes, source);
        assert!(order.len() > nodes / 2);
        assert_eq!(order, search(&Nested::build(nodes, &arcs), nodes, source));
        (layout, source)
    });
    group.bench_function(case.id(&format!("search-{}", L::NAME)), |bencher| {
        let (layout, source) = &*checked;
        bencher.iter(|| search(layout, nodes, *source));
    });
}

pub(crate) fn bench(criterion: &mut Criterion) {
    let mut group = group(criterion, "layout");
    for case in BEYOND_CACHE.map(Case::new) {
        group.throughput(case.throughput());
        bench_layout::<Rows>(&mut group, &case);
        bench_layout::<Pairs>(&mut group, &case);
        bench_layout::<Nested>(&mut group, &case);
    }
}
