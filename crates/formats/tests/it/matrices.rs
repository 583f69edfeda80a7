//! Matrix Market, and adjacency matrices with labels.

use crate::{expect, noted};

fn market(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n% a comment\n\n{body}")
}

#[test]
#[rustfmt::skip]
fn matrix_market_in_each_layout_field_and_symmetry() {
    let general = |body| market("coordinate real general", body);
    let symmetric = |body| market("coordinate integer symmetric", body);
    expect(
        "--source 1 --sink 3",
        &[
            (&general("3 3 3\n1 2 1.2E1\n2 3 4.500000000000000e+00\n3 1 7\n% end\n"), "", "4.5"),
            (&symmetric("3 3 3\n2 1 5\n2 2 9\n3 2 4\n"), "", "4"),
            (&symmetric("3 3 2\n2 1 5\n3 2 4\n"), "--directed", "!would drop the other"),
            (&symmetric("3 3 2\n3 1 5\n1 3 5\n"), "", "!both triangles"),
            (&market("COORDINATE Pattern symmetric", "3 3 2\n2 1\n3 2\n"), "", "1"),
            (&market("array integer general", "3 3\n0\n0\n7\n5\n0\n0\n1\n4\n0\n"), "", "5"),
            (&market("array real symmetric", "3 3\n0\n5\n1\n0\n4\n0\n"), "", "5"),
            (&market("array real general", "3 3\n0\n5\n"), "", "!ends after 2 values"),
            (&general("3 3 1\n1 3 -2.5\n"), "", "!--unit-capacities"),
            (&general("3 3 1\n1 3 -2.5\n"), "--unit-capacities", "1"),
            (&general("3 4 1\n1 3 2\n"), "", "!in:4: the matrix has 3 rows and 4 columns"),
            (&general("3 3 2\n1 3 2\n1 2"), "", "!ends after 1 value, but line 4 declares 2"),
            (&general("3 3 1\n0 2 2\n% padding\n"), "", "!in:5: node 0 is out of range"),
            (&general("3 3 1\n1 4 2\n% padding\n"), "", "!in:5: node 4 is out of range"),
            (&general("3 3 1\n1 3 2 0\n% padding\n"), "", "!expected `ROW COLUMN VALUE`"),
            (&market("coordinate pattern general", "3 3 1\n1 3 2\n% padding\n"), "", "!expected `ROW COLUMN`"),
            (&market("coordinate complex general", "3 3 0\n"), "", "!`complex`"),
            (&market("coordinate real skew-symmetric", "3 3 0\n"), "", "!`skew-symmetric`"),
            (&general("4000000000 4000000000 1\n1 3 2\n"), "", "2"),
        ],
    );
    noted(
        market("coordinate pattern general", "2 2 1\n1 2\n"),
        "--source 1 --sink 2",
        "every capacity is 1",
    );
}

#[test]
#[rustfmt::skip]
fn a_labelled_matrix_has_arcs_from_rows_to_columns() {
    expect(
        "",
        &[
            (",s,a,t\ns,0,5,0\na,0,0,4\nt,9,0,0\n", "", "4"),
            (",s,a,t\nt,9,,\ns,,5.0,\na,,,4.0\n", "", "4"),
            ("Pipes\nfrom/to;s;a;t\ns;0;5;0\na;0;0;4,5\nt;9;0;0\n", "", "4.5"),
            ("  s a t\ns 0 5 0\na 0 0 4\nt 9 0 0\n", "", "4"),
            (",S,A,T\ns,0,5,0\na,0,0,4\nt,9,0,0\n", "", "4"),
            (",source,sink\nsource,0,4\nsink,1,0\n", "", "4"),
            (",s,a,t\ns,0,5,0\na,0,0,4\nt,9,0,0\n", "--unit-capacities", "1"),
            (",s,a,t\ns,0,5,0\na,0,0,4\n", "", "!ends after 2 rows"),
            (",s,a,t\ns,0,5,0\na,0,4\nt,0,0,0\n", "", "!in:3: the row has 2 values"),
            (",x,y,t\ns,1,5,2\na,3,1,4\n", "", "!in:2: the row `s`"),
            (",s,a,t\ns,0,-5,0\na,0,0,4\nt,9,0,0\n", "", "!negative"),
            (",0,1,2\n0,0,5,0\n1,0,0,4\n2,9,0,0\n", "--source 0 --sink 2", "4"),
            ("s,1,2\n1,2,3\n2,4,5\n", "--sink 4", "2"),
        ],
    );
}
