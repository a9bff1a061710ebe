//! Says why a program has no answer set.

pub type Explanation = String;
