//! Every refusal in these tests has the flags in its cure tried out.

use fulkerson_formats::Error;

use crate::{read, words};

const SWITCHES: [&str; 6] = [
    "--directed",
    "--undirected",
    "--header",
    "--no-header",
    "--lenient",
    "--unit-capacities",
];

/// The flags to try: those given, changed by each run of flags in the cure.
fn remedies(flags: &str, cure: &str) -> Vec<String> {
    let mut words = words(cure).into_iter().peekable();
    let (mut remedies, mut previous) = (Vec::new(), String::new());
    while let Some(word) = words.next() {
        let (mut run, mut next) = (Vec::new(), Some(word.clone()));
        while let Some(flag) = next.filter(|it| it.starts_with("--")) {
            let mut last = flag.clone();
            run.push(flag.trim_end_matches([',', ';']).to_owned());
            if !SWITCHES.contains(&&**run.last().unwrap()) {
                last = words.next().unwrap();
                run.push(format!("\"{}\"", last.trim_end_matches([',', ';'])));
            }
            next = words.next_if(|it| it.starts_with("--") && !last.ends_with([',', ';']));
        }
        let run = run.join(" ");
        let has_placeholder = ["\"ID\"", "COLUMN", "FORMAT"]
            .iter()
            .any(|it| run.contains(it));
        if previous == "out" && !run.is_empty() {
            remedies.push(flags.replace(&run, ""));
        } else if !run.is_empty() && !has_placeholder {
            remedies.push(format!("{flags} {run}"));
        }
        previous = word;
    }
    remedies
}

/// Asserts that each cure by flags gets past `error`, if only to a different one.
#[track_caller]
pub(crate) fn try_all(bytes: &[u8], flags: &str, error: &Error) {
    let message = error.to_string();
    let Some((fault, cure)) = message.split_once("\nhelp: ") else {
        return;
    };
    for remedy in remedies(flags, cure) {
        if let Err(next) = read(bytes, &remedy) {
            let next = next.to_string();
            let is_misused = [
                "does not apply",
                "contradict each other",
                "there is no column `",
            ];
            assert!(
                !next.starts_with(fault) && !is_misused.iter().any(|it| next.contains(it)),
                "{message}\nwith {remedy} gives\n{next}"
            );
        }
    }
}

#[test]
fn each_alternative_in_a_cure_is_one_remedy() {
    let cure = "pass --to-column \"To Bus\" --header, or --lenient; or leave out --directed";
    assert_eq!(
        remedies("--directed", cure),
        [
            "--directed --to-column \"To Bus\" --header",
            "--directed --lenient",
            ""
        ]
    );
}
