//! How DLV's names and terms are spelled in gringo, and the way back.
//!
//! DLV has neither `'` nor tuples nor names that start with `_`, so nothing here can collide with a user's name:
//! `Node` is `node'`, `"a b"` as a name is `q''a_20b`, `[a,b]` is `(a,(b,()))`, and helpers start with `_`.

use super::Dialect;
use crate::terms::unescape;
use std::fmt::Write;
use syntax::ast::Name;

const QUOTED: &str = "q''";

/// The gringo name of a predicate or function symbol.
pub fn gringo_name(dlv: &str) -> Name {
    if let Some(text) = dlv.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        let mut name = String::from(QUOTED);
        for byte in text.bytes() {
            match byte {
                _ if byte.is_ascii_alphanumeric() => name.push(byte.into()),
                _ => write!(name, "_{byte:02X}").expect("a string takes any text"),
            }
        }
        name.into()
    } else if dlv.starts_with(|first: char| first.is_ascii_uppercase()) {
        format!("{}{}'", dlv[..1].to_ascii_lowercase(), &dlv[1..]).into()
    } else {
        dlv.into()
    }
}

fn push_name(name: &str, out: &mut String) {
    if !name.contains('\'') {
        out.push_str(name);
    } else if let Some(encoded) = name.strip_prefix(QUOTED) {
        let mut pieces = encoded.split('_');
        let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
        for (code, rest) in pieces.filter_map(|piece| piece.split_at_checked(2)) {
            bytes.extend(u8::from_str_radix(code, 16));
            bytes.extend(rest.bytes());
        }
        out.extend(["\"", &String::from_utf8_lossy(&bytes), "\""]);
    } else {
        out.extend([&name[..1].to_ascii_uppercase(), name[1..].trim_end_matches('\'')]);
    }
}

/// The length, quotes included, of the string with escapes that starts `text`. Nothing if it never closes.
pub fn escaped_string_length(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'"', b'\\', text.get(at..)?)?;
        if text[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}

#[derive(PartialEq)]
enum Bracket {
    Arguments,
    /// A pair of a list, with the text that closes it and whether its comma has passed.
    Pair(&'static str, bool),
}

/// Appends a ground atom or term, as gringo prints it, in DLV's spelling.
pub fn push_dlv(gringo: &str, dialect: Dialect, out: &mut String) {
    let bytes = gringo.as_bytes();
    let in_name = |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
    let mut open = Vec::new();
    let mut at = 0;
    while at < bytes.len() {
        let mut length = 1;
        match bytes[at] {
            b'"' => {
                length = escaped_string_length(&bytes[at..]).unwrap_or(bytes.len() - at);
                match &gringo[at..at + length] {
                    string if dialect == Dialect::Classic && string.contains('\\') => out.push_str(&unescape(string)),
                    string => out.push_str(string),
                }
            }
            b'(' if at > 0 && in_name(bytes[at - 1]) => {
                open.push(Bracket::Arguments);
                out.push('(');
            }
            b'(' if matches!(open.last(), Some(Bracket::Pair(_, true))) => {
                open.push(Bracket::Pair("", false));
                out.push_str(if bytes.get(at + 1) == Some(&b')') { "" } else { "," });
            }
            b'(' => {
                open.push(Bracket::Pair("]", false));
                out.push('[');
            }
            b',' => match open.last_mut() {
                Some(Bracket::Pair(_, in_tail)) => *in_tail = true,
                _ => out.push(','),
            },
            b')' => out.push_str(if let Some(Bracket::Pair(closing, _)) = open.pop() { closing } else { ")" }),
            first if in_name(first) => {
                length = bytes[at..].iter().take_while(|&&byte| in_name(byte)).count();
                push_name(&gringo[at..at + length], out);
            }
            _ => {
                length = gringo.ceil_char_boundary(at + 1) - at;
                out.push_str(&gringo[at..at + length]);
            }
        }
        at += length;
    }
}

pub fn dlv_text(gringo: &str, dialect: Dialect) -> String {
    let mut text = String::new();
    push_dlv(gringo, dialect, &mut text);
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_come_back_as_they_were_and_never_collide() {
        let names = ["p", "P", "\"p\"", "\"P\"", "Q", "\"\"", "\"a b\"", "\"a_20b\"", "\"é\\\"", "Not", "q"];
        let spelled: std::collections::BTreeSet<_> = names.iter().map(|name| gringo_name(name)).collect();
        assert_eq!(spelled.len(), names.len());
        for name in names {
            assert_eq!(dlv_text(&gringo_name(name), Dialect::Classic), name);
        }
    }

    #[test]
    fn pairs_print_as_lists() {
        let atom = r#"-p((),((a,()),((),(f((1,()),"(,\\"),()))))"#;
        assert_eq!(dlv_text(atom, Dialect::Classic), r#"-p([],[[a],[],f([1],"(,\")])"#);
    }
}
