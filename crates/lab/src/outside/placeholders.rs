//! The `{names}` in a command: `{input}`, and those of its variants.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::Path;

pub(super) const INPUT: &str = "{input}";

/// One value for each name in `variants`.
pub(crate) type Settings = BTreeMap<String, String>;

/// Fills in the settings, and refuses what was meant as a placeholder but is none.
pub(super) fn fill_in(word: &str, settings: &Settings) -> Result<String, String> {
    let known = || settings.keys().map(String::as_str).chain(["input"]);
    // Inline scripts have braces of their own, so there only a near miss is a mistake.
    let is_script = word.contains(|it: char| it.is_whitespace() || "();'\"".contains(it));
    let mut pieces = word.split('{');
    let mut filled = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_name =
            |name: &str| (name.chars()).all(|it| it.is_alphanumeric() || "_-".contains(it));
        let named = piece.split_once('}').filter(|(name, _)| is_name(name));
        if let Some((name, rest)) = named.filter(|&(name, _)| name != "input") {
            if let Some(value) = settings.get(name) {
                filled.extend([value, rest]);
                continue;
            }
            let is_near = |known: &str| known.len() > 2 && fulkerson_text::is_typo_of(name, known);
            let is_bare = !is_script && !name.is_empty();
            if !filled.ends_with('$') && (is_bare || known().any(is_near)) {
                let known: Vec<String> = known().map(|name| format!("{{{name}}}")).collect();
                return Err(format!(
                    "there is no placeholder {{{name}}}\nhelp: write {}, or give `{name}` its \
                     values in `variants`",
                    known.join(" or ")
                ));
            }
        }
        filled.extend(["{", piece]);
    }
    Ok(filled)
}

pub(super) fn with_input(word: &str, input: &Path) -> OsString {
    let parts: Vec<OsString> = word.split(INPUT).map(OsString::from).collect();
    parts.join(input.as_os_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mistyped_placeholders_are_refused_and_a_scripts_braces_are_not() {
        let settings = Settings::from([("gap".into(), "{on}".into())]);
        for word in [
            "{inptu}",
            "-i={file}",
            "{INPUT}",
            "./a < {imput}",
            "x {gpa}",
        ] {
            assert!(fill_in(word, &settings).is_err(), "{word}");
        }
        for word in [
            "{input}",
            "${HOME}",
            "awk '{print}'",
            "f'{value}'",
            "{\"a\":1}",
        ] {
            assert_eq!(fill_in(word, &settings).as_deref(), Ok(word));
        }
        assert_eq!(fill_in("-g{gap}{gap}!", &settings).unwrap(), "-g{on}{on}!");
    }
}
