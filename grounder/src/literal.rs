//! Ground atoms and literals, by number.

/// An atom's number, negated for `not`. Atom 1 is false in every answer set, which gives the two constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(i32);

impl Lit {
    pub const FALSE: Lit = Lit(1);
    pub const TRUE: Lit = Lit(-1);

    pub fn positive(atom: u32) -> Lit {
        Lit(atom as i32)
    }

    #[inline]
    pub fn atom(self) -> u32 {
        self.0.unsigned_abs()
    }

    #[inline]
    pub fn is_negative(self) -> bool {
        self.0 < 0
    }

    pub fn signed(self) -> i64 {
        self.0.into()
    }

    #[inline]
    pub fn word(self) -> u32 {
        self.0 as u32
    }

    #[inline]
    pub fn from_word(word: u32) -> Lit {
        Lit(word as i32)
    }
}

/// Turns `not a` into `a`, which is its negation only where no positive loop can pass through `a`.
impl std::ops::Not for Lit {
    type Output = Lit;

    #[inline]
    fn not(self) -> Lit {
        Lit(-self.0)
    }
}
