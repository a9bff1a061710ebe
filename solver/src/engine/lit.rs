//! The search's variables and literals, and arrays indexed by them.

use std::ops::{Deref, DerefMut, Index, IndexMut, Not};

/// Wide enough for any sum of 64-bit weights.
pub type Weight = i128;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(pub u32);

/// Twice the variable, plus 1 if negated. Variable 0 is the constant true.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Lit(pub u32);

impl Var {
    pub fn positive(self) -> Lit {
        Lit(self.0 << 1)
    }

    pub fn with_value(self, value: bool) -> Lit {
        self.positive().negated_if(!value)
    }

    /// The first `count` variables, without the constant.
    pub fn range(count: usize) -> impl DoubleEndedIterator<Item = Var> + Clone {
        (1..count as u32).map(Var)
    }
}

impl Lit {
    pub const TRUE: Lit = Lit(0);
    pub const FALSE: Lit = Lit(1);

    pub fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    pub fn is_constant(self) -> bool {
        self.0 < 2
    }

    pub fn negated_if(self, negate: bool) -> Lit {
        Lit(self.0 ^ u32::from(negate))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Both literals of the first `count` variables, without the constants.
    pub fn range(count: usize) -> impl Iterator<Item = Lit> + Clone {
        (2..2 * count as u32).map(Lit)
    }
}

impl Not for Lit {
    type Output = Lit;

    fn not(self) -> Lit {
        Lit(self.0 ^ 1)
    }
}

/// Sorts a clause and drops its repeated and false literals. Returns false if the clause always holds.
pub fn tidy_clause(lits: &mut Vec<Lit>) -> bool {
    lits.sort_unstable();
    if lits.first() == Some(&Lit::TRUE) {
        return false;
    }
    lits.dedup();
    if lits.first() == Some(&Lit::FALSE) {
        lits.remove(0);
    }
    lits.windows(2).all(|pair| pair[0] != !pair[1])
}

macro_rules! keyed_array {
    ($name:ident, $key:ident, $per_variable:literal) => {
        #[derive(Clone, Debug)]
        pub struct $name<T>(Vec<T>);

        impl<T> Default for $name<T> {
            fn default() -> Self {
                Self(Vec::new())
            }
        }

        impl<T: Clone> $name<T> {
            pub fn filled(variables: usize, value: T) -> Self {
                Self(vec![value; variables * $per_variable])
            }

            pub fn grow(&mut self, variables: usize, value: T) {
                self.0.resize(variables * $per_variable, value);
            }
        }

        impl<T> Index<$key> for $name<T> {
            type Output = T;

            #[inline(always)]
            fn index(&self, key: $key) -> &T {
                &self.0[key.0 as usize]
            }
        }

        impl<T> IndexMut<$key> for $name<T> {
            #[inline(always)]
            fn index_mut(&mut self, key: $key) -> &mut T {
                &mut self.0[key.0 as usize]
            }
        }

        impl<T> Deref for $name<T> {
            type Target = [T];

            fn deref(&self) -> &[T] {
                &self.0
            }
        }

        impl<T> DerefMut for $name<T> {
            fn deref_mut(&mut self) -> &mut [T] {
                &mut self.0
            }
        }
    };
}

keyed_array!(ByVar, Var, 1);
keyed_array!(ByLit, Lit, 2);
