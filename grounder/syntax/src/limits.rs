//! The bound on the depth of terms, and the stack that lets every pass over a tree recurse up to that bound.

use crate::diagnostic::Diagnostic;
use crate::span::Span;

/// No parser returns a deeper term. Each bracket counts, and so does each operator of a chain such as `1+2+3`.
pub const MAX_NESTING: usize = 10_000;

/// Address space only: pages that are never touched cost nothing.
pub const STACK_BYTES: usize = 256 << 20;

const SMALLEST_STACK_BYTES: usize = 8 << 20;

/// Runs `work` on this thread, with a stack that suffices for terms of the greatest depth.
pub fn with_large_stack<T>(work: impl FnOnce() -> T) -> T {
    // Under `ulimit -v`, leave most of the address space to the heap.
    let mut bytes = STACK_BYTES;
    while bytes > SMALLEST_STACK_BYTES
        && memmap2::MmapOptions::new().len(4 * bytes).no_reserve_swap().map_anon().is_err()
    {
        bytes /= 2;
    }
    stacker::grow(bytes, work)
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(format!("this term is nested more than {MAX_NESTING} levels deep"))
        .at(span)
        .note("each bracket counts as a level, and so does each operator in a chain")
        .help("build the term with rules, or add up long sums with `#sum`")
}

pub fn number_out_of_range(span: Span) -> Diagnostic {
    Diagnostic::error("this number does not fit in 64 bits").at(span).note(format!(
        "integers range from {} to {}",
        i64::MIN,
        i64::MAX
    ))
}
