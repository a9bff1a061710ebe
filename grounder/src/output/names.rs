//! Prints a line for each shown atom. The atoms are cut into pieces, so that threads can share the work.

use super::stream::Sink;
use crate::literal::Lit;
use crate::store::{Database, Relation};
use std::io;
use std::ops::Range;
use std::sync::mpsc::sync_channel;
use syntax::ast::Signature;

const PIECE: u32 = 1 << 13;

struct Piece<'a> {
    relation: &'a Relation,
    signature: &'a Signature,
    rows: Range<u32>,
    facts_before: u64,
}

pub struct Shown<'a> {
    pub database: &'a Database,
    pieces: Vec<Piece<'a>>,
    facts: u64,
    threads: usize,
}

pub struct ShownAtom<'a> {
    database: &'a Database,
    piece: &'a Piece<'a>,
    row: u32,
    pub literal: Lit,
    /// How many shown facts precede it.
    pub facts_before: u64,
}

impl ShownAtom<'_> {
    #[inline]
    pub fn print(&self, text: &mut Vec<u8>) {
        self.piece.relation.print_atom(self.piece.signature, self.row, &self.database.terms, text);
    }
}

impl<'a> Shown<'a> {
    pub fn new(database: &'a Database, threads: usize) -> Self {
        let (mut pieces, mut facts) = (Vec::new(), 0);
        for relation in database.relations.iter().filter(|relation| relation.shown) {
            let Some(signature) = relation.signature() else { continue };
            for first in (0..relation.len()).step_by(PIECE as usize) {
                let rows = first..relation.len().min(first + PIECE);
                pieces.push(Piece { relation, signature, rows: rows.clone(), facts_before: facts });
                facts += rows.filter(|&row| relation.literal(row) == Lit::TRUE).count() as u64;
            }
        }
        Shown { database, pieces, facts, threads }
    }

    pub fn fact_count(&self) -> u64 {
        self.facts
    }

    pub fn write(&self, sink: &mut Sink, print: impl Fn(&ShownAtom, &mut Vec<u8>) + Sync) -> io::Result<()> {
        let print_piece = |piece: &Piece, text: &mut Vec<u8>| {
            let mut facts_before = piece.facts_before;
            for row in piece.rows.clone() {
                let literal = piece.relation.literal(row);
                print(&ShownAtom { database: self.database, piece, row, literal, facts_before }, text);
                facts_before += u64::from(literal == Lit::TRUE);
            }
        };
        let atoms: usize = self.pieces.iter().map(|piece| piece.rows.len()).sum();
        if self.threads == 1 || atoms < 4 * PIECE as usize || atoms < 256 * self.pieces.len() {
            return self.pieces.iter().try_for_each(|piece| {
                print_piece(piece, &mut sink.text);
                sink.relieve()
            });
        }
        std::thread::scope(|scope| {
            let helper = |first: usize| {
                let (sender, receiver) = sync_channel(4);
                scope.spawn(move || {
                    self.pieces.iter().skip(first).step_by(self.threads).try_for_each(|piece| {
                        let mut text = Vec::with_capacity(32 * piece.rows.len());
                        print_piece(piece, &mut text);
                        sender.send(text).ok()
                    })
                });
                receiver
            };
            let helpers: Vec<_> = (0..self.threads).map(helper).collect();
            let mut texts = helpers.iter().cycle().map_while(|helper| helper.recv().ok());
            texts.try_for_each(|text| sink.write(&text))
        })
    }
}
