//! A vector that can grow while other threads read what it held before.
//!
//! Its clones share one block of memory. At most one of them has spare capacity, and it writes only past the ends
//! of all others. Every other change first moves the contents, if the block is shared.
//!
//! This needs `unsafe` to cost no more than a `Vec` in the join loop, and no copy for each shared join.

use std::ops::Deref;
use std::ptr::NonNull;
use std::sync::Arc;

pub struct SharedVec<T> {
    start: NonNull<T>,
    length: usize,
    capacity: usize,
    /// Owns the memory, and is itself empty. So items are never dropped.
    block: Option<Arc<Vec<T>>>,
}

// SAFETY: like an `Arc<[T]>`, it lets several threads read the same items, and any of them free the block.
unsafe impl<T: Send + Sync> Send for SharedVec<T> {}
// SAFETY: as above; a shared reference only reads.
unsafe impl<T: Send + Sync> Sync for SharedVec<T> {}

impl<T> Default for SharedVec<T> {
    fn default() -> Self {
        SharedVec { start: NonNull::dangling(), length: 0, capacity: 0, block: None }
    }
}

/// Takes constant time.
impl<T> Clone for SharedVec<T> {
    fn clone(&self) -> Self {
        SharedVec { start: self.start, length: self.length, capacity: self.length, block: self.block.clone() }
    }
}

impl<T> From<Vec<T>> for SharedVec<T> {
    fn from(mut items: Vec<T>) -> Self {
        let start = NonNull::new(items.as_mut_ptr()).expect("a vector's pointer is never null");
        let (length, capacity) = (items.len(), items.capacity());
        // SAFETY: a length of zero is always valid.
        unsafe { items.set_len(0) };
        SharedVec { start, length, capacity, block: Some(Arc::new(items)) }
    }
}

impl<T> Deref for SharedVec<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: the block is alive, these items are initialized, and no clone writes before our end.
        unsafe { std::slice::from_raw_parts(self.start.as_ptr(), self.length) }
    }
}

impl<T: Copy> SharedVec<T> {
    /// Applies any operation of `Vec`. It copies the items first if a clone is alive.
    #[inline(never)]
    pub fn change(&mut self, change: impl FnOnce(&mut Vec<T>)) {
        let mut items = match self.block.as_mut().and_then(Arc::get_mut).map(std::mem::take) {
            Some(mut items) => {
                // SAFETY: the block is ours alone, and this many of its items are initialized.
                unsafe { items.set_len(self.length) };
                items
            }
            None => {
                let mut items = Vec::with_capacity(2 * self.capacity);
                crate::pages::prefer_huge(&mut items);
                items.extend_from_slice(self);
                items
            }
        };
        // If `change` panics, no pointer into `items` must be left.
        *self = SharedVec::default();
        change(&mut items);
        *self = items.into();
    }

    #[inline(always)]
    pub fn reserve(&mut self, more: usize) {
        if self.capacity - self.length < more {
            self.change(|items| {
                items.reserve(more);
                crate::pages::prefer_huge(items);
            });
        }
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        self.reserve(1);
        // SAFETY: the place is within our capacity, so no clone reads or writes it.
        unsafe { self.start.add(self.length).write(item) };
        self.length += 1;
    }

    /// The slices are too short for a call to `memcpy` to pay, and volatile writes keep the loop from becoming one.
    #[inline(always)]
    pub fn extend(&mut self, items: &[T]) {
        self.reserve(items.len());
        for (offset, &item) in items.iter().enumerate() {
            // SAFETY: as in `push`.
            unsafe { self.start.add(self.length + offset).write_volatile(item) };
        }
        self.length += items.len();
    }

    /// Replaces an item.
    #[inline]
    pub fn set(&mut self, at: usize, item: T) {
        assert!(at < self.length);
        if self.block.as_mut().and_then(Arc::get_mut).is_none() {
            self.change(|_| ());
        }
        // SAFETY: the place is within the block, which is ours alone now.
        unsafe { self.start.add(at).write(item) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clones_behave_as_copies() {
        let mut pairs = vec![(SharedVec::default(), Vec::new())];
        for step in 0..5_000u32 {
            let random = (step.wrapping_mul(2_654_435_761) >> 8) as usize;
            let chosen = random % pairs.len();
            let (shared, model) = &mut pairs[chosen];
            match random / 7 % 16 {
                0 => pairs.push(pairs[chosen].clone()),
                1 if chosen > 0 => drop(pairs.swap_remove(chosen - 1)),
                2 if !model.is_empty() => {
                    let at = random % model.len();
                    shared.set(at, step);
                    model[at] = step;
                }
                _ => {
                    shared.extend(&[step, step + 1]);
                    model.extend([step, step + 1]);
                }
            }
            assert!(pairs.iter().all(|(shared, model)| shared[..] == model[..]), "at step {step}");
        }
    }
}
