//! Each flag works on each format, or is refused there.

use std::fs;

use fulkerson::{Capacities, Instance, Network, Terminals};
use fulkerson_formats::{Format, Loaded};

use crate::cases::folder;
use crate::{options, read};

/// A file of the format, and its terminals. A new format must bring one.
fn sample(format: Format) -> (Vec<u8>, &'static str) {
    let (file, flags) = match format.name() {
        "dimacs" => ("unit_flag.max", ""),
        "edge-list" => ("gephi_edges.csv", "--source Ash --sink Oak"),
        "tntp" => ("sparse_ids.tntp", "--source 101 --sink 480012"),
        "bbk" => ("vision.bbk", ""),
        "matrix-market" => ("matrix_general.mtx", "--source 1 --sink 5"),
        "graphml" => ("undirected.graphml", "--source west --sink east"),
        "gml" => ("undirected.gml", "--source left --sink right"),
        "lgf" => ("lemon.lgf", ""),
        "networkx" => ("networkx_dicts.edgelist", ""),
        "metis" => ("metis_edge_weights.graph", "--source 1 --sink 6"),
        "adjacency-matrix" => ("adjacency_labelled.csv", ""),
        "json" => ("node_link.json", ""),
        "pajek" => ("empty_arcs_then_edges.net", ""),
        other => panic!("no sample of {other}"),
    };
    (
        fs::read(folder().join("../files").join(file)).unwrap(),
        flags,
    )
}

fn is_unit(loaded: &Loaded) -> bool {
    matches!(loaded.instance.network.capacities(), Capacities::U32(all) if all.iter().all(|&it| it == 1))
}

#[test]
fn no_format_ignores_a_flag() {
    for &format in Format::ALL {
        let (bytes, terminals) = sample(format);
        let with = |flags: &str| read(&bytes, &format!("{terminals} {flags}"));
        let plain = with("").unwrap();
        assert_eq!(
            with(&format!("--input-format {format}")).unwrap().instance,
            plain.instance
        );
        assert!(
            !is_unit(&plain) && is_unit(&with("--unit-capacities").unwrap()),
            "{format}"
        );
        for (flag, arcs_per_edge) in [("--directed", 1), ("--undirected", 2)] {
            let loaded = with(flag).unwrap();
            assert_eq!(
                loaded.instance.network.arc_count(),
                arcs_per_edge * loaded.edge_count(),
                "{format} {flag}"
            );
        }
        for flag in [
            "--from-column",
            "--to-column",
            "--capacity-column",
            "--reverse-column",
            "--lower-column",
            "--ignore-column",
            "--two-way",
            "--default-capacity",
        ] {
            let message = with(&format!("{flag} absent=1")).unwrap_err().to_string();
            assert!(
                message.contains(flag) || message.contains("no column `absent"),
                "{format}: {message}"
            );
        }
    }
}

#[test]
fn a_generated_network_is_like_its_dimacs_file() {
    let mut network = Network::new(2);
    network.add_arc(0, 1, 5).unwrap();
    let instance = Instance {
        network,
        terminals: Terminals::new(0, 1),
    };
    let with = |flags| Loaded::from_instance(instance.clone(), "spec", &options(flags));
    assert!(is_unit(&with("--unit-capacities").unwrap()));
    assert!(
        with("--capacity-column 3")
            .unwrap_err()
            .to_string()
            .contains("does not apply")
    );
}
