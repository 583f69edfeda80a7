//! Keeps other people's text, such as solver and file names, from being read as markup.

use fulkerson_text::spreadsheet_cell;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// Replaces what would steer a terminal, break a line, reorder text or make XML invalid.
pub(crate) fn terminal(text: &str) -> String {
    let unsafe_char = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.replace(unsafe_char, "\u{fffd}")
}

/// Like [`terminal`], but keeps line breaks.
pub(crate) fn tooltip(text: &str) -> String {
    text.lines().map(terminal).collect::<Vec<_>>().join("\n")
}

/// Text that GitHub's Markdown shows as it is, in a paragraph, a heading or a table cell.
pub(crate) fn markdown(text: &str) -> String {
    let text = terminal(text);
    let mut escaped = String::with_capacity(text.len());
    for (at, c) in text.char_indices() {
        let (before, after) = (&text[..at], &text[at + c.len_utf8()..]);
        let opens_block = match c {
            '-' | '+' => after.starts_with([' ', '-']) && before.trim_start().is_empty(),
            '.' | ')' => after.starts_with(' ') && before.bytes().all(|b| b.is_ascii_digit()),
            _ => false,
        };
        let opens_link =
            (c == ':' && after.starts_with("//")) || (c == '.' && before.ends_with("www"));
        if opens_block || opens_link || "\\`*_[]<>|~&#$".contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
        if c == '@' {
            // A backslash does not stop a mention from notifying someone; a word joiner does.
            escaped.push_str("&#8288;");
        }
    }
    escaped
}

/// Rows of equal length as CSV. Text that a spreadsheet would take for a formula gets a leading apostrophe.
pub(crate) fn csv(rows: Vec<Vec<String>>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let guarded = |cell: &String| match cell.starts_with('-')
        && cell.parse::<f64>().is_ok_and(f64::is_finite)
    {
        true => cell.clone(),
        false => spreadsheet_cell(cell).into_owned(),
    };
    for row in &rows {
        let written = writer.write_record(row.iter().map(guarded));
        written.expect("rows are equally long, and writing to memory cannot fail");
    }
    let bytes = writer.into_inner().expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("only text was written")
}

/// At most `limit` columns wide, the middle left out, because names differ at either end.
pub(crate) fn shorten(text: &str, limit: usize) -> String {
    let text = terminal(text);
    if text.width() <= limit {
        return text;
    }
    let within = |chars: &mut dyn Iterator<Item = char>, room: usize| -> Vec<char> {
        let mut used = 0;
        let fits = |c: &char| {
            used += c.width().unwrap_or(0);
            used <= room
        };
        chars.take_while(fits).collect()
    };
    let head = within(&mut text.chars(), limit / 2);
    let tail = within(&mut text.chars().rev(), limit.saturating_sub(1) / 2);
    head.iter().chain(&['…']).chain(tail.iter().rev()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_becomes_text() {
        assert_eq!(markdown("a|b <i> [x](y)"), r"a\|b \<i\> \[x\](y)");
        assert_eq!(markdown("- one\n# two"), "\\- one\u{fffd}\\# two");
        assert_eq!(markdown("1. https://a"), r"1\. https\://a");
        assert_eq!(markdown("@team"), "@&#8288;team");
        assert_eq!(markdown("push-relabel 1.5"), "push-relabel 1.5");
    }

    #[test]
    fn long_names_keep_both_ends() {
        assert_eq!(shorten("abcdefghij", 6), "abc…ij");
        assert_eq!(shorten("最大流問題", 6), "最…題");
        assert_eq!(shorten("a\u{1b}[2J", 6), "a\u{fffd}[2J");
    }
}
