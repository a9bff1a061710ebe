//! Which predicates an answer set shows: `-filter`, `-pfilter`, `-nofacts` and DLV2's `#show`.

use super::read::Program;
use super::spelling::gringo_name;
use super::tree::Item;
use crate::cli::DlvOptions;
use rustc_hash::FxHashSet;
use syntax::ast::Signature;

pub fn visible(program: &Program, options: &DlvOptions) -> Vec<Signature> {
    let names = |written: &[String]| written.iter().map(|name| gringo_name(name.trim())).collect::<FxHashSet<_>>();
    let (both_signs, positive) = (names(&options.filter), names(&options.pfilter));
    let mut listed: Option<FxHashSet<&Signature>> = None;
    for item in &program.items {
        if let Item::Show { signatures, .. } = item {
            listed.get_or_insert_default().extend(signatures);
        }
    }
    let selected = |signature: &Signature| {
        if both_signs.is_empty() && positive.is_empty() {
            listed.as_ref().is_none_or(|listed| listed.contains(signature))
        } else {
            both_signs.contains(&signature.name) || (positive.contains(&signature.name) && !signature.negated)
        }
    };
    let predicates = program.predicates.all.iter();
    let printed = predicates.filter(|predicate| if options.nofacts { predicate.derived } else { predicate.defined });
    printed.map(|predicate| &predicate.signature).filter(|signature| selected(signature)).cloned().collect()
}

/// Statements that show these predicates and no others.
pub fn show_statements(signatures: &[Signature]) -> String {
    match signatures {
        [] => "#show.\n".into(),
        _ => signatures.iter().map(|signature| format!("#show {signature}.\n")).collect(),
    }
}
