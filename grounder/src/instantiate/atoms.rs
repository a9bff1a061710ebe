//! Gives the rows of heads their atoms, or makes them facts.

use super::Instantiator;
use crate::literal::Lit;
use crate::store::RelationId;
use crate::values::Value;

impl Instantiator<'_> {
    pub(super) fn add_fact(&mut self, id: RelationId, row: &[Value]) {
        let entry = self.database.relations[id].rows.insert(row);
        self.make_fact(id, row, entry);
    }

    /// An atom that rules already mention is made true by a rule of its own.
    #[inline(always)]
    pub(super) fn make_fact(&mut self, id: RelationId, row: &[Value], (number, is_new): (u32, bool)) {
        let relation = &mut self.database.relations[id];
        self.ledger.facts += u64::from(is_new);
        let known = if is_new { relation.awaited(row).unwrap_or(Lit::TRUE) } else { relation.literal(number) };
        if known != Lit::TRUE {
            relation.set_literal(number, Lit::TRUE);
            self.promoted.insert(known);
            self.directives.note_definition(id, known, &[]);
            self.translator.output.rule(&[known], &[]);
        }
    }

    /// The atom of a row that is now possible; none if it is a fact.
    pub(super) fn add_atom(&mut self, id: RelationId, row: &[Value]) -> Option<Lit> {
        let entry = self.database.relations[id].rows.insert(row);
        self.atom_of(id, row, entry)
    }

    #[inline(always)]
    pub(super) fn atom_of(&mut self, id: RelationId, row: &[Value], (number, is_new): (u32, bool)) -> Option<Lit> {
        let relation = &mut self.database.relations[id];
        if !is_new {
            return Some(relation.literal(number)).filter(|&atom| atom != Lit::TRUE);
        }
        let atom = relation.awaited(row).unwrap_or_else(|| self.translator.output.new_atom());
        relation.set_literal(number, atom);
        Some(atom)
    }

    /// As `add_atom`, for an atom that is about to get a rule.
    #[inline(always)]
    pub(super) fn add_head(&mut self, id: RelationId, row: &[Value], body: &[Lit]) -> Option<Lit> {
        self.add_atom(id, row).inspect(|&atom| self.directives.note_definition(id, atom, body))
    }
}
