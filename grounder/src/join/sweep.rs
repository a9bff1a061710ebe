//! Runs the last level for a block of candidates at once, one test after another. Each step is then a tight loop,
//! where a candidate on its own pays for looking at the plan.

use super::{Batch, Input, Machine, Outcome};
use crate::plan::{Lookup, MOST_TO_SWEEP, NO_ROW, RowSource, Test};
use crate::store::Rows;
use crate::tuning::Budget;
use crate::values::{Expression, Register, Terms, Value};
use std::cell::RefCell;
use syntax::ast::Comparator;

const BLOCK: usize = 64;

type Column = [Value; BLOCK];

/// A register that the level writes has a value for each candidate. Any other has only the first.
struct Block {
    columns: [Column; MOST_TO_SWEEP],
    /// One bit for each register that the level writes.
    varying: u32,
    /// The first `count` are the candidates that have passed so far.
    alive: [u8; BLOCK],
    count: usize,
}

thread_local! {
    static SPACE: RefCell<Block> = const {
        let columns = [[Value::from_word(0); BLOCK]; MOST_TO_SWEEP];
        RefCell::new(Block { columns, varying: 0, alive: [0; BLOCK], count: 0 })
    };
}

impl Machine {
    /// Like `try_candidates`, for a last level that can be swept. With a `pool`, the cursor counts places in it.
    #[inline(never)]
    pub(super) fn sweep(
        &mut self,
        source: &RowSource,
        pool: Option<&[u32]>,
        (input, terms): (&Input, &Terms),
        batch: &mut Batch,
        budget: Budget,
    ) -> Outcome {
        let (plan, cursor) = (input.plan, &mut self.cursors[self.depth]);
        let (registers, rows) = (self.registers.first(plan.registers), &input.relations[source.relation].rows);
        SPACE.with_borrow_mut(|block| {
            while cursor.next < cursor.end {
                let (first, count) = (cursor.next as usize, BLOCK.min((cursor.end - cursor.next) as usize));
                let numbers = match pool {
                    Some(pool) => &pool[first..first + count],
                    None => &std::array::from_fn::<_, BLOCK, _>(|at| (first + at) as u32)[..count],
                };
                block.load(numbers, source, rows, registers);
                for test in &plan.levels[self.depth].tests {
                    block.test(test, input, terms);
                }
                block.write(&plan.kept, &mut batch.matches);
                cursor.passed |= block.count > 0;
                cursor.next += count as u64;
                batch.tried += count as u64;
                if cursor.next < cursor.end && batch.fills(budget) {
                    return Outcome::Paused;
                }
            }
            Outcome::Exhausted
        })
    }
}

/// Gives a register's value for a candidate.
#[inline(always)]
fn reader(columns: &[Column], varying: u32, register: Register) -> impl Fn(usize) -> Value {
    let (column, mask) = (&columns[register], if varying >> register & 1 == 1 { BLOCK - 1 } else { 0 });
    move |candidate| column[candidate & mask & (BLOCK - 1)]
}

/// Takes no branch on the answers, which are hard to predict.
#[inline(always)]
fn retain(alive: &mut [u8; BLOCK], count: &mut usize, mut passes: impl FnMut(usize) -> bool) {
    let mut kept = 0;
    for at in 0..*count {
        let candidate = alive[at % BLOCK];
        alive[kept % BLOCK] = candidate;
        kept += usize::from(passes(usize::from(candidate) % BLOCK));
    }
    *count = kept;
}

impl Block {
    #[inline(always)]
    fn load(&mut self, numbers: &[u32], source: &RowSource, rows: &Rows, registers: &[Value]) {
        let Block { columns, varying, alive, count } = self;
        columns.iter_mut().zip(registers).for_each(|(column, &value)| column[0] = value);
        (*alive, *count, *varying) = (std::array::from_fn(|at| at as u8), numbers.len(), 1 << source.row);
        columns[source.row].iter_mut().zip(numbers).for_each(|(place, &number)| *place = Value::from_word(number));
        for &(column, register) in &source.binds {
            let value = rows.column_reader(column);
            columns[register].iter_mut().zip(numbers).for_each(|(place, &number)| *place = value(number));
            *varying |= 1 << register;
        }
        for &(column, register) in &source.checks {
            let (value, sought) = (rows.column_reader(column), reader(columns, *varying, register));
            retain(alive, count, |candidate| value(numbers[candidate]) == sought(candidate));
        }
        for &(column, sought) in &source.constants {
            let value = rows.column_reader(column);
            retain(alive, count, |candidate| value(numbers[candidate]) == sought);
        }
    }

    #[inline(always)]
    fn test(&mut self, test: &Test, input: &Input, terms: &Terms) {
        match test {
            &Test::CompareRegisters(left, comparator, right) => self.compare(left, comparator, right, terms),
            Test::Lookup(lookup) => self.look_up(lookup, input),
            Test::Computed(_) => unreachable!("a plan that computes in its last level is not swept"),
        }
    }

    fn compare(&mut self, left: Register, comparator: Comparator, right: Register, terms: &Terms) {
        let Block { columns, varying, alive, count } = self;
        let (left, right) = (reader(columns, *varying, left), reader(columns, *varying, right));
        if let Comparator::Equal | Comparator::NotEqual = comparator {
            let wants_equal = comparator == Comparator::Equal;
            return retain(alive, count, |candidate| (left(candidate) == right(candidate)) == wants_equal);
        }
        let accepted = [-1, 0, 1].map(|sign| comparator.accepts(sign.cmp(&0)));
        retain(alive, count, |candidate| {
            accepted[(terms.compare(left(candidate), right(candidate)) as i8 + 1) as usize]
        });
    }

    fn look_up(&mut self, lookup: &Lookup, input: &Input) {
        match lookup.atom.arguments.len() {
            1 => self.look_up_rows::<1>(lookup, input),
            2 => self.look_up_rows::<2>(lookup, input),
            3 => self.look_up_rows::<3>(lookup, input),
            4 => self.look_up_rows::<4>(lookup, input),
            _ => unreachable!("a plan that looks up wider rows in its last level is not swept"),
        }
    }

    fn look_up_rows<const WIDTH: usize>(&mut self, lookup: &Lookup, input: &Input) {
        let Block { columns, varying, alive, count } = self;
        let (relation, mut found) = (&input.relations[lookup.atom.relation], [NO_ROW; BLOCK]);
        let arguments: [_; WIDTH] = std::array::from_fn(|at| match &lookup.atom.arguments[at] {
            &Expression::Variable(register) if *varying >> register & 1 == 1 => (&columns[register][..], BLOCK - 1),
            &Expression::Variable(register) => (&columns[register][..], 0),
            Expression::Constant(value) => (std::slice::from_ref(value), 0),
            _ => unreachable!("a plan that looks up nested terms in its last level is not swept"),
        });
        retain(alive, count, |candidate| {
            let number = relation.rows.find(&arguments.map(|(values, mask)| values[candidate & mask]));
            found[candidate] = number.map_or(NO_ROW, Value::from_word);
            super::filter::is_satisfied(lookup, number, relation, input)
        });
        columns[lookup.row] = found;
        *varying |= 1 << lookup.row;
    }

    #[inline(always)]
    fn write(&self, kept: &[Register], matches: &mut Vec<Value>) {
        let start = matches.len();
        matches.resize(start + self.count * kept.len(), Value::default());
        for (position, &register) in kept.iter().enumerate() {
            let value = reader(&self.columns, self.varying, register);
            for (found, &candidate) in matches[start..].chunks_exact_mut(kept.len()).zip(&self.alive) {
                found[position] = value(candidate.into());
            }
        }
    }
}
