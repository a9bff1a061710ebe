//! From text to the lparse tree, one statement at a time.

mod declarations;
mod facts;
mod hints;
mod operators;
mod rules;
mod terms;

pub use facts::PlainFacts;

use super::Target;
use super::fault::Fault;
use super::options::Options;
use super::term::{Node, Term};
use super::tree::Program;
use crate::ast::Name;
use crate::diagnostic::Diagnostic;
use crate::limits::MAX_NESTING;
use crate::mistake::{self, MAX_ERRORS, Rejection};
use crate::source::Sources;
use crate::span::{FileId, Span};
use pest::Parser;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(pest_derive::Parser)]
#[grammar = "lparse/read/lparse.pest"]
struct Grammar;

type Pair<'a> = pest::iterators::Pair<'a, Rule>;

/// What one pass over the files found.
#[derive(Default)]
pub struct Reading {
    pub program: Program,
    /// The flags of each `#option` line.
    pub option_lines: Vec<Options>,
    pub syntax_errors: Vec<Diagnostic>,
    /// The statements with a syntax error, or with a construct that only gringo has.
    pub foreign: Vec<Span>,
    pub faults: Vec<(Span, Fault)>,
}

struct Reader<'a> {
    options: &'a Options,
    target: Target,
    file: FileId,
    /// Where the text that pest sees starts in the file.
    offset: usize,
    depth: usize,
    /// Each is a number or a plain symbol.
    constants: FxHashMap<Name, Node>,
    /// The names used as symbols so far. Only converted text needs them.
    symbols: FxHashSet<Name>,
    c_functions: FxHashSet<Name>,
    reading: Reading,
}

/// Reads the files as one text. With `skip_plain_facts`, such facts are noted in [`Program::facts`] and not parsed.
pub fn read(sources: &Sources, files: &[FileId], options: &Options, target: Target, skip_plain_facts: bool) -> Reading {
    let mut reader = Reader {
        options,
        target,
        file: FileId::default(),
        offset: 0,
        depth: 0,
        constants: FxHashMap::default(),
        symbols: FxHashSet::default(),
        c_functions: FxHashSet::default(),
        reading: Reading::default(),
    };
    options.constants.iter().for_each(|definition| reader.define_by_flag(definition));
    for &file in files {
        reader.file = file;
        let text = sources.text(file);
        let mut at = skip_blanks(text, 0);
        while at < text.len() && reader.reading.syntax_errors.len() < MAX_ERRORS {
            let end = skip_plain_facts.then(|| reader.plain_facts(text, at)).flatten();
            at = skip_blanks(text, end.unwrap_or_else(|| reader.statement(text, at)));
        }
    }
    // In gringo text, a constant would also replace its name after a sign, in a symbol or in an atom shown as a term.
    let Program { definitions, rules, .. } = &mut reader.reading.program;
    let heads = rules.iter().flat_map(|rule| rule.head.atoms()).map(|atom| &atom.name);
    let signed: FxHashSet<&str> = heads.chain(&reader.symbols).filter_map(|name| name.strip_prefix('-')).collect();
    definitions.retain(|definition| !signed.contains(&*definition.name));
    reader.reading
}

impl Reader<'_> {
    /// Reads the statement that starts at `start`, and says where to go on.
    fn statement(&mut self, text: &str, start: usize) -> usize {
        if let Some(flags) = after_word(&text[start..], "#option") {
            let line = &flags[..flags.find(['\n', '%']).unwrap_or(flags.len())];
            let end = text.len() - flags.len() + line.trim_end().len();
            self.option_line(line, Span::new(self.file, start..end));
            return end;
        }
        let end = statement_end(text, start);
        let (statement, span) = (&text[start..end], Span::new(self.file, start..end));
        let is_ignored = ["#type", "#predicate"].iter().any(|word| after_word(statement, word).is_some());
        if is_ignored && statement.ends_with('.') {
            return end;
        }
        if statement.len() > MAX_NESTING && deepest_parenthesis(statement) > MAX_NESTING {
            self.reading.faults.push((span, Fault::TooDeep));
            return end;
        }
        (self.offset, self.depth) = (start, 0);
        match Grammar::parse(Rule::statement, statement) {
            Ok(mut pairs) => {
                let pair = pairs.next().expect("a statement has at least its period");
                let outcome = match pair.as_rule() {
                    Rule::clause | Rule::period => self.rule(pair, span),
                    _ => self.declaration(pair, span),
                };
                if let Err((place, fault)) = outcome {
                    self.reading.foreign.extend(fault.is_gringo_syntax().then_some(span));
                    self.reading.faults.push((place, fault));
                }
                end
            }
            Err(error) if mistake::ran_out_of_stack(&error) => {
                self.reading.faults.push((span, Fault::TooDeep));
                end
            }
            Err(_) => {
                let reach = |text: &str| mistake::reach::<Grammar, _>(Rule::statement, text);
                let rejection = Rejection::new(statement, self.file, start, &reach);
                let (diagnostic, resume) = hints::hint(&rejection, statement).map_or_else(
                    || {
                        let mistake = rejection.explain();
                        (mistake.diagnostic, mistake.resume)
                    },
                    |diagnostic| (diagnostic, None),
                );
                self.reading.syntax_errors.push(diagnostic);
                self.reading.foreign.push(span);
                resume.unwrap_or(end)
            }
        }
    }

    fn option_line(&mut self, line: &str, span: Span) {
        let line = line.trim_end();
        let options = Options::from_line(line.strip_suffix('.').unwrap_or(line)).and_then(|options| {
            // A program should not get to choose which files are read or overwritten.
            match options.flags.ground_file.is_some() || options.flags.atom_file.is_some() {
                true => Err("`-g` and `--atom-file` can be given on the command line only".into()),
                false => Ok(options),
            }
        });
        match options {
            Ok(options) => self.reading.option_lines.push(options),
            Err(cause) => self.reading.faults.push((span, Fault::BadOption(cause))),
        }
    }

    fn span(&self, pair: &Pair) -> Span {
        let mut last = pair.clone();
        while let Some(inner) = last.clone().into_inner().next_back() {
            last = inner;
        }
        Span::new(self.file, self.offset + pair.as_span().start()..self.offset + last.as_span().end())
    }

    fn symbol(&mut self, name: Name, span: Span) -> Term {
        if &*name == "_" {
            self.reading.program.underscore.get_or_insert(span);
        }
        if self.target == Target::Text {
            self.symbols.insert(name.clone());
        }
        Term::new(Node::Symbol(name), Vec::new(), span)
    }
}

type Outcome<T> = Result<T, (Span, Fault)>;

/// The first of the pairs that the grammar guarantees.
fn first<'a>(pairs: &mut impl Iterator<Item = Pair<'a>>) -> Pair<'a> {
    pairs.next().expect("the grammar requires this part")
}

fn parts(pair: Pair<'_>, rule: Rule) -> impl Iterator<Item = Pair<'_>> {
    pair.into_inner().filter(move |part| part.as_rule() == rule)
}

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'')
}

fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    (start.eq_ignore_ascii_case(word) && !rest.bytes().next().is_some_and(is_letter)).then_some(rest)
}

fn line_end(bytes: &[u8], from: usize) -> usize {
    memchr::memchr(b'\n', &bytes[from..]).map_or(bytes.len(), |length| from + length)
}

fn skip_blanks(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    loop {
        match bytes.get(at) {
            Some(b' ' | b'\t'..=b'\r') => at += 1,
            Some(b'%') => at = line_end(bytes, at),
            _ => return at,
        }
    }
}

/// Counting is much quicker than letting pest run out of stack.
fn deepest_parenthesis(statement: &str) -> usize {
    let (mut depth, mut deepest, mut hidden_until) = (0usize, 0, None);
    for byte in statement.bytes() {
        match (byte, hidden_until) {
            (_, Some(end)) => hidden_until = (byte != end && byte != b'\n').then_some(end),
            (b'"', _) => hidden_until = Some(b'"'),
            (b'%', _) => hidden_until = Some(b'\n'),
            (b'(', _) => depth += 1,
            (b')', _) => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}

/// The offset after the period that ends the statement, or else the end of the text.
fn statement_end(text: &str, mut at: usize) -> usize {
    let bytes = text.as_bytes();
    while let Some(skipped) = memchr::memchr3(b'.', b'"', b'%', &bytes[at..]) {
        at += skipped + 1;
        match bytes[at - 1] {
            b'%' => at = line_end(bytes, at),
            b'"' => at = memchr::memchr2(b'"', b'\n', &bytes[at..]).map_or(bytes.len(), |length| at + length + 1),
            _ if bytes.get(at) == Some(&b'.') => at += 1,
            _ => return at,
        }
    }
    bytes.len()
}
