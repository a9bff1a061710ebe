//! The definitions of `#const`.

use super::Outcome;
use crate::terms;
use crate::to_dlv::fault::Kind;
use rustc_hash::FxHashMap;
use syntax::ast::{Name, Precedence, Statement, StatementKind, Term};

/// No definition leads back to itself.
pub struct Constants<'a> {
    definitions: FxHashMap<&'a Name, (&'a Term, bool)>,
}

impl<'a> Constants<'a> {
    pub fn of(statements: &'a [Statement]) -> Outcome<Self> {
        let mut definitions = FxHashMap::<_, (_, bool)>::default();
        let mut names = Vec::new();
        for statement in statements {
            let StatementKind::Const { name, value, precedence } = &statement.kind else { continue };
            let overrides = *precedence == Some(Precedence::Override);
            match definitions.get(name) {
                Some(&(_, earlier)) if earlier == overrides => {
                    return Err(Kind::RedefinedConstant(name.clone()).at(statement.span));
                }
                Some((_, true)) => {}
                _ => _ = definitions.insert(name, (value, overrides)),
            }
            names.push(name);
        }
        let constants = Self { definitions };
        let mut finished = FxHashMap::default();
        names.into_iter().try_for_each(|name| constants.check(name, &mut finished))?;
        Ok(constants)
    }

    pub fn value(&self, name: &Name) -> Option<&'a Term> {
        self.definitions.get(name).map(|&(value, _)| value)
    }

    /// `finished` holds false for the names on the current path.
    fn check(&self, name: &'a Name, finished: &mut FxHashMap<&'a Name, bool>) -> Outcome {
        let Some(value) = self.value(name) else { return Ok(()) };
        match finished.get(name) {
            Some(true) => return Ok(()),
            Some(false) => return Err(Kind::CyclicConstant(name.clone()).at(value.span)),
            None => finished.insert(name, false),
        };
        terms::subterms(value).filter_map(terms::as_constant).try_for_each(|name| self.check(name, finished))?;
        finished.insert(name, true);
        Ok(())
    }
}
