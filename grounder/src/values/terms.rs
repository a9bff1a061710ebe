//! The store of every term that is not a small integer. It only grows, and a clone takes constant time.

use super::table::Table;
use super::value::{Value, hash_step};
use crate::shared_vec::SharedVec;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Kinds are declared in the order of terms; functions with arguments come between strings and `#sup`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Kind {
    Infimum,
    Integer(i64),
    Constant { negated: bool },
    String,
    Functor { negated: bool, arity: u32 },
    Supremum,
}

/// A term without arguments, or the name and arity of one that has them.
#[derive(Clone, Copy)]
pub(super) struct Symbol {
    pub kind: Kind,
    start: usize,
    end: usize,
}

/// A clone is for reading only, since it shares the tables. They may come to hold terms that it does not have.
#[derive(Clone)]
pub struct Terms {
    symbols: SharedVec<Symbol>,
    text: SharedVec<u8>,
    symbol_table: Table,
    /// Each compound is its functor, its arity and its arguments.
    words: SharedVec<Value>,
    compound_table: Table,
}

/// Short of what a `Value` can address, so that a batch of work may end before the limit is checked.
const MOST_WORDS: usize = 1_000_000_000;

impl Default for Terms {
    fn default() -> Self {
        let symbols = [Kind::Infimum, Kind::Supremum].map(|kind| Symbol { kind, start: 0, end: 0 }).to_vec().into();
        let (symbol_table, text, words, compound_table) = Default::default();
        Terms { symbols, text, symbol_table, words, compound_table }
    }
}

fn hash_symbol(kind: Kind, text: &[u8]) -> u64 {
    // The table reads the upper half, and this hasher puts its best bits in the lower.
    FxBuildHasher.hash_one((kind, text)).rotate_left(32)
}

fn hash_compound(functor: Value, arguments: &[Value]) -> u64 {
    arguments.iter().fold(hash_step(0, functor), |hash, &argument| hash_step(hash, argument))
}

impl Terms {
    pub fn is_full(&self) -> bool {
        self.words.len() + self.symbols.len() > MOST_WORDS
    }

    #[inline]
    pub(super) fn kind(&self, symbol: Value) -> Kind {
        self.symbols[symbol.index()].kind
    }

    /// The name of a constant or functor, or the contents of a string.
    #[inline]
    pub fn text(&self, symbol: Value) -> &[u8] {
        let symbol = &self.symbols[symbol.index()];
        &self.text[symbol.start..symbol.end]
    }

    /// The functor and the arguments of a compound.
    #[inline]
    pub fn unpack(&self, compound: Value) -> (Value, &[Value]) {
        let at = compound.index();
        (self.words[at], &self.words[at + 2..][..self.words[at + 1].word() as usize])
    }

    #[inline]
    pub fn as_integer(&self, value: Value) -> Option<i64> {
        match value.as_small() {
            Some(small) => Some(small.into()),
            None if value.is_compound() => None,
            None => match self.kind(value) {
                Kind::Integer(number) => Some(number),
                _ => None,
            },
        }
    }

    /// The name of a constant without a sign.
    pub fn as_name(&self, value: Value) -> Option<&[u8]> {
        (value.is_symbol() && self.kind(value) == Kind::Constant { negated: false }).then(|| self.text(value))
    }

    pub(super) fn find_symbol(&self, kind: Kind, text: &[u8]) -> Option<Value> {
        let same = |old: Value| old.index() < self.symbols.len() && self.kind(old) == kind && self.text(old) == text;
        self.symbol_table.find(hash_symbol(kind, text), same)
    }

    pub(super) fn symbol(&mut self, kind: Kind, text: &[u8]) -> Value {
        if let Some(symbol) = self.find_symbol(kind, text) {
            return symbol;
        }
        let value = Value::symbol(self.symbols.len() as u32);
        self.symbols.push(Symbol { kind, start: self.text.len(), end: self.text.len() + text.len() });
        self.text.extend(text);
        self.symbol_table.insert(hash_symbol(kind, text), value);
        value
    }

    #[inline]
    pub fn integer(&mut self, number: i64) -> Value {
        Value::small(number).unwrap_or_else(|| self.symbol(Kind::Integer(number), b""))
    }

    pub fn string(&mut self, contents: &[u8]) -> Value {
        self.symbol(Kind::String, contents)
    }

    /// With no arguments, this is the constant itself.
    pub fn functor(&mut self, name: &[u8], arity: usize) -> Value {
        match arity {
            0 => self.symbol(Kind::Constant { negated: false }, name),
            _ => self.symbol(Kind::Functor { negated: false, arity: arity as u32 }, name),
        }
    }

    pub fn find_constant(&self, name: &str, negated: bool) -> Option<Value> {
        self.find_symbol(Kind::Constant { negated }, name.as_bytes())
    }

    #[inline]
    pub fn find_compound(&self, functor: Value, arguments: &[Value]) -> Option<Value> {
        let same = |old: Value| match self.words.get(old.index()..) {
            Some([found, _, rest @ ..]) => *found == functor && rest.iter().zip(arguments).all(|(a, b)| a == b),
            _ => false,
        };
        self.compound_table.find(hash_compound(functor, arguments), same)
    }

    /// Whether their table is too large for the cache.
    pub(super) fn has_many_compounds(&self) -> bool {
        self.words.len() > 1 << 16
    }

    #[inline]
    pub(super) fn prefetch_compound(&self, functor: Value, arguments: &[Value]) {
        self.compound_table.prefetch(hash_compound(functor, arguments));
    }

    #[inline]
    pub fn compound(&mut self, functor: Value, arguments: &[Value]) -> Value {
        self.find_compound(functor, arguments).unwrap_or_else(|| self.add_compound(functor, arguments))
    }

    fn add_compound(&mut self, functor: Value, arguments: &[Value]) -> Value {
        let value = Value::compound(self.words.len() as u32);
        self.words.extend(&[functor, Value::from_word(arguments.len() as u32)]);
        self.words.extend(arguments);
        self.compound_table.insert(hash_compound(functor, arguments), value);
        value
    }

    /// Makes the terms of another store, and changes values of that store to those of this one.
    pub fn adopt(&mut self, other: &Terms, values: &mut [Value]) {
        let symbols = (0..other.symbols.len() as u32).map(Value::symbol);
        let symbols: Vec<Value> = symbols
            .map(|old| match other.kind(old) {
                Kind::Infimum | Kind::Supremum => old,
                kind => self.symbol(kind, other.text(old)),
            })
            .collect();
        let rename = |value: Value, compounds: &[Value]| match value {
            _ if value.is_symbol() => symbols[value.index()],
            _ if value.is_compound() => compounds[value.index()],
            _ => value,
        };
        // A compound comes after its arguments.
        let (mut compounds, mut arguments) = (Vec::with_capacity(other.words.len()), Vec::new());
        while compounds.len() < other.words.len() {
            let (functor, old) = other.unpack(Value::compound(compounds.len() as u32));
            arguments.clear();
            arguments.extend(old.iter().map(|&argument| rename(argument, &compounds)));
            let new = self.compound(rename(functor, &compounds), &arguments);
            compounds.resize(compounds.len() + 2 + old.len(), new);
        }
        values.iter_mut().for_each(|value| *value = rename(*value, &compounds));
    }

    /// A constant or function with its sign flipped.
    pub(super) fn opposite(&mut self, value: Value) -> Option<Value> {
        if value.is_compound() {
            let (functor, arguments) = self.unpack(value);
            let arguments = arguments.to_vec();
            let functor = self.opposite(functor)?;
            return Some(self.compound(functor, &arguments));
        }
        let kind = match self.kind(value) {
            Kind::Constant { negated } => Kind::Constant { negated: !negated },
            Kind::Functor { negated, arity } => Kind::Functor { negated: !negated, arity },
            _ => return None,
        };
        let name = self.text(value).to_vec();
        Some(self.symbol(kind, &name))
    }
}
