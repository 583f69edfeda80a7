//! Files of changes and of pairs.

use fulkerson_formats::{Change, Loaded, read_changes, read_network_from, read_pairs};

use crate::{options, read};

/// Each round as `ARC=CAPACITY …`, with the network's own arcs, from 0; or the message.
fn changes(text: &str, input: &Loaded) -> String {
    let show = |round: &Vec<Change>| {
        let changes = round.iter().map(|it| format!("{}={}", it.arc, it.capacity));
        format!("[{}]", changes.collect::<Vec<_>>().join(" "))
    };
    match read_changes(text.as_bytes(), "in", input) {
        Ok(rounds) => rounds.iter().map(show).collect(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn changes_count_the_inputs_rows_and_an_empty_line_ends_a_round() {
    let input = read(
        "from,to,capacity,reverse_capacity\ns,a,5,5\na,t,4,-1\ns,t,1,2\n",
        "",
    )
    .unwrap();
    for (text, expected) in [
        ("", ""),
        ("2 7\n\n2 1/3\n2 inf", "[2=7][2=1/3 2=inf]"),
        (
            "2 7\r\n\r\n \r\n# nothing\r\n2 8 # more\r\n\r\n",
            "[2=7][][2=8]",
        ),
        ("arc,capacity\n2, 7\n2\t8\n", "[2=7 2=8]"),
        ("1 0\n3 8 9\n", "[0=0 1=0 3=8 4=9]"),
        ("from,to,capacity\na,t,7\n\na,s,1\n", "[2=7][1=1 0=1]"),
        ("t s 8 9\n2 7", "[4=8 3=9 2=7]"),
    ] {
        assert_eq!(changes(text, &input), expected);
    }
    for (text, expected) in [
        ("2 7\n0 1", "in:2: there is no arc 0"),
        ("4 1", "the input lists 3 arcs"),
        ("3 1", "`ARC CAPACITY REVERSE`"),
        ("2 1 1", "runs one way"),
        (
            "t a 1",
            "there is no arc t → a\nhelp: there is one the other way",
        ),
        ("s t 1", "`FROM TO CAPACITY REVERSE`"),
        ("s b 1", "the name `b` is not a node"),
        ("2", "expected `ARC CAPACITY`"),
        ("2 -1", "negative"),
        ("2 1,5", "`1,5`"),
    ] {
        assert!(changes(text, &input).contains(expected), "{text}");
    }
}

#[test]
fn a_zone_stays_closed_to_all_but_its_own_flow() {
    let roads = "<NUMBER OF NODES> 3\n<FIRST THRU NODE> 3\n1 2 9 ;\n2 3 8 ;\n1 3 1 ;\n";
    let input = read(roads, "--source 1 --sink 3").unwrap();
    assert_eq!(changes("2 5\n3 2", &input), "[2=2]");
    let mut options = options("");
    options.terminals_optional = true;
    let input = read_network_from(roads.as_bytes(), "in", &options).unwrap();
    for (source, expected) in [(0, 1), (1, 8)] {
        assert_eq!(
            input
                .network_from(source)
                .max_flow(source, 2)
                .unwrap()
                .value(),
            expected
        );
    }
}

#[test]
fn pairs_are_in_the_inputs_names() {
    let input = read("s,Old Mill,5\nOld Mill,t,4\n", "").unwrap();
    let pairs =
        |text: &str| read_pairs(text.as_bytes(), "in", &input).map_err(|error| error.to_string());
    let text = "source,sink\ns t\n\n# more\n\"Old Mill\" T\nt,Old Mill\nOld Mill\ts\n";
    assert_eq!(pairs(text).unwrap(), [[0, 2], [1, 2], [2, 1], [1, 0]]);
    for (text, expected) in [
        ("s t\nOld Mill t", "in:2: expected `SOURCE SINK`"),
        ("s \"Old Mil\"", "did you mean `Old Mill`?"),
        ("s s", "the same node"),
        ("\n", "no pair"),
    ] {
        assert!(pairs(text).unwrap_err().contains(expected), "{text}");
    }
}
