//! The undirected network that a cut tree is found on.

use std::collections::HashMap;
use std::path::Path;

use fulkerson::{Amount, ArcId, Capacity, Network};
use fulkerson_formats::Loaded;

use crate::{input, output};

/// One arc for each undirected edge. An input whose arcs are matched by their opposites is
/// undirected as it stands. In any other, each row is taken to run both ways, and that is said.
pub(super) fn edges(loaded: &mut Loaded, name: &str) -> anyhow::Result<Network> {
    let (network, label) = (&loaded.instance.network, input::label(Path::new(name)));
    let is_listed_both_ways = !loaded.undirected && is_symmetric(network);
    let mut arcs = Vec::with_capacity(loaded.edge_count());
    if is_listed_both_ways {
        arcs.extend(
            network
                .arc_ids()
                .zip(network.ends())
                .filter(|(_, [from, to])| from < to)
                .map(|it| it.0),
        );
    }
    for edge in (0..loaded.edge_count()).filter(|_| !is_listed_both_ways) {
        let (arc, opposite) = loaded.edge_arcs(edge);
        anyhow::ensure!(
            opposite.is_none_or(|it| network.capacity(it) == network.capacity(arc)),
            "{label}: row {} has another capacity for each direction, but a cut tree needs an undirected network\n\
             help: leave the reverse capacities out with --ignore-column, or ask for --global",
            edge + 1
        );
        arcs.push(arc);
    }
    let ends = arcs.iter().map(|arc| network.ends()[arc.index()]).collect();
    let capacities: Vec<_> = arcs.iter().map(|&arc| network.capacity(arc)).collect();
    let edges = Network::from_columns(network.node_count(), ends, capacities)?;

    if is_listed_both_ways {
        loaded.reading += "; opposite arcs match, and each two are one edge of the tree's network";
    } else if 2 * edges.arc_count() != network.arc_count() {
        loaded.reading += "; for the tree, every row runs both ways";
        output::note(format_args!(
            "{label}: a cut tree needs an undirected network, so every row is taken to run both ways"
        ));
    }
    Ok(edges)
}

/// Whether every two nodes have the same capacity in both directions.
fn is_symmetric(network: &Network) -> bool {
    let mut totals = HashMap::<_, [Capacity; 2]>::new();
    for (index, &[from, to]) in network
        .ends()
        .iter()
        .enumerate()
        .filter(|it| it.1[0] != it.1[1])
    {
        let both = totals.entry([from.min(to), from.max(to)]);
        let total = &mut both.or_insert([Amount::ZERO; 2].map(Into::into))[usize::from(from < to)];
        *total = match (&*total, network.capacity(ArcId::new(index))) {
            (Capacity::Finite(sum), Capacity::Finite(more)) => (sum + &more).into(),
            _ => Capacity::Infinite,
        };
    }
    totals
        .values()
        .all(|[one_way, other_way]| one_way == other_way)
}
