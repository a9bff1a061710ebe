//! RASPL-1 against the paper's definitions: random rules are judged by its safety condition, and the answer sets
//! of safe programs are found by trying every set of atoms on the first-order reading.

use crate::{enumerate, enumerate_dlv};
use fastrand::Rng;
use testsuite::{AnswerSet, converter, seeds, sets};

const OBJECTS: [&str; 3] = ["a", "b", "c"];
/// Terms are numbered: first these, then the objects.
const VARIABLES: [&str; 3] = ["X", "Y", "Z"];

/// A set of atoms has a bit for each of `p(a)`..`p(c)`, `q(a)`..`q(c)` and `e(a,a)`..`e(c,c)`. `e` has only facts.
type Atoms = u16;
type Values = [usize; 6];

#[derive(Clone, Copy)]
enum Atom {
    P(usize),
    Q(usize),
    Edge(usize, usize),
    Equal(usize, usize),
}

struct Count {
    negated: bool,
    bound: usize,
    counted: Vec<usize>,
    /// Each with whether it is negated.
    condition: Vec<(bool, Atom)>,
}

struct Rule {
    head: Vec<Atom>,
    is_choice: bool,
    body: Vec<Count>,
}

fn mask(terms: &[usize]) -> u8 {
    terms.iter().filter(|&&term| term < 3).fold(0, |all, term| all | 1 << term)
}

/// Every way to give objects to the variables in the mask.
fn assignments(variables: u8, base: Values) -> impl Iterator<Item = Values> {
    let digit = |code: usize, variable: usize| code / 3usize.pow(variable as u32) % 3;
    let is_given = move |variable: usize| variable < 3 && variables >> variable & 1 == 1;
    let codes = (0..27).filter(move |&code| (0..3).all(|variable| is_given(variable) || digit(code, variable) == 0));
    codes.map(move |code| std::array::from_fn(|term| if is_given(term) { digit(code, term) } else { base[term] }))
}

impl Atom {
    fn random(rng: &mut Rng, is_head: bool) -> Self {
        let mut term = || if rng.u8(..4) == 0 { rng.usize(3..6) } else { rng.usize(..5) / 2 };
        let (one, other) = (term(), term());
        match rng.u8(..if is_head { 7 } else { 10 }) {
            0..3 => Self::P(one),
            3..6 => Self::Q(one),
            6 => Self::Equal(one, other),
            _ => Self::Edge(one, other),
        }
    }

    fn variables(self) -> u8 {
        match self {
            Self::P(term) | Self::Q(term) => mask(&[term]),
            Self::Edge(one, other) | Self::Equal(one, other) => mask(&[one, other]),
        }
    }

    fn holds(self, values: Values, atoms: Atoms) -> bool {
        let bit = match self {
            Self::P(term) => values[term],
            Self::Q(term) => 3 + values[term],
            Self::Edge(one, other) => 6 + 3 * values[one] + values[other],
            Self::Equal(one, other) => return values[one] == values[other],
        };
        atoms >> bit & 1 == 1
    }

    fn text(self) -> String {
        let name = |term: usize| [VARIABLES, OBJECTS][term / 3][term % 3];
        match self {
            Self::P(term) => format!("p({})", name(term)),
            Self::Q(term) => format!("q({})", name(term)),
            Self::Edge(one, other) => format!("e({},{})", name(one), name(other)),
            Self::Equal(one, other) => format!("{} = {}", name(one), name(other)),
        }
    }
}

impl Count {
    fn random(rng: &mut Rng) -> Self {
        let is_plain = rng.bool();
        let condition = (0..if is_plain { 1 } else { rng.usize(1..=3) })
            .map(|_| (rng.u8(..5) == 0, Atom::random(rng, false)))
            .collect();
        let counted = (0..3).filter(|_| !is_plain && rng.bool()).collect();
        Self { negated: rng.u8(..3) == 0, bound: if is_plain { 1 } else { rng.usize(2..7) / 2 }, counted, condition }
    }

    fn restricted(&self) -> u8 {
        let restricting =
            self.condition.iter().filter(|&&(negated, atom)| !negated && !matches!(atom, Atom::Equal(0..3, 0..3)));
        restricting.fold(0, |all, (_, atom)| all | atom.variables())
    }

    /// Truth in `here`, with what is negated judged in `there`.
    fn holds(&self, values: Values, here: Atoms, there: Atoms) -> bool {
        let here = if self.negated { there } else { here };
        let meets = |values: &Values| {
            self.condition
                .iter()
                .all(|&(negated, atom)| atom.holds(*values, if negated { there } else { here }) != negated)
        };
        (assignments(mask(&self.counted), values).filter(meets).count() >= self.bound) != self.negated
    }

    fn text(&self) -> String {
        let not = |negated| if negated { "not " } else { "" };
        let condition: Vec<_> =
            self.condition.iter().map(|&(negated, atom)| format!("{}{}", not(negated), atom.text())).collect();
        let counted: Vec<_> = self.counted.iter().map(|&variable| VARIABLES[variable]).collect();
        let braces = format!("{{{} : {}}}", counted.join(","), condition.join(", "));
        match (self.bound, counted.len(), &condition[..]) {
            (1, 0, [only]) => format!("{}{only}", not(self.negated)),
            (bound, _, [_]) if self.negated => format!("{braces} {}", bound - 1),
            (bound, ..) => format!("{}{bound} {braces}", not(self.negated)),
        }
    }
}

impl Rule {
    fn random(rng: &mut Rng) -> Self {
        let head: Vec<_> = (0..[0, 1, 1, 1, 1, 1, 1, 2][rng.usize(..8)]).map(|_| Atom::random(rng, true)).collect();
        Self {
            is_choice: head.len() == 1 && rng.bool(),
            head,
            body: (0..rng.usize(1..=3)).map(|_| Count::random(rng)).collect(),
        }
    }

    fn free(&self) -> u8 {
        let inside = self
            .body
            .iter()
            .flat_map(|count| count.condition.iter().map(|(_, atom)| atom.variables() & !mask(&count.counted)));
        self.head.iter().map(|atom| atom.variables()).chain(inside).fold(0, |all, more| all | more)
    }

    fn is_safe(&self) -> bool {
        let positive = self.body.iter().filter(|count| !count.negated);
        let restricted = positive.fold(0, |all, count| all | count.restricted() & !mask(&count.counted));
        self.free() & !restricted == 0 && self.body.iter().all(|count| mask(&count.counted) & !count.restricted() == 0)
    }

    fn holds(&self, here: Atoms, there: Atoms) -> bool {
        assignments(self.free(), [0, 0, 0, 0, 1, 2]).all(|values| {
            self.is_choice && !self.head[0].holds(values, there)
                || self.head.iter().any(|atom| atom.holds(values, here))
                || !self.body.iter().all(|count| count.holds(values, here, there))
        })
    }

    fn text(&self) -> String {
        let head = self.head.iter().map(|atom| atom.text()).collect::<Vec<_>>().join(" ; ");
        let body = self.body.iter().map(Count::text).collect::<Vec<_>>().join(", ");
        if self.is_choice { format!("{{{head}}} :- {body}.\n") } else { format!("{head} :- {body}.\n") }
    }
}

fn names(atoms: Atoms) -> AnswerSet {
    let all = (3..6).flat_map(|one| {
        [Atom::P(one), Atom::Q(one)].into_iter().chain((3..6).map(move |other| Atom::Edge(one, other)))
    });
    all.filter(|atom| atom.holds([0, 0, 0, 0, 1, 2], atoms)).map(Atom::text).collect()
}

fn stable_models(rules: &[Rule], facts: Atoms) -> Vec<AnswerSet> {
    let candidates = || (0..64).filter(|guess| guess & facts == 0).map(|guess| guess | facts);
    let satisfies = |here, there| rules.iter().all(|rule| rule.holds(here, there));
    let is_stable = |&there: &Atoms| {
        satisfies(there, there)
            && !candidates().any(|here| here != there && here & !there == 0 && satisfies(here, there))
    };
    let mut models: Vec<_> = candidates().filter(is_stable).map(names).collect();
    models.sort();
    models
}

fn assert_answer_sets(program: &str, expected: &[AnswerSet]) {
    let convert = |target| converter().args(["--from=raspl", target]).stdin(program).run().success().to_owned();
    assert_eq!(enumerate(&convert("--to=gringo")).sets(), expected, "{program}");
    let mut in_dlv: Vec<_> = enumerate_dlv(&convert("--to=dlv")).into_iter().map(|model| model.atoms).collect();
    in_dlv.sort();
    assert_eq!(in_dlv, expected, "by way of DLV: {program}");
}

#[test]
fn answer_sets_are_those_of_the_first_order_reading() {
    for seed in seeds(0..120) {
        let mut rng = Rng::with_seed(seed);
        let facts = rng.u16(..) & 0x7fc0 | rng.u16(..64) & rng.u16(..64);
        let rules: Vec<_> = std::iter::repeat_with(|| Rule::random(&mut rng)).filter(Rule::is_safe).take(5).collect();
        let program: String =
            names(facts).iter().map(|fact| format!("{fact}. ")).chain(rules.iter().map(Rule::text)).collect();
        assert_answer_sets(&program, &stable_models(&rules, facts));
    }
}

#[test]
fn exactly_the_safe_rules_are_accepted() {
    for seed in seeds(0..150) {
        let rule = Rule::random(&mut Rng::with_seed(seed));
        let output = converter().arg("--from=raspl").stdin(rule.text()).run();
        assert_eq!(output.code, if rule.is_safe() { 0 } else { 65 }, "{}{output}", rule.text());
    }
}

#[test]
fn the_abbreviations_beyond_the_paper_mean_what_they_say() {
    let choices = "{p(1)}. {p(\"a \\\\ b\")}. % two.\n";
    let (first, second, both) = ("p(1)", r#"p("a \\ b")"#, r#"p(1) p("a \\ b")"#);
    assert_answer_sets(&format!("{choices} :- 1 {{X : p(X)}} 1."), &sets(&["", both]));
    assert_answer_sets(&format!("{choices} :- not {{X : p(X)}} 1."), &sets(&["", first, second]));
    assert_answer_sets(&format!("{choices} :- p(_), p(X), X != 1."), &sets(&["", first]));
    assert_answer_sets("p(a) :- not not 1 {X : p(X)}.", &sets(&["", "p(a)"]));
    assert_answer_sets("p :- . :- .", &[]);
}
