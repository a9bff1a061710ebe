//! Many fixed lists in one array.

use std::ops::Index;

#[derive(Clone, Debug)]
pub struct Lists<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy + Default> Lists<T> {
    /// Groups items into `count` lists. `produce` runs twice and must give the same (list, item) pairs each time.
    pub fn group(count: usize, mut produce: impl FnMut(&mut Grouping<T>)) -> Self {
        let mut grouping = Grouping { places: vec![0; count + 2], items: None };
        produce(&mut grouping);
        for list in 2..count + 2 {
            grouping.places[list] += grouping.places[list - 1];
        }
        grouping.items = Some(vec![T::default(); grouping.places[count + 1] as usize]);
        produce(&mut grouping);
        grouping.places.pop();
        Self { starts: grouping.places, items: grouping.items.unwrap_or_default() }
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// The list with this number, or an empty one past the last.
    #[inline]
    pub fn get(&self, list: u32) -> &[T] {
        if (list as usize) < self.len() { &self[list] } else { &[] }
    }
}

impl<T> Index<u32> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: u32) -> &[T] {
        &self.items[self.starts[list as usize] as usize..self.starts[list as usize + 1] as usize]
    }
}

/// Counts items on the first run of [`Lists::group`] and places them on the second.
pub struct Grouping<T> {
    places: Vec<u32>,
    items: Option<Vec<T>>,
}

impl<T> Grouping<T> {
    #[inline]
    pub fn add(&mut self, list: u32, item: T) {
        match &mut self.items {
            None => self.places[list as usize + 2] += 1,
            Some(items) => {
                let place = &mut self.places[list as usize + 1];
                items[*place as usize] = item;
                *place += 1;
            }
        }
    }
}
