//! `convert`: any format in; DIMACS, CSV or GraphML out.

use predicates::str::contains;

use crate::solve::{Folder, answer};

#[test]
fn the_file_is_exact_and_says_what_the_nodes_were_called() {
    let folder = Folder::new();
    let run = folder.run("convert pipes.csv -o p.max").success();
    run.stdout("").stderr(contains("--standard"));
    let names = "c node 1 s\nc node 2 Old Mill\nc node 3 t\n";
    let network = "p max 3 3\nn 1 s\nn 3 t\na 1 2 4.5\na 2 3 7/3\na 1 3 1\n";
    assert_eq!(folder.read("p.max"), format!("{names}{network}"));
    folder.run("convert p.max").success().stdout(network);
    let run = folder.pipe("2 1 1\n2 5\n1 5\n", "convert - --source 1 --sink 2");
    run.success()
        .stdout("p max 2 2\nn 1 s\nn 2 t\na 1 2 5\na 2 1 5\n");
}

#[test]
fn a_file_has_the_format_that_its_name_promises() {
    let folder = Folder::new();
    for name in ["p.csv", "p.GraphML"] {
        folder
            .run(&format!("convert pipes.csv -o {name}"))
            .success();
        let answer = answer(folder.run(&format!("solve {name} --json")));
        assert_eq!(answer["value"], "10/3");
    }
    let table = "from,to,capacity\ns,Old Mill,4.5\nOld Mill,t,7/3\ns,t,1\n";
    assert_eq!(folder.read("p.csv"), table);
    assert!(folder.read("p.GraphML").contains("<graphml"));
    let run = folder.run("convert p.GraphML --output-format csv");
    run.success().stdout(table);
    for command in [
        "convert pipes.csv -o p.gml",
        "convert pipes.csv -o p.xlsx",
        "convert pipes.csv -o q.csv --standard",
        "convert pipes.csv -o q.csv --output-format dimacs",
        "generate zadeh:k=2 -o q.csv",
        "solve pipes.csv --flow q.json",
    ] {
        folder.run(command).code(2);
    }
}

#[test]
fn lower_bounds_are_kept_or_refused() {
    let (folder, table) = (Folder::new(), "from,to,capacity,lower\na,b,5,2\n");
    let run = folder.pipe(table, "convert - --output-format csv");
    run.success().stdout(table);
    let run = folder.pipe(table, "convert - --source a --sink b");
    run.code(2).stderr(contains("lower bound"));
}

#[test]
fn standard_has_integers_and_one_source_and_sink() {
    let folder = Folder::new();
    folder.write("two.txt", "a m inf\nb m 1/2\nm t 7/3\nb u 1\n");
    let run =
        folder.run("convert two.txt --source a --source b --sink t --sink u --standard -o s.max");
    run.success().stderr(contains("multiplied by 6"));
    let text = folder.read("s.max");
    assert!(!text.contains("inf") && !text.contains('/'), "{text}");
    assert!(text.contains("p max 7 8\nn 6 s\nn 7 t\na "), "{text}");
    assert_eq!(answer(folder.run("solve s.max --json"))["value"], "20");
}

#[test]
fn what_cannot_be_written_is_refused() {
    let folder = Folder::new();
    folder
        .pipe("s t inf\n", "convert - --standard")
        .code(2)
        .stderr(contains("unbounded"));
    folder
        .pipe("a b 1\n", "convert -")
        .code(2)
        .stderr(contains("--source"));
    folder
        .run("convert pipes.csv -o ./pipes.csv")
        .code(2)
        .stderr(contains("overwritten"));
}
