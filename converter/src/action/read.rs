//! Reads the text of an action description.

use super::tree::{Kind, Law, Literal, Sort, Statement};
use crate::reading::{Language, Place, Read};
use crate::terms;
use syntax::ast::{BinaryOperator, Comparator, Term, TermKind};
use syntax::diagnostic::Diagnostic;
use syntax::mistake::Rejection;

#[derive(pest_derive::Parser)]
#[grammar = "action/grammar.pest"]
pub struct B;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

impl Language for B {
    type Rule = Rule;
    type Statement = Statement;
    const START: Rule = Rule::statement;

    fn build(pair: Pair, place: &Place) -> Read<Statement> {
        let span = place.span(&pair);
        let pair = first(pair);
        let kind = match pair.as_rule() {
            Rule::types => {
                let mut parts = pair.into_inner();
                let name = parts.next().expect("the grammar requires it");
                let members = parts.map(|part| term(part, place)).collect::<Read<_>>()?;
                return Ok(Statement::Type { name: name.as_str().into(), members, span: place.span(&name) });
            }
            Rule::declaration => return declaration(pair, place),
            Rule::executable => Kind::Executable,
            Rule::nonexecutable => Kind::Nonexecutable,
            Rule::initially => Kind::Initially,
            Rule::goal => Kind::Goal,
            _ => Kind::Static,
        };
        let mut law = Law {
            kind,
            actions: Vec::new(),
            effects: Vec::new(),
            condition: Vec::new(),
            comparisons: Vec::new(),
            span,
        };
        for part in pair.into_inner() {
            match part.as_rule() {
                Rule::cause => (law.kind, law.actions) = (Kind::Dynamic, literals(part, place)?),
                Rule::literal => law.actions.push(literal(part, place)?),
                Rule::literals if kind == Kind::Nonexecutable => law.actions = literals(part, place)?,
                Rule::literals => law.effects = literals(part, place)?,
                _ => part.into_inner().try_for_each(|test| add_test(&mut law, test, place))?,
            }
        }
        name_terms(&mut law);
        Ok(Statement::Law(law))
    }

    fn hint(rejection: &Rejection) -> Option<Diagnostic> {
        let found = rejection.token(0);
        let (message, help) = match found.text {
            ":-" => ("B has no `:-`".into(), "write `if`, or `false if` for a constraint"),
            "not" => ("B has no `not`".into(), "negate a fluent with `-`"),
            "(" if rejection.enclosing_bracket().is_some() => {
                ("B has no function terms".into(), "give the fluent more arguments")
            }
            "type" | "action" | "fluent" | "default" | "fixed" | "free" | "goal" | "false"
                if rejection.first_token().start < found.start =>
            {
                (format!("`{}` is a reserved word", found.text), "choose another name")
            }
            _ => return None,
        };
        Some(Diagnostic::error(message).at(rejection.span(found)).help(help))
    }
}

fn first(pair: Pair) -> Pair {
    pair.into_inner().next().expect("the grammar requires a child")
}

fn declaration(pair: Pair, place: &Place) -> Read<Statement> {
    let keyword = first(pair.clone()).as_str();
    let sorted = |literal: Literal| match keyword {
        "action" => (Sort::Action, literal),
        "fluent" => (Sort::Inertial, literal),
        "fixed" => (Sort::Fixed, literal),
        "free" => (Sort::Free, literal),
        _ => (Sort::Default(literal.is_positive), Literal { is_positive: true, ..literal }),
    };
    let declared = literals(pair.into_inner().next_back().expect("the grammar requires it"), place)?;
    Ok(Statement::Declaration(declared.into_iter().map(sorted).collect()))
}

fn add_test(law: &mut Law, test: Pair, place: &Place) -> Read<()> {
    if test.as_rule() == Rule::literal {
        return literal(test, place).map(|literal| law.condition.push(literal));
    }
    let [left, symbol, right] = test.into_inner().collect::<Vec<_>>().try_into().expect("a comparison has three parts");
    law.comparisons.push((term(left, place)?, Comparator::from_symbol(symbol.as_str()), term(right, place)?));
    Ok(())
}

fn literals(pair: Pair, place: &Place) -> Read<Vec<Literal>> {
    pair.into_inner().map(|part| literal(part, place)).collect()
}

fn literal(pair: Pair, place: &Place) -> Read<Literal> {
    let span = place.span(&pair);
    let mut parts = pair.into_inner().peekable();
    let is_positive = parts.next_if(|part| part.as_rule() == Rule::minus).is_none();
    let name = parts.next().expect("the grammar requires it").as_str().into();
    Ok(Literal { is_positive, name, arguments: parts.map(|part| term(part, place)).collect::<Read<_>>()?, span })
}

fn term(pair: Pair, place: &Place) -> Read<Term> {
    if !matches!(pair.as_rule(), Rule::term | Rule::sum | Rule::product) {
        return place.simple_term(&pair);
    }
    let mut parts = pair.into_inner();
    let mut result = term(parts.next().expect("the grammar requires an operand"), place)?;
    while let Some(part) = parts.next() {
        // The `..` of an interval has no pair, so there `part` is the upper end.
        let operator = BinaryOperator::from_symbol(part.as_str());
        let right = term(parts.next().unwrap_or(part), place)?;
        let span = result.span.to(right.span);
        result = match operator {
            Some(operator) => terms::binary(operator, result, right, span),
            None => Term { kind: TermKind::Interval(result.into(), right.into()), span },
        };
    }
    Ok(result)
}

/// The translation repeats terms, and each copy of `_` or of an interval would choose its own value.
/// The new names have a `_` in front, which no variable of B has.
fn name_terms(law: &mut Law) {
    let (mut serial, mut equations) = (0, Vec::new());
    let literals = law.actions.iter_mut().chain(&mut law.effects).chain(&mut law.condition);
    let compared = law.comparisons.iter_mut().flat_map(|(left, _, right)| [left, right]);
    for term in literals.flat_map(|literal| &mut literal.arguments).chain(compared) {
        if matches!(term.kind, TermKind::Anonymous | TermKind::Interval(..)) {
            serial += 1;
            let variable = terms::variable(&format!("_V{serial}").into(), term.span);
            let old = std::mem::replace(term, variable.clone());
            equations.extend((old.kind != TermKind::Anonymous).then_some((variable, Comparator::Equal, old)));
        }
    }
    law.comparisons.extend(equations);
}
