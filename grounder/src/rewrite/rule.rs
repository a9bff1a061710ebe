//! Lowers one pool-free rule or directive to core rules: one for each way to satisfy its negated chains, and for a
//! head aggregate one choice and one constraint.

use super::conclusion::{Conclusion, Directive};
use super::fold;
use super::literal::{Formula, Origin, complement};
use super::scope::{Lowering, Start};
use crate::core::{Aggregate, Alternative, Atom, BodyItem, Conditional, Head, Literal, Role, Rule, Term, Variable};
use crate::safety::{self, Assignment, Place};
use syntax::ast::{self, Comparator, LiteralKind, Sign};

/// A head whose elements wait until the global variables are known.
enum OpenHead {
    Finished(Head),
    Disjunction(Vec<Atom>, Vec<ast::Conditional>),
    Aggregate(Vec<(Comparator, Term)>, ast::Aggregate),
}

/// The same for a body item that is not a plain literal.
enum OpenItem {
    Conditional(ast::Conditional),
    Aggregate(Sign, Vec<(Comparator, Term)>, ast::Aggregate),
}

/// The rule's own scope, as far as it is lowered.
#[derive(Default)]
struct Body {
    formula: Formula,
    /// Global variables that occur outside the plain literals.
    needed: Vec<Variable>,
    assignments: Vec<Assignment>,
}

impl Lowering<'_> {
    /// Adds nothing, and returns `None`, for a rule that is never defined.
    pub fn rule(mut self, conclusion: Conclusion, items: Vec<ast::BodyItem>) -> Option<()> {
        let mut body = Body::default();
        let head = self.open_head(conclusion, &mut body)?;
        let mut open = Vec::new();
        for item in items {
            match item {
                ast::BodyItem::Literal(literal) => self.add_literal(literal, Origin::Body, &mut body.formula),
                ast::BodyItem::Conditional(conditional) => open.push(OpenItem::Conditional(conditional)),
                // Without a bound, an aggregate is true whatever its elements are, and clingo never checks them.
                ast::BodyItem::Aggregate(sign, ast::Aggregate { left: None, right: None, .. }) => {
                    body.formula.all.extend((sign == Sign::Not).then_some(Literal::False));
                }
                ast::BodyItem::Aggregate(sign, aggregate) => {
                    open.push(self.open_aggregate(sign, aggregate, &mut body)?)
                }
            }
        }
        if !body.formula.is_defined() {
            return None;
        }
        body.formula.all.append(&mut self.ranges);
        self.seal(&body.formula.all);
        let sealed = self.here();
        let mut compound = Vec::new();
        for item in open {
            self.finish_item(item, &mut body, &mut compound);
        }
        let (head, bound) = self.finish_head(head);
        body.needed.extend(self.globals_since(sealed));

        let conjunctions = body.formula.conjunctions();
        let parts = std::iter::repeat_n((head, bound, compound), conjunctions.len());
        for (mut literals, (head, bound, compound)) in conjunctions.into_iter().zip(parts) {
            self.close_rule(&mut literals, &body.assignments, &body.needed);
            let items: Vec<_> = literals.into_iter().map(BodyItem::Literal).chain(compound).collect();
            let bounded = bound.map(|bound| items.iter().cloned().chain([BodyItem::Aggregate(bound)]).collect());
            self.emit(head, items, Role::Statement);
            if let Some(items) = bounded {
                self.emit(Head::Atoms(Vec::new()), items, Role::Bound);
            }
        }
        Some(())
    }

    fn emit(&mut self, head: Head, body: Vec<BodyItem>, role: Role) {
        if !matches!(&head, Head::Choice(choices) if choices.is_empty()) {
            self.rules.push(Rule { head, body, variables: self.names.clone(), role, span: self.span });
        }
    }

    fn open_head(&mut self, conclusion: Conclusion, body: &mut Body) -> Option<OpenHead> {
        let head = match conclusion {
            Conclusion::Head(ast::Head::Disjunction(disjuncts)) => return self.open_disjunction(disjuncts, body),
            Conclusion::Head(ast::Head::Aggregate(mut aggregate)) => {
                let mut guards = self.guards(&mut aggregate, false)?;
                // An undefined bound must drop the choice as well as the constraint.
                for (_, bound) in guards.iter_mut().filter(|(_, bound)| fold::may_be_undefined(bound)) {
                    let (value, definition) = self.name_value(bound.clone());
                    *bound = value;
                    body.formula.all.push(definition);
                }
                OpenHead::Aggregate(guards, aggregate)
            }
            Conclusion::Directive(kind, atom, terms) => OpenHead::Finished(self.directive(kind, atom, terms, body)?),
        };
        body.needed = self.variables_since(Start(0));
        Some(head)
    }

    /// Disjuncts that derive nothing move to the body, complemented.
    fn open_disjunction(&mut self, disjuncts: Vec<ast::Conditional>, body: &mut Body) -> Option<OpenHead> {
        let origin = if disjuncts.len() == 1 { Origin::Head } else { Origin::Disjunction };
        let (mut atoms, mut conditionals) = (Vec::new(), Vec::new());
        for disjunct in disjuncts {
            let start = self.here();
            match disjunct.literal {
                _ if !disjunct.condition.is_empty() => conditionals.push(disjunct),
                ast::Literal { sign: Sign::Positive, kind: LiteralKind::Atom(atom), .. } => {
                    atoms.push(self.atom(atom, Place::Head)?);
                    body.needed.extend(self.variables_since(start));
                }
                literal => self.add_literal(complement(literal), origin, &mut body.formula),
            }
        }
        Some(OpenHead::Disjunction(atoms, conditionals))
    }

    fn directive(
        &mut self,
        kind: Directive,
        atom: Option<ast::Atom>,
        terms: Vec<ast::Term>,
        body: &mut Body,
    ) -> Option<Head> {
        let binds = matches!(kind, Directive::Project | Directive::Heuristic);
        let atom = atom.and_then(|atom| self.atom(atom, if binds { Place::Atom } else { Place::Directive }));
        if binds {
            body.assignments.push(Assignment::new(&atom.as_ref()?.arguments, Vec::new()));
        }
        let mut terms = self.terms(terms, Place::Directive)?.into_iter();
        Some(match kind {
            Directive::Cost => Head::Cost { weight: terms.next()?, priority: terms.next()?, terms: terms.collect() },
            Directive::Show => Head::Show(terms.next()?),
            Directive::External => Head::External { atom: atom?, value: terms.next()? },
            Directive::Project => Head::Project(atom?),
            Directive::Heuristic => {
                Head::Heuristic { atom: atom?, bias: terms.next()?, priority: terms.next()?, modifier: terms.next()? }
            }
            Directive::Edge => Head::Edge(terms.next()?, terms.next()?),
        })
    }

    fn open_aggregate(&mut self, sign: Sign, mut aggregate: ast::Aggregate, body: &mut Body) -> Option<OpenItem> {
        let start = self.here();
        let mut guards = self.guards(&mut aggregate, sign == Sign::Positive)?;
        body.needed.extend(self.variables_since(start));
        let assigns =
            |(comparator, term): &(Comparator, Term)| *comparator == Comparator::Equal && !safety::is_ground(term);
        if sign == Sign::Positive && guards.len() > 1 && guards.iter().any(assigns) {
            // In `X = #count{..} < Y`, `Y` may depend on `X`: the value gets a name, and the guards compare that.
            let value = Term::Variable(self.fresh());
            let compare = |(comparator, term)| Literal::Comparison(value.clone(), comparator, term);
            body.formula.all.extend(guards.drain(..).map(compare));
            guards.push((Comparator::Equal, value));
        }
        Some(OpenItem::Aggregate(sign, guards, aggregate))
    }

    fn finish_item(&mut self, item: OpenItem, body: &mut Body, out: &mut Vec<BodyItem>) {
        match item {
            OpenItem::Conditional(source) => {
                let mut conditionals = Vec::new();
                self.conditionals(source, Origin::Body, &mut conditionals);
                out.extend(conditionals.into_iter().map(BodyItem::Conditional));
            }
            OpenItem::Aggregate(sign, guards, ast::Aggregate { elements, span, .. }) => {
                let start = self.here();
                let lowered = self.elements(elements, Origin::Body);
                if let (Sign::Positive, [(Comparator::Equal, term)]) = (sign, &guards[..]) {
                    body.assignments.push(Assignment::new(std::slice::from_ref(term), self.globals_since(start)));
                }
                let (function, elements) = (lowered.function, lowered.elements);
                out.push(BodyItem::Aggregate(Aggregate { sign, function, elements, guards, span }));
            }
        }
    }

    /// The head, and the body item that holds where its bounds are broken.
    fn finish_head(&mut self, head: OpenHead) -> (Head, Option<Aggregate>) {
        match head {
            OpenHead::Finished(head) => (head, None),
            OpenHead::Disjunction(atoms, sources) => {
                let mut conditionals = Vec::new();
                for source in sources {
                    self.conditionals(source, Origin::Disjunction, &mut conditionals);
                }
                if conditionals.is_empty() {
                    return (Head::Atoms(atoms), None);
                }
                let plain = |atom| Conditional {
                    alternatives: vec![Alternative { literal: Literal::Atom(Sign::Positive, atom), bindings: vec![] }],
                    condition: Vec::new(),
                };
                (Head::Disjunction(atoms.into_iter().map(plain).chain(conditionals).collect()), None)
            }
            OpenHead::Aggregate(guards, ast::Aggregate { elements, span, .. }) => {
                let mut lowered = self.elements(elements, Origin::Head);
                let choices = lowered.take_choices(!guards.is_empty());
                let (function, elements) = (lowered.function, lowered.elements);
                let bound = Aggregate { sign: Sign::Not, function, elements, guards, span };
                (Head::Choice(choices), Some(bound).filter(|bound| !bound.guards.is_empty()))
            }
        }
    }
}
