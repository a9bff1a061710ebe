//! A ground term in one word. Terms are interned, so two values are equal exactly when their words are.

/// The low bits tell the kind: `0` a 31-bit integer, `01` a symbol, `11` a term with arguments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Value(u32);

impl Value {
    pub const INFIMUM: Value = Value::symbol(0);
    pub const SUPREMUM: Value = Value::symbol(1);

    /// A compound beyond all that can be made.
    pub const NO_TERM: Value = Value(u32::MAX);

    #[inline]
    pub const fn small(number: i64) -> Option<Value> {
        if -(1 << 30) <= number && number < 1 << 30 { Some(Value((number as u32) << 1)) } else { None }
    }

    pub(super) const fn symbol(index: u32) -> Value {
        Value(index << 2 | 1)
    }

    pub(super) const fn compound(offset: u32) -> Value {
        Value(offset << 2 | 3)
    }

    #[inline]
    pub fn as_small(self) -> Option<i32> {
        (self.0 & 1 == 0).then_some(self.0 as i32 >> 1)
    }

    #[inline]
    pub fn is_symbol(self) -> bool {
        self.0 & 3 == 1
    }

    #[inline]
    pub fn is_compound(self) -> bool {
        self.0 & 3 == 3
    }

    /// Where a symbol or a compound is stored.
    #[inline]
    pub(super) fn index(self) -> usize {
        (self.0 >> 2) as usize
    }

    /// For arrays that keep row numbers or literals beside values.
    #[inline]
    pub const fn from_word(word: u32) -> Value {
        Value(word)
    }

    #[inline]
    pub const fn word(self) -> u32 {
        self.0
    }
}

/// Folding both halves of the product keeps grids of small integers from clustering under linear probing.
#[inline]
pub fn hash_step(hash: u64, value: Value) -> u64 {
    let product = u128::from(hash ^ u64::from(value.0) ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    (product >> 64) as u64 ^ product as u64
}

#[inline]
pub fn hash_values(values: &[Value]) -> u64 {
    values.iter().fold(0, |hash, &value| hash_step(hash, value))
}
