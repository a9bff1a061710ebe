//! The Herbrand instantiation, by the letter: every variable runs through the whole universe.

use super::generate::{NUMBERS, SYMBOLS};
use super::semantics::{GroundHead, GroundLiteral, GroundProgram, GroundRule, Sum};
use super::tree::{Atom, Bracket, Element, Head, Literal, Program, Rule, Statement, Term};
use std::collections::{BTreeMap, BTreeSet};

/// Numbers compare by value and symbols by their text. No test mixes the two.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Value {
    Number(i64),
    Symbol(&'static str),
}

type Binding = BTreeMap<char, Value>;

struct Instantiator<'a> {
    program: &'a Program,
    /// The statements up to the one being instantiated.
    earlier: &'a [Statement],
    domain: BTreeSet<String>,
}

pub fn instantiate(program: &Program) -> GroundProgram {
    let mut this = Instantiator { program, earlier: &[], domain: BTreeSet::new() };
    // Only `g` depends on itself, and only positively.
    for rule in std::iter::repeat_n(&program.domain_rules, NUMBERS.count()).flatten() {
        for instance in
            this.rule(rule).into_iter().filter(|instance| instance.body_holds(&BTreeSet::new(), &BTreeSet::new()))
        {
            this.domain.extend(instance.head.atoms().into_iter().cloned());
        }
    }
    let mut ground = GroundProgram::default();
    for (line, statement) in program.statements.iter().enumerate() {
        this.earlier = &program.statements[..line];
        match statement {
            Statement::Rule(rule) => ground.rules.extend(this.rule(rule)),
            Statement::Compute(literals) => ground
                .required
                .extend(this.sum(literals, &Binding::new()).elements.into_iter().map(|(literal, _)| literal)),
            Statement::Optimize(maximizes, literals) => {
                ground.levels.push((*maximizes, this.sum(literals, &Binding::new())))
            }
            Statement::Hide(atom) => ground.hidden.push(format!("{}(", atom.name)),
            Statement::Weight(..) | Statement::Domain(..) => {}
        }
    }
    GroundProgram { facts: this.domain, ..ground }
}

/// Variables are the capital letters of the text, but for the `N` of a norm.
fn variables(text: &str) -> BTreeSet<char> {
    text.chars().filter(|&letter| letter.is_ascii_uppercase() && letter != 'N').collect()
}

fn extensions(binding: &Binding, variables: BTreeSet<char>) -> Vec<Binding> {
    variables.into_iter().filter(|name| !binding.contains_key(name)).fold(vec![binding.clone()], |bindings, name| {
        let universe: Vec<Value> =
            if "RST".contains(name) { SYMBOLS.map(Value::Symbol).into() } else { NUMBERS.map(Value::Number).collect() };
        let extended = |binding: Binding| {
            universe.iter().map(move |&value| binding.clone().into_iter().chain([(name, value)]).collect())
        };
        bindings.into_iter().flat_map(extended).collect()
    })
}

impl Instantiator<'_> {
    fn rule(&self, rule: &Rule) -> Vec<GroundRule> {
        let text = rule.to_string();
        let declared = self.program.statements.iter().filter_map(|statement| match *statement {
            Statement::Domain(name, variable) if text.contains(variable) => {
                Some(Atom { name, pool: vec![vec![Term::Variable(variable)]] })
            }
            _ => None,
        });
        let declared: Vec<Literal> = declared.map(|atom| Literal::Atom(true, atom)).collect();
        let plain =
            || rule.items.iter().filter(|item| item.conditions.is_empty()).map(|item| &item.literal).chain(&declared);
        let mut instances = Vec::new();
        for binding in extensions(&Binding::new(), variables(&plain().map(Literal::to_string).collect::<String>())) {
            let mut literals: Vec<GroundLiteral> =
                declared.iter().flat_map(|literal| self.literals(literal, &binding)).collect();
            literals.extend(self.elements(&rule.items, false, &binding).into_iter().map(|(literal, _)| literal));
            if literals.contains(&GroundLiteral::Known(false)) {
                continue;
            }
            let heads = match &rule.head {
                Head::None => vec![GroundHead::Disjunction(Vec::new())],
                Head::Atom(atom) => self
                    .atoms(atom, &binding)
                    .into_iter()
                    .map(|(text, _)| GroundHead::Disjunction(vec![text]))
                    .collect(),
                Head::Choice(bracket) => vec![GroundHead::Choice(self.sum(bracket, &binding))],
                Head::Disjunction(elements) => {
                    let atoms = self
                        .elements(elements, false, &binding)
                        .into_iter()
                        .filter_map(|(literal, _)| literal.atom().cloned());
                    vec![GroundHead::Disjunction(atoms.collect())]
                }
            };
            let sums: Vec<Sum> = rule.brackets.iter().map(|bracket| self.sum(bracket, &binding)).collect();
            instances.extend(heads.into_iter().map(|head| GroundRule {
                head,
                literals: literals.clone(),
                sums: sums.clone(),
            }));
        }
        instances
    }

    fn sum(&self, bracket: &Bracket, binding: &Binding) -> Sum {
        let bound = |bound: &Option<Term>| bound.as_ref().map(|term| self.number(term, binding));
        Sum {
            lower: bound(&bracket.lower),
            elements: self.elements(&bracket.elements, bracket.weighted, binding),
            upper: bound(&bracket.upper),
        }
    }

    /// The multiset of the instances whose conditions hold, with their weights.
    fn elements(&self, elements: &[Element], weighted: bool, outer: &Binding) -> Vec<(GroundLiteral, i64)> {
        let mut instances = Vec::new();
        for element in elements {
            for binding in extensions(outer, variables(&element.to_string())) {
                let mut conditions = element.conditions.iter().flat_map(|condition| self.literals(condition, &binding));
                if !conditions.all(|condition| condition == GroundLiteral::Known(true)) {
                    continue;
                }
                for (place, literal) in self.literals(&element.literal, &binding).into_iter().enumerate() {
                    let weight = match (&element.weight, &element.literal) {
                        _ if !weighted => 1,
                        (Some(weight), _) => self.number(weight, &binding),
                        (None, Literal::Atom(positive, atom)) => {
                            self.declared(*positive, atom.name, &self.atoms(atom, &binding)[place].1)
                        }
                        (None, _) => self.program.default_weight,
                    };
                    instances.push((literal, weight));
                }
            }
        }
        instances
    }

    fn literals(&self, literal: &Literal, binding: &Binding) -> Vec<GroundLiteral> {
        match literal {
            Literal::Test(positive, test) => vec![GroundLiteral::Known((self.number(test, binding) != 0) == *positive)],
            Literal::Assign(name, value) => vec![GroundLiteral::Known(binding[name] == self.value(value, binding))],
            Literal::Atom(positive, atom) => {
                let ground = |(text, _): (String, _)| match ["d", "e", "g", "s"].contains(&atom.name) {
                    true => GroundLiteral::Known(self.domain.contains(&text) == *positive),
                    false => GroundLiteral::Open(*positive, text),
                };
                self.atoms(atom, binding).into_iter().map(ground).collect()
            }
        }
    }

    /// The text and the arguments of each atom that the pool and its ranges stand for.
    fn atoms(&self, atom: &Atom, binding: &Binding) -> Vec<(String, Vec<Value>)> {
        let lists = atom.pool.iter().flat_map(|list| match list[..] {
            [Term::Range(first, second)] => {
                (first.min(second)..=first.max(second)).map(|value| vec![Value::Number(value)]).collect()
            }
            _ => vec![list.iter().map(|term| self.value(term, binding)).collect::<Vec<_>>()],
        });
        let term = |value: &Value| match *value {
            Value::Number(value) => Term::Number(value),
            Value::Symbol(text) => Term::Symbol(text),
        };
        lists
            .map(|values| (Atom { name: atom.name, pool: vec![values.iter().map(term).collect()] }.to_string(), values))
            .collect()
    }

    fn declared(&self, positive: bool, name: &str, arguments: &[Value]) -> i64 {
        let latest = |sign: bool| {
            self.earlier.iter().rev().find_map(|statement| {
                let Statement::Weight(declared_sign, pattern, value) = statement else { return None };
                let binding: Binding = arguments.iter().map(|&argument| ('X', argument)).collect();
                let matches =
                    *declared_sign == sign && pattern.name == name && self.atoms(pattern, &binding)[0].1 == arguments;
                matches.then(|| self.number(value, &binding))
            })
        };
        latest(positive)
            .or_else(|| latest(true).filter(|_| !self.program.separate_weights))
            .unwrap_or(self.program.default_weight)
    }

    fn number(&self, term: &Term, binding: &Binding) -> i64 {
        let Value::Number(value) = self.value(term, binding) else { panic!("`{term}` is no number") };
        value
    }

    fn value(&self, term: &Term, binding: &Binding) -> Value {
        let values = |terms: &[Term]| terms.iter().map(|term| self.value(term, binding)).collect::<Vec<_>>();
        Value::Number(match term {
            Term::Number(value) => *value,
            Term::Symbol(text) => return Value::Symbol(text),
            Term::Variable(name) => return binding[name],
            Term::Infix(operator, left, right) => {
                return apply(operator, self.value(left, binding), self.value(right, binding));
            }
            Term::Call("abs", arguments) => self.number(&arguments[0], binding).abs(),
            Term::Call(name @ ("plus" | "minus" | "times" | "xor"), arguments) => {
                return values(arguments).into_iter().reduce(|left, right| apply(name, left, right)).unwrap();
            }
            Term::Call(name, arguments) => {
                values(arguments).windows(2).all(|pair| apply(name, pair[0], pair[1]) == Value::Number(1)).into()
            }
            Term::Norm(name) => self.domain.iter().filter(|atom| atom.starts_with(name)).count() as i64,
            Term::Weight(positive, name, argument) => self.declared(*positive, name, &[self.value(argument, binding)]),
            Term::Range(..) => panic!("a range is a whole argument"),
        })
    }
}

fn apply(operator: &str, left: Value, right: Value) -> Value {
    Value::Number(match (operator, left, right) {
        ("==" | "eq", ..) => (left == right).into(),
        ("!=" | "neq", ..) => (left != right).into(),
        ("<" | "lt", ..) => (left < right).into(),
        ("<=" | "le", ..) => (left <= right).into(),
        (">" | "gt", ..) => (left > right).into(),
        (">=" | "ge", ..) => (left >= right).into(),
        (_, Value::Number(left), Value::Number(right)) => match operator {
            "+" | "plus" => left + right,
            "-" | "minus" => left - right,
            "*" | "times" => left * right,
            "/" => left / right,
            "mod" if left % right < 0 => left % right + right,
            "mod" => left % right,
            "&" => left & right,
            "|" => left | right,
            _ => left ^ right,
        },
        _ => panic!("arithmetic on a symbol"),
    })
}
