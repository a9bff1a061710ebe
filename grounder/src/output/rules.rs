//! Ground rules packed in words, between their making and their formatting.

use crate::literal::Lit;
use crate::pages;
use crate::values::Value;

const NORMAL: u32 = 0;
const CHOICE: u32 = 1;
const CARDINALITY: u32 = 2;
const WEIGHT: u32 = 3;
/// With the number of heads added, and the length of the body above `KIND_BITS`.
const SHORT: u32 = 4;
const KIND_BITS: u32 = 3;
const LONGEST_SHORT: usize = 1 << 16;

/// The words pass from one core to another, which is slow unless they are asked for this far ahead.
const AHEAD: usize = 256;

/// Keeps the lines of merged choices readable.
const LONGEST_CHOICE: u32 = 1024;

/// Each rule is its kind, the lengths of its two lists, and the lists: body and head for a plain rule; for one
/// with a bound, the body and then the head, the bound and the weights. Most rules are
/// short ones, which have their kind and lengths in one word.
#[derive(Default)]
pub struct Rules {
    /// Past `length` it is room that was made beforehand.
    words: Vec<u32>,
    length: usize,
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
        self.length
    }

    pub fn clear(&mut self) {
        (self.length, self.open_choice) = (0, None);
    }

    /// Adds this many words, to be filled in.
    #[inline(always)]
    fn add(&mut self, count: usize) -> &mut [u32] {
        let start = self.length;
        self.length += count;
        if self.words.len() < self.length {
            self.grow();
        }
        &mut self.words[start..self.length]
    }

    #[cold]
    fn grow(&mut self) {
        self.words.resize(self.length + 1024, 0);
    }

    #[inline(always)]
    pub fn push(&mut self, is_choice: bool, head: &[Lit], body: &[Lit]) {
        if !is_choice && head.len() <= 1 && body.len() <= LONGEST_SHORT {
            return self.push_short(head.first().copied(), body.iter().copied(), |_| true);
        }
        self.open_choice = is_choice.then_some(self.length);
        let (start, lists) = self.add(3 + body.len() + head.len()).split_at_mut(3);
        start.copy_from_slice(&[if is_choice { CHOICE } else { NORMAL }, body.len() as u32, head.len() as u32]);
        lists.iter_mut().zip(body.iter().chain(head)).for_each(|(word, literal)| *word = literal.word());
    }

    /// Leaves `Lit::TRUE` out of the body.
    #[inline(always)]
    pub fn push_plain(&mut self, head: Option<Lit>, body: &[Value]) {
        let literals = body.iter().map(|word| Lit::from_word(word.word()));
        if body.len() > LONGEST_SHORT {
            return self.push(
                false,
                head.as_slice(),
                &literals.filter(|&literal| literal != Lit::TRUE).collect::<Vec<_>>(),
            );
        }
        self.push_short(head, literals, |literal| literal != Lit::TRUE);
    }

    /// As `push_plain`, for many bodies of one length.
    pub fn push_constraints<'a>(&mut self, bodies: impl ExactSizeIterator<Item = &'a [Value]>, length: usize) {
        match length {
            2 => self.push_short_constraints(bodies, 2),
            3 => self.push_short_constraints(bodies, 3),
            0..=LONGEST_SHORT => self.push_short_constraints(bodies, length),
            _ => bodies.for_each(|body| self.push_plain(None, body)),
        }
    }

    /// Packs as `push_short` does, but makes room only once, which is measurably faster on many constraints.
    #[inline(always)]
    fn push_short_constraints<'a>(&mut self, bodies: impl ExactSizeIterator<Item = &'a [Value]>, length: usize) {
        let mut start = self.length;
        self.add(bodies.len() * (1 + length));
        let words = &mut self.words[..];
        for body in bodies {
            if let Some(later) = words.get(start + AHEAD) {
                pages::prefetch_for_writing(later);
            }
            let (rule, mut end) = (&mut words[start..][..1 + length], 1);
            for literal in &body[..length] {
                rule[end] = literal.word();
                end += usize::from(literal.word() != Lit::TRUE.word());
            }
            rule[0] = (end as u32 - 1) << KIND_BITS | SHORT;
            start += end;
        }
        (self.length, self.open_choice) = (start, None);
    }

    #[inline(always)]
    fn push_short(&mut self, head: Option<Lit>, body: impl ExactSizeIterator<Item = Lit>, keeps: impl Fn(Lit) -> bool) {
        let (start, heads) = (self.length, usize::from(head.is_some()));
        if let Some(later) = self.words.get(start + AHEAD) {
            pages::prefetch_for_writing(later);
        }
        let (words, mut end) = (self.add(2 + body.len()), 1);
        for literal in body {
            words[end] = literal.word();
            end += usize::from(keeps(literal));
        }
        (words[0], words[end]) = ((end as u32 - 1) << KIND_BITS | (SHORT + heads as u32), head.map_or(0, Lit::word));
        (self.length, self.open_choice) = (start + end + heads, None);
    }

    #[inline]
    pub fn extend_choice(&mut self, head: &[Lit], body: &[Lit]) -> bool {
        let Some(start) = self.open_choice else { return false };
        let old_body = &self.words[start + 3..][..self.words[start + 1] as usize];
        let fits = self.words[start + 2] < LONGEST_CHOICE
            && old_body.iter().copied().eq(body.iter().map(|literal| literal.word()));
        if fits {
            self.words[start + 2] += head.len() as u32;
            self.add(head.len()).iter_mut().zip(head).for_each(|(word, literal)| *word = literal.word());
        }
        fits
    }

    pub fn push_weighted(&mut self, head: Lit, bound: i64, weighted: &[(Lit, i64)]) {
        self.open_choice = None;
        let weights = if weighted.iter().all(|pair| pair.1 == 1) { &[] } else { weighted };
        let kind = if weights.is_empty() { CARDINALITY } else { WEIGHT };
        self.add(3).copy_from_slice(&[kind, weighted.len() as u32, 3 + 2 * weights.len() as u32]);
        self.add(weighted.len()).iter_mut().zip(weighted).for_each(|(word, pair)| *word = pair.0.word());
        let [low, high] = halves(bound);
        self.add(3).copy_from_slice(&[head.word(), low, high]);
        let places = self.add(2 * weights.len()).as_chunks_mut().0;
        places.iter_mut().zip(weights).for_each(|(place, pair)| *place = halves(pair.1));
    }

    pub fn iter(&self) -> Reader<'_> {
        Reader(&self.words[..self.length])
    }
}

pub struct Reader<'a>(&'a [u32]);

impl<'a> Iterator for Reader<'a> {
    type Item = Rule<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Rule<'a>> {
        if let Some(later) = self.0.get(AHEAD) {
            pages::prefetch(later);
        }
        let (&kind, rest) = self.0.split_first()?;
        if kind & SHORT != 0 {
            let (body, rest) = rest.split_at((kind >> KIND_BITS) as usize);
            let (head, rest) = rest.split_at(kind as usize & 1);
            self.0 = rest;
            return Some(Rule::Plain { is_choice: false, head, body });
        }
        let (&[first, second], lists) = rest.split_first_chunk()?;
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
