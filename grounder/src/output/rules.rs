//! Ground rules packed in words, between their making and their formatting.

use crate::literal::Lit;

const NORMAL: u32 = 0;
const CHOICE: u32 = 1;
const CARDINALITY: u32 = 2;
const WEIGHT: u32 = 3;

/// Keeps the lines of merged choices readable.
const LONGEST_CHOICE: u32 = 1024;

/// Each rule is its kind, the lengths of its two lists, and the lists: body and head for a plain rule; for one
/// with a bound, the body and then the head, the bound and the weights.
#[derive(Default)]
pub struct Rules {
    words: Vec<u32>,
    /// Where the last rule starts, if it is a choice.
    open_choice: Option<usize>,
}

pub enum Rule<'a> {
    Plain {
        is_choice: bool,
        head: &'a [u32],
        body: &'a [u32],
    },
    /// Without weights, each literal counts once.
    Bounded {
        head: u32,
        bound: i64,
        body: &'a [u32],
        weights: Option<Weights<'a>>,
    },
}

#[derive(Clone, Copy)]
pub struct Weights<'a>(&'a [u32]);

impl Weights<'_> {
    #[inline]
    pub fn get(self, position: usize) -> i64 {
        i64::from(self.0[2 * position]) | i64::from(self.0[2 * position + 1]) << 32
    }
}

fn halves(number: i64) -> [u32; 2] {
    [number as u32, (number >> 32) as u32]
}

impl Rules {
    #[inline]
    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn clear(&mut self) {
        self.words.clear();
        self.open_choice = None;
    }

    #[inline(always)]
    pub fn push(&mut self, is_choice: bool, head: &[Lit], body: &[Lit]) {
        self.open_choice = is_choice.then_some(self.words.len());
        self.words.extend_from_slice(&[if is_choice { CHOICE } else { NORMAL }, body.len() as u32, head.len() as u32]);
        for literal in body {
            self.words.push(literal.word());
        }
        for literal in head {
            self.words.push(literal.word());
        }
    }

    #[inline]
    pub fn extend_choice(&mut self, head: &[Lit], body: &[Lit]) -> bool {
        let Some(start) = self.open_choice else { return false };
        let old_body = &self.words[start + 3..][..self.words[start + 1] as usize];
        let fits = self.words[start + 2] < LONGEST_CHOICE
            && old_body.iter().copied().eq(body.iter().map(|literal| literal.word()));
        if fits {
            self.words[start + 2] += head.len() as u32;
            self.words.extend(head.iter().map(|literal| literal.word()));
        }
        fits
    }

    pub fn push_weighted(&mut self, head: Lit, bound: i64, weighted: &[(Lit, i64)]) {
        self.open_choice = None;
        let weights = if weighted.iter().all(|pair| pair.1 == 1) { &[] } else { weighted };
        let kind = if weights.is_empty() { CARDINALITY } else { WEIGHT };
        self.words.extend([kind, weighted.len() as u32, 3 + 2 * weights.len() as u32]);
        self.words.extend(weighted.iter().map(|pair| pair.0.word()));
        self.words.push(head.word());
        self.words.extend(halves(bound));
        self.words.extend(weights.iter().flat_map(|pair| halves(pair.1)));
    }

    pub fn iter(&self) -> Reader<'_> {
        Reader(&self.words)
    }
}

pub struct Reader<'a>(&'a [u32]);

impl<'a> Iterator for Reader<'a> {
    type Item = Rule<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Rule<'a>> {
        let (&[kind, first, second], lists) = self.0.split_first_chunk()?;
        let (body, lists) = lists.split_at(first as usize);
        let (head, lists) = lists.split_at(second as usize);
        self.0 = lists;
        Some(match kind {
            NORMAL | CHOICE => Rule::Plain { is_choice: kind == CHOICE, head, body },
            _ => {
                let weights = (kind == WEIGHT).then(|| Weights(&head[3..]));
                Rule::Bounded { head: head[0], bound: Weights(&head[1..]).get(0), body, weights }
            }
        })
    }
}

/// Formats numbers into room that was made beforehand, so that no digit needs a check of the capacity.
pub struct Line<'a> {
    pub bytes: &'a mut [u8],
    pub at: usize,
}

impl Line<'_> {
    /// Enough for a word's worth of text, with its sign and blank, and for a weight of 1 beside it.
    pub const BYTES_PER_WORD: usize = 16;

    #[inline(always)]
    pub fn text<const LENGTH: usize>(&mut self, text: &[u8; LENGTH]) {
        self.bytes[self.at..self.at + LENGTH].copy_from_slice(text);
        self.at += LENGTH;
    }

    /// Writes a blank and the number.
    #[inline(always)]
    pub fn number(&mut self, number: u32) {
        self.text(b" ");
        self.at = crate::values::put_number(self.bytes, self.at, number);
    }

    /// As `number`, for one that mostly has a single digit.
    #[inline(always)]
    pub fn count(&mut self, count: usize) {
        if count < 10 { self.text(&[b' ', b'0' + count as u8]) } else { self.number(count as u32) }
    }

    #[inline(always)]
    pub fn wide(&mut self, number: i64) {
        match u32::try_from(number) {
            Ok(narrow) => self.count(narrow as usize),
            Err(_) => self.at = put_wide(self.bytes, self.at, number),
        }
    }
}

#[cold]
fn put_wide(bytes: &mut [u8], at: usize, number: i64) -> usize {
    let text = format!(" {number}");
    bytes[at..at + text.len()].copy_from_slice(text.as_bytes());
    at + text.len()
}
