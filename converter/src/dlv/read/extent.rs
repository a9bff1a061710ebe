//! Finds where comments, strings and statements end. That is all in which the tokens of the two dialects differ.

use crate::dlv::Dialect;
use crate::dlv::spelling::escaped_string_length;
use std::ops::Range;

/// The length of the comment that starts `text`. Nothing for a block comment that never closes.
pub fn comment_length(text: &[u8], dialect: Dialect) -> Option<usize> {
    if dialect == Dialect::Dlv2 && text.starts_with(b"%*") {
        memchr::memmem::find(&text[2..], b"*%").map(|end| end + 4)
    } else {
        Some(memchr::memchr(b'\n', text).unwrap_or(text.len()))
    }
}

fn string_length(text: &[u8], dialect: Dialect) -> Option<usize> {
    match dialect {
        Dialect::Classic => memchr::memchr(b'"', &text[1..]).map(|end| end + 2),
        Dialect::Dlv2 => escaped_string_length(text),
    }
}

/// The offset of the next token, or of a block comment that never closes.
pub fn skip_blanks(text: &[u8], mut at: usize, dialect: Dialect) -> usize {
    loop {
        match text.get(at) {
            Some(b' ' | b'\t'..=b'\r') => at += 1,
            Some(b'%') => match comment_length(&text[at..], dialect) {
                Some(length) => at += length,
                None => return at,
            },
            _ => return at,
        }
    }
}

/// One statement, made ready for the grammar.
pub struct Extent {
    /// As long as the statement. Comments are blanks, and strings hold no quote, backslash or line break.
    pub code: String,
    /// The deepest nesting of brackets.
    pub depth: usize,
    /// The first string that runs over a line break, which may be a forgotten quote.
    pub long_string: Option<Range<usize>>,
}

/// The offset of what never closes.
pub enum Unclosed {
    String(usize),
    Comment(usize),
}

pub fn measure(text: &[u8], start: usize, dialect: Dialect) -> Result<Extent, Unclosed> {
    let mut code = Vec::new();
    let (mut depth, mut deepest, mut long_string) = (0usize, 0, None);
    let mut in_cost = false;
    while let rest @ [first, ..] = &text[start + code.len()..] {
        let at = start + code.len();
        match first {
            b'%' => {
                let length = comment_length(rest, dialect).ok_or(Unclosed::Comment(at))?;
                code.extend(rest[..length].iter().map(|&byte| if byte == b'\n' { byte } else { b' ' }));
            }
            b'"' => {
                let length = string_length(rest, dialect).ok_or(Unclosed::String(at))?;
                let inside = &rest[1..length - 1];
                long_string = long_string.or_else(|| inside.contains(&b'\n').then_some(at..at + length));
                code.push(b'"');
                code.extend(inside.iter().map(|&byte| if b"\"\\\n".contains(&byte) { b'_' } else { byte }));
                code.push(b'"');
            }
            b'.' if rest.starts_with(b"..") => code.extend(b".."),
            _ => {
                let in_number = depth > 0 && rest.get(1).is_some_and(u8::is_ascii_digit);
                code.push(*first);
                match first {
                    b'(' | b'[' => depth += 1,
                    b')' | b']' => depth = depth.saturating_sub(1),
                    b'.' if in_number => {}
                    b'.' if !in_cost && code.starts_with(b":~") && has_cost(text, at + 1, dialect) => in_cost = true,
                    b'.' | b'?' => break,
                    _ => {}
                }
                deepest = deepest.max(depth);
                if in_cost && *first == b']' && depth == 0 {
                    break;
                }
            }
        }
    }
    let code = String::from_utf8(code).expect("whole characters were replaced by ASCII");
    Ok(Extent { code, depth: deepest, long_string })
}

fn has_cost(text: &[u8], after_period: usize, dialect: Dialect) -> bool {
    text.get(skip_blanks(text, after_period, dialect)) == Some(&b'[')
}
