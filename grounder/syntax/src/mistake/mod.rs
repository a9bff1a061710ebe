//! Explains in plain words why a pest grammar rejected a statement, for any language whose statements end in a period.
//!
//! It knows no rule of any grammar. It asks the grammar how far it gets in repaired copies of the text: what is
//! expected is what would take it further, and a period is missing where adding one makes both halves parse.

mod brackets;
mod characters;
mod expectation;
mod period;
mod tokens;

pub use characters::odd_character;
pub use tokens::Token;

use crate::diagnostic::Diagnostic;
use crate::span::{FileId, Span};
use pest::error::{Error, ErrorVariant};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

/// Past this many errors, more are rarely of use.
pub const MAX_ERRORS: usize = 20;

/// Repairs are tried only on texts up to this size, since each costs a slow parse.
const MAX_REPAIRED_BYTES: usize = 1 << 15;

/// The furthest offset to which `rule` gets in `text`, or `None` if it accepts the text.
pub fn reach<P: pest::Parser<R>, R: pest::RuleType>(rule: R, text: &str) -> Option<usize> {
    // pest records failed literals only under a global switch, which slows every parse down.
    static SWITCH: Mutex<()> = Mutex::new(());
    let _held = SWITCH.lock().unwrap_or_else(PoisonError::into_inner);
    pest::set_error_detail(true);
    let result = P::parse(rule, text);
    pest::set_error_detail(false);
    result.err().map(|error| error.parse_attempts().map_or(0, |attempts| attempts.max_position))
}

/// Whether pest gave up because the text is nested too deeply.
pub fn ran_out_of_stack<R>(error: &Error<R>) -> bool {
    matches!(error.variant, ErrorVariant::CustomError { .. })
}

pub struct Mistake {
    pub diagnostic: Diagnostic,
    /// The offset in the file at which the next statement starts, if that is inside the rejected text.
    pub resume: Option<usize>,
}

/// A statement that a grammar rejects, and the token at which it does.
pub struct Rejection<'a> {
    text: &'a str,
    file: FileId,
    offset: usize,
    reach: &'a dyn Fn(&str) -> Option<usize>,
    /// The last one is empty and marks the end.
    tokens: Vec<Token<'a>>,
    /// The index of the first token that cannot continue the statement.
    stop: usize,
}

impl<'a> Rejection<'a> {
    /// `text` is one statement and starts at `offset` in `file`. `reach` is the function of that name, given the
    /// grammar's rule for one statement and the end of input.
    pub fn new(text: &'a str, file: FileId, offset: usize, reach: &'a dyn Fn(&str) -> Option<usize>) -> Self {
        let tokens = tokens::split(text);
        let reached = reach(text).unwrap_or(text.len());
        let mut stop = tokens.partition_point(|token| token.end() <= reached).min(tokens.len() - 1);
        // A grammar reads an open string to the end of its line before it fails.
        stop = tokens[..stop].iter().position(|token| token.is_open_string()).unwrap_or(stop);
        let mut rejection = Self { text, file, offset, reach, tokens, stop };
        // A grammar may also read a word, such as a reserved one, to its end before it refuses it.
        let previous = rejection.token(-1);
        if stop > 0
            && previous.end() == reached
            && reached <= MAX_REPAIRED_BYTES
            && !rejection.can_continue(reached, "")
        {
            rejection.stop -= 1;
        }
        rejection
    }

    /// The token so many places after the offending one. Outside the statement it is empty.
    pub fn token(&self, distance: isize) -> Token<'a> {
        let token = self.stop.checked_add_signed(distance).and_then(|index| self.tokens.get(index));
        *token.unwrap_or(&self.tokens[self.tokens.len() - 1])
    }

    pub fn first_token(&self) -> Token<'a> {
        self.tokens[0]
    }

    /// The opening bracket that the offending token stands in, if any.
    pub fn enclosing_bracket(&self) -> Option<Token<'a>> {
        brackets::still_open(&self.tokens[..self.stop]).pop()
    }

    /// Whether `mark` stands somewhere before the offending token.
    pub fn follows(&self, mark: &str) -> bool {
        self.tokens[..self.stop].iter().any(|token| token.text == mark)
    }

    pub fn span(&self, token: Token) -> Span {
        self.span_of(token.start..token.end())
    }

    pub fn explain(&self) -> Mistake {
        let lexical = self.lexical_fault().map(|diagnostic| Mistake { diagnostic, resume: None });
        lexical.or_else(|| period::missing(self)).unwrap_or_else(|| Mistake {
            diagnostic: brackets::unbalanced(self).unwrap_or_else(|| expectation::unmet(self)),
            resume: None,
        })
    }

    fn lexical_fault(&self) -> Option<Diagnostic> {
        let found = self.token(0);
        if found.is_open_string() {
            let curly = found.text.char_indices().find(|(_, character)| matches!(character, '“' | '”'));
            return curly.and_then(|(at, _)| self.odd_character_at(found.start + at)).or_else(|| {
                let help = "add the closing `\"`; inside a string, write `\\n` for a line break and `\\\"` for a quote";
                Some(Diagnostic::error("this string is not closed on its line").at(self.span(found)).help(help))
            });
        }
        self.odd_character_at(found.start).filter(|_| !found.text.is_empty())
    }

    fn odd_character_at(&self, at: usize) -> Option<Diagnostic> {
        let character = self.text[at..].chars().next()?;
        odd_character(character, self.span_of(at..at + character.len_utf8()))
    }

    fn span_of(&self, range: Range<usize>) -> Span {
        Span::new(self.file, self.offset + range.start..self.offset + range.end)
    }

    /// Whether a statement can start with the text before `end`, followed by `addition`.
    fn can_continue(&self, end: usize, addition: &str) -> bool {
        end + addition.len() <= MAX_REPAIRED_BYTES && {
            let repaired = format!("{} {addition}", &self.text[..end]);
            (self.reach)(&repaired).is_none_or(|reached| reached == repaired.len())
        }
    }

    /// Whether `addition`, in front of the offending token, gets the grammar past that token.
    fn is_mended_by(&self, addition: &str) -> bool {
        let found = self.token(0);
        !found.text.is_empty() && self.can_continue(found.start, &format!("{addition} {}", found.text))
    }
}
