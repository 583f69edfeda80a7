//! Node-link JSON, Pajek, and the corners of GraphML and GML that tools use.

use crate::{expect, read};

#[test]
#[rustfmt::skip]
fn node_link_json_in_its_variants() {
    let networkx = |directed: bool, edges: &str| {
        format!(r#"{{"directed": {directed}, "multigraph": true, "graph": {{"name": "x"}},
            "nodes": [{{"id": "s", "pos": [0, 1]}}, {{"id": [0, 1]}}, {{"id": "t"}}],
            "links": [{edges}]}}"#)
    };
    let back = r#"{"capacity": 0.1, "source": "t", "target": "s", "key": 0}"#;
    let path = r#"{"source": "s", "target": [0, 1]}, {"source": [0, 1], "target": "t", "capacity": 1e2}"#;
    let d3 = r#"{"links": [{"source": 0, "target": 1, "value": 3}], "nodes": [{"name": "s"}, {"name": "t"}]}"#;
    expect("", &[
        (&networkx(true, back), "", "0"),
        (&networkx(false, back), "", "0.1"),
        (&networkx(true, path), "", "100"),
        (&networkx(true, &path.replace("1e2", "NaN")), "", "!in:3: the edge has no capacity, only `NaN`"),
        (&networkx(true, &path.replace("1e2", "null")), "", "!only `null`"),
        (&networkx(true, &path.replace("[0, 1]}", r#"[0, 1], "capacity": 7}"#).replace("1e2", "Infinity")), "", "7"),
        (&networkx(true, r#"{"source": 0, "target": 2, "capacity": 4}"#), "", "4"),
        (&networkx(true, r#"{"source": "s", "target": "x", "capacity": 4}"#), "", "!`x`, which is not among"),
        (&networkx(true, r#"{"source": "s", "target": "t", "capacity": 4, "min_flow": 1}"#), "", "!lower bound"),
        (&networkx(true, r#"{"source": "s", "target": "t", "capacity": 4}, {"source": "s"}"#), "", "!lacks its"),
        (&networkx(true, back).replace("]}", ""), "", "!cut short"),
        (d3, "", "!pass --directed or --undirected"),
        (d3, "--directed", "3"),
        (&d3.replace(": 0", r#": "s""#).replace(": 1", r#": "t""#), "--directed", "3"),
        (r#"{"data": [], "directed": true, "elements": {"nodes": [{"data": {"id": "s"}}, {"data": {"id": "t"}}],
            "edges": [{"data": {"source": "s", "target": "t", "capacity": "2.5"}}]}}"#, "", "2.5"),
        (r#"{"graph": {"directed": false, "nodes": {"a": {"label": "s"}, "b": {"label": "t"}},
            "edges": [{"source": "b", "target": "a", "metadata": {"capacity": 2}}]}}"#, "", "2"),
        (r#"{"options": {"type": "undirected"}, "nodes": [{"key": "s"}, {"key": "t"}],
            "edges": [{"source": "t", "target": "s", "attributes": {"weight": 2}}]}"#, "", "2"),
        (r#"[{"from": "K\u00f6ln", "to": "\ud83c\udfed", "capacity": 6}]"#, "--source Köln --sink 🏭", "6"),
        (r#"[{"a": "s", "b": "t", "capacity": 6}]"#, "", "!--from-column a --to-column b"),
        (r#"{"nodes": [], "edges": [[0, 1, 5]]}"#, "", "!no node-link graph"),
        (&format!("{{\"a\": {}", "[".repeat(10_000)), "", "!nested past the limit"),
    ]);
}

#[test]
#[rustfmt::skip]
fn pajek_has_arcs_edges_lists_and_matrices() {
    let net = |body: &str| format!("% by hand\n*Network n\n*Vertices 3\n1 \"s\" 0.1 0.2 0.5\n2 \"Old Mill\" box ic Red\n3 t\n{body}");
    expect("", &[
        (&net("*Arcs\n1 2 5\n3 2 9\n*Edges\n3 2 4\n"), "", "4"),
        (&net("*arcs :1 \"pipes\"\n1 3 2.5 c Blue w 3 l \"main line\"\n1 3 c Red\n"), "", "3.5"),
        (&net("*Arcs\n1 3 1.0 capacity 7\n"), "", "7"),
        (&net("*Arcslist\n1 2 3\n*Edgeslist\n3 2\n"), "", "2"),
        (&net("*Matrix\n0 5 1\n0 0 4\n9 0 0\n"), "", "5"),
        (&net("*Arcs\n1 3 2\n\n*Partition p\n*Vertices 3\n1\n2\n1\n"), "", "2"),
        (&net("*Arcs\n1 2 5\n"), "--sink \"Old Mill\"", "5"),
        (&net("*Arcs\n1 2 5\n"), "--source 1 --sink 2", "5"),
        (&net("*Matrix\n0 5 1\n0 0 4\n"), "", "!6 entries for 3 vertices"),
        (&net("*Arcs\n1 4 5\n"), "", "!in:8: `4` is not the number"),
        (&net("*Arcs\n1 3 5 [1-4]\n"), "", "!certain times"),
        (&net("*Arcs\n1 3 5MW\n"), "", "!`5MW`"),
        (&net("*Arcs\n1 3 5\n*Vertices 2\n"), "", "!second network"),
        (&net(""), "", "!no *Arcs"),
        ("*Vertices 4000000000\n*Edges\n3 1 5\n", "--source 1 --sink 3", "5"),
        ("*Vertices 3\n*Edges\n3 1 5\n", "--source 1 --sink 2", "0"),
        ("*vertices 2\n1 1 0.0 0.0 ellipse\n2 0 0.0 0.0 ellipse\n*arcs\n2 1 5\n", "--source 0 --sink 1", "5"),
    ]);
}

fn yed(edge: &str) -> String {
    let node = |id, label| {
        format!(
            "<node id='{id}'><data key='d6'><y:GenericNode><y:NodeLabel/><y:NodeLabel>{label}</y:NodeLabel></y:GenericNode></data></node>"
        )
    };
    let nodes = [
        ("n0", "Old\n Mill"),
        ("n1", "t"),
        ("n2", ""),
        ("n3", "Valve"),
        ("n4", "Valve"),
    ];
    let nodes = nodes.map(|(id, label)| node(id, label)).concat();
    format!(
        "<graphml><key for='edge' id='c' attr.name='capacity'/><graph edgedefault='directed'>{nodes}\
         <edge source='n0' target='n1'>{edge}</edge></graph></graphml>"
    )
}

#[test]
fn yeds_labels_are_names_and_capacities_and_its_arrows_count() {
    let drawn = |heads: [&str; 2], label: &str| {
        format!(
            "<data key='d9'><y:BezierEdge><y:Arrows source='{}' target='{}'/>\
             <y:EdgeLabel>{label}<y:LabelModel><y:Smart/></y:LabelModel> </y:EdgeLabel></y:BezierEdge></data>",
            heads[0], heads[1]
        )
    };
    let plain = ["none", "standard"];
    expect(
        "--source \"Old Mill\" --sink t",
        &[
            (&yed(&drawn(plain, "7.5")), "", "7.5"),
            (
                &yed(&(drawn(plain, "7") + "<data key='c'>3</data>")),
                "",
                "3",
            ),
            (&yed(&drawn(plain, "3/5")), "", "!a flow and a capacity"),
            (&yed(&drawn(plain, "7 MW")), "", "!`7 MW`"),
            (
                &yed(&drawn(["none", "none"], "7")),
                "",
                "!`arrows` contradicts",
            ),
            (
                &yed(&drawn(["delta", "none"], "7")),
                "--two-way arrows=both",
                "0",
            ),
        ],
    );
}

fn graphml(keys: &str, edges: &str) -> String {
    format!(
        "<graphml>{keys}<graph edgedefault='directed'><node id='s'/><node id='t'/>{edges}</graph></graphml>"
    )
}

#[test]
fn attributes_may_stand_in_the_tag_and_floats_be_hexadecimal() {
    let edge = |more: &str| graphml("", &format!("<edge source='s' target='t' {more}</edge>"));
    expect(
        "",
        &[
            (&edge("capacity='4' weight='9'>"), "", "4"),
            (&edge("capacity='4'><data key='capacity'>5</data>"), "", "5"),
            (&edge("capacity='4' lower='1'>"), "", "!lower bound"),
            (&edge("capacity='0x1.8p+1'>"), "", "3"),
            (&edge("size='0X.Cp-2' lower='0x0p+0'>"), "", "0.1875"),
            (&edge("capacity='-0x1p+0'>"), "", "!is refused"),
            (&edge("capacity='0x1p+99999999'>"), "", "!is refused"),
            ("s,t,0x1.4p+3\n", "", "10"),
        ],
    );
}

/// Each of these would take minutes if every edge paid for the megabyte.
#[test]
fn a_huge_default_or_name_is_read_once() {
    let (zeros, edges) = ("0".repeat(1 << 20), 20_000);
    let key = |id: &str, name: &str, default: &str| {
        format!("<key id='{id}' for='edge' attr.name='{name}'><default>{default}</default></key>")
    };
    let keys = [
        key("c", "capacity", &format!("2.{}", &zeros[..20_000])),
        key("l", "lower", &zeros[..20_000]),
        key("k", "type", &zeros),
        key("u", "unit", &format!("x{zeros}")),
        key("n", &format!("n{zeros}"), ""),
    ];
    let edge = "<edge source='s' target='t'><data key='n'>x</data></edge>";
    let loaded = read(graphml(&keys.concat(), &edge.repeat(edges)), "").unwrap();
    assert_eq!(loaded.instance.problem().solve().unwrap().value(), 40_000);
    assert!(loaded.reading.len() < 300);
}

#[test]
fn gml_has_the_entities_of_latin_1() {
    let text = "graph [ node [ id 0 label \"R&D &amp; &Eacute;vry &#x4E2D;&yuml;&foo;\" ] node [ id 1 label \"t\" ] ]";
    let label = "R&D & Évry 中ÿ&foo;";
    assert_eq!(
        read(text, &format!("--source \"{label}\""))
            .unwrap()
            .names
            .name(0),
        label
    );
}
