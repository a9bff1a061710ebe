//! Fills an empty index at once. It counts first, so that each bucket gets just the room that it needs.

use super::{AHEAD, Index};
use crate::store::Rows;
use crate::store::columns::Columns;
use crate::store::grid::Grid;
use crate::values::{Evaluator, Expression, Fault, Value, hash_step};
use crate::{crew, pages};

/// The keys of the rows that have one.
struct Keys<'a> {
    values: &'a [Value],
    width: usize,
    columns: Vec<usize>,
    first: u32,
    /// None if no row from `first` on is left out.
    numbers: Option<Vec<u32>>,
    count: usize,
}

impl Keys<'_> {
    #[inline(always)]
    fn row_number(&self, key: usize) -> u32 {
        self.numbers.as_ref().map_or(self.first + key as u32, |numbers| numbers[key])
    }

    /// Applies a function to the row of each key.
    fn map(&self, function: impl Fn(&[Value]) -> u32 + Sync) -> Vec<u32> {
        crew::map(self.count, 0, |key| function(&self.values[key * self.width..][..self.width]))
    }
}

impl Index {
    /// Makes it hold just the rows from `first` on. Unless `packed`, it leaves the room that [`Index::extend`] expects.
    pub(super) fn build(
        &mut self,
        rows: &Rows,
        first: u32,
        packed: bool,
        evaluator: &mut Evaluator,
    ) -> Result<(), Fault> {
        self.restart(first);
        (self.held.end, self.is_packed) = (rows.len(), packed);
        let column = |part: &Expression| if let Expression::Variable(column) = part { Some(*column) } else { None };
        let plain: Option<Vec<usize>> = self.key.parts.iter().chain(&self.key.order).map(column).collect();
        let (parts, mut computed) = (self.key.parts.len(), Vec::new());
        let keys = match plain {
            Some(mut columns) => {
                columns.truncate(parts);
                let (values, count) = (&rows.columns().values[first as usize * rows.width()..], self.held.len());
                Keys { values, width: rows.width(), columns, first, numbers: None, count }
            }
            None => {
                let numbers = self.compute_keys(rows, evaluator, &mut computed)?;
                let count = numbers.len();
                Keys {
                    values: &computed,
                    width: parts,
                    columns: (0..parts).collect(),
                    first,
                    numbers: Some(numbers),
                    count,
                }
            }
        };
        let columns = Columns { values: keys.values, width: keys.width, chosen: Some(&keys.columns) };
        match packed.then(|| Grid::around(columns, 4 * keys.count + 256, true)).flatten() {
            Some(grid) => self.fill_grid(grid, &keys),
            None => self.fill_table(&keys, packed),
        }
        self.sort_buckets(rows, evaluator)
    }

    /// Returns the rows that have a key.
    fn compute_keys(&self, rows: &Rows, evaluator: &mut Evaluator, keys: &mut Vec<Value>) -> Result<Vec<u32>, Fault> {
        let mut numbers = Vec::with_capacity(self.held.len());
        keys.reserve(self.held.len() * self.key.parts.len() + 1);
        pages::prefer_huge(keys);
        for number in self.held.clone() {
            let (row, mut parts) = (rows.row(number), self.key.parts.iter().chain(&self.key.order));
            match parts.try_for_each(|part| evaluator.value(part, row).map(|value| keys.push(value))) {
                Ok(()) => numbers.push(number),
                Err(Fault::Overflow) => return Err(Fault::Overflow),
                Err(_) => {}
            }
            keys.truncate(numbers.len() * self.key.parts.len());
        }
        Ok(numbers)
    }

    fn fill_grid(&mut self, grid: Grid, keys: &Keys) {
        let cells = keys.map(|row| {
            let cell = grid.cell_of(keys.columns.iter().map(|&column| row[column]));
            cell.expect("the grid was made around the keys") as u32
        });
        let (mut starts, mut end) = (pages::zeroed::<u32>(grid.cells() + 1), 0);
        cells.iter().for_each(|&cell| starts[cell as usize] += 1);
        for start in &mut starts {
            end += *start;
            *start = end;
        }
        self.pool = pages::zeroed(end as usize);
        for (key, &cell) in cells.iter().enumerate().rev() {
            let start = &mut starts[cell as usize];
            *start -= 1;
            self.pool[*start as usize] = keys.row_number(key);
        }
        self.grid = Some((grid, starts));
    }

    fn fill_table(&mut self, keys: &Keys, packed: bool) {
        let hashes =
            keys.map(|row| (keys.columns.iter().fold(0, |hash, &column| hash_step(hash, row[column])) >> 32) as u32);
        // The first row of a bucket goes there at once, and only later ones need a second visit.
        let mut later = Vec::new();
        for (key, &hash) in hashes.iter().enumerate() {
            self.prefetch(hashes.get(key + AHEAD));
            let bucket = self.claim(hash);
            bucket.length += 1;
            if bucket.length == 1 { bucket.start = keys.row_number(key) } else { later.push(key as u32) }
        }
        if later.is_empty() {
            return;
        }
        let room = |length: u32| if packed { length } else { length.next_power_of_two() };
        let shared = self.buckets.iter().filter(|bucket| bucket.length > 1);
        self.pool = pages::zeroed(shared.map(|bucket| room(bucket.length) as usize).sum());
        let mut start = 0;
        for bucket in self.buckets.iter_mut().filter(|bucket| bucket.length > 1) {
            self.pool[start as usize] = std::mem::replace(&mut bucket.start, start);
            start += room(std::mem::replace(&mut bucket.length, 1));
        }
        for (at, &key) in later.iter().enumerate() {
            self.prefetch(later.get(at + AHEAD).map(|&key| &hashes[key as usize]));
            let at = self.position(hashes[key as usize]);
            let bucket = &mut self.buckets[at];
            self.pool[(bucket.start + bucket.length) as usize] = keys.row_number(key as usize);
            bucket.length += 1;
        }
    }

    fn sort_buckets(&mut self, rows: &Rows, evaluator: &mut Evaluator) -> Result<(), Fault> {
        let Some(order) = &self.key.order else { return Ok(()) };
        self.ranks = vec![Value::default(); self.pool.len()];
        let mut ranked = Vec::new();
        let hashed =
            self.buckets.iter().map(|bucket| bucket.start as usize..bucket.start as usize + bucket.length as usize);
        let cells =
            self.grid.iter().flat_map(|(_, starts)| starts.windows(2)).map(|ends| ends[0] as usize..ends[1] as usize);
        for range in hashed.chain(cells).filter(|range| range.len() > 1) {
            for &row in &self.pool[range.clone()] {
                ranked.push((evaluator.value(order, rows.row(row))?, row));
            }
            ranked.sort_by(|a, b| evaluator.terms().compare(a.0, b.0));
            for (at, (rank, row)) in range.zip(ranked.drain(..)) {
                (self.ranks[at], self.pool[at]) = (rank, row);
            }
        }
        Ok(())
    }
}
