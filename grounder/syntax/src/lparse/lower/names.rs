//! Names. The grounder takes any text as a name, but converted text must respell those that gringo cannot read.

use crate::ast::{self, Name, TermKind, UnaryOperator};
use crate::lparse::Target;
use crate::lparse::fault::Fault;
use crate::source::Sources;
use crate::span::{FileId, Span};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Names<'a> {
    sources: &'a Sources,
    pub target: Target,
    consistent: bool,
    respelled: FxHashMap<Name, Name>,
    taken: FxHashSet<Name>,
    /// The files in which a new spelling must not occur.
    pub files: &'a [FileId],
    /// The respellings that show in answer sets.
    pub faults: Vec<(Span, Fault)>,
}

fn is_gringo_name(name: &str) -> bool {
    name != "not" && name.trim_start_matches('_').starts_with(|first: char| first.is_ascii_lowercase())
}

impl<'a> Names<'a> {
    pub fn new(sources: &'a Sources, target: Target, consistent: bool) -> Self {
        Self {
            sources,
            target,
            consistent,
            respelled: FxHashMap::default(),
            taken: FxHashSet::default(),
            files: &[],
            faults: Vec::new(),
        }
    }

    /// The name of a predicate, and whether it is classically negated.
    pub fn predicate(&mut self, name: &Name, span: Span) -> (Name, bool) {
        match name.strip_prefix('-') {
            Some(unsigned) if self.consistent => (self.predicate(&unsigned.into(), span).0, true),
            _ => (self.spelling(name, (!name.starts_with(['#', '_', '-'])).then_some(span)), false),
        }
    }

    pub fn symbol(&mut self, name: &Name, arguments: Vec<ast::Term>, span: Span) -> TermKind {
        let content = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).filter(|_| arguments.is_empty());
        match (content, name.strip_prefix('-'), self.target) {
            // A string of gringo would print its backslashes twice.
            (Some(content), _, target) if target == Target::Text || !content.contains('\\') => {
                if content.contains('\\') && self.taken.insert(name.clone()) {
                    self.faults.push((span, Fault::Respelled(name.clone(), name.replace('\\', "\\\\").into())));
                }
                TermKind::String(content.into())
            }
            (_, Some(unsigned), Target::Text) => TermKind::Unary(
                UnaryOperator::Minus,
                ast::Term { kind: self.symbol(&unsigned.into(), arguments, span), span }.into(),
            ),
            _ => TermKind::Function(self.spelling(name, Some(span)), arguments),
        }
    }

    fn spelling(&mut self, name: &Name, visible_at: Option<Span>) -> Name {
        if self.target == Target::Grounder || name.is_empty() || is_gringo_name(name) {
            return name.clone();
        }
        if let Some(known) = self.respelled.get(name) {
            return known.clone();
        }
        let words = name.replace('-', "neg_").to_ascii_lowercase();
        let words: Vec<&str> =
            words.split(|it: char| !it.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let mut spelling = format!("_{}", words.join("_"));
        if !is_gringo_name(&spelling) {
            spelling.insert_str(0, "_x");
        }
        while self.taken.contains(spelling.as_str())
            || self.files.iter().any(|&file| self.sources.text(file).contains(&spelling))
        {
            spelling.push('\'');
        }
        let spelling = Name::from(spelling);
        self.faults.extend(visible_at.map(|span| (span, Fault::Respelled(name.clone(), spelling.clone()))));
        self.taken.insert(spelling.clone());
        self.respelled.insert(name.clone(), spelling.clone());
        spelling
    }
}
