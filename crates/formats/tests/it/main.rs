//! Files in, answers or messages out.

mod bbk;
mod cases;
mod columns;
mod cures;
mod dimacs;
mod directions;
mod edge_lists;
mod flags;
mod fuzz;
mod graphs;
mod headers;
mod headings;
mod limits;
mod matrices;
mod metis;
mod queries;
mod rows;
mod saved_by_tools;
mod solutions;
mod text;
mod tntp;
mod writing;

use fulkerson_formats::{DecimalMark, Error, Loaded, ReadOptions, read_network_from};

/// Splits at spaces outside double quotes. A quote inside a word is part of it.
fn words(mut text: &str) -> Vec<String> {
    let mut words = Vec::new();
    while let Some(start) = text.find(|c: char| !c.is_whitespace()) {
        text = &text[start..];
        let quoted = text.strip_prefix('"').and_then(|it| it.split_once('"'));
        let (inside, rest) = quoted.unwrap_or(("", text));
        let end = rest.find(char::is_whitespace).unwrap_or(rest.len());
        words.push(format!("{inside}{}", &rest[..end]));
        text = &rest[end..];
    }
    words
}

/// Options from flags as the command spells them. `--limits` stands for a verb that honours them.
fn options(flags: &str) -> ReadOptions {
    let mut options = ReadOptions::default();
    let mut words = words(flags).into_iter();
    while let Some(flag) = words.next() {
        let mut value = || words.next().unwrap();
        match &*flag {
            "-" => {}
            "--source" => options.sources.push(value()),
            "--sink" => options.sinks.push(value()),
            "--undirected" => options.undirected = true,
            "--directed" => options.directed = true,
            "--header" => options.header = Some(true),
            "--no-header" => options.header = Some(false),
            "--input-format" => options.format = Some(value().parse().unwrap()),
            "--reverse-column" => options.reverse_column = Some(value()),
            "--two-way" => options.two_way = Some(value()),
            "--ignore-column" => options.ignore_columns.push(value()),
            "--default-capacity" => options.default_capacity = Some(value()),
            "--lower-column" => options.lower_column = Some(value()),
            "--limits" => options.limits = true,
            "--lenient" => options.lenient = true,
            "--unit-capacities" => options.unit_capacities = true,
            "--from-column" => options.from_column = Some(value()),
            "--to-column" => options.to_column = Some(value()),
            "--capacity-column" => options.capacity_column = Some(value()),
            "--decimal" if value() == "comma" => options.decimal = Some(DecimalMark::Comma),
            "--decimal" => options.decimal = Some(DecimalMark::Point),
            _ => panic!("unknown flag {flag}"),
        }
    }
    options
}

fn read(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Loaded, Error> {
    read_network_from(bytes.as_ref(), "in", &options(flags))
}

/// The verified maximum flow of a file.
#[track_caller]
fn value(bytes: impl AsRef<[u8]>, flags: &str) -> String {
    let shown = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    let loaded = read(bytes, flags).unwrap_or_else(|error| panic!("{shown:.300}\n{error}"));
    let solution = loaded.instance.problem().solve().unwrap();
    solution.verify().unwrap();
    solution.value().to_string()
}

/// Asserts that a file is refused with a message that contains `expected`, and whose cures work.
#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, flags: &str, expected: &str) {
    let shown = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    let Err(error) = read(&bytes, flags) else {
        panic!("{shown:.300}\nwas read, but should give: {expected}");
    };
    assert_eq!(error.kind(), fulkerson_formats::ErrorKind::Invalid);
    let message = error.to_string();
    assert!(
        message.contains(expected),
        "{shown:.300}\n{message}\nshould say: {expected}"
    );
    cures::try_all(bytes.as_ref(), flags, &error);
}

/// Asserts that a file is read with a note that contains `expected`.
#[track_caller]
fn noted(bytes: impl AsRef<[u8]>, flags: &str, expected: &str) {
    let notes = read(bytes, flags).unwrap().notes;
    assert!(
        notes.iter().any(|note| note.contains(expected)),
        "{notes:?}"
    );
}

/// Asserts for each file and its flags the value, or the words of the refusal after a `!`.
#[track_caller]
fn expect(common_flags: &str, cases: &[(&str, &str, &str)]) {
    for (text, flags, outcome) in cases {
        let flags = format!("{common_flags} {flags}");
        match outcome.strip_prefix('!') {
            Some(words) => refused(text, &flags, words),
            None => assert_eq!(value(text, &flags), *outcome, "{text}\n{flags}"),
        }
    }
}
