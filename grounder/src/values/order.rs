//! The total order on terms, without recursion: terms may be of any depth.

use super::terms::{Kind, Terms};
use super::value::Value;
use std::cmp::Ordering;

impl Terms {
    #[inline]
    pub fn compare(&self, left: Value, right: Value) -> Ordering {
        match (left.as_small(), right.as_small()) {
            (Some(left), Some(right)) => left.cmp(&right),
            _ => self.compare_stored(left, right),
        }
    }

    fn compare_stored(&self, mut left: Value, mut right: Value) -> Ordering {
        while left.is_compound() && right.is_compound() {
            let ((functor, arguments), (other_functor, other_arguments)) = (self.unpack(left), self.unpack(right));
            if functor != other_functor {
                break;
            }
            // Terms are interned, so the first pair of different words decides.
            match arguments.iter().zip(other_arguments).find(|(a, b)| a != b) {
                Some((&a, &b)) => (left, right) = (a, b),
                None => return Ordering::Equal,
            }
        }
        self.root(left).cmp(&self.root(right))
    }

    fn root(&self, value: Value) -> (Kind, &[u8]) {
        if let Some(small) = value.as_small() {
            return (Kind::Integer(small.into()), b"");
        }
        let symbol = if value.is_compound() { self.unpack(value).0 } else { value };
        (self.kind(symbol), self.text(symbol))
    }

    /// lparse's order: by printed text, with numbers by value and before all else.
    pub fn compare_text(&self, left: Value, right: Value) -> Ordering {
        match (self.as_integer(left), self.as_integer(right)) {
            (Some(left), Some(right)) => left.cmp(&right),
            (Some(_), None) => Ordering::Less,
            (None, Some(_)) => Ordering::Greater,
            (None, None) => self.display(left).cmp(&self.display(right)),
        }
    }
}
