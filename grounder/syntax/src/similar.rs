//! The known name that a slip of the hand most likely turned into an unknown one, for "did you mean".

use crate::ast::Signature;

const MOST_EDITS: usize = 3;
/// The work grows with the square of the length, so longer names must match as they are.
const LONGEST_COMPARED: usize = 100;

/// The number of edits between the names, letter case apart, if they are few enough for a slip.
pub fn distance(written: &str, known: &str) -> Option<usize> {
    let tolerance = if written.len() > LONGEST_COMPARED { 0 } else { (written.len() / 3).min(MOST_EDITS) };
    match tolerance {
        0 => written.eq_ignore_ascii_case(known).then_some(0),
        _ if written.len().abs_diff(known.len()) > tolerance => None,
        _ => Some(strsim::osa_distance(&written.to_lowercase(), &known.to_lowercase()))
            .filter(|&edits| edits <= tolerance),
    }
}

/// The first of the nearest names.
pub fn name<T: AsRef<str>>(written: &str, known: impl IntoIterator<Item = T>) -> Option<T> {
    let near = known.into_iter().filter_map(|name| Some((distance(written, name.as_ref())?, name)));
    near.min_by_key(|(edits, _)| *edits).map(|(_, name)| name)
}

/// The nearest predicate by name, then by arity, then by sign.
pub fn predicate<'a>(written: &Signature, known: impl IntoIterator<Item = &'a Signature>) -> Option<Signature> {
    let rank = |other: &'a Signature| {
        let edits = distance(&written.name, &other.name)?;
        Some((edits, other.arity.abs_diff(written.arity), other.negated != written.negated, other))
    };
    known.into_iter().filter_map(rank).min().map(|(.., other)| other.clone())
}
