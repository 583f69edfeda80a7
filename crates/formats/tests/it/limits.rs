//! Lower bounds and limits on nodes, for a caller that honours them.

use fulkerson::{ArcId, Terminals};
use fulkerson_formats::{Loaded, NodeLimits, read_nodes, write_csv, write_graphml};

use crate::{expect, options, read};

fn bounds(loaded: &Loaded) -> Vec<String> {
    let bounds = loaded.lower_bounds.iter();
    bounds
        .map(|(arc, bound)| format!("{arc}={bound}"))
        .collect()
}

fn shown(limits: &[NodeLimits]) -> String {
    let row = |it: &NodeLimits| {
        let limits = [&it.supply, &it.demand, &it.capacity];
        let limits = limits.map(|it| it.as_ref().map_or("-".to_owned(), ToString::to_string));
        format!("[{} {}]", it.node, limits.join(" "))
    };
    limits.iter().map(row).collect()
}

#[test]
fn bounds_rows_and_lines_follow_the_arcs() {
    let text = "from;to;capacity;lower;direction\ns;a;9,5;;both\n\n# next\nt;a;2.000;1.500;backward\ns;t;3;0,5;forward\n";
    let loaded = read(text, "--limits").unwrap();
    assert_eq!(bounds(&loaded), ["2=1500", "3=0.5"]);
    assert_eq!(
        [0, 1, 2, 3].map(|arc| loaded.edge_of(ArcId::new(arc))),
        [0, 0, 1, 2]
    );
    assert_eq!(
        [0, 1, 2].map(|edge| loaded.edge_line(edge).unwrap()),
        [2, 5, 6]
    );
    let with = |row: &str| format!("from,to,capacity,lower,directed\ns,t,9,0,yes\n{row}\n");
    expect(
        "--limits",
        &[
            (
                &with("s,t,2,3,yes"),
                "",
                "!in:3: the edge s → t has a lower bound of 3, above its capacity",
            ),
            (
                &with("s,t,2,1,no"),
                "",
                "!in:3: the edge s → t has a lower bound of 1, but it runs both ways",
            ),
            (&with("s,t,2,1,yes"), "--undirected", "!runs both ways"),
            (&with("s,t,2,-1,yes"), "", "!in:3: the lower bound `-1`"),
            (&with("s,t,2,inf,yes"), "", "!in:3: the lower bound `inf`"),
            (
                "from,to,cap,min_summer_flow,min_winter_flow\ns,t,5,1,2\n",
                "",
                "!--lower-column",
            ),
            (
                "from,to,capacity,km,min\ns,t,50,3,4\n",
                "",
                "!may give a lower bound",
            ),
        ],
    );
}

#[test]
fn a_table_of_nodes_goes_by_the_same_headings() {
    let input = read("s,Old Mill 2,5\nOld Mill 2,t,4\n", "").unwrap();
    let nodes = |text: &str| match read_nodes(text.as_bytes(), "in", &input, &options("")) {
        Ok(table) => shown(&table.limits),
        Err(error) => error.to_string(),
    };
    for (text, expected) in [
        (
            "node,supply,demand,capacity\ns,3,,\nOld Mill 2,,,inf\nt,1,2.5,\n",
            "[0 3 - -][1 - - inf][2 1 2.5 -]",
        ),
        (
            "Wells\nid;Max supply (l/s);Node name;x\n7;2,5;s;1\nTotal;2,5;;\n",
            "[0 2.5 - -]",
        ),
        ("junction demand\n- l/s\nt 4\n# none\n", "[2 - 4 -]"),
        ("node,supply\nz,1\n", "in:2: the name `z` is not a node"),
        (
            "node,supply\ns,1\ns,2\n",
            "in:3: `s` already has a row, on line 2",
        ),
        ("node,demand\ns,-1\n", "in:2: the demand `-1` is negative"),
        ("node,supply\ns,1,5\n", "in:2: the row has 3 cells"),
        (
            "node,summer_demand,winter_demand\nt,1,2\n",
            "cannot tell which is the demand",
        ),
        ("node,supply (MW),demand (kW)\nt,1,2\n", "different units"),
        ("node,demand,unit\ns,1,MW\nt,2,kW\n", "in:3: the unit"),
        ("node,capacity,min_flow\ns,2,1\n", "lower bound on a node"),
        ("s,3\n", "no table of nodes"),
    ] {
        assert!(nodes(text).contains(expected), "{text}\n{}", nodes(text));
    }
}

#[test]
fn zones_follow_the_terminals() {
    let roads = "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 3\n1 2 9 ;\n2 3 8 ;\n1 3 1 ;\n";
    let mut loaded = read(roads, "--source 2 --sink 3").unwrap();
    loaded.set_terminals(Terminals::new(0, 2));
    assert_eq!(loaded.instance.problem().solve().unwrap().value(), 1);
    assert!(loaded.open_zones().unwrap().contains("FIRST THRU NODE"));
    assert_eq!(loaded.instance.problem().solve().unwrap().value(), 9);
}

#[test]
fn csv_and_graphml_come_back_as_they_were_written() {
    let text = "graph [ directed 1 source \"#1\" source \"=x\" sink \"a&lt;b\"
        node [ id 0 label \"#1\" ] node [ id 1 label \"=x\" ] node [ id 2 label \"M&uuml;hle, &quot;alt&quot;\" capacity 7 ]
        node [ id 3 label \"a&lt;b\" ] edge [ source 0 target 2 capacity \"1/3\" ] edge [ source 1 target 2 capacity 1.234 lower 1 ]
        edge [ source 2 target 3 capacity INF ] ]";
    let loaded = read(text, "--limits").unwrap();
    let (mut csv, mut graphml) = (Vec::new(), Vec::new());
    write_csv(&mut csv, &loaded).unwrap();
    write_graphml(&mut graphml, &loaded).unwrap();
    let graph = read(graphml, "--limits").unwrap();
    assert_eq!(graph.instance, loaded.instance);
    assert_eq!(graph.names.name(2), "Mühle, \"alt\"");
    assert_eq!(shown(&graph.node_limits), "[2 - - 7]");
    let table = read(csv, "--limits --source #1 --source =x --sink a<b").unwrap();
    for copy in [graph, table] {
        assert_eq!(bounds(&copy), ["1=1"]);
        assert_eq!(
            copy.instance.problem().solve().unwrap().value().to_string(),
            "2351/1500"
        );
    }
}
