//! `solve` and `check` with limits, the files that show an answer, and `cuts`.

use predicates::str::contains;
use serde_json::json;

use crate::solve::{Folder, answer};

const MAINS: &str = "from,to,capacity,lower,two_way\n\
    Well,Pump,20,2,no\nTown,Pump,8,0,yes\nPump,Mill,9,0,no\nSpring,Mill,1.5,0,no\n";
const NODES: &str = "node,supply,demand,capacity\n\
    Well,30,0,\nSpring,4,0,\nPump,0,0,12\nTown,0,25,\nMill,0,10,\n";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("mains.csv", MAINS);
    folder.write("nodes.csv", NODES);
    folder
}

#[test]
fn limits_are_solved_shown_and_checked() {
    let folder = folder();
    let files = "--flow flow.csv --cut-arcs cut.csv --bottlenecks widen.csv --paths paths.csv";
    let answer = answer(folder.run(&format!("solve mains.csv --nodes nodes.csv --json {files}")));
    assert_eq!(
        json!([answer["value"], answer["verified"]]),
        json!(["13.5", true])
    );
    assert_eq!(
        answer["sources"][0],
        json!({"node": "Well", "flow": "12", "limit": "30"})
    );
    assert_eq!(
        folder.read("cut.csv"),
        "from,to,capacity,row,limit\nSpring,Mill,1.5,4,arc\nPump,Pump,12,,node\n"
    );
    assert_eq!(
        folder.read("widen.csv"),
        "from,to,capacity,row\nSpring,Mill,1.5,4\n"
    );
    let paths = folder.read("paths.csv");
    assert!(paths.contains(",Well > Pump > Town,1 2\n"), "{paths}");
    assert!(
        paths.ends_with("\nSpring,Mill,1.5,Spring > Mill,4\n"),
        "{paths}"
    );
    let check = folder.run("check mains.csv flow.csv --nodes nodes.csv");
    check.success().stdout(contains("13.5"));
}

#[test]
fn check_names_the_limit_that_is_broken() {
    let folder = folder();
    folder.write("few.csv", "node,supply,demand\nWell,3,\nTown,,2\nMill,,9\n");
    for (nodes, flow, fault) in [
        (
            "nodes",
            "f Spring Mill 1",
            "Well → Pump (row 1) carries 0, under its lower bound of 2",
        ),
        (
            "nodes",
            "f Well Pump 13\nf Pump Town 8\nf Pump Mill 5",
            "13 passes through node Pump",
        ),
        (
            "nodes",
            "f Well Pump 12\nf Pump Town 8\nf Pump Mill 4",
            "Spring → Mill is an augmenting",
        ),
        (
            "few",
            "f Well Pump 4\nf Pump Mill 4",
            "Well gives 4, over its supply of 3",
        ),
        (
            "few",
            "f Well Pump 3\nf Pump Town 3",
            "Town takes 3, over its demand of 2",
        ),
    ] {
        let run = folder.pipe(flow, &format!("check mains.csv - --nodes {nodes}.csv"));
        run.code(4).stderr(contains(fault));
    }
}

#[test]
fn parallel_arcs_are_told_apart_by_their_lower_bounds() {
    let folder = Folder::new();
    folder.write(
        "two.csv",
        "from,to,capacity,lower\ns,a,9,0\ns,a,5,4\na,t,6,0\n",
    );
    for flow in ["f s a 6\nf a t 6", "f s a 5\nf s a 1\nf a t 6"] {
        folder.pipe(flow, "check two.csv -").success();
    }
    folder
        .pipe("f s a 3\nf s a 3\nf a t 6", "check two.csv -")
        .code(4);
}

#[test]
fn infeasible_bounds_end_with_the_proof_in_any_round() {
    let folder = folder();
    let run = folder.pipe(
        "3 1\n\n2 0.5\n",
        "solve mains.csv --nodes nodes.csv --changes -",
    );
    run.code(2)
        .stdout(contains("round 1: value 10.5"))
        .stderr(contains(
            "standard input:3: the lower bounds are infeasible: \
         at least 2 must enter the nodes {Pump}, but at most 1.5 can leave them",
        ));
}

#[test]
fn a_written_flow_has_no_cycle_and_either_cut_can_be_chosen() {
    let folder = Folder::new();
    folder.write("loop.csv", "from,to,capacity\ns,a,1\na,b,5\nb,a,5\nb,t,1\n");
    let run = folder.pipe(
        "f a b 4\nf b a 4\n",
        "solve loop.csv --start-flow - --flow -",
    );
    run.success()
        .stdout("s 1\nf s a 1\nf a b 1\nf b a 0\nf b t 1\n");
    let run = folder.run("solve loop.csv --cut-arcs - --cut-nearest sink");
    run.success().stdout("from,to,capacity,row\nb,t,1,4\n");
}

#[test]
fn the_tree_and_the_global_cut_need_no_terminals() {
    let folder = Folder::new();
    folder.write("once.csv", "from,to,capacity\na,b,5\nb,c,4\nc,a,3\nc,d,2\n");
    folder.write(
        "twice.csv",
        "from,to,capacity\na,b,5\nb,a,5\nb,c,4\nc,b,4\n",
    );
    for (input, values) in [
        ("once.csv", &["2", "7", "8"][..]),
        ("twice.csv", &["4", "5"]),
    ] {
        let answer = answer(folder.run(&format!("cuts {input} --tree --json")));
        let edges = answer["tree"].as_array().unwrap().iter();
        let mut found: Vec<_> = edges.map(|edge| edge["value"].as_str().unwrap()).collect();
        found.sort_unstable();
        assert_eq!(found, values);
    }
    let run = folder.run("cuts once.csv --tree").success();
    run.stdout(contains("d,c,2\n"))
        .stderr(contains("taken to run both ways"));
    assert_eq!(
        answer(folder.run("cuts once.csv --global --json"))["value"],
        "0"
    );
    let run = folder.run("cuts once.csv --global --undirected --cut-arcs -");
    run.success().stdout("from,to,capacity,row\nd,c,2,4\n");
    folder.run("cuts once.csv").code(2);
}
