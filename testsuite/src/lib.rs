//! End-to-end tests, reference implementations and program generators.
