//! The values of strings and numbers, whose escapes and digits the grammar leaves unchecked.

use super::{Builder, Built, Pair};
use crate::ast::Name;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::span::Span;

impl Builder<'_> {
    pub(super) fn string(&self, pair: &Pair) -> Built<Name> {
        let quoted = pair.as_str();
        let inner = &quoted[1..quoted.len() - 1];
        if !inner.contains('\\') {
            return Ok(inner.into());
        }
        let mut text = String::with_capacity(inner.len());
        let mut characters = inner.char_indices();
        while let Some((at, character)) = characters.next() {
            text.push(match (character == '\\').then(|| characters.next()).flatten() {
                None => character,
                Some((_, 'n')) => '\n',
                Some((_, escaped @ ('\\' | '"'))) => escaped,
                Some((_, other)) => {
                    let start = pair.as_span().start() + 1 + at;
                    return Err(unknown_escape(other, self.span(start..start + 1 + other.len_utf8())).into());
                }
            });
        }
        Ok(text.into())
    }
}

fn unknown_escape(escaped: char, span: Span) -> Diagnostic {
    Diagnostic::error(format!("`\\{escaped}` is not an escape sequence"))
        .at(span)
        .note("a string knows `\\n`, `\\\"` and `\\\\`")
        .help("write `\\\\` for a backslash")
}

/// The value of a word that starts with a digit.
pub(super) fn number(word: &str, negative: bool, span: Span) -> Built<i64> {
    let (radix, digits) = match word.as_bytes() {
        [b'0', b'x', ..] => (16, &word[2..]),
        [b'0', b'o', ..] => (8, &word[2..]),
        [b'0', b'b', ..] => (2, &word[2..]),
        _ => (10, word),
    };
    if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
        let help = format!("a name cannot start with a digit; for text, write the string `\"{word}\"`");
        return Err(Diagnostic::error(format!("`{word}` is not a number")).at(span).help(help).into());
    }
    if radix == 10 && word.len() > 1 && word.starts_with('0') {
        let help = "leave the leading zeros out, or quote the digits to keep them; octal numbers start with `0o`";
        return Err(Diagnostic::error("a number cannot start with a zero").at(span).help(help).into());
    }
    let value = u64::from_str_radix(digits, radix).ok().map(i128::from);
    let value = value.and_then(|value| i64::try_from(if negative { -value } else { value }).ok());
    value.ok_or_else(|| limits::number_out_of_range(span).into())
}
