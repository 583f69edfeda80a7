//! What a comment or a title says about the direction of a graph's edges.

const TWO_WAY: [&str; 6] = [
    "undirected",
    "bidirectional",
    "ungerichtet",
    "ungerichteter",
    "undirectional",
    "nondirected",
];

/// Whether a remark starts by declaring the edges two-way (true) or one-way (false).
pub(crate) fn direction(remark: &str) -> Option<bool> {
    #[rustfmt::skip]
    const FILLERS: [&str; 18] = [
        "this", "the", "a", "an", "all", "is", "are", "it", "graph", "network", "edges", "links",
        "type", "kind", "weighted", "unweighted", "simple", "edgedefault",
    ];
    let remark = remark.to_lowercase();
    let words = words(&remark);
    let start = words.iter().position(|word| !FILLERS.contains(word))?;
    let two_way = match words[start] {
        "directed" => false,
        word => TWO_WAY.contains(&word).then_some(true)?,
    };
    let denied = matches!(words[start + 1..], ["false" | "no", ..] | ["0"]);
    Some(two_way != denied)
}

pub(crate) fn mentions_two_way(remark: &str) -> bool {
    let remark = remark.to_lowercase();
    let words = words(&remark);
    let is_phrase = |pair: &[&str]| {
        matches!(
            pair,
            ["two", "way"]
                | ["both", "ways" | "directions"]
                | ["not" | "non", "directed"]
                | ["directed", "false" | "no"]
        )
    };
    words.iter().any(|word| TWO_WAY.contains(word)) || words.windows(2).any(is_phrase)
}

pub(crate) fn words(remark: &str) -> Vec<&str> {
    let words = remark.split(|c: char| !c.is_alphanumeric());
    words.filter(|word| !word.is_empty()).collect()
}
