//! The wording of each problem.

use super::problem::{Problem, Slip};
use super::unsafe_variable;
use super::warnings::CATEGORIES;
use crate::engine::{Failure, Notice};
use syntax::ast::{Name, Precedence, Signature};
use syntax::diagnostic::Diagnostic;
use syntax::limits::MAX_NESTING;
use syntax::source::Sources;
use syntax::span::Span;

/// How many definitions of a cycle are shown.
const CYCLE_LABELS: usize = 8;

pub fn diagnostic(problem: Problem, sources: &Sources) -> Diagnostic {
    match problem {
        Problem::UnknownWarning(word) => Diagnostic::error(format!("`{word}` is not a value of -W")).help(format!(
            "use all, none, error, or one of these with or without `no-` before it: {}",
            CATEGORIES.map(|(name, _)| name).join(", ")
        )),
        Problem::UnsupportedFlag(flag) => Diagnostic::error(format!("gringo's flag `{flag}` is not supported")),
        Problem::ExplainNeedsSmodels => Diagnostic::error("`--explain` needs the smodels format")
            .note("the source of each rule travels in that format's symbol table")
            .help("leave out `--output` and `--text`"),
        Problem::NotASignature(text) => Diagnostic::error(format!("`{text}` in `--show-preds` is not a predicate"))
            .help("list names with their arities, such as `p/1,-q/2`"),
        Problem::NoTimer(cause) => {
            Diagnostic::error(format!("cannot start the thread that keeps `--time-limit`: {cause}"))
        }
        Problem::CountAsFile(count) => Diagnostic::error(format!("cannot read `{count}`: there is no such file"))
            .help(format!("the number of answer sets is for the solver: `grounder FILE | solver {count}`")),
        Problem::Unreadable(diagnostic) | Problem::Syntax(diagnostic) | Problem::Lparse(diagnostic) => diagnostic,
        Problem::AlreadyRead { path, span } => {
            let message = format!("`{}` is part of the program already, and is read only once", path.display());
            span.into_iter().fold(Diagnostic::warning(message), Diagnostic::at)
        }
        Problem::AmbiguousInclude { taken, other, span } => {
            Diagnostic::warning(format!("this reads `{}` from the working directory", taken.display()))
                .at(span)
                .note(format!("`{}` exists too, but the working directory comes first, as in clingo", other.display()))
        }
        Problem::PartSkipped { name, span } => Diagnostic::info(format!("the program part `{name}` is not grounded"))
            .at(span)
            .note("only `#program base.` is; other parts wait for a script, and scripts are not supported"),
        Problem::ConstantRedefined { name, first, second, precedence } => {
            Diagnostic::error(format!("the constant `{name}` is defined twice"))
                .label(second, "defined again here")
                .label(first, "first defined here")
                .help(match precedence {
                    Precedence::Default => "remove one, or write `[override]` after the one that should win",
                    Precedence::Override => "remove one: `-c` and `[override]` may set a constant only once",
                })
        }
        Problem::CyclicConstants(cycle) => cyclic_constants(&cycle),
        Problem::ConstantNotSingle(span) => Diagnostic::error("a constant must stand for a single value")
            .label(span, "variables, intervals and pools are not allowed here"),
        Problem::ConstantTooDeep { name, span } => {
            Diagnostic::error(format!("the value of `{name}` is nested more than {MAX_NESTING} levels deep")).at(span)
        }
        Problem::ArityTooLarge { span, limit } => {
            Diagnostic::error(format!("`#project` takes predicates of at most {limit} arguments")).at(span)
        }
        Problem::Unsafe { name, local, occurrences } => unsafe_variable::diagnostic(name, local, &occurrences),
        Problem::NeverDefined(span) => undefined(span, sources, "is undefined"),
        Problem::GlobalInTuple { name, span } => {
            Diagnostic::info(format!("the variable `{name}` in this tuple is global"))
                .label(span, "has one value for the whole aggregate")
                .help(format!(
                    "to range over all values of `{name}` here, give it a name that the rest of the rule lacks"
                ))
        }
        Problem::UndefinedPredicate { signature, span, nearest, in_directive } => {
            undefined_predicate(&signature, span, nearest, in_directive)
        }
        Problem::Slip(kind, span) => slip(kind, span),
        Problem::Notice(dropped) => notice(dropped, sources),
        Problem::Failure(fault) => failure(fault),
    }
}

fn cyclic_constants(cycle: &[(Name, Span)]) -> Diagnostic {
    let diagnostic = Diagnostic::error(format!("the constant `{}` is defined in terms of itself", cycle[0].0));
    let links = cycle.iter().zip(cycle.iter().cycle().skip(1)).take(CYCLE_LABELS);
    links.fold(diagnostic, |diagnostic, ((name, span), (next, _))| {
        diagnostic.label(*span, format!("`{name}` needs `{next}`"))
    })
}

fn undefined(span: Span, sources: &Sources, verdict: &str) -> Diagnostic {
    const LONGEST_QUOTE: usize = 40;
    let text = sources.snippet(span);
    let subject =
        if text.len() > LONGEST_QUOTE || text.contains('\n') { "this operation".into() } else { format!("`{text}`") };
    Diagnostic::info(format!("{subject} {verdict}"))
        .label(span, "the rule instance or element that needs it is dropped")
        .note("arithmetic and intervals need integers, and a divisor other than 0")
}

fn undefined_predicate(
    signature: &Signature,
    span: Span,
    nearest: Option<Signature>,
    in_directive: bool,
) -> Diagnostic {
    let diagnostic = Diagnostic::warning(format!("no rule or fact defines `{signature}`"))
        .label(span, if in_directive { "so this has no effect" } else { "so this atom is never true" });
    diagnostic.help(match nearest {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => format!("if it may be empty, say so with `#defined {signature}.`"),
    })
}

fn slip(kind: Slip, span: Span) -> Diagnostic {
    match kind {
        Slip::Arrow => Diagnostic::warning("`<-` does not make a rule")
            .label(span, "this is read as a comparison with `<`")
            .help("write `:-`"),
        Slip::SplitNeck => Diagnostic::warning("`: -` does not make a rule")
            .label(span, "this is read as a condition with a negated atom")
            .help("write `:-` with no blank inside"),
        Slip::SymbolicBound(name) => Diagnostic::warning(format!("the bound `{name}` is not a number"))
            .label(span, "a name is greater than every number")
            .help(format!(
                "give it a value with `#const {name} = ...` or `-c {name}=...`, or look for a missing period"
            )),
    }
}

fn notice(notice: Notice, sources: &Sources) -> Diagnostic {
    match notice {
        Notice::UndefinedOperation(span) => undefined(span, sources, "is undefined for some values"),
        Notice::IgnoredTuple { span, tuple } if tuple.is_empty() => {
            Diagnostic::info("an empty tuple is ignored").at(span).note("the first term of a tuple is its weight")
        }
        Notice::IgnoredTuple { span, tuple } => Diagnostic::info(format!("the tuple `{tuple}` is ignored"))
            .at(span)
            .note("weights and priorities must be integers"),
        Notice::IgnoredDirective { span, terms } => Diagnostic::info(format!(
            "this directive is ignored where its brackets hold `{terms}`"
        ))
        .at(span)
        .note("`#external` takes true, false, free or release")
        .note("`#heuristic` takes an integer, a priority of 0 or more, and level, sign, factor, init, true or false"),
    }
}

fn failure(failure: Failure) -> Diagnostic {
    match failure {
        Failure::Overflow(span) => Diagnostic::error("the result of this does not fit in 64 bits")
            .at(span)
            .note(format!("integers range from {} to {}", i64::MIN, i64::MAX)),
        Failure::Unsafe(span) => {
            Diagnostic::error("no order of this statement's literals gives all its variables a value").at(span)
        }
        Failure::TooLarge(span) => Diagnostic::error("the ground program has more atoms or terms than can be numbered")
            .label(span, "the limit was reached while grounding this"),
        Failure::Write(cause) => Diagnostic::error(format!("cannot write the output: {cause}")),
    }
}
