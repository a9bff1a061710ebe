//! Text that is valid gringo, but was very likely meant as lparse, where it means something else.

use crate::message::Problem;
use crate::rewrite::Definition;
use rustc_hash::FxHashSet;
use syntax::ast::{
    Aggregate, Atom, BodyItem, Elements, Head, Literal, LiteralKind, Signature, Statement, StatementKind, Term,
    TermKind,
};
use syntax::diagnostic::Diagnostic;
use syntax::source::Sources;
use syntax::span::{FileId, Span};

const TESTS: [&str; 7] = ["eq", "neq", "lt", "le", "gt", "ge", "assign"];
const FUNCTIONS: [&str; 10] = ["abs", "plus", "minus", "times", "div", "exp", "and", "or", "xor", "norm"];

enum Suspicion<'a> {
    Hide,
    /// `minimize`, `maximize` or `compute` as the bound of a choice.
    Statement(&'a str),
    AtomAsWeight,
    Test(&'a str, usize),
    Function(&'a str),
}

#[derive(Default)]
struct Search<'a> {
    constants: FxHashSet<&'a str>,
    defined: FxHashSet<(&'a str, usize)>,
    uses_hide: bool,
    found: Vec<(Span, Suspicion<'a>)>,
}

pub fn suspicions(
    statements: &[Statement],
    facts: &[Signature],
    definitions: &[Definition],
    files: &[FileId],
    sources: &Sources,
) -> Vec<Problem> {
    let mut search = Search::default();
    search.constants.extend(definitions.iter().map(|definition| &*definition.name));
    search.constants.extend(statements.iter().filter_map(|statement| match &statement.kind {
        StatementKind::Const { name, .. } => Some(&**name),
        _ => None,
    }));
    search.defined.extend(facts.iter().map(|signature| (&*signature.name, signature.arity)));
    statements.iter().for_each(|statement| search.statement(statement));
    if search.defined.contains(&("hide", 0)) {
        search.found.extend(
            files.iter().find_map(|&file| fact_hide(sources.text(file), file)).map(|span| (span, Suspicion::Hide)),
        );
    }
    let mut seen = FxHashSet::default();
    let stands = |(_, suspicion): &(Span, Suspicion)| match *suspicion {
        Suspicion::Hide => !search.uses_hide,
        Suspicion::Test(name, arity) => !search.defined.contains(&(name, arity)),
        _ => true,
    };
    let warnings =
        search.found.iter().filter(|found| stands(found)).map(|(span, suspicion)| describe(*span, suspicion));
    warnings.filter(|warning| seen.insert(warning.message.clone())).map(Problem::Lparse).collect()
}

/// Plain facts bypass the parser and have no span, so this one is looked for in the text.
fn fact_hide(text: &str, file: FileId) -> Option<Span> {
    let is_fact = |&start: &usize| {
        let line = text[..start].rsplit('\n').next().unwrap_or_default().trim();
        text[start + "hide".len()..].trim_start().starts_with('.')
            && (line.is_empty() || line.ends_with('.') && !line.contains('%'))
    };
    memchr::memmem::find_iter(text.as_bytes(), "hide")
        .find(is_fact)
        .map(|start| Span::new(file, start..start + "hide".len()))
}

fn describe(span: Span, suspicion: &Suspicion) -> Diagnostic {
    let message = match suspicion {
        Suspicion::Hide => "`hide.` is read as a fact here, and hides nothing".into(),
        Suspicion::Statement(word) => {
            format!("`{word}` is read as the lower bound of a choice here, which no answer set meets")
        }
        Suspicion::AtomAsWeight => "this is read as a weight here, and is ignored because it is no integer".into(),
        Suspicion::Test(name, _) => {
            format!("`{name}` is read as an atom here, which nothing derives, and not as lparse's built-in")
        }
        Suspicion::Function(name) => format!("`{name}` is read as a symbol here, and is not evaluated as in lparse"),
    };
    Diagnostic::warning(message)
        .at(span)
        .note("this program is valid gringo, so it is read as gringo")
        .help("if it is written for lparse, give `--lang=lparse`")
}

/// The reverse case: a gringo program with a slip may happen to be valid lparse.
pub fn underscore(span: Span, gringo_error: Option<Span>, sources: &Sources) -> Diagnostic {
    let place = gringo_error.map(|error| format!(" at {}", sources.location(error))).unwrap_or_default();
    Diagnostic::warning("`_` is read as an ordinary constant here, and not as a variable")
        .at(span)
        .note(format!("this program is read as lparse, because it is not valid gringo{place}"))
        .help("give `--lang=gringo` to see that error, or `--lang=lparse` to silence this warning")
}

fn symbol(term: &Term) -> Option<(&str, &[Term])> {
    if let TermKind::Function(name, arguments) = &term.kind { Some((name, arguments)) } else { None }
}

fn is_arithmetic(term: &Term) -> bool {
    matches!(term.kind, TermKind::Number(_) | TermKind::Binary(..))
}

impl<'a> Search<'a> {
    fn statement(&mut self, statement: &'a Statement) {
        match &statement.kind {
            StatementKind::Rule { head, body } => {
                self.head(head);
                for item in body {
                    match item {
                        BodyItem::Literal(literal) => self.uses([literal]),
                        BodyItem::Conditional(it) => self.uses(std::iter::once(&it.literal).chain(&it.condition)),
                        BodyItem::Aggregate(_, aggregate) => self.aggregate(aggregate, false),
                    }
                }
            }
            StatementKind::Optimize { elements, .. } => {
                let is_atom = |weight| {
                    symbol(weight)
                        .is_some_and(|(name, arguments)| !arguments.is_empty() || !self.constants.contains(name))
                };
                let suspect =
                    elements.iter().map(|(cost, _)| cost).find(|cost| cost.priority.is_none() && is_atom(&cost.weight));
                self.found.extend(suspect.map(|cost| (cost.weight.span, Suspicion::AtomAsWeight)));
            }
            StatementKind::External { atom, .. } => self.define(atom),
            StatementKind::Defined(signature) => _ = self.defined.insert((&signature.name, signature.arity)),
            StatementKind::ShowSignature(signature) => self.uses_hide |= &*signature.name == "hide",
            _ => {}
        }
    }

    fn head(&mut self, head: &'a Head) {
        match head {
            Head::Disjunction(elements) => {
                for element in elements {
                    self.derives(&element.literal);
                    self.uses(&element.condition);
                }
            }
            Head::Aggregate(aggregate) => {
                if let Some(guard) = &aggregate.left
                    && let Some((word @ ("minimize" | "maximize" | "compute"), [])) = symbol(&guard.term)
                    && !self.constants.contains(word)
                {
                    self.found.push((guard.term.span, Suspicion::Statement(word)));
                }
                self.aggregate(aggregate, true);
            }
        }
    }

    fn aggregate(&mut self, aggregate: &'a Aggregate, in_head: bool) {
        match &aggregate.elements {
            Elements::Literals(elements) => {
                for element in elements {
                    if in_head {
                        self.derives(&element.literal);
                    }
                    self.uses(std::iter::once(&element.literal).chain(&element.condition).skip(in_head.into()));
                }
            }
            Elements::Tuples(_, elements) => {
                elements.iter().filter_map(|it| it.head.as_ref()).for_each(|head| self.derives(head))
            }
        }
    }

    fn derives(&mut self, literal: &'a Literal) {
        if let LiteralKind::Atom(atom) = &literal.kind {
            self.define(atom);
        }
    }

    fn define(&mut self, atom: &'a Atom) {
        if TESTS.contains(&&*atom.name) || &*atom.name == "hide" {
            self.defined.extend(atom.pool.iter().map(|arguments| (&*atom.name, arguments.len())));
        }
        atom.pool.iter().flatten().for_each(|argument| self.term(argument, false));
    }

    fn uses(&mut self, literals: impl IntoIterator<Item = &'a Literal>) {
        for literal in literals {
            match &literal.kind {
                LiteralKind::Atom(atom) => {
                    self.uses_hide |= &*atom.name == "hide";
                    if TESTS.contains(&&*atom.name) && atom.pool[0].len() > 1 {
                        self.found.push((atom.span, Suspicion::Test(&atom.name, atom.pool[0].len())));
                    }
                    atom.pool.iter().flatten().for_each(|argument| self.term(argument, false));
                }
                LiteralKind::Comparison(first, links) => {
                    let sides = || std::iter::once(first).chain(links.iter().map(|(_, term)| term));
                    let is_numeric = sides().any(is_arithmetic);
                    sides().for_each(|side| self.term(side, is_numeric));
                }
                LiteralKind::Boolean(_) => {}
            }
        }
    }

    /// Terms such as `and(F,G)` are common in gringo programs, so only those that stand among numbers count.
    fn term(&mut self, term: &'a Term, among_numbers: bool) {
        match &term.kind {
            TermKind::Function(name, arguments) => {
                let is_absolute =
                    &**name == "abs" && matches!(&arguments[..], [only] if matches!(only.kind, TermKind::Binary(..)));
                if is_absolute || among_numbers && !arguments.is_empty() && FUNCTIONS.contains(&&**name) {
                    self.found.push((term.span, Suspicion::Function(name)));
                }
                arguments.iter().for_each(|argument| self.term(argument, false));
            }
            TermKind::Binary(_, left, right) => [left, right].into_iter().for_each(|operand| self.term(operand, true)),
            _ => {}
        }
    }
}
