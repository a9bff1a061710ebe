//! Source files, grammars, syntax tree, printer and diagnostics.
