//! Guessing which name was meant.

/// The least Jaro-Winkler similarity at which a name is worth suggesting.
const SIMILAR: f64 = 0.75;

/// The name to offer in "did you mean": the most like `typed`, in either case, if any is close.
///
/// ```
/// use fulkerson_text::nearest;
///
/// assert_eq!(nearest("Dinitz", ["auto", "dinic"]), Some("dinic"));
/// assert_eq!(nearest("simplex", ["auto", "dinic"]), None);
/// ```
pub fn nearest<T: AsRef<str>>(typed: &str, known: impl IntoIterator<Item = T>) -> Option<T> {
    let typed = typed.to_lowercase();
    let similarity = |name: &T| strsim::jaro_winkler(&typed, &name.as_ref().to_lowercase());
    let scored = known.into_iter().map(|name| (similarity(&name), name));
    let (score, name) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (score > SIMILAR).then_some(name)
}

/// Whether `typed` is `name`, in either case, with at most one letter added, dropped, changed or
/// swapped with the next.
pub fn is_typo_of(typed: &str, name: &str) -> bool {
    strsim::damerau_levenshtein(&typed.to_lowercase(), &name.to_lowercase()) <= 1
}
