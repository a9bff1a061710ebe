//! Writes the ground program. Rules stream out as they are made; all else waits for the [`Closing`], so a run
//! that fails leaves a stream that no solver takes for whole.

mod aspif;
mod closing;
mod line;
mod names;
mod queue;
mod rules;
mod sink;
mod smodels;
mod text;

pub use closing::{Closing, Edge, Explanation, ExternalValue, Heuristic, Instance, Level, Modifier};
pub use queue::Queue;
pub use smodels::COUNT_ENTRY;

use crate::literal::Lit;
use crate::store::Database;
use crate::values::Value;
use rules::Rules;
use sink::Sink;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::Arc;
use syntax::source::Sources;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Smodels,
    Aspif,
    Text,
}

pub type Destination = Box<dyn Write + Send>;

/// Rules are handed on once they fill this many words, which stay in the cache until they are formatted.
const CHUNK: usize = 1 << 15;

/// Short of the 31 bits of a literal, so that a batch of work may end before the limit is checked.
pub const MOST_ATOMS: u32 = 2_000_000_000;

pub struct Output {
    pub format: Format,
    rules: Rules,
    sink: Sink,
    /// The highest atom so far.
    atoms: u32,
    /// How many rules have been made.
    pub rule_count: u64,
}

impl Output {
    pub fn new(format: Format, queue: Arc<Queue>) -> Output {
        let mut sink = Sink::new(queue);
        if format == Format::Aspif {
            sink.text.extend_from_slice(aspif::HEADER);
        }
        Output { format, rules: Rules::default(), sink, atoms: Lit::FALSE.atom(), rule_count: 0 }
    }

    #[inline]
    pub fn new_atom(&mut self) -> Lit {
        self.atoms += 1;
        Lit::positive(self.atoms)
    }

    pub fn is_full(&self) -> bool {
        self.atoms > MOST_ATOMS
    }

    /// Fails if a write has.
    pub fn check(&self) -> io::Result<()> {
        self.sink.check()
    }

    #[inline]
    fn make_room(&mut self) {
        // Text needs the names of atoms, and those are known only at the end.
        if self.rules.len() >= CHUNK && self.format != Format::Text {
            self.sink.send_rules(&mut self.rules);
        }
    }

    #[inline]
    fn begin_rule(&mut self) {
        self.make_room();
        self.rule_count += 1;
    }

    /// A constraint, a normal rule or a disjunction.
    #[inline(always)]
    pub fn rule(&mut self, head: &[Lit], body: &[Lit]) {
        self.begin_rule();
        self.rules.push(false, head, body);
    }

    /// A normal rule, whose body is these words without those of `Lit::TRUE`.
    #[inline(always)]
    pub fn plain_rule(&mut self, head: Lit, body: &[Value]) {
        self.begin_rule();
        self.rules.push_plain(Some(head), body);
    }

    /// A constraint for each of a flat array of matches. The body is that part of it, read as in `plain_rule`.
    pub fn plain_constraints(&mut self, (matches, width): (&[Value], usize), body: Range<usize>) {
        self.make_room();
        self.rule_count += (matches.len() / width) as u64;
        self.rules.push_constraints(matches.chunks_exact(width).map(|found| &found[body.clone()]), body.len());
    }

    /// With `merge`, the atoms join the rule just before if that is a choice with the same body.
    #[inline]
    pub fn choice(&mut self, head: &[Lit], body: &[Lit], merge: bool) {
        if !(merge && self.rules.extend_choice(head, body)) {
            self.begin_rule();
            self.rules.push(true, head, body);
        }
    }

    pub fn weight_rule(&mut self, head: Lit, bound: i64, weighted: &[(Lit, i64)]) {
        self.begin_rule();
        self.rules.push_weighted(head, bound, weighted);
    }

    pub fn finish(mut self, closing: &Closing, database: &Arc<Database>, sources: &Sources) -> io::Result<()> {
        if self.format != Format::Text {
            self.sink.send_rules(&mut self.rules);
        }
        let mut sink = self.sink;
        let shown = names::Shown::new(database.clone());
        match self.format {
            Format::Smodels => smodels::close(closing, &shown, self.atoms, sources, &mut sink)?,
            Format::Aspif => aspif::close(closing, &shown, &mut sink)?,
            Format::Text => text::write(&self.rules, closing, database, self.atoms, &mut sink)?,
        }
        sink.finish()
    }
}
