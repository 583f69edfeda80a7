//! What all SVG drawings share: their type, their ink and how they measure text.

use unicode_width::UnicodeWidthChar;

pub(crate) const NAMESPACE: &str = "http://www.w3.org/2000/svg";
pub(crate) const FONTS: &str = "Helvetica, Arial, sans-serif";
pub(crate) const INK: &str = "#1c2026";
pub(crate) const MUTED: &str = "#5c6470";

/// A coordinate to a tenth of a pixel, which keeps pages small.
pub(crate) fn px(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

/// A generous guess at the width of `text`, since the reader's font is unknown.
pub(crate) fn text_width(text: &str, font_size: f64) -> f64 {
    let ems = |c: char| match c {
        'i' | 'j' | 'l' | ' ' | '.' | ',' | ':' | '/' | 'f' | 't' => 0.34,
        'm' | 'w' | 'M' | 'W' | '%' | '@' => 0.92,
        'A'..='Z' | '=' | '+' | '×' | '÷' => 0.74,
        _ if c.is_ascii() => 0.59,
        _ => 0.6 * c.width().unwrap_or(0) as f64 + 0.15,
    };
    text.chars().map(ems).sum::<f64>() * font_size
}

/// `text`, with its middle left out if it is wider than `width`.
pub(crate) fn fitted(text: &str, font_size: f64, width: f64) -> String {
    let longest = (width / font_size * 3.0) as usize;
    let mut shortened = (1..=longest)
        .rev()
        .map(|it| crate::escape::shorten(text, it));
    let fits = |text: &String| text_width(text, font_size) <= width;
    shortened.find(fits).unwrap_or_default()
}

/// `text` broken at spaces into lines of at most `width`.
pub(crate) fn wrapped(text: &str, font_size: f64, width: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ').filter(|word| !word.is_empty()) {
        match lines.last_mut() {
            Some(line) if text_width(&format!("{line} {word}"), font_size) <= width => {
                *line += &format!(" {word}");
            }
            _ => lines.push(fitted(word, font_size, width)),
        }
    }
    lines
}
