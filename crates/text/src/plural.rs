//! Nouns that agree with a count.

use std::borrow::Cow;
use std::fmt::Display;

/// The form of a singular `noun` that goes with `count`.
pub fn inflect(count: impl TryInto<u64>, noun: &str) -> Cow<'_, str> {
    let ends_in = |endings: &[&str]| endings.iter().any(|ending| noun.ends_with(ending));
    if count.try_into().is_ok_and(|count| count == 1) || noun.ends_with("series") {
        return noun.into();
    }
    match noun.strip_suffix('y') {
        Some(stem) if !ends_in(&["ay", "ey", "oy"]) => format!("{stem}ies"),
        _ if ends_in(&["s", "x", "ch", "sh"]) => format!("{noun}es"),
        _ => format!("{noun}s"),
    }
    .into()
}

/// A count with its noun.
///
/// ```
/// use fulkerson_text::counted;
///
/// assert_eq!(counted(1, "arc"), "1 arc");
/// assert_eq!(counted(0, "arc"), "0 arcs");
/// let irregular = ["loss", "entry", "key", "series"].map(|noun| counted(2, noun));
/// assert_eq!(irregular, ["2 losses", "2 entries", "2 keys", "2 series"]);
/// ```
pub fn counted(count: impl TryInto<u64> + Display + Copy, noun: &str) -> String {
    format!("{count} {}", inflect(count, noun))
}
