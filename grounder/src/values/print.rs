//! Terms and numbers as text, without allocation for all but very deep terms.

use super::terms::{Kind, Terms};
use super::value::Value;
use smallvec::SmallVec;

const ASCII_ZEROS: u64 = 0x3030_3030_3030_3030;

/// The four digits of each number, the highest first.
static DIGITS: [[u8; 4]; 10_000] = {
    let (mut table, mut number) = ([[0; 4]; 10_000], 0);
    while number < table.len() {
        table[number] =
            [(number / 1000) as u8, (number / 100 % 10) as u8, (number / 10 % 10) as u8, (number % 10) as u8];
        number += 1;
    }
    table
};

/// The decimal digits of a number below 10^8 as little-endian text, and how many they are. All digits are looked
/// up at once, since a loop over them mispredicts its end.
#[inline(always)]
fn digits(number: u32) -> ([u8; 8], usize) {
    let four = |part: u32| u64::from(u32::from_le_bytes(DIGITS[part as usize]));
    let eight = four(number / 10_000) | four(number % 10_000) << 32;
    let leading_zeros = (eight | 1 << 56).trailing_zeros() & !7;
    (((eight | ASCII_ZEROS) >> leading_zeros).to_le_bytes(), 8 - leading_zeros as usize / 8)
}

/// Writes a number at `at` and returns where it ends. Ten bytes of room are needed, whatever its length.
#[inline(always)]
pub fn put_number(buffer: &mut [u8], at: usize, number: u32) -> usize {
    if number >= 100_000_000 {
        return put_long_number(buffer, at, number);
    }
    let (text, length) = digits(number);
    buffer[at..at + 8].copy_from_slice(&text);
    at + length
}

#[cold]
fn put_long_number(buffer: &mut [u8], at: usize, number: u32) -> usize {
    let mut text = itoa::Buffer::new();
    let text = text.format(number).as_bytes();
    buffer[at..at + text.len()].copy_from_slice(text);
    at + text.len()
}

#[inline(always)]
pub fn push_integer(text: &mut Vec<u8>, number: i64) {
    if (0..100_000_000).contains(&number) {
        let (digits, length) = digits(number as u32);
        let end = text.len() + length;
        text.extend_from_slice(&digits);
        text.truncate(end);
    } else {
        push_any_integer(text, number);
    }
}

#[inline(never)]
fn push_any_integer(text: &mut Vec<u8>, number: i64) {
    text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
}

impl Terms {
    pub fn display(&self, value: Value) -> String {
        let mut text = Vec::new();
        self.print(value, &mut text);
        String::from_utf8_lossy(&text).into_owned()
    }

    #[inline(always)]
    pub fn print(&self, value: Value, text: &mut Vec<u8>) {
        match value.as_small() {
            Some(small) => push_integer(text, small.into()),
            None if value.is_symbol() => self.print_symbol(value, text),
            None => self.print_compound(value, text),
        }
    }

    #[inline(never)]
    fn print_symbol(&self, symbol: Value, text: &mut Vec<u8>) {
        let name = self.text(symbol);
        match self.kind(symbol) {
            Kind::Infimum => text.extend_from_slice(b"#inf"),
            Kind::Supremum => text.extend_from_slice(b"#sup"),
            Kind::Integer(number) => push_integer(text, number),
            Kind::String => push_quoted(text, name),
            kind @ (Kind::Constant { negated } | Kind::Functor { negated, .. }) => {
                if negated {
                    text.push(b'-');
                }
                let is_empty_tuple = name.is_empty() && matches!(kind, Kind::Constant { .. });
                text.extend_from_slice(if is_empty_tuple { b"()" } else { name });
            }
        }
    }

    #[inline(never)]
    fn print_compound(&self, compound: Value, text: &mut Vec<u8>) {
        let mut enclosing = SmallVec::<[(Value, usize); 8]>::new();
        let (mut current, mut next) = (compound, 0);
        loop {
            let (functor, arguments) = self.unpack(current);
            if next == 0 {
                self.print_symbol(functor, text);
            }
            let mut nested = None;
            while nested.is_none() && next < arguments.len() {
                text.push(if next == 0 { b'(' } else { b',' });
                match arguments[next] {
                    argument if argument.is_compound() => nested = Some(argument),
                    argument => self.print(argument, text),
                }
                next += 1;
            }
            if let Some(nested) = nested {
                enclosing.push((current, next));
                (current, next) = (nested, 0);
                continue;
            }
            if arguments.len() == 1 && self.text(functor).is_empty() {
                text.push(b',');
            }
            text.push(b')');
            match enclosing.pop() {
                Some(outer) => (current, next) = outer,
                None => return,
            }
        }
    }
}

fn push_quoted(text: &mut Vec<u8>, mut contents: &[u8]) {
    text.push(b'"');
    while let Some(at) = contents.iter().position(|byte| matches!(byte, b'"' | b'\\' | b'\n')) {
        text.extend_from_slice(&contents[..at]);
        text.extend([b'\\', if contents[at] == b'\n' { b'n' } else { contents[at] }]);
        contents = &contents[at + 1..];
    }
    text.extend_from_slice(contents);
    text.push(b'"');
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_print_as_the_standard_library_prints_them() {
        let powers = (0..10).flat_map(|exponent| [10u32.pow(exponent) - 1, 10u32.pow(exponent)]);
        for number in (0..200_000).chain((0..u32::MAX).step_by(9_973)).chain(powers) {
            let mut buffer = [0; 10];
            let end = put_number(&mut buffer, 0, number);
            assert_eq!(&buffer[..end], number.to_string().as_bytes());
        }
    }

    #[test]
    fn deep_terms_print_and_compare() {
        let mut terms = Terms::default();
        let successor = terms.functor(b"s", 1);
        let mut nest =
            |core| (0..100_000).fold(Value::small(core).unwrap(), |inner, _| terms.compound(successor, &[inner]));
        let (low, high) = (nest(1), nest(2));
        assert_eq!(terms.display(low), "s(".repeat(100_000) + "1" + &")".repeat(100_000));
        assert!(terms.compare(low, high).is_lt());
    }
}
