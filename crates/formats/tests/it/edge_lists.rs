//! Edge lists as people and spreadsheets write them.

use crate::{noted, read, refused, value};

#[test]
fn layouts_of_one_network_agree() {
    for text in [
        "s a 5\na t 4\n",
        "s\t\ta\t5\na   t\t4 # narrow\n",
        "s|a|5\na|t|4",
        "S,a,5,\na,T,4,\n",
        "Cap (m³/h);ToNodeId;From_Node\n5;a;s\n4;t;a\n",
        "sep=;\nfrom;to;capacity\n\n;;\ns;a;5\nfrom;to;capacity\na;t;4\n",
        "Pipes from the mill to town 2024\n\nfrom to capacity\ns a 5\na t 4\n",
        "Export,2024,3\nfrom,to,capacity\ns,a,5\na,t,4\n",
        "# capacity from to\n5 s a\n4 a t\n",
        "#from,to,capacity\ns,a,5\n# a,t,99\na,t,4\n",
        ",source,target,weight\n0,s,a,5\n1,a,t,4\n",
        ",,,\n,from,to,capacity\n,s,a,5\n,a,t,4\n",
        "from,to,capacity,note\ns,a,5,\"two\nlines, \"\"quoted\"\"\"\na,t,4\n",
        "from, to, capacity\ns, \"New York, NY\", 5\n\"New York, NY\" , t, 4\n",
        "s \"New York\" 5\n\"New\u{a0}York\" t 4\n",
        "s\tNew York\t5\nNew York\tt\t4\n",
        "s,Mu\u{308}hle,5\nMühle,t,4\n",
        "alku,loppu,määrä\ns,a,5\na,t,4\n",
        "from,to,capacity\ns,#1,5\n#1,t,4\n",
        "3 2\ns a 5\na t 4\n",
        "source c 5\nc p 9\np sink 4\n",
    ] {
        assert_eq!(value(text, ""), "4", "{text}");
    }
}

#[test]
fn the_whole_column_decides_the_decimal_mark() {
    for (text, flags, expected) in [
        ("s,t,\"1,234\"\ns,t,0.5\n", "", "1234.5"),
        ("s;t;1.234\ns;t;0,5\n", "", "1234.5"),
        ("s;t;1,234\ns;t;0,5\n", "", "1.734"),
        ("s;t;1.234\ns;t;0.5\n", "", "1.734"),
        ("s;t;1.234.567,5\n", "", "1234567.5"),
        ("s;t;1\u{202f}234,5\ns;t;1'000\n", "", "2234.5"),
        ("s,t,\"12,34,567\"\n", "", "1234567"),
        ("s;t;1,5E+03\n", "", "1500"),
        ("s t 0,125\n", "", "0.125"),
        ("s,t,1.234\n", "", "1.234"),
        ("s;t;1.234\n", "--decimal comma", "1234"),
        ("s;t;1.234\n", "--decimal point", "1.234"),
    ] {
        assert_eq!(value(text, flags), expected, "{text}");
    }
    let late = format!("s;t;1.000\n{}s;t;0,5\n", "a;b;1\n".repeat(1000));
    assert_eq!(value(late, ""), "1000.5");
}

#[test]
fn what_is_ambiguous_or_damaged_is_refused() {
    for (text, expected) in [
        ("s;t;1.234\n", "in:1: `1.234` is ambiguous"),
        ("s\tt\t1,234\n", "--decimal comma for 1.234"),
        (
            "s;t;1,5\ns;t;1.5\ns;t;1,500\n",
            "in:3: `1,500` is ambiguous",
        ),
        ("s;t;1.23.4\n", "misplaced"),
        ("from,to,capacity\ns,t,1,234\n", "in:2: the row has 4 cells"),
        ("s,t,3,7\n", "--capacity-column"),
        ("e1,s,t,3\n", "--from-column"),
        ("from,to,cost,length\ns,t,3,7\n", "`cost`, `length`"),
        ("from,to,capacity,capacity\ns,t,3,7\n", "--capacity-column"),
        (
            "from,to,capacity\ns,t,3\ns,,3\n",
            "in:3: the row has no node",
        ),
        ("from,to,capacity\ns,t,\n", "in:2: the row has no number"),
        ("from,to,capacity\ns,t,3 MW\n", "in:2: the capacity `3 MW`"),
        (
            "from,to,capacity,note\ns,t,3,\"5 in\ns,t,4,x\n",
            "in:2: a quote opens here",
        ),
        ("s,a,five\ns,a,5\na,t,4\n", "in:1: `s a five` names a node"),
        ("s,a,\ns,a,5\na,t,4\n", "in:1: `s a` names a node"),
        ("s t\n", "--unit-capacities"),
        ("from,to,capacity\n", "no arcs"),
        ("a,b,1\n", "pass --source ID and --sink ID"),
        ("s,t,1\nsource,sink,2\n", "pass --source s --sink t"),
        ("s,a\u{1b}[2J,1\n", "control character"),
    ] {
        refused(text, "", expected);
    }
    refused(
        "s,t,1\n#s,t,1\n",
        "--undirected",
        "in:2: `#s` may be a node",
    );
    refused(
        "Mill,Town,1\n",
        "--source Mil --sink Town",
        "did you mean `Mill`?",
    );
    refused("x,y,z\ns,t,1\n", "--capacity-column w", "no column `w`");
}

#[test]
fn flags_name_the_columns() {
    let text = "a title\nb,a,2020,2021\nt,s,3,7\n";
    assert_eq!(
        value(text, "--from-column A --to-column b --capacity-column 2021"),
        "7"
    );
    assert_eq!(value("s,t,3,7\n", "--capacity-column 4"), "7");
    assert_eq!(value("7,t,s\n", "--from-column 3 --to-column 2"), "7");
    assert_eq!(
        value(
            "# FromNodeId\tToNodeId\ns\ta\na\tt\ns\tt\n",
            "--unit-capacities"
        ),
        "2"
    );
    assert_eq!(value("Mill,Town,1\n", "--source mill --sink TOWN"), "1");
}

#[test]
fn guesses_are_stated_and_a_clean_file_needs_none() {
    noted("s t 1\n", "", "column 3 as capacity");
    noted("from,to,weight\ns,t,1\n", "", "`weight` as capacity");
    noted("Pipes\nfrom,to,capacity\ns,t,1\n", "", "skipping line 1");
    noted("s,t,\"1,234\"\n", "", "reading `1,234` as 1234");
    noted("s,Mill,1\nmill,t,1\n", "", "`mill` and `Mill`");
    noted("s,7.0,1\n7,t,1\n", "", "`7` and `7.0`");
    noted(b"s,M\xFChle,1\nM\xFChle,t,1\n", "", "Windows-1252");
    assert_eq!(
        read("from,to,capacity\ns,t,1.125\n", "").unwrap().notes,
        [""; 0]
    );
}
