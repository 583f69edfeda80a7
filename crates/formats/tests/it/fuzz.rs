//! Damaged files must be refused or solved, never crash a reader.
//!
//! `FULKERSON_FUZZ_ROUNDS` sets the number of mutants of each file, for a longer run.

use std::panic::catch_unwind;
use std::{env, fs};

use fulkerson_formats::{Format, read_solution, write_dimacs, write_flow, write_flow_csv};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::cases::{all, folder};
use crate::read;

#[rustfmt::skip]
const PIECES: [&[u8]; 40] = [
    b"\n", b"\r", b" ", b"\t", b",", b";", b"\"", b"#", b"'", b"=", b".", b"/", b"-", b"0", b"\0",
    b"\xFF\xFE", b"\xEF\xBB\xBF", b"\xC3", b"e99", b"inf", b"4294967295", b"18446744073709551615",
    b"1,000", b"p max 0 0\n", b"n 1 t\n", b"a 1 1 1\n", b"from,to\n", b"<FIRST THRU NODE> 9\n",
    b"[", b"]", b"{", b"}", b"<", b"/>", b"&", b"\\", b"%", b"@", b"-1", b"# undirected\n",
];

const EXTRA_FLAGS: [&str; 13] = [
    "",
    "",
    "",
    "--lenient",
    "--undirected",
    "--unit-capacities",
    "--capacity-column 2",
    "--decimal comma",
    "--directed",
    "--header",
    "--limits",
    "--two-way 3=1",
    "--reverse-column 4",
];

fn mutate(original: &[u8], random: &mut ChaCha8Rng) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..random.random_range(1..4) {
        let start = random.random_range(0..=bytes.len());
        let end = bytes.len().min(start + random.random_range(0..12));
        let (replaced, piece) = match random.random_range(0..8) {
            0 => (start..end, Vec::new()),
            1 => (start..start, bytes[start..end].to_vec()),
            2 => (start..end.min(start + 1), vec![random.random()]),
            3 => (start..bytes.len(), Vec::new()),
            _ => (start..start, PIECES.choose(random).unwrap().to_vec()),
        };
        bytes.splice(replaced, piece);
    }
    bytes
}

/// Whatever is read must solve, verify, and survive being written and read again.
fn exercise(bytes: &[u8], flags: &str, seed: u64) -> bool {
    let Ok(loaded) = read(bytes, flags) else {
        return false;
    };
    let instance = &loaded.instance;
    let Ok(solution) = instance.problem().solve() else {
        return false;
    };
    solution.verify().unwrap();
    let mut dimacs = Vec::new();
    write_dimacs(&mut dimacs, instance).unwrap();
    assert_eq!(read(dimacs, "").unwrap().instance, *instance);
    for write in [write_flow, write_flow_csv] {
        let mut text = Vec::new();
        write(&mut text, &loaded, &solution).unwrap();
        let claim = |text: &[u8]| read_solution(text, "out", &instance.network, &loaded.names);
        if let Some(flow) = claim(&text).unwrap().flow {
            assert_eq!(
                flow.verify(&instance.network, &instance.terminals),
                Ok(solution.value())
            );
        }
        let damaged = claim(&mutate(&text, &mut ChaCha8Rng::seed_from_u64(seed)));
        if let Some(flow) = damaged.ok().and_then(|claim| claim.flow) {
            let verdict = flow.verify(&instance.network, &instance.terminals);
            assert!(verdict.ok().is_none_or(|value| value == solution.value()));
        }
    }
    true
}

#[test]
fn mutants_of_every_case_are_refused_or_solved() {
    let rounds = env::var("FULKERSON_FUZZ_ROUNDS").map_or(100, |text| text.parse().unwrap());
    let cases = all().into_iter().map(|(path, [flags, ..])| (path, flags));
    let compressed = ["gz", "bz2", "xz", "zst"].map(|ending| {
        let path = folder().join(format!("../compressed/two_members.{ending}"));
        (path, String::new())
    });
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut solved = 0;
    for (path, flags) in cases.chain(compressed) {
        let (file, original) = (path.display(), fs::read(&path).unwrap());
        for _ in 0..rounds {
            let (bytes, seed) = (mutate(&original, &mut random), random.random());
            let mut flags = format!("{flags} {}", EXTRA_FLAGS.choose(&mut random).unwrap());
            if random.random_ratio(1, 8) {
                flags += &format!(
                    " --input-format {}",
                    Format::ALL.choose(&mut random).unwrap()
                );
            }
            match catch_unwind(|| exercise(&bytes, &flags, seed)) {
                Ok(was_solved) => solved += usize::from(was_solved),
                Err(_) => panic!("a mutant of {file}, with {flags}: {}", bytes.escape_ascii()),
            }
        }
    }
    assert!(
        solved > rounds,
        "only {solved} mutants got as far as a solver"
    );
}
