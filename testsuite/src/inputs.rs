//! Inputs that the tests of several areas share.

use std::ops::Range;

/// The seeds of a property test. `STABLEPIPE_SEEDS=1000..2000` asks for others.
pub fn seeds(usual: Range<u64>) -> Range<u64> {
    std::env::var("STABLEPIPE_SEEDS").map_or(usual, |given| {
        let ends = given.split_once("..").and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
        ends.expect("STABLEPIPE_SEEDS reads FIRST..END")
    })
}

/// The text in each form that people save it in. It must fit Latin-1, and have no blank inside a string.
pub fn as_saved(text: &str) -> [Vec<u8>; 7] {
    let marked = format!("\u{feff}{text}");
    [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.into(),
        text.chars().map(|character| u8::try_from(character).expect("the text fits Latin-1")).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\u{a0}").into(),
        text.trim_end().into(),
    ]
}
