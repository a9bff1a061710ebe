//! Tells the user what a run is doing.

pub fn without_progress(print: impl FnOnce()) {
    print();
}
