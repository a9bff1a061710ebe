//! Names the characters that come with text pasted from papers and word processors, and says what to type instead.

use crate::diagnostic::Diagnostic;
use crate::span::Span;

/// The message for a character that none of our languages has outside strings and comments.
pub fn odd_character(character: char, span: Span) -> Option<Diagnostic> {
    if character.is_ascii_graphic() || character.is_ascii_whitespace() {
        return None;
    }
    let code = format!("U+{:04X}", u32::from(character));
    let (message, help) = if let Some((name, replacement)) = look_alike(character) {
        (format!("`{character}` ({code}) is {name}, which a program cannot contain"), format!("type {replacement}"))
    } else if character.is_control() {
        (format!("the text holds the control character {code}"), "delete it, and check that this is a text file".into())
    } else if is_invisible(character) {
        (format!("the text holds the invisible character {code}"), "delete it, or type this part again".into())
    } else {
        let help = if character.is_alphabetic() {
            "names are made of ASCII letters, digits and `_`; put other text between double quotes"
        } else {
            "delete it, or put it between double quotes"
        };
        (format!("`{character}` ({code}) can stand only in a string or a comment"), help.into())
    };
    Some(Diagnostic::error(message).at(span).help(help))
}

fn is_invisible(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
        || character == '\u{feff}'
}

fn look_alike(character: char) -> Option<(&'static str, String)> {
    let (name, replacement) = match character {
        '“' | '”' | '„' | '«' | '»' | '″' => ("a curly quote", "the straight quote `\"`"),
        '‘' | '’' | '‚' | '′' | '´' => ("a curly apostrophe", "`\"` around a string, or `'` in a name"),
        '−' => ("a typographic minus sign", "`-`"),
        '‐' | '‑' | '‒' | '–' | '—' => ("a dash", "`-`"),
        '←' | '⟵' | '⇐' | '⟸' => ("an arrow", "`:-`"),
        '→' | '⟶' | '⇒' | '⟹' => ("an arrow", "the conclusion first, then `:-`, then the conditions"),
        '¬' => ("a negation sign", "`not` for default negation, or `-` for classical negation"),
        '∼' => ("a tilde operator", "`not` for default negation, or `-` for classical negation"),
        '∧' => ("a conjunction sign", "`,`"),
        '∨' => ("a disjunction sign", "`|`"),
        '∣' | '│' | '¦' => ("a typographic bar", "`|`"),
        '≠' => ("an inequality sign", "`!=`"),
        '≤' | '⩽' => ("a comparison sign", "`<=`"),
        '≥' | '⩾' => ("a comparison sign", "`>=`"),
        '×' | '·' | '⋅' | '∗' => ("a multiplication sign", "`*`"),
        '÷' | '∕' | '⁄' => ("a division sign", "`/`"),
        '…' | '‥' => ("an ellipsis", "`..` for an interval"),
        '⊥' => ("the sign for falsity", "nothing before `:-` for a constraint"),
        '⊤' => ("the sign for truth", "a fact, without `:-`"),
        'ﬀ' => ("a ligature", "`ff`"),
        'ﬁ' => ("a ligature", "`fi`"),
        'ﬂ' => ("a ligature", "`fl`"),
        'ﬃ' => ("a ligature", "`ffi`"),
        'ﬄ' => ("a ligature", "`ffl`"),
        '。' => ("an ideographic full stop", "`.`"),
        '！'..='～' => {
            let plain = char::from_u32(u32::from(character) - u32::from('！') + u32::from('!'))?;
            return Some(("a full-width character", format!("`{plain}`")));
        }
        _ => return None,
    };
    Some((name, replacement.into()))
}
