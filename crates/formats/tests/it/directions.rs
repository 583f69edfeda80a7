//! Which way edges run, where a column and the file each have a say.

use crate::{expect, noted};

/// Edges s–t and t–s with each of the `cells`, at capacities 1 and 2, 10 and 20, and so on. Each
/// digit of the flow is then 1 for forward, 2 for backward, 3 for both and 0 for closed.
fn probe(heading: &str, cells: &str) -> String {
    let mut text = format!("from,to,capacity,{heading}\n");
    for (place, cell) in cells.split(',').rev().enumerate() {
        let unit = 10_u32.pow(place as u32);
        text += &format!("s,a{place},{unit},{cell}\nb{place},s,{},{cell}\n", 2 * unit);
    }
    text
}

#[test]
fn a_word_is_judged_with_the_rest_of_its_column() {
    for (heading, cells, flags, outcome) in [
        ("oneway", "F,T,B", "", "123"),
        ("ONEWAY", "F,B", "", "13"),
        ("oneway", "f,t,b,n", "", "1230"),
        ("Oneway", "FT,TF,N,", "", "1203"),
        ("oneway", "FT,B", "", "13"),
        ("oneway", "Y,N", "", "13"),
        ("oneway", "t,f", "", "13"),
        ("oneway", "yes,no,-1,reversible", "", "1323"),
        ("one_way_flag", "1,0", "", "13"),
        ("directed", "T,F", "", "13"),
        ("DIR_TRAVEL", "F,T,B,N", "", "1230"),
        ("Flow direction", "forward,reverse,both,closed", "", "1230"),
        ("TrafDir", "AB,BA,Both", "", "123"),
        ("mode", "forward,both", "", "13"),
        ("access", "FT,TF,B", "", "123"),
        ("service", "normal,bidirectional", "", "13"),
        ("oneway", "F,T", "", "!may be true or false"),
        ("oneway", "F,T", "--two-way oneway=F", "31"),
        ("oneway", "F,T", "--two-way oneway=B", "12"),
        ("oneway", "FT,TF,N,B", "--two-way oneway=B", "1203"),
        (
            "oneway",
            "Y,N,FT",
            "",
            "!`Y` in `oneway` has no agreed meaning",
        ),
        ("oneway", "Y,N,T", "", "!may be true or false"),
        (
            "backflow_allowed",
            "yes,no",
            "",
            "!--ignore-column backflow_allowed",
        ),
        ("oneway", "Y,N,B", "", "!no agreed meaning"),
        ("oneway", "0,1,2", "", "!`2` in `oneway`"),
        ("oneway", "yes,alternating", "", "!`alternating`"),
        ("direction", "F,B", "", "!no agreed meaning"),
        ("direction", "N,S", "", "!no agreed meaning"),
        ("Flow Dir", "W,A,T", "", "!--two-way \"Flow Dir=T\""),
        (
            "is_bidirectional_now",
            "yes,maybe",
            "",
            "!no agreed meaning",
        ),
    ] {
        let count = cells.split(',').count();
        let sinks: String = (0..count)
            .map(|it| format!(" --sink a{it} --sink b{it}"))
            .collect();
        expect(&sinks, &[(&probe(heading, cells), flags, outcome)]);
    }
    let late = format!(
        "from,to,capacity,oneway\nt,s,5,T\n{}a,b,1,B\n",
        "a,b,1,F\n".repeat(500)
    );
    let bicycles = "from,to,capacity,oneway,oneway:bicycle\nt,s,5,yes,no\n";
    expect("", &[(&late, "", "5"), (bicycles, "", "0")]);
}

/// A path from s to t of two-way streets, each listed in both directions but for the first `single`.
fn streets(count: usize, single: usize) -> String {
    let name = |node| match node {
        0 => "s".to_owned(),
        _ if node == count => "t".to_owned(),
        _ => format!("n{node}"),
    };
    let mut text = "u,v,capacity,oneway\n".to_owned();
    for street in 0..count {
        let (from, to) = (name(street), name(street + 1));
        text += &format!("{from},{to},5,False\n");
        if street >= single {
            text += &format!("{to},{from},5,False\n");
        }
    }
    text
}

#[test]
fn two_way_edges_that_are_mostly_listed_twice_are_a_doubt() {
    for (count, single) in [(2, 1), (10, 1), (10, 5), (20_000, 3_000)] {
        let text = streets(count, single);
        expect(
            "",
            &[
                (&text, "", "!most of them are listed in both"),
                (&text, "--directed", "5"),
            ],
        );
    }
    noted(streets(10, 9), "", "count twice");
    let list = "s a 5\na s 5\na b 4\nb a 4\nb t 3\n";
    let gml = "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 value 5 ] \
        edge [ source 2 target 1 value 5 ] edge [ source 2 target 3 value 4 ] edge [ source 3 target 2 value 4 ] ]";
    expect(
        "",
        &[
            (&format!("# undirected\n{list}"), "", "!line 1 says"),
            (gml, "--source 1 --sink 3", "!--directed"),
            (
                "from,to,capacity,oneway\ns,a,5,no\na,s,3,no\na,t,9,no\n",
                "",
                "8",
            ),
        ],
    );
}

#[test]
fn a_column_that_contradicts_the_file_is_a_doubt() {
    let gml = |directed: &str, attribute: &str| {
        format!(
            "graph [ {directed} node [ id 0 label \"s\" ] node [ id 1 label \"t\" ]\n\
             edge [ source 1 target 0 capacity 5 {attribute} ] ]"
        )
    };
    let commented = "# undirected\nfrom,to,capacity,oneway\nt,s,5,yes\n";
    expect(
        "",
        &[
            (
                &gml("directed 1", "oneway 0"),
                "",
                "!in:2: the direction `0` in `oneway` contradicts",
            ),
            (&gml("directed 1", "oneway 0"), "--two-way oneway=0", "5"),
            (
                &gml("directed 1", "oneway 0"),
                "--ignore-column oneway",
                "0",
            ),
            (&gml("directed 1", "oneway 1"), "", "0"),
            (&gml("", "oneway 1"), "", "!declares this edge undirected"),
            (&gml("directed 0", "bidirectional 1"), "", "5"),
            (&gml("", "directed 1"), "", "0"),
            (commented, "", "!contradicts"),
            (commented, "--undirected", "5"),
            ("t s {'capacity': 5, 'oneway': False}\n", "", "5"),
        ],
    );
}
