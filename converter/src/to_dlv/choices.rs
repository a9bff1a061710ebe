//! Enumerates alternatives by replay: a computation asks for its picks one at a time, and is run once for each
//! sequence of picks. Pools and case distinctions then need no lists of partial results.

#[derive(Default)]
pub struct Choices {
    /// The picks of the current run, each with the number of its alternatives.
    trail: Vec<(usize, usize)>,
    position: usize,
}

impl Choices {
    /// A number below `count`.
    pub fn pick(&mut self, count: usize) -> usize {
        if count == 1 {
            return 0;
        }
        if self.position == self.trail.len() {
            self.trail.push((0, count));
        }
        self.position += 1;
        self.trail[self.position - 1].0
    }

    pub fn either(&mut self) -> bool {
        self.pick(2) == 1
    }

    /// How many runs there are if all of them ask what this one asked.
    pub fn estimate(&self) -> usize {
        self.trail.iter().fold(1, |product, &(_, count)| product.saturating_mul(count))
    }

    /// Prepares the next run; false when there is none.
    pub fn advance(&mut self) -> bool {
        self.position = 0;
        while let Some((pick, count)) = self.trail.pop() {
            if pick + 1 < count {
                self.trail.push((pick + 1, count));
                return true;
            }
        }
        false
    }
}
