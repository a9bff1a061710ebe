//! The words of `-W`: which warnings are given, and whether they are fatal.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Category {
    /// A predicate that no rule derives, and that is like no other.
    Unsat = 1,
    /// A weight where it has no effect.
    Extended = 2,
    /// A weight copied from a literal that has none.
    Weight = 4,
    /// A program that lparse would refuse because it is not ω-restricted.
    Omega = 8,
    /// A way in which converted text differs from its source.
    Conversion = 16,
    /// A predicate that no rule derives, but whose name has rules at another arity.
    Arity = 32,
    /// A predicate that no rule derives, but that has nearly the name of one with rules.
    Similar = 64,
}

const UNDEFINED: u8 = Category::Unsat as u8 | Category::Arity as u8 | Category::Similar as u8;
const DEFAULT: u8 = !(Category::Omega as u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Warnings {
    enabled: u8,
    pub fatal: bool,
}

/// The categories behind one of lparse's own words. Some of its warnings have no counterpart here.
fn categories(word: &str) -> Option<u8> {
    Some(match word {
        "unsat" | "typo" => UNDEFINED,
        "arity" => Category::Arity as u8,
        "similar" => Category::Similar as u8,
        "extended" => Category::Extended as u8,
        "weight" => Category::Weight as u8,
        "syntax" => Category::Extended as u8 | Category::Weight as u8,
        "omega" => Category::Omega as u8,
        "library" | "domain" => 0,
        _ => return None,
    })
}

/// A command line that is meant for either dialect may hold gringo's words.
fn gringo_categories(word: &str) -> Option<u8> {
    match word {
        "atom-undefined" => Some(UNDEFINED),
        "file-included" | "operation-undefined" | "global-variable" | "other" => Some(0),
        _ => None,
    }
}

/// Whether only lparse knows this word of `-W`.
pub fn is_own_warning(word: &str) -> bool {
    categories(word.strip_prefix('~').unwrap_or(word)).is_some()
}

impl Warnings {
    /// The error is the cause, in words.
    pub fn from_words(words: &[String]) -> Result<Self, String> {
        let mut warnings = Self { enabled: DEFAULT, fatal: false };
        for word in words {
            let name = word.strip_prefix('~').or_else(|| word.strip_prefix("no-"));
            match (name.unwrap_or(word), name.is_none()) {
                ("error", on) => warnings.fatal = on,
                ("all", true) => warnings.enabled |= DEFAULT,
                ("none", true) | ("all", false) => warnings.enabled = 0,
                (name, on) => {
                    let bits = categories(name).or_else(|| gringo_categories(name)).ok_or_else(|| {
                        format!(
                            "lparse has no warning `{word}`; `-W` takes all, none, error, omega, unsat, extended, \
                             weight, syntax, typo, arity, library, similar and domain, and `~` before a name turns it off"
                        )
                    })?;
                    warnings.enabled = if on { warnings.enabled | bits } else { warnings.enabled & !bits };
                }
            }
        }
        Ok(warnings)
    }

    pub fn wants(self, category: Category) -> bool {
        self.enabled & category as u8 != 0
    }

    /// Whether every warning is off, those of grounding too.
    pub fn silent(self) -> bool {
        self.enabled & DEFAULT == 0
    }
}
