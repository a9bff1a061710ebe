//! The flag `-W`.

use super::Problem;

/// gringo's kinds of warning.
#[derive(Clone, Copy, PartialEq)]
pub enum Category {
    AtomUndefined,
    FileIncluded,
    OperationUndefined,
    GlobalVariable,
    Other,
}

pub const CATEGORIES: [(&str, Category); 5] = [
    ("atom-undefined", Category::AtomUndefined),
    ("file-included", Category::FileIncluded),
    ("operation-undefined", Category::OperationUndefined),
    ("global-variable", Category::GlobalVariable),
    ("other", Category::Other),
];

#[derive(Clone, Copy, Default)]
pub struct Warnings {
    hidden: [bool; CATEGORIES.len()],
    errors: bool,
}

impl Warnings {
    /// Applies the values of `-W` from left to right.
    pub fn parse<'a>(words: impl IntoIterator<Item = &'a String>) -> Result<Self, Problem> {
        let mut warnings = Self::default();
        for word in words {
            let name = word.strip_prefix("no-").unwrap_or(word);
            match (word.as_str(), CATEGORIES.iter().find(|(known, _)| *known == name)) {
                (_, Some(&(_, category))) => warnings.hidden[category as usize] = name != word,
                ("all" | "none", _) => warnings.hidden.fill(word == "none"),
                ("error" | "no-error", _) => warnings.errors = name == word,
                // Older gringos have this one for constraint variables, which cannot occur here.
                ("variable-unbounded" | "no-variable-unbounded", _) => {}
                _ => return Err(Problem::UnknownWarning(word.clone())),
            }
        }
        Ok(warnings)
    }

    pub fn shows(self, category: Category) -> bool {
        !self.hidden[category as usize]
    }

    pub fn are_errors(self) -> bool {
        self.errors
    }
}
