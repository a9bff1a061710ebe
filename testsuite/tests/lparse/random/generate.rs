//! Makes ω-restricted programs in which every operation is defined.
//!
//! `d`, `e` and `g` are domain predicates over numbers and `s` is one over symbols. `S` and `T` stand for symbols,
//! `Z` and `W` are assigned, and all other variables stand for numbers.

use super::tree::{Atom, Bracket, Element, Head, Literal, Program, Rule, Statement, Term};
use fastrand::Rng;

pub const NUMBERS: std::ops::RangeInclusive<i64> = -1..=2;
/// gringo orders many of these pairs otherwise than lparse.
pub const SYMBOLS: [&str; 8] = ["z", "aa", "b", "f(a)", "f(9)", "f(10)", "\"y\"", "-m"];

struct Generator {
    rng: Rng,
    numbers: Vec<char>,
    symbols: Vec<char>,
    disjunctive: bool,
}

fn atom(name: &'static str, arguments: Vec<Term>) -> Atom {
    Atom { name, pool: vec![arguments] }
}

fn holds(name: &'static str, variables: &[char]) -> Literal {
    Literal::Atom(true, atom(name, variables.iter().map(|&name| Term::Variable(name)).collect()))
}

fn plain(literal: Literal) -> Element {
    Element { literal, conditions: Vec::new(), weight: None }
}

fn rule(head: Atom, body: Vec<Literal>) -> Rule {
    Rule { head: Head::Atom(head), brackets: Vec::new(), items: body.into_iter().map(plain).collect() }
}

pub fn program(seed: u64) -> Program {
    let mut rng = Rng::with_seed(seed);
    let mut generator = Generator { disjunctive: rng.u8(..5) == 0, rng, numbers: Vec::new(), symbols: Vec::new() };
    let domain_rules = generator.domain_rules();
    let declared = generator.one_in(4).then_some(Statement::Domain("d", 'Y'));
    let free = Bracket {
        lower: None,
        weighted: false,
        elements: generator.some(1..=3, |it| it.element(true, false)),
        upper: None,
    };
    let mut statements =
        vec![Statement::Rule(Rule { head: Head::Choice(free), brackets: Vec::new(), items: Vec::new() })];
    statements.extend(generator.some(2..=7, |it| it.statement(declared.is_some())));
    statements.extend(declared);
    let default_weight = generator.pick(&[1, 1, 1, 2, -1]);
    Program { domain_rules, statements, default_weight, separate_weights: generator.one_in(5) }
}

impl Generator {
    fn one_in(&mut self, odds: u8) -> bool {
        self.rng.u8(..odds) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn some<T>(&mut self, count: std::ops::RangeInclusive<usize>, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.rng.usize(count)).map(|_| make(self)).collect()
    }

    fn number(&mut self) -> Term {
        Term::Number(self.rng.i64(NUMBERS))
    }

    fn domain_rules(&mut self) -> Vec<Rule> {
        let mut rules = self.some(1..=2, |it| rule(atom("d", vec![it.argument(true)]), Vec::new()));
        rules.extend(self.some(0..=3, |it| rule(atom("e", vec![it.number(), it.number()]), Vec::new())));
        rules.extend(self.some(1..=3, |it| rule(atom("s", vec![Term::Symbol(it.pick(&SYMBOLS))]), Vec::new())));
        self.numbers = vec!['X'];
        let filter = if self.one_in(2) {
            self.test()
        } else {
            Literal::Atom(false, atom("e", vec![Term::Variable('X'), self.number()]))
        };
        rules.push(rule(atom("g", vec![Term::Variable('X')]), vec![holds("d", &['X']), filter]));
        rules.push(rule(atom("g", vec![Term::Variable('V')]), vec![holds("g", &['X']), holds("e", &['X', 'V'])]));
        self.numbers.clear();
        rules
    }

    fn statement(&mut self, is_y_declared: bool) -> Statement {
        (self.numbers, self.symbols) = (Vec::new(), Vec::new());
        let unbounded = |bracket| Bracket { lower: None, upper: None, ..bracket };
        match self.rng.u8(..16) {
            0..=2 => {
                let pattern = if self.one_in(2) { Term::Variable('X') } else { self.number() };
                self.numbers.extend(matches!(pattern, Term::Variable(_)).then_some('X'));
                let atom = if self.numbers.is_empty() && self.one_in(3) {
                    atom("a", Vec::new())
                } else {
                    atom("p", vec![pattern])
                };
                Statement::Weight(!self.one_in(4), atom, self.arithmetic(1))
            }
            3 => Statement::Compute(Bracket {
                lower: None,
                weighted: false,
                elements: vec![self.element(false, false)],
                upper: None,
            }),
            4 | 5 => Statement::Optimize(self.one_in(2), unbounded(self.bracket(false))),
            6 => Statement::Hide(atom(self.pick(&["d", "p", "s"]), vec![Term::Variable('X')])),
            _ => Statement::Rule(self.rule(is_y_declared)),
        }
    }

    fn rule(&mut self, is_y_declared: bool) -> Rule {
        let mut binders = Vec::new();
        self.numbers.extend(is_y_declared.then_some('Y'));
        self.bind(['X', 'Y', 'Z'], &mut binders);
        if self.one_in(5) {
            binders.push(Literal::Atom(
                true,
                Atom { name: "s", pool: vec![vec![Term::Variable('S')], vec![Term::Variable('T')]] },
            ));
            self.symbols = vec!['S', 'T'];
            binders.push(self.test());
        }
        let head = match self.rng.u8(..8) {
            0 => Head::None,
            1 | 2 => Head::Choice(self.bracket(true)),
            3 | 4 if self.disjunctive => Head::Disjunction(self.some(1..=2, |it| it.element(true, false))),
            _ if !self.symbols.is_empty() => Head::Atom(atom("r", vec![Term::Variable('S')])),
            _ => Head::Atom(self.atom(true)),
        };
        let least = usize::from(matches!(head, Head::None));
        let mut items = self.some(least..=2, |it| it.element(false, false));
        items.extend(binders.into_iter().map(plain));
        self.rng.shuffle(&mut items);
        Rule { head, brackets: self.some(0..=1, |it| it.bracket(false)), items }
    }

    /// Perhaps brings some of these variables into scope, by literals that it adds.
    fn bind(&mut self, [first, second, assigned]: [char; 3], literals: &mut Vec<Literal>) {
        match self.rng.u8(..6) {
            0..=2 => return,
            3 => {
                literals.push(holds("e", &[first, second]));
                self.numbers.push(second);
            }
            _ => literals.push(holds(self.pick(&["d", "d", "g"]), &[first])),
        }
        self.numbers.push(first);
        if self.one_in(4) {
            literals.push(self.test());
        }
        if self.one_in(5) {
            literals.push(Literal::Assign(assigned, self.small()));
            self.numbers.push(assigned);
        }
    }

    fn bracket(&mut self, in_head: bool) -> Bracket {
        let weighted = self.one_in(2);
        let mut bound = |odds| {
            self.one_in(odds).then(|| if self.one_in(4) { self.term(1) } else { Term::Number(self.rng.i64(-1..4)) })
        };
        let (lower, upper) = (bound(if in_head { 3 } else { 1 }), bound(3));
        let lower = lower.filter(|_| upper.is_none() || !self.one_in(3));
        Bracket { lower, weighted, elements: self.some(1..=3, |it| it.element(in_head, weighted)), upper }
    }

    fn element(&mut self, in_head: bool, weighted: bool) -> Element {
        let outer = (self.numbers.clone(), self.symbols.clone());
        let mut conditions = Vec::new();
        self.bind(['U', 'V', 'W'], &mut conditions);
        if self.one_in(12) {
            conditions.push(holds("s", &['R']));
            self.symbols.push('R');
            conditions.push(self.test());
        }
        let literal = match self.rng.u8(..10) {
            _ if in_head => Literal::Atom(true, self.atom(conditions.is_empty())),
            0 => self.test(),
            1 => Literal::Atom(self.one_in(2), atom("g", vec![self.argument(true)])),
            choice => Literal::Atom(choice < 7, self.atom(conditions.is_empty())),
        };
        let weight = (weighted && !self.one_in(3)).then(|| self.term(1));
        (self.numbers, self.symbols) = outer;
        Element { literal, conditions, weight }
    }

    fn atom(&mut self, may_be_many: bool) -> Atom {
        if self.one_in(if self.numbers.is_empty() { 2 } else { 5 }) {
            return atom(self.pick(&["a", "a", "b", "b", "c", "-a"]), Vec::new());
        }
        let most = if may_be_many && self.one_in(4) { 2 } else { 1 };
        Atom { name: self.pick(&["p", "p", "q"]), pool: self.some(1..=most, |it| vec![it.argument(may_be_many)]) }
    }

    fn argument(&mut self, may_be_range: bool) -> Term {
        match self.rng.u8(..8) {
            0 | 1 if may_be_range => Term::Range(self.rng.i64(NUMBERS), self.rng.i64(NUMBERS)),
            2 if !self.numbers.is_empty() => self.small(),
            _ => self.arithmetic(0),
        }
    }

    /// A term whose value is among [`NUMBERS`].
    fn small(&mut self) -> Term {
        Term::Infix("mod", self.term(1).into(), Term::Number(3).into())
    }

    fn test(&mut self) -> Literal {
        let comparison = ["==", "!=", "<", "<=", ">", ">="];
        if !self.symbols.is_empty() {
            let mut symbol = || {
                if self.one_in(4) {
                    Term::Symbol(self.pick(&SYMBOLS))
                } else {
                    Term::Variable(self.pick(&self.symbols.clone()))
                }
            };
            let sides = vec![symbol(), symbol()];
            return Literal::Test(!self.one_in(4), Term::Call(self.pick(&["lt", "le", "gt", "ge", "neq"]), sides));
        }
        match self.rng.u8(..4) {
            0 => Literal::Test(
                self.one_in(2),
                Term::Call(self.pick(&["eq", "neq", "lt", "le", "gt", "ge"]), self.some(2..=3, |it| it.arithmetic(0))),
            ),
            1 => Literal::Test(
                true,
                Term::Infix(self.pick(&["|", "&", "-"]), self.arithmetic(1).into(), self.arithmetic(1).into()),
            ),
            _ => Literal::Test(
                true,
                Term::Infix(self.pick(&comparison), self.arithmetic(1).into(), self.arithmetic(0).into()),
            ),
        }
    }

    fn term(&mut self, depth: u8) -> Term {
        match self.rng.u8(..12) {
            0 => Term::Norm(self.pick(&["d", "g", "s"])),
            1 => Term::Weight(self.one_in(2), "p", self.arithmetic(0).into()),
            2 => self.arithmetic(depth + 1),
            3..=6 => self.arithmetic(0),
            _ => self.arithmetic(depth),
        }
    }

    fn arithmetic(&mut self, depth: u8) -> Term {
        if depth == 0 || self.one_in(3) {
            let is_constant = self.numbers.is_empty() || self.one_in(4);
            return if is_constant { self.number() } else { Term::Variable(self.pick(&self.numbers.clone())) };
        }
        let (left, right) = (self.arithmetic(depth - 1), self.arithmetic(depth - 1));
        match self.rng.u8(..8) {
            0 => Term::Call("abs", vec![left]),
            1 => Term::Call(self.pick(&["plus", "minus", "times", "xor"]), vec![left, right, self.number()]),
            2 | 3 => {
                let odd = Term::Infix(
                    "+",
                    Term::Infix("*", right.into(), Term::Number(2).into()).into(),
                    Term::Number(1).into(),
                );
                Term::Infix(self.pick(&["mod", "mod", "/"]), left.into(), odd.into())
            }
            _ => Term::Infix(self.pick(&["+", "-", "*", "&", "|", "^", "<", "==", ">="]), left.into(), right.into()),
        }
    }
}
