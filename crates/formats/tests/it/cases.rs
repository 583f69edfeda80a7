//! Small files of kinds that other tools get wrong, and public files with known values.

use std::fs;
use std::path::{Path, PathBuf};

use fulkerson::{Amount, Solver};
use fulkerson_formats::read_network;

use crate::{cures, options, read};

pub(crate) fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cases")
}

fn rows(table: &Path) -> Vec<Vec<String>> {
    let table = fs::read_to_string(table).unwrap();
    let rows = table.lines().skip(1);
    let rows: Vec<_> = rows
        .map(|row| row.split('\t').map(String::from).collect())
        .collect();
    assert!(!rows.is_empty());
    rows
}

/// The hard cases, then files as other tools save them: each with its flags, result and cut.
pub(crate) fn all() -> Vec<(PathBuf, [String; 3])> {
    let of = |folder: PathBuf| {
        let rows = rows(&folder.join("EXPECTED.tsv")).into_iter();
        rows.map(move |mut row| (folder.join(row.remove(0)), row.try_into().unwrap()))
    };
    of(folder())
        .chain(of(folder().with_file_name("files")))
        .collect()
}

/// The verified value and the sorted source side, or the message.
fn solve(path: &Path, flags: &str, solver: Solver) -> Result<(Amount, String), String> {
    let loaded = read_network(path, &options(flags)).map_err(|error| {
        cures::try_all(
            &fs::read(path).unwrap(),
            flags,
            &read(fs::read(path).unwrap(), flags).unwrap_err(),
        );
        // The file's own name must not pass for the explanation.
        error.to_string().replace(&path.display().to_string(), "")
    })?;
    let solution = loaded.instance.problem().solver(solver).solve();
    let solution = solution.map_err(|error| loaded.names.explain_error(&error))?;
    solution.verify().unwrap();
    let side = solution.min_cut().source_side();
    let mut side: Vec<_> = side.map(|node| loaded.names.name(node)).collect();
    side.sort();
    Ok((solution.value(), side.join(" ")))
}

#[test]
fn every_case_gives_its_result_with_every_solver() {
    for (path, [flags, result, side]) in &all() {
        let file = path.display();
        for &solver in Solver::ALL {
            match (solve(path, flags, solver), result.strip_prefix("error: ")) {
                (Ok((value, found)), None) => {
                    assert_eq!(value, result.parse::<Amount>().unwrap(), "{file} {solver}");
                    assert!(side == "-" || *side == found, "{file} {solver}: {found}");
                }
                (Err(message), Some(word)) => {
                    assert!(message.to_lowercase().contains(word), "{file}: {message}");
                }
                (outcome, _) => panic!("{file} {solver}: {outcome:?}, not {result}"),
            }
        }
    }
}

#[test]
fn an_unbounded_path_is_shown_in_the_files_names() {
    let file = folder().join("inf_unbounded.csv");
    let message = solve(&file, "--source src --sink dst", Solver::Auto).unwrap_err();
    assert!(message.contains("src → a → dst"), "{message}");
}

#[test]
#[ignore = "needs ../shared/public beside the workspace"]
fn public_files_give_their_known_values_with_every_solver() {
    let above = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    let mut candidates = above.map(|folder| folder.join("shared/public"));
    let Some(public) = candidates.find(|folder| folder.is_dir()) else {
        return eprintln!("skipped: there is no shared/public beside the workspace");
    };
    for row in rows(&public.join("SOURCES.tsv")) {
        for &solver in Solver::ALL {
            let (value, _) = solve(&public.join(&row[0]), "-", solver).unwrap();
            assert_eq!(value.to_string(), row[1], "{} {solver}", row[0]);
        }
    }
}
