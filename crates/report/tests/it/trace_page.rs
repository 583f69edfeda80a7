//! The trace page, mostly in a browser.

use fulkerson::trace::Tracer;
use fulkerson::{Instance, Network, Solver, Terminals};
use fulkerson_generators::Spec;
use fulkerson_report::trace::Story;
use serde_json::json;

use crate::HOSTILE;
use crate::browser::Browser;

const SHOWN: &str = ".frame:not([hidden])";

/// Counts, over every drawing of every step, the texts that overlap another or leave the drawing,
/// and the nodes that are not where they first were.
const DISORDER: &str = "
    $$('.frame').forEach(frame => frame.hidden = false);
    const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    const inside = (a, b) => a.x >= b.x && a.y >= b.y && a.x + a.width <= b.x + b.width && a.y + a.height <= b.y + b.height;
    let [drawings, overlaps, moves] = [0, 0, 0];
    for (const run of $$('.trace')) {
        const places = new Set();
        for (const drawing of run.querySelectorAll('svg')) {
            const boxes = selector => [...drawing.querySelectorAll(selector)].map(element => element.getBBox());
            const [labels, nodes] = [boxes('.label text'), boxes('.node')];
            [...labels, ...nodes].forEach((a, at, all) => {
                overlaps += all.slice(0, at).filter(b => meet(a, b)).length + !inside(a, drawing.viewBox.baseVal);
            });
            places.add(boxes('.node rect').map(box => [box.x, box.y]) + drawing.getAttribute('viewBox'));
            drawings++;
        }
        moves += places.size - 1;
    }
    ({ drawn: drawings >= 9, overlaps, moves })";

fn page(spec: &str, tracer: &Tracer) -> String {
    let instance = spec.parse::<Spec>().unwrap().generate().unwrap();
    Story::new(spec, &instance, |node| node.to_string(), tracer)
        .unwrap()
        .html()
}

#[test]
#[ignore = "needs chromium"]
fn a_reader_steps_through_the_textbook_example_to_the_cut() {
    let tracer = Tracer::new(Solver::Dinic)
        .path([0, 1, 2, 3])
        .path([0, 2, 1, 3]);
    let mut browser = Browser::open(&page("textbook", &tracer));
    let account = format!("{SHOWN} .account");
    let count = |browser: &mut Browser, panel: usize, what: &str| {
        browser.eval(&format!(
            "$$('{SHOWN} .panel:nth-child({panel}) {what}').length"
        ))
    };
    let position = format!("$('{SHOWN} .node').getBoundingClientRect().y + scrollY");
    let first_position = browser.eval(&position);

    browser.press("ArrowLeft");
    assert!(browser.text(&account).starts_with("Start."));
    assert!(!browser.text("main").contains("maximum"));
    browser.click(".next");
    browser.press("ArrowRight");
    assert_eq!(
        browser.text(&account),
        "Step 2 of 4. The path 0 → 2 ⇢ 1 → 3 has the bottleneck 1. The value is now 4."
    );
    assert_eq!(count(&mut browser, 1, ".arc.critical"), 1);
    assert_eq!(count(&mut browser, 1, ".arc.path.back"), 1);
    assert_eq!(
        count(&mut browser, 1, ".label"),
        count(&mut browser, 1, ".arc")
    );
    let flows = format!("$$('{SHOWN} .panel:nth-child(2) .label').map(label => label.textContent)");
    assert_eq!(
        browser.eval(&flows),
        json!(["3/4", "1/1", "1/2", "3/6", "2/3"])
    );
    assert_eq!(count(&mut browser, 3, ".arc.back"), 5);
    assert_eq!(count(&mut browser, 3, ".arc [stroke-dasharray]"), 1);

    browser.press("ArrowRight");
    let levels = format!("$$('{SHOWN} .level').map(level => level.textContent)");
    assert_eq!(browser.eval(&levels), json!(["L0", "L1", "L1", "L2"]));
    assert_eq!(browser.eval(&position), first_position);

    browser.press("End");
    assert!(
        browser
            .text(&account)
            .starts_with("Minimum cut. The value 6")
    );
    assert_eq!(count(&mut browser, 1, ".arc.critical"), 2);
    assert_eq!(count(&mut browser, 1, ".node.shaded"), 1);
    assert!(browser.text("main").contains("the maximum flow is 6"));
    browser.click(".previous");
    assert!(
        browser
            .text(&account)
            .starts_with("Step 4 of 4, in phase 2.")
    );
    browser.assert_fits_a_phone();
    browser.assert_offline_and_quiet();
}

#[test]
#[ignore = "needs chromium"]
fn labels_never_overlap_and_nodes_never_move() {
    let mut network = Network::new(5);
    let arcs = [
        (0, 1, "1/3"),
        (0, 1, "1234567"),
        (1, 0, "inf"),
        (1, 1, "2"),
        (1, 2, "0.125"),
        (0, 2, "1e30"),
        (2, 4, "22/7"),
        (1, 4, "5"),
    ];
    for (from, to, capacity) in arcs {
        network.add_arc(from, to, capacity).unwrap();
    }
    let awkward = Instance {
        network,
        terminals: Terminals::new(0, 4),
    };
    let names = |node: usize| ["source", HOSTILE, "東京都千代田区", "alone", "t"][node].to_owned();
    let dinic = Tracer::new(Solver::Dinic).max_steps(4);
    for html in [
        Story::new(HOSTILE, &awkward, names, &dinic).unwrap().html(),
        Story::zwick(14, Solver::EdmondsKarp).unwrap().html(),
        page("zadeh:k=3,p=2", &dinic),
        page("dense:n=7", &dinic),
    ] {
        let mut browser = Browser::open(&html);
        browser.assert_fits_a_phone();
        assert_eq!(
            browser.eval(DISORDER),
            json!({"drawn": true, "overlaps": 0, "moves": 0})
        );
        assert_eq!(browser.eval("$$('img').length"), 0);
        browser.assert_offline_and_quiet();
    }
}

#[test]
fn too_large_a_network_and_too_long_a_run_are_cut_off_with_a_note() {
    let large = page("comb:n=40", &Tracer::new(Solver::Dinic));
    assert!(large.contains("too large or too dense to draw") && !large.contains("<svg"));
    assert!(large.contains("39 steps as a table"));

    let slow = Tracer::new(Solver::FordFulkerson)
        .path([0, 1, 2, 3])
        .path([0, 2, 1, 3])
        .repeat();
    let long = page("diamond:c=9000", &slow);
    assert!(long.contains("Only the first 200 of 5,000 steps are drawn"));
    assert!(long.contains("It met the limit on the number of steps."));
    assert!(
        long.contains("cut off after 5,000 augmentations, at the value 5000; the maximum is 18000")
    );
}
