//! Builds rules and directives.

use super::{Builder, Built, Children, Pair, Rule, words};
use crate::ast::*;
use crate::diagnostic::Diagnostic;

impl Builder<'_> {
    pub(super) fn statement(&self, pair: Pair) -> Built<Statement> {
        let (rule, span) = (pair.as_rule(), self.span_of(&pair));
        let children = &mut Children::of(pair);
        let kind = match rule {
            Rule::head_and_body => {
                let head = children.take_if(Rule::head).map(|pair| self.head(pair)).transpose()?;
                StatementKind::Rule { head: head.unwrap_or(Head::Disjunction(Vec::new())), body: self.body(children)? }
            }
            Rule::weak_constraint => {
                StatementKind::WeakConstraint { body: self.body(children)?, cost: self.cost(children.required())? }
            }
            Rule::optimize => self.optimize(children)?,
            Rule::show => self.show(children)?,
            Rule::constant => {
                let (name, value) = self.definition(children)?;
                let precedence = children.next().map(|word| match word.as_str() {
                    "default" => Precedence::Default,
                    _ => Precedence::Override,
                });
                StatementKind::Const { name, value, precedence }
            }
            Rule::include => StatementKind::Include(self.string(&children.required())?),
            Rule::program => StatementKind::Program {
                name: children.required().as_str().into(),
                parameters: children.map(|parameter| parameter.as_str().into()).collect(),
            },
            Rule::defined => StatementKind::Defined(self.signature(children.required())?),
            Rule::external => StatementKind::External {
                atom: self.atom(children.required())?,
                body: self.body(children)?,
                value: self.terms(children)?.pop(),
            },
            Rule::project => match children.take_if(Rule::signature) {
                Some(signature) => StatementKind::ProjectSignature(self.signature(signature)?),
                None => {
                    StatementKind::ProjectAtom { atom: self.atom(children.required())?, body: self.body(children)? }
                }
            },
            Rule::heuristic => StatementKind::Heuristic {
                atom: self.atom(children.required())?,
                body: self.body(children)?,
                bias: self.term(children.required())?,
                priority: self.priority(children)?,
                modifier: self.term(children.required())?,
            },
            _ => {
                let mut nodes = self.terms(children)?.into_iter();
                let edges = std::iter::from_fn(|| nodes.next().zip(nodes.next())).collect();
                StatementKind::Edge { edges, body: self.body(children)? }
            }
        };
        Ok(Statement { kind, span })
    }

    pub(super) fn definition(&self, children: &mut Children) -> Built<(Name, Term)> {
        let name = children.required().as_str().into();
        let value = self.term(children.required())?;
        require_single_value(&value)?;
        Ok((name, value))
    }

    fn optimize(&self, children: &mut Children) -> Built<StatementKind> {
        let minimizes = children.required().as_str().starts_with("#min");
        let direction = if minimizes { Direction::Minimize } else { Direction::Maximize };
        let elements = children.each(Rule::weighted, |pair| {
            let mut children = Children::of(pair);
            Ok((self.cost(children.required())?, self.condition(&mut children)?))
        })?;
        Ok(StatementKind::Optimize { direction, elements })
    }

    fn show(&self, children: &mut Children) -> Built<StatementKind> {
        Ok(match children.next() {
            None => StatementKind::ShowNothing,
            Some(pair) if pair.as_rule() == Rule::signature => StatementKind::ShowSignature(self.signature(pair)?),
            Some(pair) => StatementKind::ShowTerm { term: self.term(pair)?, body: self.body(children)? },
        })
    }

    fn signature(&self, pair: Pair) -> Built<Signature> {
        let mut children = Children::of(pair);
        let negated = children.take_if(Rule::minus).is_some();
        let name = children.required().as_str().into();
        let arity = children.required();
        Ok(Signature { name, negated, arity: words::number(arity.as_str(), false, self.span_of(&arity))? as usize })
    }

    fn cost(&self, pair: Pair) -> Built<Cost> {
        let children = &mut Children::of(pair);
        Ok(Cost {
            weight: self.term(children.required())?,
            priority: self.priority(children)?,
            terms: self.terms(children)?,
        })
    }

    fn priority(&self, children: &mut Children) -> Built<Option<Term>> {
        children.take_if(Rule::priority).map(|pair| self.term(Children::of(pair).required())).transpose()
    }
}

/// A constant stands for exactly one value.
fn require_single_value(term: &Term) -> Built<()> {
    let (what, help) = match &term.kind {
        TermKind::Number(_) | TermKind::String(_) | TermKind::Infimum | TermKind::Supremum => return Ok(()),
        TermKind::Function(_, arguments) => return arguments.iter().try_for_each(require_single_value),
        TermKind::Unary(_, operand) => return require_single_value(operand),
        TermKind::Binary(_, left, right) => {
            return [left, right].into_iter().try_for_each(|side| require_single_value(side));
        }
        TermKind::Variable(_) | TermKind::Anonymous => {
            ("a variable", "start a name with a lower-case letter, or put text between double quotes")
        }
        TermKind::Interval(..) => ("an interval", "define its two ends as constants"),
        TermKind::Pool(_) => ("a pool", "list the values as facts, such as `value(a;b).`"),
    };
    Err(Diagnostic::error(format!("the value of a constant cannot contain {what}")).at(term.span).help(help).into())
}
