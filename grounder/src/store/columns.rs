//! Some columns of a flat array of rows, and the range of the values in each.

use crate::crew::{self, lock};
use crate::values::Value;
use std::sync::Mutex;

#[derive(Clone, Copy)]
pub struct Columns<'a> {
    pub values: &'a [Value],
    pub width: usize,
    /// None for all of them.
    pub chosen: Option<&'a [usize]>,
}

#[derive(Clone, Copy)]
pub struct Extremes {
    pub first: u32,
    pub least: i32,
    pub most: i32,
    /// The bits in which some value differs from the first.
    pub varying: u32,
}

impl<'a> Columns<'a> {
    pub fn count(self) -> usize {
        self.chosen.map_or(self.width, <[usize]>::len)
    }

    fn position(self, column: usize) -> usize {
        self.chosen.map_or(column, |chosen| chosen[column])
    }

    pub fn column(self, column: usize) -> impl Iterator<Item = Value> + 'a {
        self.values.iter().skip(self.position(column)).step_by(self.width).copied()
    }

    /// For each column. None if there are columns but no rows.
    pub fn extremes(self) -> Option<Vec<Extremes>> {
        if self.count() == 0 {
            return Some(Vec::new());
        }
        let first = self.values.get(..self.width)?;
        let start = |word: u32| Extremes { first: word, least: word as i32, most: word as i32, varying: 0 };
        let all = Mutex::new(first.iter().map(|value| start(value.word())).collect::<Vec<_>>());
        let rows_in_turn = 4 * crate::tuning::TUNING.rows_in_turn;
        crew::spread(self.values.chunks(rows_in_turn * self.width), |values| widen(&all, first, values));
        let all = lock(&all);
        Some((0..self.count()).map(|column| all[self.position(column)]).collect())
    }
}

/// The rows are taken many at a time as one wide row, so that the loop is vectorized.
fn widen(all: &Mutex<Vec<Extremes>>, first_row: &[Value], values: &[Value]) {
    let wide = values.len().min(32 * first_row.len());
    let first: Vec<i32> = first_row.iter().cycle().take(wide).map(|value| value.word() as i32).collect();
    let (mut least, mut most, mut varying) = (first.clone(), first.clone(), vec![0; wide]);
    for row in values.chunks(wide) {
        for ((((value, first), least), most), varying) in
            row.iter().zip(&first).zip(&mut least).zip(&mut most).zip(&mut varying)
        {
            let word = value.word() as i32;
            (*least, *most, *varying) = (word.min(*least), word.max(*most), *varying | (word ^ first) as u32);
        }
    }
    let mut all = lock(all);
    for at in 0..wide {
        let known = &mut all[at % first_row.len()];
        (known.least, known.most) = (known.least.min(least[at]), known.most.max(most[at]));
        known.varying |= varying[at];
    }
}
