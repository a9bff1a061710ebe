//! Shrinking. A case offers its possible simplifications in a fixed order, and the n-th is the one that is made.

use std::time::{Duration, Instant};

const TIME_LIMIT: Duration = Duration::from_secs(15);

pub trait Shrink {
    /// Walks the value and asks `edit` at every place where it could become simpler.
    fn shrink(&mut self, edit: &mut Edit);
}

/// Says yes to exactly one of the simplifications offered.
pub struct Edit {
    chosen: usize,
    offered: usize,
}

impl Edit {
    pub fn here(&mut self) -> bool {
        self.offered += 1;
        self.offered == self.chosen + 1
    }

    pub fn replace<T: PartialEq>(&mut self, place: &mut T, simpler: T) {
        if *place != simpler && self.here() {
            *place = simpler;
        }
    }

    pub fn reduce(&mut self, number: &mut i64) {
        for smaller in [0, *number / 2, *number - *number / 16 - number.signum()] {
            self.replace(number, smaller);
        }
    }

    /// Offers to remove halves, then quarters, and so on down to single items.
    pub fn remove<T>(&mut self, items: &mut Vec<T>) {
        let mut width = items.len().div_ceil(2);
        while width > 0 {
            if let Some(start) = (0..items.len()).step_by(width).find(|_| self.here()) {
                items.drain(start..items.len().min(start + width));
                return;
            }
            width /= 2;
        }
    }
}

impl<T: Shrink> Shrink for Vec<T> {
    fn shrink(&mut self, edit: &mut Edit) {
        edit.remove(self);
        self.iter_mut().for_each(|item| item.shrink(edit));
    }
}

/// Simplifies a case for as long as it still fails.
pub fn minimize<T: Shrink + Clone>(mut case: T, mut still_fails: impl FnMut(&T) -> bool) -> T {
    let start = Instant::now();
    let (mut chosen, mut progressed) = (0, false);
    while start.elapsed() < TIME_LIMIT {
        let (mut candidate, mut edit) = (case.clone(), Edit { chosen, offered: 0 });
        candidate.shrink(&mut edit);
        if edit.offered <= chosen {
            if !progressed {
                break;
            }
            (chosen, progressed) = (0, false);
        } else if still_fails(&candidate) {
            (case, progressed) = (candidate, true);
        } else {
            chosen += 1;
        }
    }
    case
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Shrink for i64 {
        fn shrink(&mut self, edit: &mut Edit) {
            edit.reduce(self);
        }
    }

    #[test]
    fn only_the_cause_remains() {
        let cause = |numbers: &Vec<i64>| numbers.iter().any(|&n| n >= 17) && numbers.iter().any(|&n| n < 0);
        assert_eq!(minimize((-20..90).collect(), cause), [-1, 17]);
    }
}
