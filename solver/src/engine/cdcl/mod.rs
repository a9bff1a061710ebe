//! Conflict-driven search over clauses and inequalities. It knows nothing of logic programs: those reach it as a
//! [`Theory`].

mod analyze;
pub mod arena;
mod collect;
mod decide;
mod domain;
mod eliminate;
mod extension;
mod heap;
mod minimize;
mod occurrences;
mod phases;
mod probe;
mod propagate;
mod queue;
mod restart;
mod search;
mod share;
mod sums;
pub mod trail;
mod transient;
mod vivify;
mod watches;

use arena::{Arena, ClauseRef, Meta};
pub use domain::{Advice, Aspect};
pub use eliminate::Elimination;
pub use extension::Values;
pub use search::Status;
pub use share::Learnt;
pub use sums::SumRef;
use trail::{Level, Reason, Trail};

use super::Statistics;
use super::lit::{ByVar, Lit, Var, tidy_clause};
use super::tuning::Tuning;

/// A backjump over this many levels undoes too much work to forget it.
const LONG_BACKJUMP: u32 = 150;

/// Says that `Solver::conflict` holds an implied clause whose literals are all false.
#[derive(Clone, Copy, Debug)]
pub struct Conflict;

impl Conflict {
    fn of(conflict: &mut Vec<Lit>, lits: &[Lit]) -> Result<(), Conflict> {
        conflict.clear();
        conflict.extend_from_slice(lits);
        Err(Conflict)
    }
}

/// Constraints that are not stated as clauses. Their variables must be frozen.
pub trait Theory {
    /// Called at each fixpoint of unit propagation, at least once on every decision level.
    fn propagate(&mut self, solver: &mut Solver) -> Result<(), Conflict>;

    /// Whether a total assignment is a model. `Ok(false)` means that the tick count `limit` came first.
    fn accepts(&mut self, solver: &mut Solver, limit: u64) -> Result<bool, Conflict>;
}

impl Theory for () {
    fn propagate(&mut self, _: &mut Solver) -> Result<(), Conflict> {
        Ok(())
    }

    fn accepts(&mut self, _: &mut Solver, _: u64) -> Result<bool, Conflict> {
        Ok(true)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Role {
    #[default]
    Ordinary,
    /// Something besides the clauses refers to the variable, so it is never eliminated.
    Frozen,
    Eliminated,
}

#[derive(Clone)]
pub struct Solver {
    pub trail: Trail,
    pub statistics: Statistics,
    pub ticks: u64,
    pub tuning: Tuning,
    pub elimination: Elimination,
    /// The constraints have no model.
    pub inconsistent: bool,
    pub phases: phases::Phases,
    pub sharing: share::Sharing,
    arena: Arena,
    /// No learnt clause lies before this place.
    first_learnt: ClauseRef,
    watches: watches::Watches,
    sums: sums::Sums,
    roles: ByVar<Role>,
    extension: extension::Extension,
    conflict: Vec<Lit>,
    conflict_clause: Option<ClauseRef>,
    /// Clauses of the theory, to be learnt after the next backjump.
    lemmas: Vec<Vec<Lit>>,
    analysis: analyze::Analysis,
    order: decide::Order,
    restarts: restart::Restarts,
    schedule: search::Schedule,
    /// Literals assumed together on level 1.
    premises: Vec<Lit>,
    /// Literals assumed one on each level. There are none while there are premises.
    path: Vec<Lit>,
}

impl Solver {
    pub fn new(tuning: Tuning) -> Self {
        let mut solver = Self {
            trail: Trail::default(),
            statistics: Statistics::default(),
            ticks: 0,
            tuning,
            elimination: Elimination::Off,
            inconsistent: false,
            phases: Default::default(),
            sharing: Default::default(),
            arena: Arena::default(),
            first_learnt: ClauseRef(0),
            watches: Default::default(),
            sums: Default::default(),
            roles: ByVar::default(),
            extension: Default::default(),
            conflict: Vec::new(),
            conflict_clause: None,
            lemmas: Vec::new(),
            analysis: Default::default(),
            order: Default::default(),
            restarts: Default::default(),
            schedule: search::Schedule::new(&tuning),
            premises: Vec::new(),
            path: Vec::new(),
        };
        solver.add_variables(1);
        solver.trail.assign(Lit::TRUE, Reason::Decision);
        solver
    }

    /// A solver for clauses that are tidy already, taking over their memory. `guesses` are the first values to try.
    pub fn with_clauses(tuning: Tuning, guesses: &[bool], binaries: Vec<[Lit; 2]>, arena: Arena) -> Self {
        let mut solver = Self::new(tuning);
        solver.add_variables(guesses.len() - 1);
        Var::range(guesses.len()).for_each(|var| solver.phases.prefer(var.with_value(guesses[var.0 as usize])));
        solver.statistics.clauses = (binaries.len() + arena.iter().count()) as u64;
        solver.watches.set_binaries(&binaries);
        drop(binaries);
        solver.watches.set_clauses(&arena);
        solver.first_learnt = arena.end();
        solver.arena = arena;
        solver
    }

    pub fn variables(&self) -> usize {
        self.roles.len()
    }

    fn add_variables(&mut self, more: usize) {
        let count = self.variables() + more;
        self.roles.grow(count, Role::Ordinary);
        self.trail.grow(count);
        self.watches.spans.grow(count, Default::default());
        self.analysis.marks.grow(count, 0);
        self.phases.grow(count);
        self.order.grow(count);
    }

    /// A new frozen variable, first guessed false.
    pub fn fresh(&mut self) -> Lit {
        self.add_variables(1);
        let lit = Var(self.variables() as u32 - 1).positive();
        self.freeze(lit);
        lit
    }

    pub fn freeze(&mut self, lit: Lit) {
        self.roles[lit.var()] = Role::Frozen;
    }

    pub fn thaw(&mut self, lit: Lit) {
        self.roles[lit.var()] = Role::Ordinary;
    }

    pub fn is_eliminated(&self, var: Var) -> bool {
        self.roles[var] == Role::Eliminated
    }

    /// Adds a clause for good. Returns to level 0.
    pub fn add_clause(&mut self, lits: &[Lit]) {
        self.add_at_root(lits, Meta::default());
    }

    fn add_at_root(&mut self, lits: &[Lit], meta: Meta) {
        self.backtrack(0);
        let mut lits: Vec<_> = lits.iter().map(|&lit| self.trail.simplified(lit)).collect();
        if tidy_clause(&mut lits) {
            match lits[..] {
                [] => self.inconsistent = true,
                [unit] => self.trail.assign(unit, Reason::Decision),
                _ => drop(self.attach(&lits, meta)),
            }
        }
    }

    /// Watches the first two of `lits`, and returns the clause as the first one's reason.
    fn attach(&mut self, lits: &[Lit], meta: Meta) -> Reason {
        if let [first, second] = *lits {
            self.watches.add_binary(first, second);
            return Reason::Binary(second);
        }
        let clause = self.arena.push(lits, meta);
        self.watches.add_clause(lits, clause);
        Reason::Clause(clause)
    }

    /// For a theory: reports an implied clause whose literals are all false.
    pub fn fail(&mut self, false_lits: &[Lit]) -> Conflict {
        false_lits.clone_into(&mut self.conflict);
        Conflict
    }

    /// For a theory: makes `lits` true because all of `reason` is false. On a conflict, `reason` becomes its clause.
    pub fn imply(&mut self, lits: impl IntoIterator<Item = Lit>, reason: &mut Vec<Lit>) -> Result<(), Conflict> {
        let stored = self.trail.store(reason);
        for lit in lits {
            if self.trail.is_false(lit) {
                reason.push(lit);
                return Err(self.fail(reason));
            }
            if !self.trail.is_true(lit) {
                self.trail.assign(lit, stored);
            }
        }
        Ok(())
    }

    /// For a theory: offers an implied clause, without repeated variables, for keeping.
    pub fn suggest(&mut self, lemma: Vec<Lit>) {
        self.lemmas.push(lemma);
    }

    /// Returns to level 0 and propagates it. False if the constraints have no model.
    pub fn settle(&mut self) -> bool {
        self.backtrack(0);
        self.inconsistent = self.inconsistent || self.propagate().is_err();
        !self.inconsistent
    }

    fn open_level(&mut self) {
        self.trail.levels.push(Level {
            start: self.trail.lits.len() as u32,
            stored: self.trail.stored.len() as u32,
            sum_changes: self.sums.changes.len() as u32,
            sum_implied: self.sums.implied.len() as u32,
        });
    }

    /// Opens a level with an open literal. The levels before must be propagated.
    pub fn decide(&mut self, lit: Lit) {
        self.open_level();
        self.trail.assign(lit, Reason::Decision);
    }

    /// Undoes the levels above `level` and remembers their values as the next guesses.
    pub fn backtrack(&mut self, level: u32) {
        if let Some(first) = self.trail.levels.get(level as usize) {
            let forget = self.phases.forgetful && self.trail.level() - level < LONG_BACKJUMP;
            self.phases.save(&self.trail.lits[first.start as usize..], forget);
            self.retract(level);
        }
    }

    /// Undoes the levels above `level` without a trace.
    pub fn retract(&mut self, level: u32) {
        let Some(&first) = self.trail.levels.get(level as usize) else { return };
        let start = first.start as usize;
        self.order.reopen(&self.trail.lits[start..], start);
        for lit in self.trail.lits.drain(start..) {
            self.trail.values[lit] = 0;
            self.trail.values[!lit] = 0;
        }
        self.sums.undo(first);
        self.trail.stored.truncate(first.stored as usize);
        self.trail.levels.truncate(level as usize);
        self.trail.propagated = start;
        self.trail.announced = self.trail.announced.min(start);
        self.conflict_clause = None;
    }
}
