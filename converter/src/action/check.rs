//! Checks laws against the declarations. A law that passes translates to safe rules.

use super::fault::{Fault, Kind};
use super::signature::Signature;
use super::tree::{self, Law, Literal, Sort};
use crate::terms::{self, Variables};
use syntax::ast::{Comparator, Name, Term, TermKind};
use syntax::mistake::MAX_ERRORS;
use syntax::similar;

pub fn check(laws: &[&Law], signature: &Signature, faults: &mut Vec<Fault>) {
    let mut checker = Checker { signature, faults };
    for law in laws {
        // Each fault costs a search for a similar name, and the later ones are not shown.
        if checker.faults.len() < MAX_ERRORS {
            checker.law(law);
        }
    }
}

/// What is probably a mistake, but has a meaning.
pub fn warnings(laws: &[&Law], signature: &Signature) -> Vec<Fault> {
    let has_effect = |name| laws.iter().any(|law| law.kind == tree::Kind::Dynamic && law.actions[0].name == name);
    let idle =
        signature.symbols.iter().filter(|&(name, symbol)| symbol.sort == Sort::Action && !has_effect(name.clone()));
    let no_goal = laws.iter().all(|law| law.kind != tree::Kind::Goal).then(|| Kind::NoGoal.at(Default::default()));
    idle.map(|(name, symbol)| Kind::NoEffect(name.clone()).at(symbol.span)).chain(no_goal).collect()
}

struct Checker<'a> {
    signature: &'a Signature,
    faults: &'a mut Vec<Fault>,
}

impl Checker<'_> {
    fn law(&mut self, law: &Law) {
        for action in &law.actions {
            self.literal(action, "an action", |sort| sort == Sort::Action);
            self.faults.extend((!action.is_positive).then(|| Kind::Negated.at(action.span)));
        }
        for effect in &law.effects {
            match law.kind {
                tree::Kind::Dynamic => self.literal(effect, "a fluent that can change", Sort::changes),
                _ => self.literal(effect, "a fluent", |sort| sort.changes() || sort == Sort::Fixed),
            }
        }
        let sort = |literal: &Literal| self.signature.symbols.get(&literal.name).map(|symbol| symbol.sort);
        let timeless = match law.kind {
            tree::Kind::Goal => Some("a goal"),
            tree::Kind::Initially => Some("`initially`"),
            tree::Kind::Static if law.effects.iter().any(|effect| sort(effect) == Some(Sort::Fixed)) => {
                Some("a fixed fluent")
            }
            _ => None,
        };
        for literal in &law.condition {
            self.literal(literal, "a fluent", |sort| sort != Sort::Action);
            if let Some(of) = timeless.filter(|_| sort(literal).is_some_and(Sort::changes)) {
                self.faults.push(Kind::ChangingCondition { name: literal.name.clone(), of }.at(literal.span));
            }
        }
        self.objects(law);
        self.variables(law);
    }

    fn literal(&mut self, literal: &Literal, wanted: &'static str, fits: impl Fn(Sort) -> bool) {
        let name = literal.name.clone();
        let kind = match self.signature.symbols.get(&name) {
            None => Kind::Undeclared { nearest: similar::name(&name, self.signature.symbols.keys()).cloned(), name },
            Some(symbol) if !fits(symbol.sort) => Kind::Misplaced { name, sort: symbol.sort, wanted },
            Some(symbol) if symbol.types.len() != literal.arguments.len() => {
                Kind::Arity { name, expected: symbol.types.len(), declared: symbol.span }
            }
            Some(symbol) if symbol.sort == Sort::Type => return,
            Some(symbol) => {
                return literal.arguments.iter().zip(&symbol.types).for_each(|(value, of)| self.member(value, of));
            }
        };
        self.faults.push(kind.at(literal.span));
    }

    fn member(&mut self, value: &Term, of: &Name) {
        let is_object = matches!(value.kind, TermKind::Number(_) | TermKind::String(_) | TermKind::Function(..));
        if is_object && self.signature.types.contains_key(of) && !self.signature.has_member(of, value) {
            let text = value.to_string();
            let objects = self.signature.closure(of).into_iter().flat_map(|members| members.objects.keys());
            let nearest = similar::name(&text, objects).cloned();
            self.faults.push(Kind::NoMember { value: text, of: of.clone(), nearest }.at(value.span));
        }
    }

    /// A misspelt constant would make a comparison silently true or false.
    fn objects(&mut self, law: &Law) {
        let objects = || self.signature.types.values().flat_map(|members| members.objects.keys());
        let is_known = |name: &Name| self.signature.types.values().any(|members| members.objects.contains_key(name));
        for part in law.terms().flat_map(terms::subterms) {
            let is_reported = self.faults.iter().any(|fault| fault.span == part.span);
            if let Some(name) = terms::as_constant(part).filter(|name| !is_known(name) && !is_reported) {
                let nearest = similar::name(name, objects()).cloned();
                self.faults.push(Kind::UnknownObject { name: name.clone(), nearest }.at(part.span));
            }
        }
    }

    /// A variable ranges over the types of the arguments that it fills, or else an equation gives its value.
    fn variables(&mut self, law: &Law) {
        let is_denied_type =
            |literal: &&Literal| !literal.is_positive && self.signature.types.contains_key(&literal.name);
        let arguments =
            law.literals().filter(|literal| !is_denied_type(literal)).flat_map(|literal| &literal.arguments);
        let mut typed: Variables = arguments.filter_map(terms::as_variable).cloned().collect();
        let equations = law.comparisons.iter().filter(|(_, comparator, _)| *comparator == Comparator::Equal);
        let equations = equations.flat_map(|(left, _, right)| [(left, right), (right, left)]);
        let solved = |typed: &Variables| {
            let mut candidates = equations.clone().filter(|(_, value)| terms::variables([*value]).is_subset(typed));
            candidates.find_map(|(target, _)| terms::as_variable(target).filter(|&name| !typed.contains(name)))
        };
        while let Some(name) = solved(&typed) {
            typed.insert(name.clone());
        }
        for part in law.terms().flat_map(terms::subterms) {
            match &part.kind {
                TermKind::Variable(name) if typed.insert(name.clone()) => {
                    self.faults.push(Kind::Untyped(name.clone()).at(part.span))
                }
                TermKind::Anonymous => self.faults.push(Kind::Untyped("_".into()).at(part.span)),
                _ => {}
            }
        }
    }
}
