//! The entities in GML's strings: `&#252;`, `&quot;`, and the names of ISO 8859-1 such as `&ouml;`.

use std::borrow::Cow;

use quick_xml::escape::resolve_predefined_entity;

/// The names of the characters from U+00A0 on.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy \
    reg macr deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 \
    frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml \
    Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute \
    Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
    ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash \
    ugrave uacute ucirc uuml yacute thorn yuml";

#[rustfmt::skip]
const OTHERS: [(&str, char); 12] = [
    ("OElig", 'Œ'), ("oelig", 'œ'), ("Scaron", 'Š'), ("scaron", 'š'), ("Yuml", 'Ÿ'), ("euro", '€'),
    ("ndash", '–'), ("mdash", '—'), ("lsquo", '‘'), ("rsquo", '’'), ("ldquo", '“'), ("rdquo", '”'),
];

/// An `&` that starts no known entity stays as it is.
pub(super) fn unescaped(string: &str) -> Cow<'_, str> {
    let Some((start, rest)) = string.split_once('&') else {
        return Cow::Borrowed(string);
    };
    let mut text = start.to_owned();
    for piece in rest.split('&') {
        let entity = piece
            .split_once(';')
            .and_then(|(name, after)| Some((character(name)?, after)));
        let (character, after) = entity.unwrap_or(('&', piece));
        text.push(character);
        text.push_str(after);
    }
    Cow::Owned(text)
}

fn character(name: &str) -> Option<char> {
    let code = if let Some(hex) = name.strip_prefix("#x").or(name.strip_prefix("#X")) {
        u32::from_str_radix(hex, 16).ok()?
    } else if let Some(decimal) = name.strip_prefix('#') {
        decimal.parse().ok()?
    } else if let Some(text) = resolve_predefined_entity(name) {
        return text.chars().next();
    } else if let Some((_, character)) = OTHERS.iter().find(|(known, _)| *known == name) {
        return Some(*character);
    } else {
        0xA0 + LATIN_1.split(' ').position(|known| known == name)? as u32
    };
    char::from_u32(code)
}
