//! Short arrays that a join writes for each candidate.

/// Processors fetch memory in pairs of cache lines.
const MARGIN_BYTES: usize = 128;

/// It has unused items at both ends. A neighbour in the same cache line would stall every thread that uses it.
#[derive(Clone, Default)]
pub struct Padded<T>(Vec<T>);

impl<T: Clone + Default> Padded<T> {
    const MARGIN: usize = MARGIN_BYTES.div_ceil(size_of::<T>());

    /// The first items, which are added if need be.
    #[inline(always)]
    pub fn first(&mut self, count: usize) -> &mut [T] {
        if self.0.len() < count + 2 * Self::MARGIN {
            self.grow(count);
        }
        &mut self.0[Self::MARGIN..][..count]
    }

    #[cold]
    fn grow(&mut self, count: usize) {
        self.0.resize(count + 2 * Self::MARGIN, T::default());
    }
}

impl<T: Clone + Default> std::ops::Index<usize> for Padded<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, at: usize) -> &T {
        &self.0[Self::MARGIN + at]
    }
}

impl<T: Clone + Default> std::ops::IndexMut<usize> for Padded<T> {
    #[inline(always)]
    fn index_mut(&mut self, at: usize) -> &mut T {
        &mut self.0[Self::MARGIN + at]
    }
}
