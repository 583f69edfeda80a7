//! The line that says how an input was read.

use fulkerson_text::counted;

/// What a format's reader has to say about its choices.
#[derive(Default)]
pub(crate) struct Reading {
    /// Each part with the column that plays it, as in "capacity `MW`".
    pub(crate) parts: Vec<String>,
    /// What gave the edges their direction, if not the format or a flag.
    pub(crate) direction: Option<String>,
    /// Anything else that bears on the answer.
    pub(crate) remarks: Vec<String>,
    pub(crate) unused: Vec<String>,
}

impl Reading {
    /// `title` names the format. Of all the `edges`, `two_way` run both ways.
    pub(crate) fn line(self, title: &str, edges: usize, two_way: usize) -> String {
        let mut format = title.to_owned();
        if !self.parts.is_empty() {
            format = format!("{format}: {}", self.parts.join(", "));
        }
        let mut direction = match two_way {
            0 => "edges run one way".to_owned(),
            _ if two_way == edges => "edges run both ways".to_owned(),
            _ => format!("{two_way} of {} run both ways", counted(edges, "edge")),
        };
        if let Some(reason) = self.direction {
            direction = format!("{direction}, by {reason}");
        }
        let unused =
            (!self.unused.is_empty()).then(|| format!("not used: {}", listed(&self.unused)));
        let clauses = [format, direction].into_iter().chain(self.remarks);
        clauses.chain(unused).collect::<Vec<_>>().join("; ")
    }
}

/// The first few `items`, with commas between.
pub(crate) fn listed(items: &[String]) -> String {
    const SHOWN: usize = 20;
    match items.split_at_checked(SHOWN) {
        Some((shown, rest @ [_, ..])) => format!("{} and {} more", shown.join(", "), rest.len()),
        _ => items.join(", "),
    }
}
