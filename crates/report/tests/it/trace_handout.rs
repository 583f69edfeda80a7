//! A trace on paper.

use fulkerson::Solver;
use fulkerson::trace::Tracer;
use fulkerson_generators::Spec;
use fulkerson_report::trace::Story;
use svg2pdf::usvg::{Options, Tree};

use crate::HOSTILE;

fn story(spec: &str, tracer: &Tracer) -> Story {
    let instance = spec.parse::<Spec>().unwrap().generate().unwrap();
    Story::new(HOSTILE, &instance, |node| format!("<{node}"), tracer).unwrap()
}

#[test]
fn a_handout_draws_every_step_and_the_cut() {
    let slow = Tracer::new(Solver::Dinic)
        .path([0, 1, 2, 3])
        .path([0, 2, 1, 3])
        .repeat();
    let story = story("diamond:c=2", &slow);
    let svg = story.svg();
    Tree::from_str(&svg, &Options::default()).unwrap();
    for words in [
        "Start.",
        "Step 1 of 4.",
        "Step 4 of 4.",
        "Minimum cut.",
        "the maximum flow is 4",
    ] {
        assert!(svg.contains(words), "{words}");
    }
    assert_eq!(svg.matches("class=\"chart\"").count(), 3 * 6);
    let pdf = story.pdf().unwrap();
    let pdf = String::from_utf8_lossy(&pdf);
    assert_eq!(pdf.matches("/MediaBox [0 0 595.3 841.9]").count(), 2);
    assert!(pdf.contains("/FontFile2"));
}

#[test]
fn a_network_that_cannot_be_drawn_has_its_steps_listed() {
    let svg = story("comb:n=40", &Tracer::new(Solver::Dinic)).svg();
    assert!(svg.contains("too large or too dense") && svg.contains("Step 39:"));
}
