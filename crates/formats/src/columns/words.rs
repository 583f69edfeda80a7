//! Splitting a heading into words, however it is spelled: `From Bus`, `fromBus`, `FROMBUS`.

use std::collections::HashSet;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::vocabulary::{self, CAPACITY, LEAST, MOST, NODE, PLACE, Words};

static KNOWN: LazyLock<HashSet<&str>> = LazyLock::new(|| vocabulary::all().collect());

/// Words that are written apart as often as together.
const COMPOUNDS: [(&[&str], &str); 21] = [
    (&["a", "to", "b"], "ab"),
    (&["b", "to", "a"], "ba"),
    (&["a", "b"], "ab"),
    (&["b", "a"], "ba"),
    (&["1", "2"], "12"),
    (&["2", "1"], "21"),
    (&["from", "to"], "ft"),
    (&["to", "from"], "tf"),
    (&["source", "to", "target"], "ft"),
    (&["target", "to", "source"], "tf"),
    (&["other", "way"], "opposite"),
    (&["other", "direction"], "opposite"),
    (&["one", "way"], "oneway"),
    (&["1", "way"], "oneway"),
    (&["two", "way"], "twoway"),
    (&["2", "way"], "twoway"),
    (&["both", "ways"], "twoway"),
    (&["both", "directions"], "twoway"),
    (&["bi", "directional"], "twoway"),
    (&["bi", "dir"], "twoway"),
    (&["uni", "directional"], "oneway"),
];

/// The words in lower case and without accents. A slash is the word `per`.
pub(super) fn split(text: &str) -> Vec<String> {
    // Without its accent, French for "to" would be any `a`.
    let text = if matches!(text.trim(), "à" | "À") {
        "vers"
    } else {
        text
    };
    let mut spaced = String::new();
    let mut lower_case_run = 0;
    for c in text.nfkd().filter(|c| !is_combining_mark(*c)) {
        // One small letter before a capital is more often a unit, as in `kW`.
        if c.is_uppercase() && lower_case_run > 1 {
            spaced.push(' ');
        }
        match c {
            '/' => spaced.push_str(" per "),
            '%' => spaced.push_str(" percent "),
            _ if c.is_alphanumeric() => spaced.extend(c.to_lowercase()),
            _ => spaced.push(' '),
        }
        lower_case_run = if c.is_lowercase() {
            lower_case_run + 1
        } else {
            0
        };
    }
    let pieces: Vec<_> = spaced.split_whitespace().flat_map(unglue).collect();
    let (mut words, mut rest) = (Vec::new(), &pieces[..]);
    while let Some(first) = rest.first() {
        let compound = COMPOUNDS.iter().find(|(parts, _)| rest.starts_with(parts));
        let (length, word) = compound.map_or((1, first), |(parts, word)| (parts.len(), word));
        words.push((*word).to_owned());
        rest = &rest[length..];
    }
    words
}

/// Splits `fromnodeid` into known words. A word that cannot be split so stays whole.
fn unglue(word: &str) -> Vec<&str> {
    if let Some(words) = segments(word) {
        return words;
    }
    // A single letter counts only where it is customary: `fbus`, `rcap`, `qmin`, but not `uid`.
    let (letter, rest) = word.split_at(word.ceil_char_boundary(1));
    let may_follow: &[Words] = match letter {
        "f" | "t" => &[NODE, PLACE, LEAST, MOST],
        "r" => &[CAPACITY],
        "p" | "q" | "c" => &[LEAST, MOST],
        _ => &[],
    };
    if let Some(words) = segments(rest)
        && let [next, ..] = words[..]
        && next.len() > 2
        && may_follow.iter().any(|list| list.has(next))
    {
        return [&[letter], &words[..]].concat();
    }
    let mut prefixes = Words("reverse backward minimum mindest lower").iter();
    match prefixes.find(|prefix| word.starts_with(prefix) && word.len() > prefix.len() + 2) {
        Some(prefix) => vec![prefix, &word[prefix.len()..]],
        None => vec![word],
    }
}

/// The fewest known words and numbers that make up `word`.
fn segments(word: &str) -> Option<Vec<&str>> {
    const LONGEST: usize = 16;
    if KNOWN.contains(word) {
        return Some(vec![word]);
    }
    let is_segment =
        |it: &&str| it.len() > 1 && KNOWN.contains(it) || it.bytes().all(|b| b.is_ascii_digit());
    let mut up_to: Vec<Option<Vec<&str>>> = vec![Some(Vec::new())];
    for end in 1..=word.len() {
        let ways = (end.saturating_sub(LONGEST)..end).filter_map(|start| {
            let before = up_to[start].as_ref()?;
            Some([&before[..], &[word.get(start..end).filter(is_segment)?]].concat())
        });
        let best = ways.min_by_key(Vec::len);
        up_to.push(best);
    }
    up_to.pop().flatten()
}
