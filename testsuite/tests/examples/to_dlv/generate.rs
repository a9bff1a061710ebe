//! Random gringo programs that are safe and finite, and full of what DLV lacks.

use fastrand::Rng;

/// Each argument of `d` is an integer, `s` mixes integers with constants, `n` is hidden and has negative values.
const FACTS: [&str; 5] = ["d(0..2).", "d(1;3).", "e(0,1;1,2;2,0;1,1).", "s(a;b;1;2).", "n(-2;0..1)."];
const SHOW: &str = "#show p/1. #show -p/1. #show q/1. #show r/2. #show a/0. #show b/0. #show out/1.";

pub struct Generator {
    rng: Rng,
    /// The variables that are bound at this point.
    bound: Vec<&'static str>,
}

pub fn program(seed: u64) -> String {
    let mut generator = Generator { rng: Rng::with_seed(seed), bound: Vec::new() };
    let facts = FACTS.iter().filter(|_| generator.rng.u8(..8) > 0).copied().collect::<Vec<_>>().join(" ");
    let guess = generator.one_of(&["{p(0..2)}.", "{p(1); q(1..2)}. {a}.", "p(1) | q(2). {a; b}.", "{p(a;1)}. q(0)."]);
    let statements: Vec<_> = (0..generator.rng.usize(1..=4)).map(|_| generator.statement()).collect();
    format!("{facts}\n{guess}\n{}\n{SHOW}\n", statements.join("\n"))
}

impl Generator {
    fn one_of(&mut self, options: &[&'static str]) -> &'static str {
        options[self.rng.usize(..options.len())]
    }

    fn several(&mut self, most: usize, separator: &str, make: fn(&mut Self) -> String) -> String {
        (0..self.rng.usize(1..=most)).map(|_| make(self)).collect::<Vec<_>>().join(separator)
    }

    fn leaf(&mut self) -> String {
        match self.rng.choice(&self.bound).filter(|_| self.rng.u8(..4) > 0) {
            Some(variable) => (*variable).into(),
            None => self.rng.u8(..4).to_string(),
        }
    }

    fn arithmetic(&mut self, depth: usize) -> String {
        if depth == 0 {
            return self.leaf();
        }
        let (left, right) = (self.arithmetic(depth - 1), self.arithmetic(depth / 2));
        match self.rng.u8(..12) {
            0 => format!("|{left}-{right}|"),
            1 => format!("({left}**{})", self.one_of(&["2", "3", "(0..2)"])),
            2..5 => left,
            _ => format!("({left}{}{right})", self.one_of(&["+", "+", "-", "-", "*", "/", "\\"])),
        }
    }

    fn term(&mut self) -> String {
        match self.rng.u8(..16) {
            0 => format!("({};{})", self.leaf(), self.arithmetic(1)),
            1 => format!("({}..{})", self.arithmetic(1), self.leaf()),
            2 => self.arithmetic(2),
            3..6 => self.arithmetic(1),
            _ => self.leaf(),
        }
    }

    /// No body binds a variable by a predicate that takes computed values, so grounding ends.
    fn head_atom(&mut self) -> String {
        match self.rng.u8(..8) {
            0 => format!("out({})", self.term()),
            1 => format!("hidden({})", self.term()),
            2 => format!("r({},{})", self.one_of(&["0", "1..2", "a"]), self.one_of(&["1", "(0;2)"])),
            3 => self.one_of(&["a", "b"]).into(),
            _ => {
                let argument = self.rng.choice(&self.bound).filter(|name| **name != "N").unwrap_or(&"2");
                format!("{}({argument})", ["p", "p", "q", "q", "-p"][self.rng.usize(..5)])
            }
        }
    }

    fn comparator(&mut self) -> &'static str {
        self.one_of(&["<", "<=", "=", "!=", ">", ">="])
    }

    fn sign(&mut self) -> &'static str {
        self.one_of(&["", "", "", "not ", "not ", "not not "])
    }

    fn test(&mut self) -> String {
        let sign = self.sign();
        match self.rng.u8(..12) {
            0 => format!("{sign}{}", self.one_of(&["a", "b", "q(_)", "r(_,1)"])),
            1 => format!("({},{}) {} ({},{})", self.leaf(), self.leaf(), self.comparator(), self.term(), self.leaf()),
            2 => format!("{sign}{} < {} <= {}", self.leaf(), self.leaf(), self.leaf()),
            3..6 => format!("{sign}{} {} {}", self.term(), self.comparator(), self.term()),
            _ => format!("{sign}{}({})", self.one_of(&["p", "p", "q", "-p", "out", "hidden", "n"]), self.term()),
        }
    }

    fn binder(&mut self, name: &'static str) -> String {
        let other = self.leaf();
        self.bound.push(name);
        match self.rng.u8(..14) {
            0 => format!("{name} = {}", self.one_of(&["0..2", "-1..1", "(1;a)"])),
            1 => format!("d({})", self.one_of(&["V+1", "2*V", "3-V"]).replace('V', name)),
            2 => format!("e({other},{name})"),
            3 => format!("f({name},1) = f({other},1)"),
            _ => format!("{}({name})", self.one_of(&["d", "d", "d", "p", "p", "q", "q", "s", "n"])),
        }
    }

    /// What `make` gives, and a condition that may bind one more variable for it.
    fn local(&mut self, make: fn(&mut Self) -> String) -> String {
        let outer = self.bound.clone();
        let mut condition = Vec::from_iter((self.rng.u8(..5) > 0).then(|| self.binder("L")));
        condition.extend((condition.is_empty() || self.rng.u8(..3) == 0).then(|| self.test()));
        let subject = make(self);
        self.bound = outer;
        format!("{subject} : {}", condition.join(", "))
    }

    fn simple_literal(&mut self) -> String {
        format!("{}{}({})", self.sign(), self.one_of(&["p", "q"]), self.term())
    }

    fn tuple(&mut self) -> String {
        let weight = if self.rng.u8(..8) == 0 { "-1".into() } else { self.term() };
        if self.rng.bool() { weight } else { format!("{weight},{}", self.leaf()) }
    }

    fn set(&mut self) -> String {
        match self.one_of(&["", "", "#count", "#sum", "#sum", "#sum+", "#min", "#max"]) {
            "" => format!("{{ {} }}", self.several(2, "; ", |this| this.local(Self::simple_literal))),
            function => format!("{function} {{ {} }}", self.several(2, "; ", |this| this.local(Self::tuple))),
        }
    }

    fn guarded(&mut self, set: String) -> String {
        let left =
            if self.rng.u8(..3) == 0 { format!("{} {} ", self.leaf(), self.comparator()) } else { String::new() };
        format!("{left}{set} {} {}", self.comparator(), self.term())
    }

    fn body(&mut self) -> String {
        self.bound.clear();
        let mut items: Vec<_> = ["X", "Y"][..self.rng.usize(..=2)].iter().map(|name| self.binder(name)).collect();
        for _ in 0..self.rng.usize(usize::from(items.is_empty())..=2) {
            let item = match self.rng.u8(..10) {
                0 => self.local(Self::test),
                1 if !self.bound.contains(&"N") => (format!("N = {}", self.set()), self.bound.push("N")).0,
                2..5 => {
                    let set = self.set();
                    format!("{}{}", self.sign(), self.guarded(set))
                }
                _ => self.test(),
            };
            items.push(item);
        }
        items.join("; ")
    }

    fn statement(&mut self) -> String {
        let body = self.body();
        let head = match self.rng.u8(..16) {
            0 => String::new(),
            1 | 2 => {
                return format!(
                    ":~ {body}. [{}@{},{}]",
                    self.term(),
                    self.rng.i8(-1..2),
                    self.several(2, ",", Self::leaf)
                );
            }
            3 => return format!("#edge ({},{}) : {body}.", self.leaf(), self.leaf()),
            4 => format!("{} | {}", self.head_atom(), self.head_atom()),
            5 => format!("{} | not {}", self.head_atom(), self.head_atom()),
            6 => self.several(2, "; ", |this| this.local(Self::head_atom)),
            7 => format!("{{ {} }}", self.head_atom()),
            8..11 => {
                let set = match self.rng.u8(..3) {
                    0 => {
                        format!(
                            "{} {{ {} }}",
                            self.one_of(&["#sum", "#sum+", "#count", "#max"]),
                            self.local(|this| format!("{} : {}", this.tuple(), this.head_atom()))
                        )
                    }
                    _ => format!("{{ {} }}", self.several(2, "; ", |this| this.local(Self::head_atom))),
                };
                self.guarded(set)
            }
            _ => self.head_atom(),
        };
        format!("{head} :- {body}.")
    }
}
