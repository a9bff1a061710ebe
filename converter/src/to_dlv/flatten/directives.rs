//! Flattens the statements that are not rules.

use super::constants::Constants;
use super::{Flattener, Outcome, Scope, loops};
use crate::terms;
use crate::to_dlv::fault::{Fault, Kind};
use crate::to_dlv::flat::{Atom, Head, Literal};
use syntax::ast::{BodyItem, Direction, Signature, Statement, StatementKind, Term, TermKind};

const EDGE: &str = "#edge";
const PATH: &str = "#path";

/// The value of an `#external` statement, if it is a name or a constant that stands for one.
fn external_value<'a>(value: Option<&'a Term>, constants: &Constants<'a>) -> Option<&'a str> {
    let Some(value) = value else { return Some("false") };
    let name = terms::as_constant(value)?;
    constants.value(name).map_or(Some(name), |defined| external_value(Some(defined), constants))
}

/// An external atom loses its value when a grounder keeps a rule for it, which no converter can foresee.
pub fn check_externals(statements: &[Statement], constants: &Constants) -> Vec<Fault> {
    let externals = statements.iter().filter_map(|statement| match &statement.kind {
        StatementKind::External { atom, body, value } => {
            Some((atom, body, external_value(value.as_ref(), constants), statement.span))
        }
        _ => None,
    });
    let externals: Vec<_> = externals.collect();
    let mut faults = Vec::new();
    for &(atom, body, value, span) in
        externals.iter().filter(|(_, _, value, _)| !matches!(value, Some("false" | "release")))
    {
        let own: Vec<Signature> = atom.signatures().collect();
        let rivals = externals.iter().filter(|other| other.2 != value).flat_map(|other| other.0.signatures());
        let mut rivals = rivals.chain(loops::rules(statements).flat_map(|(head, _)| loops::head_predicates(head)));
        if !body.is_empty() || !matches!(value, Some("true" | "free")) || rivals.any(|rival| own.contains(&rival)) {
            faults.push(Kind::External.at(span));
        }
    }
    faults
}

impl Flattener<'_> {
    pub(super) fn statement(&mut self, statement: &Statement) -> Outcome {
        let mut scope = Scope::default();
        match &statement.kind {
            StatementKind::Rule { head, body } => self.rule(head, body)?,
            StatementKind::WeakConstraint { body, cost } => self.pay(cost, Direction::Minimize, body)?,
            StatementKind::Optimize { direction, elements } => {
                for (cost, condition) in elements {
                    let body: Vec<_> = condition.iter().cloned().map(BodyItem::Literal).collect();
                    self.alternatives(|this| this.pay(cost, *direction, &body))?;
                }
            }
            StatementKind::ShowNothing => _ = self.program.shown.get_or_insert_default(),
            StatementKind::ShowSignature(predicate) => {
                self.program.shown.get_or_insert_default().push(predicate.clone())
            }
            StatementKind::ShowTerm { term, body } => match self.term(term, &mut scope)?.kind {
                TermKind::Function(name, arguments) if !name.is_empty() => {
                    let atom = Atom { span: term.span, ..self.atom_named(&format!("#shown_{name}"), arguments) };
                    self.program.shown_terms.insert(atom.predicate.clone(), name);
                    self.derive(atom, body, scope)?;
                }
                _ => return Err(Kind::ShownTerm.at(term.span)),
            },
            StatementKind::External { atom, value, .. } => match external_value(value.as_ref(), &self.constants) {
                Some("true") => self.atom(atom, &mut scope).map(|atom| self.emit(Head::Atoms(vec![atom]), scope))?,
                Some("free") => self.atom(atom, &mut scope).map(|atom| self.offer(atom, scope))?,
                _ => {}
            },
            StatementKind::Edge { edges, body } => {
                let (from, to) = &edges[self.choices.pick(edges.len())];
                let ends = vec![self.pattern(from, &mut scope)?, self.pattern(to, &mut scope)?];
                self.derive(self.atom_named(EDGE, ends), body, scope)?;
            }
            // These have been dealt with, or have no bearing on the answer sets.
            StatementKind::Const { .. }
            | StatementKind::Include(_)
            | StatementKind::Program { .. }
            | StatementKind::Defined(_)
            | StatementKind::ProjectSignature(_)
            | StatementKind::ProjectAtom { .. }
            | StatementKind::Heuristic { .. } => {}
        }
        Ok(())
    }

    fn derive(&mut self, atom: Atom, body: &[BodyItem], scope: Scope) -> Outcome {
        let scope = self.body(body, scope, terms::variables(&atom.arguments), &[])?;
        self.emit(Head::Atoms(vec![atom]), scope);
        Ok(())
    }

    pub(super) fn forbid_edge_cycles(&mut self) {
        let mut heads = self.program.rules.iter().flat_map(|rule| rule.head.atoms());
        let Some(edge) = heads.find(|atom| &*atom.predicate.name == EDGE) else { return };
        self.span = edge.span;
        let link = |name, ends: [&str; 2]| {
            self.atom_named(name, ends.map(|end| terms::variable(&end.into(), self.span)).into())
        };
        let rules = [
            (vec![link(PATH, ["X", "Y"])], vec![link(EDGE, ["X", "Y"])]),
            (vec![link(PATH, ["X", "Z"])], vec![link(PATH, ["X", "Y"]), link(EDGE, ["Y", "Z"])]),
            (Vec::new(), vec![link(PATH, ["X", "X"])]),
        ];
        for (head, body) in rules {
            self.emit(Head::Atoms(head), Scope::of(body.into_iter().map(Literal::Holds).collect()));
        }
    }
}
