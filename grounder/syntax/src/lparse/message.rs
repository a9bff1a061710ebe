//! The words for each fault.

use super::analyse::{MAX_VALUES, Reason};
use super::fault::{Explanation, Fault, Occurrence, Weakness};
use super::rewrite::cases::MAX_CASES;
use super::rewrite::ranges::MAX_SPELLED_OUT;
use crate::diagnostic::{Diagnostic, Severity};
use crate::limits;
use crate::source::Sources;
use crate::span::Span;

pub fn describe(span: Span, fault: &Fault, sources: &Sources) -> Diagnostic {
    let severity = if fault.category().is_some() { Severity::Warning } else { Severity::Error };
    let say = |message: &str| Diagnostic::new(severity, message).at(span);
    match fault {
        Fault::BadOption(cause) => say(&format!("this `#option` cannot be used: {cause}")),
        Fault::BadConstantFlag(text) => Diagnostic::error(format!("`-c {text}` does not define a constant"))
            .help("give a name and an integer, as in `-c n=8`"),
        Fault::BadModelCount => say("this is not a number of models").help("write a number from 0 up, or `all`"),
        Fault::TooDeep => limits::too_deep(span).help("build the term with rules, in several steps"),
        Fault::NumberOutOfRange => limits::number_out_of_range(span),
        Fault::MixedChain => {
            say("a chain of comparisons cannot mix operators").help("write two tests, with `,` between them")
        }
        Fault::ArgumentCount(name, wanted) => say(&format!("the built-in `{name}` takes {wanted}")).help(NO_BUILTINS),
        Fault::BuiltinAsName(name) => {
            say(&format!("`{name}` is a built-in function, so it cannot be an atom or a constant")).help(NO_BUILTINS)
        }
        Fault::MisplacedAssignment => say("`assign` cannot stand inside a term").help("make it a literal of the body"),
        Fault::CFunction(name) => say(&format!("`{name}` is declared as a C function, and those are not supported"))
            .help("give its values as facts, or compute them with the built-in operators"),
        Fault::NestedPoolOrRange => {
            say("a pool or range can stand only in the arguments of an atom, and not inside a term")
                .help("use a variable, and a domain predicate that lists the values")
        }
        Fault::VariableInRange => say("the ends of a range cannot hold variables in lparse")
            .help("use a domain predicate and two comparisons"),
        Fault::RangeNotSpelledOut => {
            say(&format!("in this place, ranges must have constant ends and at most {MAX_SPELLED_OUT} values"))
                .help("define a predicate for what should hold of all the values")
        }
        Fault::NegationNeedsFlag(name) => {
            say(&format!("`{name}` is a classical negation, which is turned off")).help("give `--true-negation`")
        }
        Fault::DisjunctionNeedsFlag => say("this head is a disjunction, which is turned off")
            .note("early versions of lparse read `a | b` as `1 { a, b } 1`")
            .help("give `--dlp` for disjunction with minimal models"),
        Fault::ConditionalHead => say("a conditional literal cannot be a head by itself")
            .help("put it between `{ }` for a choice or `| |` for a disjunction, or move the conditions to the body"),
        Fault::NoAtomInHead => say("a head can hold only atoms, without `not`").help("state the rest in a constraint"),
        Fault::WeightAsAtom => {
            say("`weight` is a keyword of lparse, so it cannot be the name of an atom").help("choose another name")
        }
        Fault::NegatedBracket => say("`not` cannot stand before a bracket in lparse")
            .help("state the opposite bound, or negate an atom that the bracket defines"),
        Fault::NegatedTest => say("`not` can stand only before an atom or a named built-in")
            .help("use the opposite operator, such as `!=` for `==`"),
        Fault::NegativeCondition => say("a condition cannot be a negated atom in lparse")
            .help("define a domain predicate for the negation, and use that"),
        Fault::NoBound => say("this stands before a bracket, but is no bound").help("is a `,` missing after it?"),
        Fault::NoLiteral => say("this is neither an atom nor a test").help("atoms start with a lower-case letter"),
        Fault::NotConstant => say("the value of a constant must be a name, or a number that is known before grounding"),
        Fault::NoNumber(value) => {
            with_constant_help(say(&format!("a number is needed here, but this is `{value}`")), span, value, sources)
        }
        Fault::MixedOrder(value) => with_constant_help(
            say(&format!("`{value}` is no number, but is ordered against one")),
            span,
            value,
            sources,
        ),
        Fault::ZeroDivisor => say("division by zero").help("add a test that the divisor is not 0"),
        Fault::NegativeExponent => say("this exponent is negative"),
        Fault::Unbound { name, is_local, occurrences } => {
            let message = Diagnostic::error(format!("the variable `{name}` is not bound"));
            let labelled =
                occurrences.iter().fold(message, |message, (span, kind)| message.label(*span, why_not_bound(*kind)));
            labelled.help(match is_local {
                true => format!("add a condition such as `: d({name})` that lists its values"),
                false => format!("add an atom such as `d({name})` to the body, or declare `#domain d({name}).`"),
            })
        }
        Fault::UnboundInWeight(name) => say(&format!("the variable `{name}` is not bound"))
            .help("make it a whole argument of the atom whose weight is declared"),
        Fault::NormOfNondomain(chain) => explain(say("only a domain predicate has a norm"), chain, sources),
        Fault::TooManyCases => say(&format!(
            "the declared weights and the comparisons used as numbers here make more than {MAX_CASES} cases"
        ))
        .help("check that no weights are declared in a circle, or compute the value in several rules"),
        Fault::TextOrderNotListed => say(
            "this test cannot be converted, since it orders symbols by their printed text",
        )
        .note(format!(
            "gringo orders them otherwise, and their values could not be listed in a table of at most {MAX_VALUES}"
        ))
        .help("order them by a predicate of your own, or use `!=` if any order will do"),
        Fault::IgnoredWeight => say("this weight has no effect outside `[ ]`").help("for a test, write `==`"),
        Fault::CopiesNoWeight(name) => {
            say(&format!("this copies the weight of the atom `{name}`, which has none declared"))
                .help(format!("if `{name}` is meant as a constant, define it above or give `-c {name}=NUMBER`"))
        }
        Fault::Undefined { predicate, similar } => {
            let message = say(&format!("no rule derives `{predicate}`, so its atoms are false"));
            similar.iter().fold(message, |message, similar| message.help(format!("did you mean `{similar}`?")))
        }
        Fault::NotRestricted(name, atoms) => {
            let message = say(&format!("this rule is not ω-restricted: no domain predicate binds `{name}`"));
            let explained = atoms.iter().fold(message, |message, (span, weakness)| match weakness {
                Weakness::Indirect => message.label(*span, format!("`{name}` is not a whole argument here")),
                Weakness::Recursive(predicate) => {
                    message.label(*span, format!("`{predicate}` depends on the head of this rule"))
                }
                Weakness::Nondomain(chain) => {
                    explain(message.label(*span, format!("`{}` is no domain predicate", chain[0].0)), chain, sources)
                }
            });
            explained.help("it is grounded all the same, but lparse itself needs a domain atom for the variable")
        }
        Fault::NondomainCondition(chain) => explain(
            say(&format!("this rule is not ω-restricted: the condition `{}` is no domain predicate", chain[0].0)),
            chain,
            sources,
        )
        .help("it is read as gringo would read it, but lparse itself refuses it"),
        Fault::OpenConstant(name) => {
            say(&format!("`{name}` has no value, so the converted program needs `-c {name}=NUMBER`"))
                .note("a range whose end lies below its start is then empty, where lparse would swap the ends")
        }
        Fault::Respelled(old, new) => {
            say(&format!("gringo cannot spell `{old}`, so the converted program prints it as `{new}`"))
        }
    }
}

const NO_BUILTINS: &str = "choose another name, or give `-i` to make the named built-ins ordinary symbols";

fn with_constant_help(message: Diagnostic, span: Span, value: &str, sources: &Sources) -> Diagnostic {
    if sources.snippet(span) != value || value.contains(['(', '"']) {
        return message;
    }
    message.help(match value.strip_prefix('-') {
        Some(name) => format!("a `-` that touches a name is part of it; write `- {name}` or `0 - {name}`"),
        None => format!("give `-c {value}=NUMBER`, or write `const {value} = NUMBER.` above this line"),
    })
}

fn why_not_bound(occurrence: Occurrence) -> &'static str {
    match occurrence {
        Occurrence::Head => "a head binds nothing",
        Occurrence::Bound => "a bound binds nothing",
        Occurrence::Element => "an element binds nothing for the rest of the rule",
        Occurrence::NoCondition => "only a condition binds here",
        Occurrence::Arithmetic => "this arithmetic cannot be solved for it",
        Occurrence::Negated => "an atom that must be false binds nothing",
        Occurrence::Test => "a test binds nothing",
        Occurrence::Waiting => "the right side of this assignment is not bound",
        Occurrence::Assigned => "an assignment binds only its left side",
    }
}

/// Adds the first and the last link of the chain as notes.
fn explain(message: Diagnostic, chain: &Explanation, sources: &Sources) -> Diagnostic {
    let ends = chain.iter().take(1).chain(chain.iter().skip(1).next_back());
    ends.fold(message, |message, (predicate, reason, span)| {
        let cause = match reason {
            Reason::Chosen => "stands in a bracket in a head".into(),
            Reason::InDisjunction => "stands in a disjunction".into(),
            Reason::BracketInBody => "heads a rule with a bracket in its body".into(),
            Reason::NegativeCycle => "depends on itself through negation, a condition or a norm".into(),
            Reason::Declared => "is declared `#nondomain`".into(),
            Reason::DependsOn(_) => format!("depends on `{}`", chain[chain.len() - 1].0),
        };
        message.note(format!("`{predicate}` {cause}, at {}", sources.location(*span)))
    })
}
