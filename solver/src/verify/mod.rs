//! `--verify`: checks an answer set by the definition, with no code or data of the search.
//!
//! A set of atoms is an answer set if it satisfies the program and no proper subset satisfies the reduct. What the
//! reduct derives step by step lies in every such subset; only for the rest is there a search, one positive component
//! at a time.

mod inequalities;
#[cfg(test)]
mod tests;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Graph, Lists, PositiveComponents, defining_rules};
use crate::names::{Names, list};
use crate::plain::{bound, lower_externals, terms};
use crate::program::{Atom, HeadKind, Literal, Program, Rule};
use crate::read::Provenance;
use crate::report::joined;
use inequalities::Inequalities;

/// Why a claimed answer is none.
#[derive(Debug, PartialEq, Eq)]
pub enum Flaw {
    ViolatedRule(usize),
    ViolatedAssumption(Literal),
    CyclicEdges,
    /// These atoms could be false, and the reduct would still hold.
    Unfounded(Vec<Atom>),
    /// Holds the right costs.
    Costs(Vec<i128>),
    /// This entry of `Program::shown` is printed though it does not hold, or the other way round.
    Shown(usize),
}

pub struct Verifier {
    program: Program,
    /// For each atom, the rules with it in their positive body, and its weight there.
    uses: Lists<(usize, i64)>,
    definitions: Lists<usize>,
    component: Vec<usize>,
}

/// The value of each atom.
pub struct Interpretation(pub Vec<bool>);

impl Interpretation {
    fn has(&self, atom: Atom) -> bool {
        self.0[atom as usize]
    }

    fn holds(&self, literal: Literal) -> bool {
        self.has(literal.atom()) != literal.is_negative()
    }

    fn holds_all(&self, literals: &[Literal]) -> bool {
        literals.iter().all(|&literal| self.holds(literal))
    }

    /// The weight that a body lacks when, of its true literals, only those that `count` do.
    fn lack(&self, rule: Rule<'_>, counts: impl Fn(Literal) -> bool) -> i128 {
        let counted = terms(rule).filter(|&(literal, _)| self.holds(literal) && counts(literal));
        bound(rule) - counted.map(|term| term.1).sum::<i128>()
    }

    fn true_heads<'a>(&'a self, rule: Rule<'a>) -> impl Iterator<Item = Atom> + Clone + 'a {
        rule.head.iter().copied().filter(|&atom| self.has(atom))
    }
}

impl Verifier {
    pub fn new(mut program: Program) -> Self {
        lower_externals(&mut program);
        let uses = program.rules.iter().enumerate().flat_map(|(index, rule)| {
            let positive = terms(rule).filter(|term| !term.0.is_negative());
            positive.map(move |(literal, weight)| (literal.atom() as usize, (index, weight as i64)))
        });
        let uses = Lists::new(program.atom_count as usize, uses);
        let (definitions, component) = (defining_rules(&program), PositiveComponents::new(&program).of_atom);
        Self { program, uses, definitions, component }
    }

    pub fn interpretation(&self, holds: impl Fn(Literal) -> bool) -> Interpretation {
        Interpretation((0..self.program.atom_count).map(|atom| holds(Literal::positive(atom))).collect())
    }

    pub fn check_answer_set(&self, set: &Interpretation) -> Result<(), Flaw> {
        let is_violated = |rule: Rule<'_>| {
            rule.kind == HeadKind::Disjunction && set.true_heads(rule).next().is_none() && set.lack(rule, |_| true) <= 0
        };
        if let Some(index) = self.program.rules.iter().position(is_violated) {
            return Err(Flaw::ViolatedRule(index));
        }
        if let Some(&literal) = self.program.assumptions.iter().find(|&&literal| !set.holds(literal)) {
            return Err(Flaw::ViolatedAssumption(literal));
        }
        if self.has_cyclic_edges(set) {
            return Err(Flaw::CyclicEdges);
        }
        let derived = self.derive(set);
        let mut doubtful: Vec<_> =
            (0..self.program.atom_count).filter(|&atom| set.has(atom) && !derived.has(atom)).collect();
        doubtful.sort_by_key(|&atom| self.component[atom as usize]);
        let mut groups =
            doubtful.chunk_by(|&one, &other| self.component[one as usize] == self.component[other as usize]);
        groups.find_map(|atoms| self.unfounded_among(atoms, set)).map_or(Ok(()), |atoms| Err(Flaw::Unfounded(atoms)))
    }

    pub fn check_costs(&self, set: &Interpretation, claimed: &[i128]) -> Result<(), Flaw> {
        let costs = self.program.minimize.iter().map(|level| {
            let weights = level.terms.iter().filter(|term| set.holds(term.0)).map(|term| i128::from(term.1));
            i128::from(level.offset) + weights.sum::<i128>()
        });
        let costs: Vec<_> = costs.collect();
        if costs == claimed { Ok(()) } else { Err(Flaw::Costs(costs)) }
    }

    /// `printed` are entries of `Program::shown`, ascending.
    pub fn check_shown(&self, set: &Interpretation, printed: impl Iterator<Item = usize>) -> Result<(), Flaw> {
        let (shown, mut printed) = (&self.program.shown, printed.peekable());
        let is_wrong = |&entry: &usize| printed.next_if_eq(&entry).is_some() != set.holds_all(shown.condition(entry));
        (0..shown.len()).find(is_wrong).map_or(Ok(()), |entry| Err(Flaw::Shown(entry)))
    }

    /// A brave estimate has all names of the answer set, and a cautious one has no others.
    pub fn check_estimate(&self, set: &Interpretation, printed: Vec<usize>, is_brave: bool) -> Result<(), Flaw> {
        let shown = &self.program.shown;
        let holding = (0..shown.len()).filter(|&entry| set.holds_all(shown.condition(entry))).collect();
        let (fewer, more) = if is_brave { (holding, printed) } else { (printed, holding) };
        let names: FxHashSet<_> = more.into_iter().map(|entry| shown.name(entry)).collect();
        let stray = fewer.into_iter().find(|&entry| !names.contains(shown.name(entry)));
        stray.map_or(Ok(()), |entry| Err(Flaw::Shown(entry)))
    }

    fn has_cyclic_edges(&self, set: &Interpretation) -> bool {
        let mut nodes = FxHashMap::default();
        let mut dense = |node: u32| {
            let next = nodes.len();
            *nodes.entry(node).or_insert(next)
        };
        let active = self.program.edges.iter().filter(|edge| set.holds_all(&edge.condition));
        let edges: Vec<_> = active.map(|edge| (dense(edge.from), dense(edge.to))).collect();
        let component = Graph::new(nodes.len(), edges.iter().copied()).components();
        edges.iter().any(|&(from, to)| component[from] == component[to])
    }

    /// The atoms that are in every subset of `set` that satisfies the reduct, as far as no case split is needed.
    fn derive(&self, set: &Interpretation) -> Interpretation {
        let rules = &self.program.rules;
        let mut lacks: Vec<_> = rules.iter().map(|rule| set.lack(rule, Literal::is_negative)).collect();
        let mut ready: Vec<_> = (0..rules.len()).filter(|&index| lacks[index] <= 0).collect();
        let mut derived = vec![false; set.0.len()];
        while let Some(index) = ready.pop() {
            let rule = rules.get(index);
            let heads = set.true_heads(rule);
            if rule.kind == HeadKind::Disjunction && heads.clone().min() != heads.clone().max() {
                continue;
            }
            for atom in heads.filter(|&atom| !std::mem::replace(&mut derived[atom as usize], true)) {
                for &(user, weight) in self.uses.of(atom as usize) {
                    let lacked = lacks[user] > 0;
                    lacks[user] -= i128::from(weight);
                    if lacked && lacks[user] <= 0 {
                        ready.push(user);
                    }
                }
            }
        }
        Interpretation(derived)
    }

    /// Some of `atoms` whose removal from `set` leaves the reduct satisfied, if there are any.
    fn unfounded_among(&self, atoms: &[Atom], set: &Interpretation) -> Option<Vec<Atom>> {
        // Variable `i` says that `atoms[i]` stays.
        let variables: FxHashMap<Atom, u32> = atoms.iter().copied().zip(0..).collect();
        let variable = |literal: Literal| variables.get(&literal.atom()).filter(|_| !literal.is_negative());
        let stays = |atom: Atom| variables.get(&atom).map(|&variable| Literal::positive(variable));
        let mut system = Inequalities::new(atoms.len());
        system.require((0..atoms.len() as u32).map(|variable| (Literal::negative(variable), 1)).collect(), 1);
        for &atom in atoms {
            for &index in self.definitions.of(atom as usize) {
                let rule = self.program.rules.get(index);
                let heads: Option<Vec<_>> = match rule.kind {
                    HeadKind::Choice => stays(atom).map(|literal| vec![literal]),
                    _ if set.true_heads(rule).next() != Some(atom) => None,
                    HeadKind::Disjunction => set.true_heads(rule).map(stays).collect(),
                };
                // The body fails once it loses this much weight. Unless it does, a head must stay.
                let loss = 1 - set.lack(rule, |_| true);
                if let Some(heads) = heads.filter(|_| loss > 0) {
                    let leaving = terms(rule)
                        .filter_map(|(literal, weight)| Some((Literal::negative(*variable(literal)?), weight)));
                    system.require(leaving.chain(heads.into_iter().map(|head| (head, loss))).collect(), loss);
                }
            }
        }
        let solution = system.solve()?;
        Some(atoms.iter().zip(solution).filter(|(_, stays)| !stays).map(|(&atom, _)| atom).collect())
    }

    pub fn describe(&self, flaw: &Flaw, provenance: &Provenance) -> String {
        let names = Names::new(&self.program, provenance);
        match flaw {
            Flaw::ViolatedRule(index) => {
                let line =
                    provenance.rule_lines.get(*index).map(|line| format!(" in line {line} of the ground program"));
                format!("it violates `{}`{}", names.rule(self.program.rules.get(*index)), line.unwrap_or_default())
            }
            Flaw::ViolatedAssumption(literal) => format!("`{}` is required and does not hold", names.literal(*literal)),
            Flaw::CyclicEdges => "its edges form a cycle".to_owned(),
            Flaw::Unfounded(atoms) => {
                format!("nothing supports {}", list(atoms.iter().map(|&atom| names.atom(atom)), ", "))
            }
            Flaw::Costs(costs) => format!("its costs are really {}", joined(costs)),
            Flaw::Shown(entry) => {
                let name = String::from_utf8_lossy(self.program.shown.name(*entry));
                format!("what is printed disagrees with it about {name}")
            }
        }
    }
}
