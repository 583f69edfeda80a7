//! Text that LaTeX sets as it is, with any engine, any font encoding and no package.

use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     mathit{o} pi rho varsigma sigma tau upsilon phi chi psi omega";

/// A character that plain LaTeX has no way to set is shown by its code, such as `[U+4E2D]`.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::new();
    let text = crate::escape::terminal(text);
    let mut chars = text.nfd().peekable();
    while let Some(c) = chars.next() {
        let accented = chars.next_if(|&mark| c.is_ascii_alphabetic() && accent(mark).is_some());
        let _ = match (accented.and_then(accent), command(c), c) {
            (Some(accent), _, 'i' | 'j') => write!(escaped, "\\{accent}{{\\{c}}}"),
            (Some(accent), ..) => write!(escaped, "\\{accent}{{{c}}}"),
            (_, Some(command), _) => escaped.write_str(command),
            (.., '#' | '$' | '%' | '&' | '_' | '{' | '}') => write!(escaped, "\\{c}"),
            // These would be taken for an option of the row before, or join into a ligature.
            (.., '[' | ']' | '*' | '`') => write!(escaped, "{{{c}}}"),
            (.., '-' | '\'' | ',') if chars.peek() == Some(&c) => write!(escaped, "{c}\\/"),
            (.., ' '..='~') => escaped.write_char(c),
            _ => match GREEK
                .split(' ')
                .zip('α'..='ω')
                .find(|(_, letter)| *letter == c)
            {
                Some((name, _)) => write!(escaped, "$\\{name}$"),
                None => write!(escaped, "{{[}}U+{:04X}{{]}}", u32::from(c)),
            },
        };
    }
    escaped
}

/// A line that TeX ignores.
pub(crate) fn comment(text: &str) -> String {
    // TeX reads `^^M` as a line's end, even in a comment.
    format!(
        "% {}\n",
        crate::escape::terminal(text)
            .replace("^^", "^ ^")
            .replace("^^", "^ ^")
    )
}

/// A generous guess at the width in points of `text` once escaped, in 8-point Computer Modern.
pub(crate) fn width(text: &str) -> f64 {
    let points = |c: char| match c {
        'i' | 'l' | 'j' | 'f' | '.' | ',' | ':' | ';' | '-' | ' ' | '\'' | '[' | ']' => 2.7,
        'r' | 's' | 't' | '(' | ')' => 3.4,
        '0'..='9' | 'a' | 'c' | 'e' | 'g' | 'o' | 'z' | '/' | '*' => 4.25,
        'm' | 'w' | '%' | 'A'..='Z' | '=' | '+' | '<' | '>' | '&' | '#' | '@' | '~' => 6.9,
        ' '..='~' => 4.7,
        _ if command(c).is_some() || c < '\u{400}' => 6.6,
        _ => 36.0,
    };
    text.chars().map(points).sum()
}

fn command(c: char) -> Option<&'static str> {
    Some(match c {
        '\\' => r"$\backslash$",
        '~' => r"$\sim$",
        '^' => r"\textasciicircum{}",
        '"' => r"\texttt{\char34}",
        '<' => "$<$",
        '>' => "$>$",
        '|' => "$|$",
        '×' => r"$\times$",
        '÷' => r"$\div$",
        '·' => r"$\cdot$",
        '±' => r"$\pm$",
        '√' => r"$\surd$",
        'µ' => r"$\mu$",
        '²' => "$^2$",
        '³' => "$^3$",
        '⁴' => "$^4$",
        '⁵' => "$^5$",
        '—' => "{---}",
        '’' => "'",
        '≈' => r"$\approx$",
        '≤' => r"$\leq$",
        '≥' => r"$\geq$",
        '→' => r"$\rightarrow$",
        'Δ' => r"$\Delta$",
        '–' => "{--}",
        '…' => r"\dots{}",
        '†' => r"$\dagger$",
        '‡' => r"$\ddagger$",
        'ß' => r"\ss{}",
        'æ' => r"\ae{}",
        'Æ' => r"\AE{}",
        'ø' => r"\o{}",
        'Ø' => r"\O{}",
        'ł' => r"\l{}",
        'Ł' => r"\L{}",
        _ => return None,
    })
}

/// The command for a combining mark.
fn accent(mark: char) -> Option<char> {
    let marks =
        "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}";
    let mut accents = marks.chars().zip("`'^~=u.\"rHvc".chars());
    accents.find_map(|(known, command)| (known == mark).then_some(command))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_become_text() {
        assert_eq!(
            escape(r"\input{a_b} 5% &"),
            r"$\backslash$input\{a\_b\} 5\% \&"
        );
        assert_eq!(
            escape("[x] --gap push-relabel"),
            r"{[}x{]} -\/-gap push-relabel"
        );
        assert_eq!(escape("Erdős ε 中"), r"Erd\H{o}s $\epsilon$ {[}U+4E2D{]}");
    }
}
