//! Text that is none of our formats, named so that it is not taken for an edge list.

use crate::error::{Error, Result};
use crate::text;

/// Refuses a file that starts so, if it is empty or known to be something else.
pub(crate) fn refuse(start: &[u8]) -> Result<()> {
    let lines = text::lines(start).map(|line| text::trim(&text::decode(line)).to_lowercase());
    let mut lines = lines.filter(|line| !line.is_empty()).peekable();
    if lines.peek().is_none() {
        return Err(Error::new("the file is empty"));
    }
    let lines = lines.filter(|line| !line.starts_with(['%', '#']) && !line.starts_with("//"));
    let opening = lines.take(100).collect::<Vec<_>>().join("\n");
    let opening = after_block_comment(&opening);
    let starts = |prefixes: &[&str]| prefixes.iter().any(|prefix| opening.starts_with(prefix));
    let has_line = |prefix| opening.lines().any(|line| line.starts_with(prefix));
    let this_is = |what: &str| Error::new(format!("this is {what}, which cannot be read"));
    let convert = |what, command| this_is(what).cure("convert it with:").command(command);
    Err(if starts(&["version https://git-lfs"]) {
        this_is("a Git LFS pointer").cure("fetch the file with `git lfs pull`")
    } else if starts(&["<!doctype html", "<html"]) {
        this_is("a web page").cure("download the raw file")
    } else if starts(&["<"]) && opening.contains("<gexf") {
        convert("GEXF", FROM_GEXF)
    } else if starts(&["<?xml"]) {
        this_is("XML other than GraphML").cure(EXPORT)
    } else if is_dot(opening) {
        convert("a Graphviz DOT file", FROM_DOT)
    } else if has_line("nodedef>") || has_line("edgedef>") {
        convert("a GDF file", FROM_GDF)
    } else if starts(&["{\"", "{\n", "{}", "[[", "[ [", "[\n", "[]"]) {
        this_is("JSON with comments, or other than a node-link graph").cure(EXPORT)
    } else {
        return Ok(());
    })
}

const EXPORT: &str =
    "export the network as GraphML, or as CSV with the columns from, to and capacity";

/// Node-link JSON can hold any attribute, such as the nested ones of a drawing.
const FROM_GEXF: &str = "python -c \"import json, sys, networkx as nx; \
    G = nx.read_gexf(sys.argv[1]); \
    json.dump(nx.node_link_data(G), open('network.json', 'w'), default=str)\" FILE";

/// Graphviz's own converter applies the defaults of `edge […]` and expands `a -> {b c}`.
const FROM_DOT: &str = "gv2gml FILE > network.gml";

/// Edges run both ways, unless a column `directed` says otherwise.
const FROM_GDF: &str = "awk '/^edgedef>/ {on = 1; sub(/^edgedef> */, \"\"); \
    gsub(/ +[A-Za-z][^,]*/, \"\"); if ($0 !~ /directed/) print \"# undirected\"} on' < FILE > network.csv";

fn after_block_comment(text: &str) -> &str {
    let closed = text.strip_prefix("/*").and_then(|it| it.split_once("*/"));
    closed.map_or(text, |(_, rest)| rest.trim_start())
}

/// `[strict] graph|digraph [NAME] {`
fn is_dot(opening: &str) -> bool {
    let Some((before, _)) = opening.split_once('{') else {
        return false;
    };
    let mut words = before.split_whitespace().skip_while(|it| *it == "strict");
    matches!(words.next(), Some("graph" | "digraph")) && before.trim().lines().count() == 1
}
