//! No row or entry is lost in silence, and rows that are no edges are passed over.

use crate::{expect, noted, read};

#[test]
fn units_and_totals_are_passed_over_with_a_note() {
    for (units, totals) in [
        (",,MW", "Total,,9"),
        ("-,-,l/s", "TOTAL,-,9"),
        ("[-],[-],[m³/h]", ",Sum:,9"),
        ("id,id,Gbps", "Total,Total,9"),
        (",,-", "total,,9"),
        (",,widgets", "Grand Total,all,9"),
        ("node,node,(veh)", "Summe,,"),
    ] {
        for header in ["from,to,capacity", "alku,loppu,määrä"] {
            let text = format!("{header}\n{units}\ns,a,5\na,t,4\n{totals}\n");
            assert_eq!(
                read(&text, "").unwrap().instance.network.arc_count(),
                2,
                "{text}"
            );
            noted(&text, "", "line 2, a row of units");
            noted(&text, "", "line 5, a row of totals");
        }
    }
    expect(
        "",
        &[
            ("from to capacity\ns a 5\na t 4\nTotal 9\n", "", "4"),
            ("from,to\ns,t\n1,2\n", "--unit-capacities", "1"),
            (
                "from,to,cap,note\ns,t,,\n1,2,3,4\n",
                "--default-capacity 2",
                "2",
            ),
            ("s 1 5\n1 t 4\nTotal 9\n", "", "4"),
            (
                "id,from,to,capacity\n1,s,a,5\n2,a,t,4\nTotal,,,9\n",
                "",
                "4",
            ),
            ("from,to,capacity\ns,t,4\n,,4\n", "", "!row of totals"),
            (
                "from,to,capacity\nTotal,,4\ns,Total,4\n",
                "--sink Total",
                "!`Total` is also a node",
            ),
            ("from,to,capacity\ns,Total,4\nTotal,t,3\n", "", "3"),
            ("from,to,capacity\ns,t,MW\ns,t,4\n", "", "!in:2"),
        ],
    );
}

#[test]
fn a_node_may_start_as_a_comment_does() {
    expect(
        "",
        &[
            ("#1 t {'capacity': 3}\ns #1 {'capacity': 4}\n", "", "3"),
            ("s # {'capacity': 4}\n# t {'capacity': 3}\n", "", "3"),
            (
                "s #1 {'capacity': 4}\n#1 t {'capacity': 3}\n",
                "--undirected",
                "3",
            ),
            (
                "s t {'capacity': 4}\n#s t {'capacity': 3}\n# s t {'capacity': 3}\n",
                "--undirected",
                "4",
            ),
            (
                "#1 s {'capacity': 4}\n#1 t {'capacity': 3}\n",
                "--undirected",
                "!comment",
            ),
            ("s #1 4\n#1 t 3\n", "", "3"),
            ("s,%a,4\n%a,t,3\n", "", "3"),
            (
                "from,to,capacity\ns,# 1,4\n# 1,t,3\ns,t,1\n",
                "",
                "!in:3: this may be a comment",
            ),
            (
                "from,to,capacity\ns,#1,4\n#1,t,\ns,t,1\n",
                "--default-capacity 3",
                "!in:3: this may be a comment",
            ),
            (
                "from,to,capacity\ns,#1,4\n#1,t,nan\ns,t,1\n",
                "",
                "!in:3: this may be a comment",
            ),
            (
                "id,from,to,capacity\n1,s,t,4\n#2,s,t,3\n",
                "",
                "!start a comment",
            ),
            ("id,from,to,capacity\n#1,s,t,4\n#2,s,t,3\n", "", "7"),
        ],
    );
}

#[test]
fn a_capacity_that_is_no_number_is_never_infinite() {
    for value in ["nan", "None", "np.float64(nan)", "np.nan", "'n/a'"] {
        let text = format!("s a {{'capacity': 5}}\na t {{'capacity': {value}}}\n");
        expect(
            "",
            &[
                (&text, "", "!in:2: the edge has no capacity, only"),
                (&text, "--default-capacity 2", "2"),
            ],
        );
    }
    expect(
        "",
        &[
            ("s a {'capacity': 5}\na t {'capacity': ''}\n", "", "!in:2"),
            ("from,to,capacity\ns,t,NaN\ns,t,1\n", "", "!only `NaN`"),
        ],
    );
}

#[test]
fn a_small_matrix_is_not_taken_for_arcs() {
    let symmetric = ",s,t\ns,0,4\nt,4,0\n";
    expect(
        "--source 0 --sink 2",
        &[
            (
                ",0,1,2\n0,1,2,1\n1,1,3,2\n2,1,2,4\n",
                "",
                "!adjacency matrix",
            ),
            (
                ",0,1,2\n0,1.0,2.0,1.0\n1,0.0,0.0,2.0\n2,0.0,2.0,0.0\n",
                "",
                "!adjacency matrix",
            ),
            ("1 2 1\n0 0 2\n0 2 0\n", "", "!adjacency matrix"),
            ("7 2 1\n2 0 3\n1 3 9\n", "", "!adjacency matrix"),
            (
                "0,1,2\n0.0,2.0,1.0\n0.0,0.0,2.0\n0.0,2.0,0.0\n",
                "",
                "!adjacency matrix",
            ),
            (
                "0 2 1 0\n0 0 2 1\n0 2 0 1\n1 0 0 0\n",
                "",
                "!adjacency matrix",
            ),
            ("0 1 5\n1 2 4\n0 2 0\n", "", "4"),
        ],
    );
    expect(
        "",
        &[
            (
                ",0,1,2\n0,0,1,5\n1,1,7,4\n2,0,7,2\n",
                "--source 0 --sink 7",
                "6",
            ),
            (symmetric, "", "4"),
            (symmetric, "--undirected", "!count each edge twice"),
        ],
    );
}
