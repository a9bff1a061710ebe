//! Literals that stand for formulas. Each formula is defined once, and only if something uses it.

use crate::literal::Lit;
use crate::output::Output;
use crate::store::Sequences;
use crate::values::Value;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A disjunction of conjunctions of literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Literal(Lit),
    Formula(u32),
}

impl Condition {
    pub const TRUE: Condition = Condition::Literal(Lit::TRUE);
    pub const FALSE: Condition = Condition::Literal(Lit::FALSE);

    /// A condition without negation in the room of one literal. Facts and atoms stand for themselves.
    pub fn pack(self) -> Lit {
        match self {
            Condition::Literal(literal) => literal,
            Condition::Formula(formula) => !Lit::positive(formula + 2),
        }
    }

    #[inline]
    pub fn unpack(packed: Lit) -> Condition {
        if packed.is_negative() && packed != Lit::TRUE {
            Condition::Formula(packed.atom() - 2)
        } else {
            Condition::Literal(packed)
        }
    }
}

/// Ends each conjunction of a stored formula.
const END: Value = Value::from_word(0);

const BLOCK: usize = 8;

pub struct Translator {
    pub output: Output,
    formulas: Sequences,
    /// For each formula its atom, or `Lit::FALSE` until it has one.
    atoms: Vec<Lit>,
    /// The atoms for `not a`, or `Lit::FALSE`. They are in blocks, as neighbouring atoms tend to come together.
    negations: FxHashMap<u32, [Lit; BLOCK]>,
    words: Vec<Value>,
}

impl Translator {
    pub fn new(output: Output) -> Translator {
        Translator {
            output,
            formulas: Sequences::default(),
            atoms: vec![],
            negations: FxHashMap::default(),
            words: vec![],
        }
    }

    /// The literals must not be constants.
    #[inline(always)]
    pub fn conjunction(&mut self, literals: &[Lit]) -> Condition {
        match literals {
            [] => Condition::TRUE,
            [only] => Condition::Literal(*only),
            _ => Condition::Formula(self.store([literals].into_iter())),
        }
    }

    /// The conjunctions must hold no constant.
    pub fn condition(&mut self, conjunctions: &mut [&[Lit]]) -> Condition {
        if conjunctions.len() > 1 {
            conjunctions.sort_unstable();
        }
        match conjunctions {
            [] => Condition::FALSE,
            [[], ..] => Condition::TRUE,
            [[only]] => Condition::Literal(*only),
            [[first], .., [last]] if first == last => Condition::Literal(*first),
            _ => Condition::Formula(self.store(conjunctions.chunk_by(|a, b| a == b).map(|copies| copies[0]))),
        }
    }

    fn store<'a>(&mut self, conjunctions: impl Iterator<Item = &'a [Lit]>) -> u32 {
        self.words.clear();
        for conjunction in conjunctions {
            self.words.extend(conjunction.iter().map(|literal| Value::from_word(literal.word())));
            self.words.push(END);
        }
        let (formula, is_new) = self.formulas.insert(&self.words);
        if is_new {
            self.atoms.push(Lit::FALSE);
        }
        formula
    }

    pub fn conjunctions(&self, condition: Condition) -> SmallVec<[SmallVec<[Lit; 4]>; 2]> {
        match condition {
            Condition::FALSE => SmallVec::new(),
            Condition::TRUE => [SmallVec::new()].into_iter().collect(),
            Condition::Literal(literal) => [SmallVec::from_slice(&[literal])].into_iter().collect(),
            Condition::Formula(formula) => stored_conjunctions(&self.formulas, formula).collect(),
        }
    }

    #[inline]
    pub fn literal(&mut self, condition: Condition) -> Lit {
        match condition {
            Condition::Literal(literal) => literal,
            Condition::Formula(formula) => self.atom(formula),
        }
    }

    fn atom(&mut self, formula: u32) -> Lit {
        let atom = &mut self.atoms[formula as usize];
        if *atom == Lit::FALSE {
            *atom = self.output.new_atom();
            stored_conjunctions(&self.formulas, formula).for_each(|body| self.output.rule(&[*atom], &body));
        }
        *atom
    }

    /// A new atom for the condition, which nothing else shares.
    pub fn own_atom(&mut self, condition: Condition) -> Lit {
        let atom = self.output.new_atom();
        self.conjunctions(condition).iter().for_each(|body| self.output.rule(&[atom], body));
        atom
    }

    /// An atom that holds exactly when the literal does.
    pub fn as_atom(&mut self, literal: Lit) -> Lit {
        if !literal.is_negative() {
            return literal;
        }
        let block = self.negations.entry(literal.atom() / BLOCK as u32).or_insert([Lit::FALSE; BLOCK]);
        let atom = &mut block[literal.atom() as usize % BLOCK];
        if *atom == Lit::FALSE {
            *atom = self.output.new_atom();
            self.output.rule(&[*atom], &[literal]);
        }
        *atom
    }

    /// Default negation, which never makes a positive dependency on an atom that is not settled.
    pub fn negation(&mut self, literal: Lit, settled: bool) -> Lit {
        if settled || literal == Lit::TRUE { !literal } else { !self.as_atom(literal) }
    }

    pub fn all(&mut self, literals: &[Lit]) -> Lit {
        if literals.contains(&Lit::FALSE) {
            return Lit::FALSE;
        }
        let open: SmallVec<[Lit; 8]> = literals.iter().copied().filter(|&literal| literal != Lit::TRUE).collect();
        let condition = self.conjunction(&open);
        self.literal(condition)
    }

    pub fn any(&mut self, literals: &[Lit]) -> Lit {
        if literals.contains(&Lit::TRUE) {
            return Lit::TRUE;
        }
        let open = literals.iter().filter(|&&literal| literal != Lit::FALSE);
        let condition = self.condition(&mut open.map(std::slice::from_ref).collect::<SmallVec<[_; 8]>>());
        self.literal(condition)
    }

    /// A rule whose body may hold constants.
    pub fn rule(&mut self, head: &[Lit], body: &[Lit]) {
        if !body.contains(&Lit::FALSE) {
            let open: SmallVec<[Lit; 8]> = body.iter().copied().filter(|&literal| literal != Lit::TRUE).collect();
            self.output.rule(head, &open);
        }
    }

    /// Holds when the true literals weigh at least `bound`. Weights must be positive, and their sum fit.
    pub fn at_least(&mut self, mut bound: i64, mut weighted: Vec<(Lit, i64)>) -> Lit {
        bound -= weighted.iter().filter(|pair| pair.0 == Lit::TRUE).map(|pair| pair.1).sum::<i64>();
        if bound <= 0 {
            return Lit::TRUE;
        }
        weighted.retain(|pair| pair.0.atom() != Lit::FALSE.atom());
        let (mut total, mut divisor) = (0, 0);
        for (_, weight) in &mut weighted {
            *weight = bound.min(*weight);
            total += *weight;
            divisor =
                if divisor == 1 || divisor == *weight { divisor } else { greatest_common_divisor(divisor, *weight) };
        }
        if total <= bound {
            return if total < bound {
                Lit::FALSE
            } else {
                self.all(&weighted.iter().map(|pair| pair.0).collect::<Vec<_>>())
            };
        }
        if divisor > 1 {
            weighted.iter_mut().for_each(|pair| pair.1 /= divisor);
            bound = (bound - 1) / divisor + 1;
        }
        let atom = self.output.new_atom();
        self.output.weight_rule(atom, bound, &weighted);
        atom
    }
}

fn stored_conjunctions(formulas: &Sequences, formula: u32) -> impl Iterator<Item = SmallVec<[Lit; 4]>> {
    let conjunctions = formulas.get(formula).split_inclusive(|&word| word == END);
    conjunctions.map(|words| words[..words.len() - 1].iter().map(|word| Lit::from_word(word.word())).collect())
}

fn greatest_common_divisor(mut a: i64, mut b: i64) -> i64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
