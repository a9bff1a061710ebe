//! Which predicates appear in answer sets.

use crate::lparse::analyse::lint;
use crate::lparse::tree::{Predicate, Program};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// The derivable predicates that `hide` and `show` leave visible, and those that they do not.
pub fn shown_predicates(program: &Program, all_symbols: bool) -> (BTreeSet<Predicate>, BTreeSet<Predicate>) {
    // The first declaration for a predicate wins.
    let declared: FxHashMap<&Predicate, bool> =
        program.visibility.iter().rev().map(|(predicate, shown)| (predicate, *shown)).collect();
    lint::defined_predicates(program).into_iter().partition(|predicate| {
        let unsigned = predicate.unsigned();
        let is_shown =
            !unsigned.name.starts_with('_') && declared.get(&unsigned).copied().unwrap_or(!program.hides_all);
        !predicate.is_auxiliary() && (is_shown || all_symbols)
    })
}
