//! Splits rejected text into words, strings and marks, as all our languages roughly do.

const LONG_MARKS: [&str; 9] = [":-", ":~", "..", "<=", ">=", "!=", "<>", "==", "**"];

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub text: &'a str,
    /// Counted from the start of the statement.
    pub start: usize,
}

impl Token<'_> {
    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    /// Whether `next` follows with no blank between.
    pub fn touches(self, next: Token) -> bool {
        self.end() == next.start
    }

    pub(super) fn is_open_string(self) -> bool {
        self.text.starts_with('"') && closed_length(self.text).is_none()
    }
}

/// The tokens outside comments, and then an empty one right after the last.
pub(super) fn split(text: &str) -> Vec<Token<'_>> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let line_length = || rest.find('\n').unwrap_or(rest.len());
        let length = match first {
            '%' => line_length(),
            '"' => closed_length(rest).unwrap_or_else(line_length),
            _ if first == '#' || in_word(first) => 1 + rest[1..].find(|next| !in_word(next)).unwrap_or(rest.len() - 1),
            _ if LONG_MARKS.iter().any(|mark| rest.starts_with(mark)) => 2,
            _ => first.len_utf8(),
        };
        if !matches!(first, '%' | ' ' | '\t'..='\r') {
            tokens.push(Token { text: &rest[..length], start });
        }
        start += length;
    }
    tokens.push(Token { text: "", start: tokens.last().map_or(0, |last| last.end()) });
    tokens
}

fn in_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '\'')
}

/// The length of the string that starts `text`, if it closes on its line.
fn closed_length(text: &str) -> Option<usize> {
    let mut escaped = false;
    let closing = text.bytes().skip(1).take_while(|&byte| byte != b'\n').position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    closing.map(|at| at + 2)
}
