//! Support for atoms with many rules, without a variable for each body.
//!
//! Such variables would be most of the solver's memory, and falsifying them most of its work. Instead an atom watches
//! two of its bodies, as a clause watches two literals. Invariant: if a watched body is false, then the atom is false
//! or all unwatched bodies are.

use std::sync::Arc;

use crate::engine::cdcl::trail::Trail;
use crate::engine::cdcl::{Conflict, Solver};
use crate::engine::lists::Lists;
use crate::engine::lit::{ByLit, Lit};

/// A conjunction, less the literal at one place: an atom of a disjunction is not among the others.
#[derive(Clone, Copy, Debug, Default)]
pub struct Body {
    pub conjunction: u32,
    pub except: u32,
}

#[derive(Debug, Default)]
pub struct WideAtoms {
    pub atoms: Vec<Lit>,
    /// At least two for each atom.
    pub bodies: Lists<Body>,
    pub conjunctions: Lists<Lit>,
}

impl WideAtoms {
    #[inline]
    pub fn lits(&self, body: Body) -> impl Iterator<Item = Lit> + Clone {
        (0..)
            .zip(&self.conjunctions[body.conjunction])
            .filter(move |entry| entry.0 != body.except)
            .map(|entry| *entry.1)
    }

    /// The next body after `start`, going round, that is not false and not `taken`.
    fn next_open(&self, bodies: &[Body], start: u32, taken: u32, solver: &mut Solver) -> Option<u32> {
        let mut body = start;
        for _ in 1..bodies.len() {
            body = if body as usize + 1 == bodies.len() { 0 } else { body + 1 };
            solver.ticks += 1;
            if !self.is_false(bodies[body as usize], &solver.trail) && body != taken {
                return Some(body);
            }
        }
        None
    }

    #[inline]
    fn is_false(&self, body: Body, trail: &Trail) -> bool {
        for (position, &lit) in self.conjunctions[body.conjunction].iter().enumerate() {
            if trail.is_false(lit) && position != body.except as usize {
                return true;
            }
        }
        false
    }
}

#[derive(Clone, Copy, Debug)]
struct Watch {
    atom: u32,
    /// The place of the body among the atom's, or `ITSELF`.
    body: u32,
}

const ITSELF: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub struct Supports {
    wide: Arc<WideAtoms>,
    watched: Vec<[u32; 2]>,
    /// Whom to tell when a literal becomes false, as a place in `lists`. Entries for unwatched bodies go lazily.
    list_of: ByLit<u32>,
    lists: Vec<Vec<Watch>>,
    /// Atoms to look at whatever the trail says.
    unchecked: std::ops::Range<u32>,
    in_reason: ByLit<bool>,
    reason: Vec<Lit>,
}

impl Supports {
    pub fn new(wide: WideAtoms, variables: usize) -> Self {
        let count = wide.atoms.len() as u32;
        let mut supports = Self {
            watched: vec![[0, 1]; wide.atoms.len()],
            wide: Arc::new(wide),
            list_of: ByLit::filled(variables, 0),
            lists: vec![Vec::new()],
            unchecked: 0..count,
            in_reason: ByLit::filled(variables, false),
            reason: Vec::new(),
        };
        let wide = Arc::clone(&supports.wide);
        for atom in 0..count {
            supports.register(!wide.atoms[atom as usize], Watch { atom, body: ITSELF });
            (0..2).for_each(|body| supports.watch(&wide, Watch { atom, body }));
        }
        supports
    }

    fn watch(&mut self, wide: &WideAtoms, watch: Watch) {
        wide.lits(wide.bodies[watch.atom][watch.body as usize]).for_each(|lit| self.register(lit, watch));
    }

    fn register(&mut self, lit: Lit, watch: Watch) {
        if self.list_of[lit] == 0 {
            self.list_of[lit] = self.lists.len() as u32;
            self.lists.push(Vec::new());
        }
        let list = &mut self.lists[self.list_of[lit] as usize];
        if list.len() == list.capacity() && list.len() >= 8 {
            list.retain(|watch| is_current(*watch, &self.watched));
            list.sort_unstable_by_key(|watch| (watch.atom, watch.body));
            list.dedup_by_key(|watch| (watch.atom, watch.body));
            list.reserve(list.len());
        }
        list.push(watch);
    }

    /// Takes account of the given part of the trail.
    pub fn propagate(&mut self, solver: &mut Solver, positions: std::ops::Range<usize>) -> Result<(), Conflict> {
        let wide = Arc::clone(&self.wide);
        std::mem::take(&mut self.unchecked).try_for_each(|atom| self.revise(&wide, atom, solver))?;
        for position in positions {
            let list = self.list_of.get((!solver.trail.lits[position]).index()).map_or(0, |&list| list as usize);
            // No body that is newly watched has this literal, so the list does not grow meanwhile.
            let mut next = 0;
            while let Some(&watch) = self.lists[list].get(next) {
                solver.ticks += 1;
                if is_current(watch, &self.watched) && !solver.trail.is_false(wide.atoms[watch.atom as usize]) {
                    self.revise(&wide, watch.atom, solver)?;
                }
                if is_current(watch, &self.watched) {
                    next += 1;
                } else {
                    self.lists[list].swap_remove(next);
                }
            }
        }
        Ok(())
    }

    /// Replaces the atom's false watches, and draws the conclusion if fewer than two bodies are left.
    fn revise(&mut self, wide: &WideAtoms, atom: u32, solver: &mut Solver) -> Result<(), Conflict> {
        let (bodies, lit) = (&wide.bodies[atom], wide.atoms[atom as usize]);
        let (mut alive, mut exhausted) = (None, false);
        for slot in 0..2 {
            let watched = self.watched[atom as usize];
            if !wide.is_false(bodies[watched[slot] as usize], &solver.trail) {
                alive = Some(watched[slot]);
            } else if !exhausted {
                let found = wide.next_open(bodies, watched[slot], watched[1 - slot], solver);
                exhausted = found.is_none();
                if let Some(body) = found {
                    (self.watched[atom as usize][slot], alive) = (body, found);
                    self.watch(wide, Watch { atom, body });
                }
            }
        }
        match alive {
            None if !solver.trail.is_false(lit) => {
                self.explain(wide, atom, None, solver);
                solver.imply([!lit], &mut self.reason)
            }
            Some(last) if exhausted && solver.trail.is_true(lit) => {
                let needed = wide.lits(bodies[last as usize]);
                if needed.clone().all(|lit| solver.trail.is_true(lit)) {
                    return Ok(());
                }
                self.explain(wide, atom, alive, solver);
                self.reason.push(!lit);
                solver.imply(needed, &mut self.reason)
            }
            _ => Ok(()),
        }
    }

    /// Collects few and early false literals that between them falsify all of the atom's bodies but `spared`.
    fn explain(&mut self, wide: &WideAtoms, atom: u32, spared: Option<u32>, solver: &mut Solver) {
        let trail = &solver.trail;
        self.reason.clear();
        for (_, &body) in (0..).zip(&wide.bodies[atom]).filter(|entry| Some(entry.0) != spared) {
            if !wide.lits(body).any(|lit| self.in_reason[lit]) {
                let blockers = wide.lits(body).filter(|&lit| trail.is_false(lit));
                let blocker = blockers.min_by_key(|lit| trail.assigned[lit.var()].position).expect("a false body");
                self.in_reason[blocker] = true;
                self.reason.push(blocker);
            }
        }
        self.reason.iter().for_each(|&lit| self.in_reason[lit] = false);
        self.reason.retain(|&lit| trail.level_of(lit) > 0);
        solver.ticks += wide.bodies[atom].len() as u64 / 2;
    }
}

fn is_current(watch: Watch, watched: &[[u32; 2]]) -> bool {
    watch.body == ITSELF || watched[watch.atom as usize].contains(&watch.body)
}
