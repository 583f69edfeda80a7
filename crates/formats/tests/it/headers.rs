//! What stands above an edge list: counts, numbered columns, and comments that declare something.

use crate::{expect, noted, read};

const ARCS: &str = "1 2 5\n2 4 4\n1 3 2\n3 4 9\n2 3 1\n";

#[test]
fn counts_are_no_arcs_and_their_terminals_are_used() {
    for header in [
        "4 5 1 4",
        "4 5\n1 4",
        "4\n1 4 5",
        "4\n5\n1 4",
        "4 1 4 5",
        "Case one\n4 5 1 4",
    ] {
        let loaded = read(format!("{header}\n{ARCS}"), "").unwrap();
        assert_eq!(loaded.instance.network.arc_count(), 5, "{header}");
        assert_eq!(loaded.instance.problem().solve().unwrap().value(), 7);
    }
    let above = |header: &str| format!("{header}\n{ARCS}");
    expect(
        "--source 1 --sink 4",
        &[
            (&above("4 5"), "", "7"),
            (&above("5 4"), "", "7"),
            (&above("4"), "", "7"),
            (&above("4 5"), "--unit-capacities", "2"),
            (&above("4\n1 4 5"), "--undirected", "7"),
            (&above("4\n1 4 5"), "--no-header", "12"),
            (
                &above("4 6 1 4"),
                "",
                "!ends after 5 arcs, but line 1 declares 6",
            ),
            (&above("4 6 1 4"), "--lenient", "7"),
            (&above("6\n1 4 5"), "", "!may be an arc, or the header"),
            (&above("6\n1 4 5"), "--header", "7"),
        ],
    );
}

#[test]
fn counts_as_wide_as_an_arc_need_a_flag() {
    let (pairs, costs) = ("3 2\n3 1\n1 2\n", "3 2 3 2\n3 1 5 0\n1 2 4 0\n");
    expect(
        "--source 3 --sink 2",
        &[
            (pairs, "--unit-capacities", "!header that counts"),
            (pairs, "--unit-capacities --header", "1"),
            (pairs, "--unit-capacities --no-header", "2"),
            (costs, "--capacity-column 3", "!header that counts"),
            (costs, "--capacity-column 3 --header", "4"),
        ],
    );
    expect(
        "--unit-capacities --header",
        &[("3 2\n3 2\n3 1\n1 2\n", "", "1")],
    );
}

#[test]
fn numbered_columns_are_no_arc() {
    expect(
        "--source 0 --sink 1",
        &[
            ("0,1,2\n0,1,5.0\n", "", "5"),
            (",0,1,2\n0,0,1,5\n1,0,1,1\n2,1,0,7\n", "--header", "6"),
            ("Unnamed: 0,0,1,2\n0,0,1,5\n", "", "5"),
            (",0,1\n0,0,1\n", "--unit-capacities", "1"),
            ("0,1,2\n0,1,5\n", "", "!header that numbers"),
            ("0,1,2\n0,1,5\n", "--header", "5"),
            ("0,1,2\n0,1,5\n", "--no-header", "7"),
            ("0 1 2\n0 1 5\n", "", "7"),
            ("0 5 1\n0 0 4\n2 1 0\n", "", "!adjacency matrix"),
        ],
    );
    expect("", &[("0\t1\t2\ns\tt\t5\n", "", "5")]);
}

#[test]
#[rustfmt::skip]
fn comments_may_declare_the_direction() {
    let above = |comment: &str| format!("{comment}\ns a 5\nt a 4\n");
    for comment in [
        "% sym weighted",
        "# Undirected graph: x.txt",
        "#undirected",
        "# directed: false",
        "// This network is undirected.",
        "Undirected",
    ] {
        expect(
            "",
            &[
                (&above(comment), "", "4"),
                (&above(comment), "--directed", "0"),
                (&above(comment), "--undirected", "4"),
            ],
        );
    }
    for comment in [
        "% asym weighted",
        "# Directed graph\n# made from an undirected one",
        "# undirected = no",
    ] {
        expect("", &[(&above(comment), "", "0")]);
    }
    expect(
        "",
        &[
            (&above("# all pipes carry water in both directions"), "", "!pass --undirected or --directed"),
            (&above("# not undirected"), "--directed", "0"),
            ("s a 5\n# undirected from here\nt a 4\n", "", "!in:2:"),
            ("# Undirected graph\ns t 5\nt s 5\n", "", "!listed in both directions"),
        ],
    );
}

#[test]
fn konect_columns_have_fixed_meanings() {
    expect(
        "--source 1 --sink 3",
        &[
            ("% sym unweighted\n1 2\n3 2\n", "", "1"),
            (
                "% asym positive\n1\t2 5 1200000000\n2\t3 4 1300000000\n",
                "",
                "4",
            ),
            ("% bip unweighted\n1 2\n2 3\n", "", "!`2` is two nodes"),
            ("% bip unweighted\n1 2\n3 2\n", "", "1"),
        ],
    );
    noted(
        "% asym posweighted\n% 2 3 3\ns t 5\n",
        "",
        "may be cut short",
    );
}
