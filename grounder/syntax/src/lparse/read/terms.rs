//! Operands, atoms and the named built-ins.

use super::{Outcome, Pair, Reader, Rule, first, is_letter, parts};
use crate::ast::{BinaryOperator, Comparator, Name, UnaryOperator};
use crate::lparse::fault::Fault;
use crate::lparse::term::{Node, Term};
use crate::lparse::tree::Atom;
use crate::span::Span;

#[derive(Clone, Copy, PartialEq)]
pub enum Builtin {
    /// Takes any number of arguments, folded from the left.
    Fold(BinaryOperator),
    Chain(Comparator),
    Abs,
    Exp,
    Norm,
    Assign,
}

impl Builtin {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name {
            "plus" => Self::Fold(BinaryOperator::Add),
            "minus" => Self::Fold(BinaryOperator::Subtract),
            "times" => Self::Fold(BinaryOperator::Multiply),
            "div" => Self::Fold(BinaryOperator::Divide),
            "and" => Self::Fold(BinaryOperator::And),
            "or" => Self::Fold(BinaryOperator::Or),
            "xor" => Self::Fold(BinaryOperator::Xor),
            "eq" => Self::Chain(Comparator::Equal),
            "neq" => Self::Chain(Comparator::NotEqual),
            "lt" => Self::Chain(Comparator::Less),
            "le" => Self::Chain(Comparator::LessEqual),
            "gt" => Self::Chain(Comparator::Greater),
            "ge" => Self::Chain(Comparator::GreaterEqual),
            "abs" => Self::Abs,
            "exp" => Self::Exp,
            "norm" => Self::Norm,
            "assign" => Self::Assign,
            _ => return None,
        })
    }
}

/// The only part of an expression, if that is a name with or without arguments.
pub(super) fn lone_call<'a>(expression: &Pair<'a>) -> Option<Pair<'a>> {
    let mut inner = expression.clone().into_inner();
    inner.next().filter(|part| part.as_rule() == Rule::call && inner.next().is_none())
}

impl Reader<'_> {
    pub(super) fn operand(&mut self, pair: Pair) -> Outcome<Term> {
        let span = self.span(&pair);
        let rule = pair.as_rule();
        let inner = |wanted| first(&mut parts(pair.clone(), wanted));
        Ok(match rule {
            Rule::variable => Term::variable(pair.as_str(), span),
            Rule::number => Term::number(pair.as_str().parse().map_err(|_| (span, Fault::NumberOutOfRange))?, span),
            Rule::group => Term { span, ..self.expression(inner(Rule::expression))? },
            Rule::absolute => {
                Term::new(Node::Unary(UnaryOperator::Absolute), vec![self.expression(inner(Rule::barless))?], span)
            }
            Rule::norm => Term::new(Node::Norm(self.single_atom(inner(Rule::call))?.predicate()), Vec::new(), span),
            Rule::weight_of => {
                let negative = parts(pair.clone(), Rule::not).next().is_some();
                Term::new(Node::Weight { negative }, vec![self.single_atom(inner(Rule::call))?.to_term()], span)
            }
            _ => self.call(pair)?,
        })
    }

    pub(super) fn builtin(&self, call: &Pair) -> Option<Builtin> {
        Builtin::named(first(&mut call.clone().into_inner()).as_str()).filter(|_| !self.options.flags.no_builtins)
    }

    fn call(&mut self, call: Pair) -> Outcome<Term> {
        let (name, span) = (self.name(&call)?, self.span(&call));
        if let Some(builtin) = self.builtin(&call) {
            return self.apply(builtin, call);
        }
        let arguments = self.plain_arguments_of(call)?;
        Ok(match self.constants.get(&name) {
            _ if !arguments.is_empty() => Term::new(Node::Symbol(name), arguments, span),
            Some(node) => Term::new(node.clone(), Vec::new(), span),
            None => self.symbol(name, span),
        })
    }

    fn apply(&mut self, builtin: Builtin, call: Pair) -> Outcome<Term> {
        let (name, span) = (self.name(&call)?, self.span(&call));
        let count = parts(call.clone(), Rule::expression).count();
        let wrong_count = |wanted| Err((span, Fault::ArgumentCount(name.clone(), wanted)));
        if count == 0 {
            return Err((span, Fault::BuiltinAsName(name)));
        }
        if builtin == Builtin::Norm {
            let argument = lone_call(&first(&mut parts(call, Rule::expression))).filter(|_| count == 1);
            let Some(argument) = argument else { return wrong_count("one atom") };
            return Ok(Term::new(Node::Norm(self.single_atom(argument)?.predicate()), Vec::new(), span));
        }
        let levels = if let Builtin::Fold(_) = builtin { count } else { 0 };
        let arguments = self.nested(&call.clone(), levels, |reader| reader.plain_arguments_of(call))?;
        let node = match builtin {
            Builtin::Fold(operator) => {
                let fold = |left, right| Term::new(Node::Binary(operator), vec![left, right], span);
                return Ok(arguments.into_iter().reduce(fold).expect("there is an argument"));
            }
            Builtin::Chain(comparator) if count > 1 => Node::Compare(comparator),
            Builtin::Abs if count == 1 => Node::Unary(UnaryOperator::Absolute),
            Builtin::Exp if count == 2 => Node::Binary(BinaryOperator::Power),
            Builtin::Chain(_) => return wrong_count("two or more arguments"),
            Builtin::Abs => return wrong_count("one argument"),
            Builtin::Exp => return wrong_count("two arguments"),
            Builtin::Assign | Builtin::Norm => return Err((span, Fault::MisplacedAssignment)),
        };
        Ok(Term::new(node, arguments, span))
    }

    fn name(&self, call: &Pair) -> Outcome<Name> {
        let word = first(&mut call.clone().into_inner());
        let text = word.as_str();
        if self.c_functions.contains(text) {
            return Err((self.span(&word), Fault::CFunction(text.into())));
        }
        let unquoted = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|inside| {
            let starts_as_name = inside.starts_with(|first: char| first.is_ascii_lowercase() || first == '_');
            self.options.flags.drop_quotes && starts_as_name && inside.bytes().all(is_letter)
        });
        Ok(unquoted.unwrap_or(text).into())
    }

    /// The arguments of a compound term or a built-in, where pools and ranges cannot stand.
    pub(super) fn plain_arguments_of(&mut self, call: Pair) -> Outcome<Vec<Term>> {
        if let Some(mark) =
            call.clone().into_inner().find(|part| matches!(part.as_rule(), Rule::semicolon | Rule::dots))
        {
            return Err((self.span(&mark), Fault::NestedPoolOrRange));
        }
        parts(call, Rule::expression).map(|argument| self.expression(argument)).collect()
    }

    pub(super) fn single_atom(&mut self, call: Pair) -> Outcome<Atom> {
        let (name, span) = (self.predicate_name(&call)?, self.span(&call));
        Ok(Atom { name, arguments: self.plain_arguments_of(call)?, span })
    }

    /// One atom for each argument list.
    pub(super) fn atoms(&mut self, call: Pair) -> Outcome<Vec<Atom>> {
        let (name, span) = (self.predicate_name(&call)?, self.span(&call));
        let mut lists = vec![Vec::new()];
        let mut inner = call.into_inner();
        while let Some(part) = inner.next() {
            let list = lists.last_mut().expect("there is always a list");
            match part.as_rule() {
                Rule::expression => list.push(self.expression(part)?),
                Rule::dots => {
                    let low = list.pop().expect("the grammar puts a term before `..`");
                    list.push(range(low, self.expression(first(&mut inner))?)?);
                }
                Rule::semicolon => lists.push(Vec::new()),
                _ => {}
            }
        }
        Ok(lists.into_iter().map(|arguments| Atom { name: name.clone(), arguments, span }).collect())
    }

    fn predicate_name(&self, call: &Pair) -> Outcome<Name> {
        let name = self.name(call)?;
        let refusal = |fault: fn(Name) -> Fault| -> (Span, Fault) { (self.span(call), fault(name.clone())) };
        if self.builtin(call).is_some() {
            return Err(refusal(Fault::BuiltinAsName));
        }
        if name.starts_with('-') && !self.options.flags.allows_negation() {
            return Err(refusal(Fault::NegationNeedsFlag));
        }
        Ok(name)
    }
}

fn range(low: Term, high: Term) -> Outcome<Term> {
    if let Some((_, variable)) = crate::lparse::walk::variables([&low, &high]).first() {
        return Err((variable.span, Fault::VariableInRange));
    }
    Ok(Term::binary(Node::Range, low, high))
}
