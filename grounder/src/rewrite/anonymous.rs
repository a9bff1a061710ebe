//! `_` under `not`: `not p(X,f(_))` says that no such atom holds, so it becomes `not #p1(X)` beside the rule
//! `#p1(A) :- p(A,f(B))`. Uses with `_` in the same places share one auxiliary predicate.

use super::scope::Lowering;
use crate::core::{Atom, BodyItem, Head, Literal, Role, Rule, Term, Variable};
use crate::safety::Place;
use rustc_hash::FxHashMap;
use syntax::ast::{self, Name, Sign, TermKind};

/// The auxiliary predicate for each predicate name, classical sign and list of shapes.
pub type Projections = FxHashMap<(Name, bool, Vec<Shape>), Name>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    Anonymous,
    /// A term with no `_` to project, which becomes an argument of the auxiliary predicate.
    Kept,
    Function(Name, Vec<Shape>),
}

fn shape(term: &ast::Term) -> Shape {
    match &term.kind {
        TermKind::Anonymous => Shape::Anonymous,
        TermKind::Function(name, arguments) => {
            shapes(arguments).map_or(Shape::Kept, |it| Shape::Function(name.clone(), it))
        }
        _ => Shape::Kept,
    }
}

/// Nothing if no term holds a `_` to project.
fn shapes(terms: &[ast::Term]) -> Option<Vec<Shape>> {
    Some(terms.iter().map(shape).collect::<Vec<_>>()).filter(|shapes| shapes.iter().any(|it| *it != Shape::Kept))
}

fn collect_kept(terms: Vec<ast::Term>, shapes: &[Shape], kept: &mut Vec<ast::Term>) {
    for (term, shape) in terms.into_iter().zip(shapes) {
        match (term, shape) {
            (term, Shape::Kept) => kept.push(term),
            (ast::Term { kind: TermKind::Function(_, arguments), .. }, Shape::Function(_, shapes)) => {
                collect_kept(arguments, shapes, kept);
            }
            _ => {}
        }
    }
}

/// Puts a new variable in each place, counting them in `variables`.
fn patterns(shapes: &[Shape], variables: &mut Variable, kept: &mut Vec<Term>) -> Vec<Term> {
    let pattern = |shape: &Shape| {
        if let Shape::Function(name, shapes) = shape {
            return Term::Function(name.clone(), patterns(shapes, variables, kept));
        }
        let variable = Term::Variable(*variables);
        *variables += 1;
        if *shape == Shape::Kept {
            kept.push(variable.clone());
        }
        variable
    };
    shapes.iter().map(pattern).collect()
}

impl Lowering<'_> {
    /// Lowers an atom that stands under `not` or `not not`.
    pub fn projected_atom(&mut self, mut atom: ast::Atom) -> Option<Atom> {
        let Some(shapes) = shapes(&atom.pool[0]) else { return self.atom(atom, Place::Negated) };
        let mut kept = Vec::new();
        collect_kept(atom.pool.swap_remove(0), &shapes, &mut kept);
        let arguments = self.terms(kept, Place::Negated)?;
        let (number, span) = (self.projections.len() + 1, atom.span);
        let auxiliary = |name: &Name, arguments| Atom { name: name.clone(), negated: false, arguments, span };
        let name =
            self.projections.entry((atom.name, atom.negated, shapes)).or_insert_with_key(|(name, negated, shapes)| {
                let projection = Name::from(format!("#some{number}_{name}"));
                let (mut variables, mut kept) = (0, Vec::new());
                let arguments = patterns(shapes, &mut variables, &mut kept);
                let source = Atom { name: name.clone(), negated: *negated, arguments, span };
                self.rules.push(Rule {
                    head: Head::Atoms(vec![auxiliary(&projection, kept)]),
                    body: vec![BodyItem::Literal(Literal::Atom(Sign::Positive, source))],
                    variables: vec![None; variables as usize],
                    role: Role::Auxiliary,
                    span: self.span,
                });
                projection
            });
        Some(auxiliary(name, arguments))
    }
}
