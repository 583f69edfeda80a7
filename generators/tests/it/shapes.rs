//! Each random family has the structure that defines it.

use std::collections::{HashMap, HashSet};

use crate::{arcs, generate, terminals};

fn ends(text: &str) -> Vec<[u32; 2]> {
    generate(text).network.ends().to_vec()
}

fn out_degrees(text: &str) -> HashMap<u64, u64> {
    let mut degrees = HashMap::new();
    for [from, _] in ends(text) {
        *degrees.entry(from.into()).or_default() += 1;
    }
    degrees
}

#[test]
fn no_arc_is_a_loop_or_repeated() {
    for text in [
        "rmf",
        "rlg:r=3",
        "line",
        "line:l=200,w=1,d=150",
        "dense",
        "matching:n=5",
        "scale-free",
        "scale-free:n=30,d=20",
        "grid2d",
        "grid3d",
        "seeds:d=3",
        "pit",
        "mesh",
        "schedule",
        "evacuation",
        "densest",
        "cluster",
        "deconvolution",
        "escape",
        "fleet",
        "surface",
        "thin",
        "thin:shape=2,w=1",
    ] {
        let mut seen = HashSet::new();
        assert!(
            ends(text)
                .iter()
                .all(|&[from, to]| from != to && seen.insert([from, to])),
            "{text}"
        );
    }
    assert!(ends("random:n=4,m=200").iter().all(|[from, to]| from != to));
}

#[test]
fn a_wider_capacity_range_keeps_the_arcs_and_raises_the_value() {
    for prefix in [
        "rmf:c2",
        "rlg:c",
        "line:c",
        "dense:c",
        "random:c",
        "matching:c",
        "scale-free:c",
        "grid2d:c",
        "grid3d:c",
    ] {
        let [low, high] = ["100", "1e12"].map(|c| generate(&format!("{prefix}={c}")));
        assert_eq!(low.network.ends(), high.network.ends(), "{prefix}");
        let [low, high] = [low, high].map(|i| i.problem().solve().unwrap().value().to_f64());
        assert!(
            (0.5e10..1.5e10).contains(&(high / low)),
            "{prefix}: {low} and {high}"
        );
    }
}

#[test]
fn capacities_are_uniform_with_both_ends_included() {
    let mut counts = [0; 6];
    for [_, _, capacity] in arcs(&generate("dense:n=201,c=4")) {
        counts[capacity as usize] += 1;
    }
    assert_eq!([counts[0], counts[5]], [0, 0]);
    assert!(
        counts[1..5]
            .iter()
            .all(|count| (4800..5250).contains(count)),
        "{counts:?}"
    );
}

#[test]
fn rmf_is_limited_by_its_weakest_bijection() {
    let instance = generate("rmf:a=5,b=7,c1=0,c2=50");
    let mut links = arcs(&instance);
    links.retain(|[from, to, _]| from / 25 != to / 25);
    assert!(
        links
            .iter()
            .all(|&[from, to, c]| to / 25 == from / 25 + 1 && c <= 50)
    );
    assert_eq!(
        links.iter().map(|arc| arc[1]).collect::<HashSet<_>>().len(),
        6 * 25
    );
    let totals = links
        .chunks(25)
        .map(|frame| frame.iter().map(|arc| arc[2]).sum::<u64>());
    assert_eq!(
        instance.problem().solve().unwrap().value(),
        totals.min().unwrap()
    );
}

#[test]
fn rlg_arcs_go_one_level_forward() {
    assert!(
        ends("rlg:r=7,l=9")
            .iter()
            .all(|[from, to]| to.div_ceil(7) == from.div_ceil(7) + 1)
    );
    let degrees = out_degrees("rlg:r=7,l=9");
    assert!((1..=56).all(|node| degrees[&node] == 3));
}

#[test]
fn line_arcs_are_short_and_dropped_only_past_the_end() {
    // Several chunks lose arcs here, so the gaps between them have to be closed.
    let text = "line:l=20,w=100,d=90";
    assert!(ends(text).is_sorted_by_key(|[from, _]| from));
    assert!(ends(text).iter().all(|[from, to]| from < to && *to <= 2001));
    let text = "line:l=100,w=4,d=6";
    assert!(
        ends(text)
            .iter()
            .all(|[from, to]| (1..=24).contains(&(to - from)))
    );
    let degrees = out_degrees(text);
    assert!((1..=400 - 24).all(|node| degrees[&node] == 6));
}

#[test]
fn matching_is_nearly_perfect() {
    let instance = generate("matching:n=1000");
    let matched = instance.problem().solve().unwrap().value();
    assert!(
        (980..1000).contains(&matched.to_u64().unwrap()),
        "{matched}"
    );
}

#[test]
fn scale_free_runs_between_its_two_largest_hubs() {
    let text = "scale-free:n=5000";
    let (instance, mut degrees) = (generate(text), out_degrees(text));
    let [source, sink] = terminals(&instance).map(|hub| degrees.remove(&hub).unwrap());
    assert!(source >= sink && degrees.values().all(|&degree| (4..=sink).contains(&degree)));
    // Uniform attachment would give the largest hub about 4·ln(n), or 35, neighbours.
    assert!(sink > 100, "{sink}");
    for edge in arcs(&instance).chunks(2) {
        assert_eq!(edge[1], [edge[0][1], edge[0][0], edge[0][2]]);
    }
}

#[test]
fn grids_have_one_terminal_arc_a_pixel_and_a_cut_between_blobs() {
    for (text, pixels) in [("grid2d:w=64", 4096), ("grid3d:w=20,h=18,d=16", 5760)] {
        let instance = generate(text);
        let [source, sink] = terminals(&instance);
        let mut terminal_arcs = arcs(&instance);
        terminal_arcs.retain(|&[from, to, _]| from == source || to == sink);
        let tied = terminal_arcs
            .iter()
            .map(|&[from, to, _]| if from == source { to } else { from });
        assert!(tied.eq(1..=pixels), "{text}");

        let cut = instance.problem().min_cut().unwrap();
        let foreground = cut.source_side().count() as u64;
        assert!(
            (pixels / 10..pixels * 9 / 10).contains(&foreground),
            "{text}: {foreground}"
        );
        let bright = terminal_arcs.iter().filter(|arc| arc[0] == source);
        let overruled = bright.filter(|arc| !cut.contains(arc[1] as usize)).count() as u64;
        assert!(overruled > pixels / 20, "{text}: {overruled}");
    }
}

#[test]
fn a_shuffle_changes_the_order_and_nothing_else() {
    for text in ["zadeh:k=8", "grid2d:w=12", "rlg:r=8,l=8,c=1e12"] {
        let [plain, first, second] = [0, 1, 2].map(|n| generate(&format!("{text},shuffle={n}")));
        assert_eq!(plain.network, generate(text).network);
        assert_ne!(first.network, second.network);
        assert_ne!(terminals(&plain), terminals(&first));
        // What each node sends and takes, which no numbering or order alters.
        let [before, after] = [&plain, &first].map(|instance| {
            let mut totals = vec![[0; 2]; instance.network.node_count()];
            for [from, to, capacity] in arcs(instance) {
                totals[from as usize][0] += capacity;
                totals[to as usize][1] += capacity;
            }
            totals.sort_unstable();
            (totals, instance.problem().solve().unwrap().value())
        });
        assert_eq!(before, after, "{text}");
        let [before, after] = [&plain, &first].map(|instance| arcs(instance).into_iter());
        assert!(
            before.map(|arc| arc[2]).ne(after.map(|arc| arc[2])),
            "{text}"
        );
    }
}

#[test]
fn all_flow_on_rails_crosses_the_rungs() {
    let rails = generate("thin:l=50");
    let is_rung = |&[from, to, _]: &[u64; 3]| from < 50 && to == from + 50;
    let rungs: Vec<_> = arcs(&rails).into_iter().filter(is_rung).collect();
    assert_eq!((rungs.len(), rails.network.arc_count()), (50, 150));
    let total: u64 = rungs.iter().map(|rung| rung[2]).sum();
    assert_eq!(rails.problem().solve().unwrap().value(), total);
}
