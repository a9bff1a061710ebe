//! Reads files into the DLV syntax tree. `extent` cuts out one statement, pest parses it, and `statements`,
//! `literals` and `terms` build it. `facts` takes plain facts past all that, and `dialect` says whose rules apply.

mod dialect;
mod extent;
mod facts;
mod hints;
mod literals;
mod misreading;
mod statements;
mod terms;

pub use extent::comment_length;
pub use facts::Symbols;

use super::Dialect;
use super::predicates::Predicates;
use super::tree::Item;
use dialect::Marks;
use grammar::{Grammar, Rule};
use misreading::Misreading;
use pest::Parser;
use rustc_hash::FxHashSet;
use syntax::diagnostic::Diagnostic;
use syntax::limits::MAX_NESTING;
use syntax::mistake::{self, MAX_ERRORS, Rejection};
use syntax::source::Sources;
use syntax::span::{FileId, Span};

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "dlv/read/grammar.pest"]
    pub struct Grammar;
}

type Pair<'a> = pest::iterators::Pair<'a, Rule>;
type Built<T> = Result<T, Misreading>;

pub struct Program {
    pub dialect: Dialect,
    /// In the order of the files and of the text.
    pub items: Vec<Item>,
    pub predicates: Predicates,
    pub symbols: Symbols,
}

/// The files as read with one dialect's comments and strings.
struct Reading {
    program: Program,
    marks: Marks,
    errors: Vec<Diagnostic>,
}

pub fn read(
    sources: &Sources,
    files: &[FileId],
    forced: Option<Dialect>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Program, Vec<Diagnostic>> {
    let named_constants = named_constants(sources, files);
    let read_as = |dialect| {
        let (items, predicates, symbols) = Default::default();
        let program = Program { dialect, items, predicates, symbols };
        let mut reading = Reading { program, marks: Marks::default(), errors: Vec::new() };
        files.iter().for_each(|&file| reading.read_file(sources.text(file), file, &named_constants));
        reading
    };
    let reading = dialect::settle(sources, files, forced, read_as, warnings);
    if reading.errors.is_empty() { Ok(reading.program) } else { Err(reading.errors) }
}

/// Every name that follows `#const`, and perhaps more.
fn named_constants<'a>(sources: &'a Sources, files: &[FileId]) -> FxHashSet<&'a str> {
    let in_file = |&file| {
        let text = sources.text(file);
        memchr::memmem::find_iter(text.as_bytes(), "#const").flat_map(move |at| {
            [Dialect::Classic, Dialect::Dlv2].map(|dialect| {
                let rest = &text[extent::skip_blanks(text.as_bytes(), at + "#const".len(), dialect)..];
                rest.split(|next: char| !next.is_ascii_alphanumeric() && next != '_').next().unwrap_or_default()
            })
        })
    };
    files.iter().flat_map(in_file).collect()
}

impl Reading {
    fn read_file(&mut self, text: &str, file: FileId, named_constants: &FxHashSet<&str>) {
        let mut scanner = facts::Scanner::new(text, file, self.program.dialect, named_constants);
        let mut at = 0;
        while self.errors.len() < MAX_ERRORS {
            at = extent::skip_blanks(text.as_bytes(), at, self.program.dialect);
            if at == text.len() {
                break;
            }
            at = match scanner.stretch(at, &mut self.program.predicates, &mut self.program.symbols) {
                Some(facts) => {
                    let end = facts.span.range().end;
                    if let Some(negative) = scanner.negative.filter(|negative| negative.end <= facts.span.end) {
                        self.marks.note(Dialect::Dlv2, terms::NEGATIVE, negative);
                    }
                    self.program.items.push(Item::Facts(facts));
                    end
                }
                None => self.read_statement(text, file, at),
            };
        }
    }

    /// Gives the offset at which to go on.
    fn read_statement(&mut self, text: &str, file: FileId, start: usize) -> usize {
        let dialect = self.program.dialect;
        let extent = match extent::measure(text.as_bytes(), start, dialect) {
            Ok(extent) => extent,
            Err(unclosed) => {
                self.errors.push(misreading::unclosed(unclosed, text, file));
                return text.len();
            }
        };
        let end = start + extent.code.len();
        let mut builder = Builder { source: text, file, offset: start, dialect, marks: &mut self.marks, unnamed: 0 };
        let too_deep = Err(Misreading::TooDeep(Span::new(file, start..end)));
        let built = match (extent.depth <= MAX_NESTING).then(|| Grammar::parse(Rule::statement, &extent.code)) {
            None => too_deep,
            Some(Err(error)) if mistake::ran_out_of_stack(&error) => too_deep,
            Some(Ok(mut pairs)) => builder.statement(required(&mut pairs)),
            Some(Err(_)) if extent.code == "." && text[..start].ends_with(']') => {
                Err(Misreading::PeriodAfterCost(Span::new(file, start..end)))
            }
            Some(Err(_)) => {
                let reach = |code: &str| mistake::reach::<Grammar, _>(Rule::statement, code);
                let mut mistake = hints::explain(&Rejection::new(&extent.code, file, start, &reach));
                if let Some(string) = extent.long_string {
                    let remark = "this string runs over the end of its line";
                    mistake.diagnostic = mistake.diagnostic.label(Span::new(file, string), remark);
                }
                self.errors.push(mistake.diagnostic);
                return mistake.resume.unwrap_or(end).min(text.len());
            }
        };
        match built {
            Ok(item) => {
                if let Item::Rule(rule) = &item {
                    self.program.predicates.enter_rule(rule);
                }
                self.program.items.push(item);
            }
            Err(misreading) => self.errors.push(misreading.describe(text)),
        }
        end
    }
}

/// Builds the tree of one statement.
struct Builder<'a> {
    /// The whole file.
    source: &'a str,
    file: FileId,
    /// Where the statement starts.
    offset: usize,
    dialect: Dialect,
    marks: &'a mut Marks,
    /// How many `_` the statement has had.
    unnamed: usize,
}

impl<'a> Builder<'a> {
    fn span(&self, pair: &Pair) -> Span {
        // A rule that ends in an absent optional part has swallowed the blanks before that part.
        let start = self.offset + pair.as_span().start();
        Span::new(self.file, start..start + pair.as_str().trim_ascii_end().len())
    }

    fn text(&self, pair: &Pair) -> &'a str {
        &self.source[self.span(pair).range()]
    }

    /// Notes a form that only one dialect has.
    fn only_in(&mut self, dialect: Dialect, form: &'static str, span: Span) {
        self.marks.note(dialect, form, span);
    }
}

fn required<'a>(children: &mut impl Iterator<Item = Pair<'a>>) -> Pair<'a> {
    children.next().expect("the grammar requires this child")
}

fn optional<'a>(children: &mut pest::iterators::Pairs<'a, Rule>, rule: Rule) -> Option<Pair<'a>> {
    children.peek().filter(|next| next.as_rule() == rule).and_then(|_| children.next())
}
