//! Turns files as people save them into clean text. A file that is clean already is not copied.

use std::borrow::Cow;

#[derive(Debug, PartialEq)]
pub(super) enum Undecodable {
    /// Names the encoding that the file claims to have.
    Damaged(&'static str),
    /// Names the tool that unpacks it.
    Compressed(&'static str),
}

/// A borrowed result is a part of `bytes`.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Undecodable> {
    Ok(match to_unicode(bytes)? {
        Cow::Borrowed(text) => tidy(text),
        Cow::Owned(text) => Cow::Owned(tidy(&text).into_owned()),
    })
}

fn to_unicode(bytes: &[u8]) -> Result<Cow<'_, str>, Undecodable> {
    match bytes {
        [0x1f, 0x8b, ..] => Err(Undecodable::Compressed("zcat")),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => Err(Undecodable::Compressed("xzcat")),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => Err(Undecodable::Compressed("zstdcat")),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', b'&', ..] => Err(Undecodable::Compressed("bzcat")),
        [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => utf32(bytes, u32::from_be_bytes),
        // Programs start with an ASCII character, so a zero byte gives UTF-16 away even without a mark.
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => utf16(bytes, encoding_rs::UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => utf16(bytes, encoding_rs::UTF_16BE),
        _ => Ok(std::str::from_utf8(bytes).map_or_else(|_| Cow::Owned(legacy(bytes)), Cow::Borrowed)),
    }
}

fn utf16<'a>(bytes: &'a [u8], encoding: &'static encoding_rs::Encoding) -> Result<Cow<'a, str>, Undecodable> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or(Undecodable::Damaged("UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Cow<'_, str>, Undecodable> {
    let characters = bytes.chunks(4).map(|chunk| char::from_u32(unit(chunk.try_into().ok()?)));
    characters.collect::<Option<String>>().map(Cow::Owned).ok_or(Undecodable::Damaged("UTF-32"))
}

/// Reads each line that is not UTF-8 as Windows-1252. Going by line keeps files that were joined from both kinds.
fn legacy(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for line in bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).split_inclusive(|&byte| byte == b'\n') {
        match std::str::from_utf8(line) {
            Ok(line) => text.push_str(line),
            Err(_) => text.push_str(&encoding_rs::WINDOWS_1252.decode_without_bom_handling(line).0),
        }
    }
    text
}

/// Makes line ends `\n` and unusual blanks plain ones, but leaves strings as they are.
fn tidy(text: &str) -> Cow<'_, str> {
    // DOS editors end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    let bytes = text.as_bytes();
    if memchr::memchr(b'\r', bytes).is_none() && (text.is_ascii() || !text.contains(is_unusual_blank)) {
        return Cow::Borrowed(text);
    }
    let carriage_returns_end_lines = memchr::memchr(b'\n', bytes).is_none();
    let mut clean = String::with_capacity(text.len());
    let (mut at, mut copied) = (0, 0);
    // Quotes before this offset open no string: they stand in a comment, or have no partner on their line.
    let mut unquoted_until = 0;
    let mut in_block_comment = false;
    while at < bytes.len() {
        let (length, replacement) = match bytes[at..] {
            [b'\r', b'\n', ..] => (2, Some('\n')),
            [b'\r', ..] => (1, Some('\n')),
            [b'%', b'*', ..] | [b'*', b'%', ..] => {
                in_block_comment = bytes[at] == b'%';
                (2, None)
            }
            [b'%', ..] if at >= unquoted_until => {
                unquoted_until = memchr::memchr2(b'\n', b'\r', &bytes[at..]).map_or(bytes.len(), |end| at + end);
                (1, None)
            }
            [b'"', ..] if at >= unquoted_until => match string_length(&bytes[at..], carriage_returns_end_lines) {
                Ok(length) if in_block_comment && text[at..at + length].contains("*%") => (1, None),
                Ok(length) => (length, None),
                Err(line_length) => {
                    unquoted_until = at + line_length;
                    (1, None)
                }
            },
            [0xc0..=0xff, ..] => {
                let character = text[at..].chars().next().unwrap_or_default();
                (character.len_utf8(), is_unusual_blank(character).then_some(' '))
            }
            _ => (1, None),
        };
        if let Some(replacement) = replacement {
            clean.push_str(&text[copied..at]);
            clean.push(replacement);
            copied = at + length;
        }
        at += length;
    }
    clean.push_str(&text[copied..]);
    Cow::Owned(clean)
}

/// The length of the string that starts `bytes`, or else of the line on which it stays open.
fn string_length(bytes: &[u8], carriage_returns_end_lines: bool) -> Result<usize, usize> {
    let mut escaped = false;
    for (at, &byte) in bytes.iter().enumerate().skip(1) {
        match byte {
            b'\n' => return Err(at),
            b'\r' if carriage_returns_end_lines => return Err(at),
            b'"' if !escaped => return Ok(at + 1),
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    Err(bytes.len())
}

/// A byte-order mark counts, because joining files leaves theirs in the middle.
fn is_unusual_blank(character: char) -> bool {
    matches!(character, '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' | '\u{feff}')
}
