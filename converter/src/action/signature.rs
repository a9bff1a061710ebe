//! The types, fluents and actions that a description declares, in any order and in any of its files.

use super::fault::{Fault, Kind};
use super::tree::{Sort, Statement};
use crate::terms;
use std::collections::{BTreeMap, BTreeSet};
use syntax::ast::{Name, Term, TermKind};
use syntax::similar;
use syntax::span::Span;

pub struct Symbol {
    pub sort: Sort,
    /// The type of each argument. A type is also a test on one argument, of its own type.
    pub types: Vec<Name>,
    pub span: Span,
}

#[derive(Default)]
pub struct Members {
    /// Constants and strings, by the way they are written.
    pub objects: BTreeMap<Name, Term>,
    pub intervals: Vec<(i64, i64)>,
    /// The types whose members belong to this one too.
    pub parts: Vec<Name>,
}

#[derive(Default)]
pub struct Signature {
    pub symbols: BTreeMap<Name, Symbol>,
    pub types: BTreeMap<Name, Members>,
}

impl Signature {
    pub fn of(statements: &[Statement], faults: &mut Vec<Fault>) -> Self {
        let mut signature = Self::default();
        for statement in statements {
            if let Statement::Type { name, span, .. } = statement {
                signature.types.entry(name.clone()).or_default();
                signature.symbols.entry(name.clone()).or_insert(Symbol {
                    sort: Sort::Type,
                    types: vec![name.clone()],
                    span: *span,
                });
            }
        }
        for statement in statements {
            match statement {
                Statement::Type { name, members, .. } => {
                    faults.extend(members.iter().filter_map(|member| signature.add_member(name, member).err()));
                }
                Statement::Declaration(declared) => {
                    for (sort, literal) in declared {
                        faults.extend((!literal.is_positive).then(|| Kind::Negated.at(literal.span)));
                        let types =
                            literal.arguments.iter().map(|argument| signature.type_named(argument, faults)).collect();
                        let (name, symbol) = (literal.name.clone(), Symbol { sort: *sort, types, span: literal.span });
                        match signature.symbols.get(&name) {
                            Some(earlier) => {
                                faults.push(Kind::Redeclared { name, earlier: earlier.span }.at(symbol.span))
                            }
                            None => _ = signature.symbols.insert(name, symbol),
                        }
                    }
                }
                Statement::Law(_) => {}
            }
        }
        signature
    }

    fn add_member(&mut self, name: &Name, member: &Term) -> Result<(), Fault> {
        let part = terms::as_constant(member).filter(|&part| self.types.contains_key(part));
        let members = self.types.entry(name.clone()).or_default();
        match (&member.kind, part) {
            (_, Some(part)) => members.parts.push(part.clone()),
            (TermKind::Number(value), _) => members.intervals.push((*value, *value)),
            (TermKind::Interval(low, high), _) => {
                members
                    .intervals
                    .push(terms::as_number(low).zip(terms::as_number(high)).ok_or(Kind::Member.at(member.span))?);
            }
            (TermKind::String(_) | TermKind::Function(..), _) => {
                drop(members.objects.insert(member.to_string().into(), member.clone()))
            }
            _ => return Err(Kind::Member.at(member.span)),
        }
        Ok(())
    }

    fn type_named(&self, argument: &Term, faults: &mut Vec<Fault>) -> Name {
        let name: Name = argument.to_string().into();
        if !self.types.contains_key(&name) {
            faults.push(
                Kind::UnknownType { nearest: similar::name(&name, self.types.keys()).cloned() }.at(argument.span),
            );
        }
        name
    }

    /// The type and all that it includes.
    pub fn closure(&self, name: &Name) -> Vec<&Members> {
        let (mut seen, mut pending, mut found) = (BTreeSet::new(), vec![name], Vec::new());
        while let Some(name) = pending.pop() {
            if let Some(members) = self.types.get(name).filter(|_| seen.insert(name)) {
                pending.extend(&members.parts);
                found.push(members);
            }
        }
        found
    }

    /// Whether the ground term is of the type.
    pub fn has_member(&self, name: &Name, value: &Term) -> bool {
        self.closure(name).iter().any(|members| match terms::as_number(value) {
            Some(number) => members.intervals.iter().any(|&(low, high)| (low..=high).contains(&number)),
            None => members.objects.contains_key(value.to_string().as_str()),
        })
    }
}
