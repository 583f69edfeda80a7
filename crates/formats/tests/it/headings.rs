//! Which column plays which part.

use crate::{expect, read};

/// A table with the edges s → a → t and s → t, whose flow is 6. In `layout`, `f`, `t` and `c`
/// stand for their columns; any other letter is a column of something else.
fn table(header: &str, layout: &str) -> String {
    let mut text = format!("{header}\n");
    for (row, (from, to, capacity)) in [("s", "a", 5), ("a", "t", 4), ("s", "t", 2)]
        .iter()
        .enumerate()
    {
        let cells = layout.chars().map(|column| match column {
            'f' => from.to_string(),
            't' => to.to_string(),
            'c' => capacity.to_string(),
            'F' => format!("Place {from}"),
            'T' => format!("Place {to}"),
            'n' => (70 + 11 * row).to_string(),
            'r' => format!("{}.5", 10 + row),
            'd' => format!("2024-05-0{}", row + 1),
            'i' => format!("L{row}"),
            _ => "survey".to_owned(),
        });
        text += &(cells.collect::<Vec<_>>().join(",") + "\n");
    }
    text
}

#[test]
fn headings_that_name_their_parts_are_followed() {
    for (header, layout) in [
        ("UID,From Bus,To Bus,R,Cont Rating", "iftrc"),
        ("To Bus,From Bus,Capacity", "tfc"),
        ("vid,from,to_bus,head (m),capacity", "iftnc"),
        ("from,head,to_junction,capacity", "fntc"),
        ("T_BUS,F_BUS,BR_R,capacity", "tfrc"),
        ("tbus,fbus,x,max_mw", "tfrc"),
        ("TNODE_,FNODE_,LENGTH,CAP", "tfnc"),
        ("TONODEID,FROMNODEID,MAXFLOW,WEIGHT", "tfcn"),
        ("dest_ip,source_ip,bandwidth_mbps,latency_ms", "tfcn"),
        ("To Warehouse,From Plant,Capacity,Cost", "tfcn"),
        ("Zielknoten,Startknoten,Länge,Kapazität", "tfnc"),
        ("à,de,longueur,capacité", "tfnc"),
        ("downstream,upstream,capacity", "tfc"),
        ("from,to,capacity,source", "ftcx"),
        ("source,target,from,to,capacity", "ftddc"),
        ("start,end,origin,destination,capacity", "ddftc"),
        ("from,to,source,target,capacity", "ftFTc"),
        ("u,v,key,length,capacity", "ftnnc"),
        ("from,to,U (kV),V (m/s),capacity", "ftnrc"),
        ("from,to,from_zone,to_zone,start_time,capacity", "ftxxdc"),
        ("tail,head,head_loss,cap", "ftrc"),
        ("from,to,capacitance,rating", "ftrc"),
        ("from,to,capacity_cost,weight", "ftnc"),
        ("from,to,speed_limit,weight", "ftnc"),
        ("from,to,weight,rating_mw", "ftnc"),
        ("from,to,Vehicles per hour", "ftc"),
        ("from,to,capacity,floor,counter,directed_by", "ftcnnx"),
        ("from,to,Qmax,diameter", "ftcn"),
        (
            "from,to,capacity,min_pressure,travel_min,weight_lb",
            "ftcnnn",
        ),
        ("from,to,capacity,return_date,r_ohm,revenue", "ftcdrn"),
        ("from,to,capacity,flow,reverse_flow", "ftcnn"),
        ("from,to,capacity,business_unit,units,unit_cost", "ftcinn"),
        ("from,to,capacity,wind_direction", "ftcn"),
    ] {
        expect("", &[(&table(header, layout), "", "6")]);
    }
}

#[test]
fn headings_that_compete_or_name_something_else_show_flags_to_paste() {
    for (header, layout, flags) in [
        (
            "UID,Bus A,Bus B,Capacity",
            "iftc",
            r#"--from-column "Bus A" --to-column "Bus B" --capacity-column Capacity"#,
        ),
        (
            "uid,vid,node1,node2,cap",
            "inftc",
            "--from-column node1 --to-column node2 --capacity-column cap",
        ),
        (
            "from,other,head (m),capacity",
            "ftnc",
            "--from-column from --to-column other",
        ),
        (
            "from,other,head,capacity",
            "ftnc",
            "--from-column from --to-column other",
        ),
        (
            "start,end,here,there,capacity",
            "nrftc",
            "--from-column here --to-column there",
        ),
        (
            "from_id,to_id,from_name,to_name,cap",
            "ftFTc",
            "--from-column from_id --to-column to_id",
        ),
        (
            "from,to,capacity,max_capacity",
            "ftcn",
            "--capacity-column capacity",
        ),
        (
            "from,to,cap_summer,cap_winter",
            "ftcn",
            "--capacity-column cap_summer",
        ),
        ("from,to,length", "ftc", "--capacity-column length"),
        ("from,to,osmid", "ftc", "--capacity-column osmid"),
        (
            "from,to,capacity_per_lane,x",
            "ftcn",
            "--capacity-column capacity_per_lane",
        ),
    ] {
        let text = table(header, layout);
        expect(
            "",
            &[(&text, "", &format!("!{flags}")), (&text, flags, "6")],
        );
    }
}

#[test]
fn an_id_is_no_end_even_if_no_other_column_is_left() {
    expect(
        "",
        &[
            (
                &table("UID,To Bus,Capacity", "itc"),
                "",
                "!--from-column UID",
            ),
            (&table("uid,vid,capacity", "ftc"), "", "6"),
        ],
    );
}

#[test]
#[rustfmt::skip]
fn units_must_agree() {
    let with = |heading: &str, one: &str, other: &str| format!("from,to,capacity,{heading}\ns,a,10,{one}\na,t,155,{other}\n");
    for (heading, one, other) in [
        ("unit", "Gbps", "Mbps"),
        ("Capacity Units", "MW", "kW"),
        ("UoM", "pallets", "boxes"),
        ("Einheit", "m³/h", "l/s"),
        ("suffix", "Gbit/s", "Mbit/s"),
        ("unit", "MBps", "Mbps"),
        ("unit", "G", "M"),
        ("type", "GW", "MW"),
        ("per", "hour", "day"),
        ("multiplier", "1000", "1"),
    ] {
        expect("", &[(&with(heading, one, other), "", "!in:3: the unit"), (&with(heading, one, one), "", "10")]);
    }
    let late = format!("from,to,capacity,unit\n{}s,t,1,GW\n", "s,t,1,MW\n".repeat(500));
    expect("", &[
        (&late, "", "!in:502: the unit"),
        ("s a 10 Gbps\na t 155 Mbps\n", "", "!the unit in column 4"),
        (&with("unit", "Mbps", "mbps"), "", "10"),
        (&with("unit", "m³/h", "m3 / hour"), "", "10"),
        (&with("length_unit", "km", "m"), "", "10"),
        (&with("length,unit", "3,km", "40,m"), "", "10"),
        (&with("unit", "Gbps", "Mbps"), "--unit-capacities", "1"),
        ("from,to,capacity (MW),reverse_capacity (kW)\ns,t,1,2\n", "", "!different units"),
        ("from,to,cap_l_s,min_flow_m3_h\ns,t,9,2\n", "--limits", "!different units"),
        ("from,to,capacity,min_flow\n,,l/s,m3/h\ns,t,9,2\n", "--limits", "!different units"),
        ("graph [ node [ id 0 label \"s\" ] node [ id 1 label \"t\" ]\n\
          edge [ source 0 target 1 capacity 1 unit \"GW\" ]\nedge [ source 0 target 1 capacity 1 unit \"MW\" ] ]", "", "!in:3: the unit"),
    ]);
}

#[test]
fn a_lower_bound_is_found_however_its_unit_is_written() {
    for heading in [
        "Min Flow (l/s)",
        "min_flow_l_s",
        "MinFlow_lps",
        "minflowm3h",
        "Minimum flow [l/min]",
        "min flow l/min",
        "min_flow_per_day",
        "Flow (min)",
        "flow_min_m3_h",
        "Min. flow in m³/s",
        "Qmin",
        "Pmin (MW)",
        "MW_min",
        "Mindestdurchfluss",
        "Débit minimal",
        "lowerbound",
        "at_least",
    ] {
        let text = format!("from,to,capacity,{heading}\ns,a,5,0\na,t,4,2\n");
        expect(
            "",
            &[(&text, "", "!in:3: `"), (&text, "", "!lower bound of `2`")],
        );
        let loaded = read(&text, "--limits").unwrap();
        let bounds: Vec<_> = loaded
            .lower_bounds
            .iter()
            .map(|(arc, it)| format!("{arc}={it}"))
            .collect();
        assert_eq!(bounds, ["1=2"], "{heading}");
    }
    for heading in [
        "demand",
        "Min flow (%)",
        "min_flow_per_lane",
        "low_season",
        "guaranteed_flow",
        "reverse_min_flow",
    ] {
        let text = format!("from,to,capacity,{heading}\ns,t,5,2\n");
        expect(
            "--limits",
            &[
                (&text, "", "!may give a lower bound"),
                (&text, "--lower-column 4", "5"),
            ],
        );
    }
}

#[test]
fn a_reverse_capacity_is_understood_or_stops_the_run() {
    let with = |headings: &str| format!("from,to,{headings}\nt,s,1,7\n");
    for headings in [
        "maxflow,reversemaxflow",
        "maxFlow,maxFlowRev",
        "bandwidth,backwardbandwidth",
        "Capacity (A->B),Capacity (B->A)",
        "capacity_a_to_b,capacity_b_to_a",
        "cap_12,cap_21",
        "capacity_from_to,capacity_to_from",
        "capacity,Capacity in the opposite direction",
        "Capacity (MW),Reverse Capacity (MW)",
        "ABCap,BACap",
        "forward,backward",
        "capacité,capacité retour",
        "lanes,reverselanes",
    ] {
        expect("", &[(&with(headings), "", "7")]);
    }
    for headings in [
        "capacity,backflow",
        "capacity,return",
        "capacity,capacity_upstream",
        "capacity,reverse_mw",
        "capacity,counterflow",
    ] {
        expect("", &[(&with(headings), "", "!--reverse-column")]);
    }
}

#[test]
fn the_reading_names_each_part_the_direction_and_the_rest() {
    let text = "UID,From Bus,To Bus,MW max,min_mw,oneway,Length\nL1,s,a,9,0,B,3\nL2,t,a,5,1,T,4\n";
    assert_eq!(
        read(text, "--limits").unwrap().reading,
        "an edge list: from `From Bus`, to `To Bus`, capacity `MW max`, lower bound `min_mw`; \
         1 of 2 edges run both ways, by `oneway` (`B` both, `T` backward); \
         not used: `UID`, `Length`"
    );
    assert_eq!(
        read("p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n", "--undirected")
            .unwrap()
            .reading,
        "a DIMACS file; edges run both ways, by request"
    );
}
