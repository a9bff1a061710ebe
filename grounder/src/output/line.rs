//! Formats numbers into room that was made beforehand, so that no digit needs a check of the capacity.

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
        let room = &mut self.bytes[self.at..self.at + 11];
        room[0] = b' ';
        self.at += crate::values::put_number(room, 1, number);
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
