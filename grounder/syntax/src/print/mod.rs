//! Prints the tree as gringo text, one line a statement, which reads back to the same tree here and means the
//! same in clingo.

mod statements;
mod terms;

pub(crate) use terms::{INTERVAL_PRECEDENCE, precedence};

use std::fmt::{self, Display, Formatter};

/// Displays items with a separator between them.
struct Joined<'a, T>(&'a [T], &'static str);

impl<T: Display> Display for Joined<'_, T> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        join(out, self.0, self.1, |out, item| item.fmt(out))
    }
}

fn join<T>(
    out: &mut Formatter<'_>,
    items: &[T],
    separator: &str,
    write: impl Fn(&mut Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            out.write_str(separator)?;
        }
        write(out, item)?;
    }
    Ok(())
}
