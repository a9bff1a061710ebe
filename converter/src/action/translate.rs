//! Translates declarations and laws into the rules that `frame.lp` builds on.
//!
//! A law stands for those of its instances in which every fluent and action is well typed. No atom is ever derived
//! otherwise, so only what a body does not match positively needs its types tested.

use super::signature::{Signature, Symbol};
use super::tree::{Kind, Law, Literal, Sort};
use crate::construct::{self, atom};
use crate::terms::{self, function};
use syntax::ast::{self, BinaryOperator, BodyItem, LiteralKind, Name, Sign, Statement, Term, TermKind};
use syntax::span::Span;

pub struct Translator<'a> {
    pub signature: &'a Signature,
    pub horizon: i64,
    pub statements: Vec<Statement>,
}

impl Translator<'_> {
    pub fn declarations(&mut self, laws: &[&Law]) {
        for (name, Symbol { sort, types, span }) in &self.signature.symbols {
            let span = *span;
            let variables = (1..=types.len()).map(|index| terms::variable(&format!("X{index}").into(), span));
            let general = Literal { is_positive: true, name: name.clone(), arguments: variables.collect(), span };
            let (subject, time) = (term(&general), terms::variable(&"T".into(), span));
            let properties = match sort {
                Sort::Inertial => &["inertial"][..],
                Sort::Default(true) => &["true_by_default"],
                Sort::Default(false) => &["false_by_default"],
                Sort::Free => &["true_by_default", "false_by_default"],
                Sort::Type | Sort::Action | Sort::Fixed => &[],
            };
            for property in properties {
                self.rule(Some(atom(property, vec![subject.clone()], span)), self.types(&general), span);
            }
            let is_restricted = || laws.iter().any(|law| law.kind == Kind::Executable && law.actions[0].name == *name);
            if *sort == Sort::Action && !is_restricted() {
                let arguments = vec![subject, time];
                self.rule(
                    Some(atom("executable", arguments.clone(), span)),
                    vec![atom("effective", arguments, span)],
                    span,
                );
            } else if *sort == Sort::Type {
                self.members(name, span);
            }
        }
    }

    fn members(&mut self, name: &Name, span: Span) {
        let members = &self.signature.types[name];
        for &(low, high) in &members.intervals {
            let (first, last) = (terms::number(low, span), terms::number(high, span));
            let member =
                if low == high { first } else { Term { kind: TermKind::Interval(first.into(), last.into()), span } };
            self.rule(Some(of_type(name, member)), Vec::new(), span);
        }
        for object in members.objects.values() {
            self.rule(Some(of_type(name, object.clone())), Vec::new(), span);
        }
        for part in &members.parts {
            let member = terms::variable(&"X".into(), span);
            self.rule(Some(of_type(name, member.clone())), vec![of_type(part, member)], span);
        }
    }

    pub fn law(&mut self, law: &Law) {
        let span = law.span;
        let taken = terms::variables(law.terms());
        let mut names = (0..).map(|primes| Name::from(format!("T{}", "'".repeat(primes))));
        let now = terms::variable(&names.find(|name| !taken.contains(name)).expect("the names do not run out"), span);
        let about = |name, action: &Literal| atom(name, vec![term(action), now.clone()], span);
        let clock = |name| vec![atom(name, vec![now.clone()], span)];

        let mut body: Vec<_> = law.condition.iter().map(|literal| self.test(literal, &now)).collect();
        body.extend(
            law.comparisons
                .iter()
                .cloned()
                .map(|(left, comparator, right)| construct::comparison(left, comparator, right)),
        );
        let unmatched =
            law.condition.iter().filter(|literal| !literal.is_positive && self.sort(literal) == Sort::Fixed);
        for test in unmatched.chain(&law.actions).chain(&law.effects).flat_map(|literal| self.types(literal)) {
            let is_same = |other: &ast::Literal| other.to_string() == test.to_string();
            if !body.iter().any(is_same) {
                body.push(test);
            }
        }
        let with = |first: Vec<ast::Literal>| [first, body.clone()].concat();
        let occurring: Vec<_> = law.actions.iter().map(|action| about("occurs", action)).collect();

        match law.kind {
            Kind::Dynamic => self.rule(Some(about("effective", &law.actions[0])), with(clock("step")), span),
            Kind::Executable => self.rule(Some(about("executable", &law.actions[0])), with(clock("step")), span),
            Kind::Nonexecutable => self.rule(None, with(occurring.clone()), span),
            Kind::Static if law.effects.is_empty() => self.rule(None, with(clock("state")), span),
            _ => {}
        }
        for effect in &law.effects {
            let (time, premises) = match law.kind {
                Kind::Dynamic => {
                    (terms::binary(BinaryOperator::Add, now.clone(), terms::number(1, span), span), occurring.clone())
                }
                Kind::Static if self.sort(effect).changes() => (now.clone(), clock("state")),
                _ => (terms::number(if law.kind == Kind::Goal { self.horizon } else { 0 }, span), Vec::new()),
            };
            let wanted = self.test(effect, &time);
            match wanted.sign {
                Sign::Not => self.rule(None, with(vec![ast::Literal { sign: Sign::Positive, ..wanted }]), span),
                _ if law.kind == Kind::Goal => {
                    self.rule(None, with(vec![ast::Literal { sign: Sign::Not, ..wanted }]), span)
                }
                _ => self.rule(Some(wanted), with(premises), span),
            }
        }
    }

    fn sort(&self, literal: &Literal) -> Sort {
        self.signature.symbols[&literal.name].sort
    }

    /// The gringo literal which says that the fluent literal is true at that time.
    fn test(&self, literal: &Literal, time: &Term) -> ast::Literal {
        let sign = if literal.is_positive { Sign::Positive } else { Sign::Not };
        match self.sort(literal) {
            Sort::Type => ast::Literal { sign, ..of_type(&literal.name, literal.arguments[0].clone()) },
            Sort::Fixed => ast::Literal { sign, ..atom("fixed", vec![term(literal)], literal.span) },
            _ => {
                let mut holds = atom("holds", vec![term(literal), time.clone()], literal.span);
                if let LiteralKind::Atom(atom) = &mut holds.kind {
                    atom.negated = !literal.is_positive;
                }
                holds
            }
        }
    }

    /// Plain objects have been checked already.
    fn types(&self, literal: &Literal) -> Vec<ast::Literal> {
        let pairs = self.signature.symbols[&literal.name].types.iter().zip(&literal.arguments);
        let open = pairs.filter(|(_, argument)| matches!(argument.kind, TermKind::Variable(_) | TermKind::Binary(..)));
        open.map(|(name, argument)| of_type(name, argument.clone())).collect()
    }

    fn rule(&mut self, head: Option<ast::Literal>, body: Vec<ast::Literal>, span: Span) {
        self.statements.push(construct::rule(
            construct::disjunction(head),
            body.into_iter().map(BodyItem::Literal),
            span,
        ));
    }
}

fn term(literal: &Literal) -> Term {
    function(&literal.name, literal.arguments.clone(), literal.span)
}

fn of_type(name: &str, member: Term) -> ast::Literal {
    let span = member.span;
    atom("type", vec![function(name, Vec::new(), span), member], span)
}
