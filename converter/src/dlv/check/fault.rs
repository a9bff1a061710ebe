//! What the checks can find, and the words for it.

use super::unsafe_variable::UnsafeVariable;
use crate::dlv::Dialect;
use crate::dlv::spelling::dlv_text;
use syntax::ast::{Name, Signature};
use syntax::diagnostic::Diagnostic;
use syntax::source::Sources;
use syntax::span::Span;

pub enum Fault {
    Unsafe(UnsafeVariable),
    Arity { later: (Signature, Span), first: (usize, Span) },
    Redefinition { name: Name, span: Span, first: Span },
    LateConstant { name: Name, span: Span, used: Span },
    ConstantValue(Span),
    NotInteger(&'static str, Span),
    NoMaxInt(Span),
    BeyondMaxInt { span: Span, limit: i64, setting: Option<Span> },
    MixedCosts { span: Span, first: Span },
    LevelZero(Span),
    CostTerm(Span),
    RecursiveAggregate { inner: Span, head: Span },
    Endless { argument: Span, by_arithmetic: bool },
    NoQuery(&'static str),
    OpenQuery(Span),
    GuessInWellFounded(Span),
    MaxIntAgain { span: Span, kept: i64, setting: Option<Span> },
    LargeBeforeMaxInt { span: Span, limit: i64 },
    OptionInDlv2(&'static str),
    Undefined { span: Span, signature: Signature, nearest: Option<Signature> },
}

impl Fault {
    pub fn is_error(&self) -> bool {
        !matches!(
            self,
            Self::MaxIntAgain { .. } | Self::LargeBeforeMaxInt { .. } | Self::OptionInDlv2(_) | Self::Undefined { .. }
        )
    }

    pub fn describe(&self, sources: &Sources) -> Diagnostic {
        let text = |span: &Span| sources.snippet(*span);
        let say =
            |message: &str| if self.is_error() { Diagnostic::error(message) } else { Diagnostic::warning(message) };
        let at = |span: &Span, message: &str| say(message).at(*span);
        match self {
            Self::Unsafe(variable) => variable.describe(),
            Self::Arity { later: (signature, span), first: (arity, first) } => {
                say(&format!("`{}` is used with two numbers of arguments", spelled(&signature.name)))
                    .label(*span, format!("{} here", signature.arity))
                    .label(*first, format!("{arity} here"))
                    .help("in classic DLV a name has one arity; rename one of the two")
            }
            Self::Redefinition { name, span, first } => {
                at(span, &format!("the constant `{name}` has a value already")).label(*first, "its first value")
            }
            Self::LateConstant { name, span, used } => at(span, &format!("`{name}` gets its value after it is used"))
                .label(*used, "used here")
                .help("move the `#const` before the first use"),
            Self::ConstantValue(span) => at(span, "a named constant stands for an integer, a constant or a string"),
            Self::NotInteger(role, span) => {
                at(span, &format!("{role} must be an integer, which `{}` is not", text(span)))
            }
            Self::NoMaxInt(span) => at(span, &format!("`{}` needs a largest integer, and none is set yet", text(span)))
                .help("put a line such as `#maxint = 100.` before it, or pass `-N=100`"),
            Self::BeyondMaxInt { span, limit, setting } => {
                set_by(at(span, &format!("{} is above the largest integer, {limit}", text(span))), *setting)
            }
            Self::MixedCosts { span, first } => at(span, "the weak constraints do not all write their cost alike")
                .label(*first, "the first one has another form")
                .help("give each of them both parts: `[weight:level]`"),
            Self::LevelZero(span) => at(span, "levels start at 1"),
            Self::CostTerm(span) => at(span, "a weight or level must be a number or a variable")
                .help(format!("bind a variable in the body: `W = {}`", text(span))),
            Self::RecursiveAggregate { inner, head } => {
                say("classic DLV does not allow recursion through an aggregate")
                    .label(*inner, "this depends on the head")
                    .label(*head, "and the head depends on it")
                    .help("DLV2 programs may do this: see `--dialect`")
            }
            Self::Endless { argument, by_arithmetic } => say("termination is not guaranteed")
                .label(*argument, "recursion can make this argument larger and larger")
                .help(if *by_arithmetic {
                    "set a largest integer with `#maxint` or `-N`, or pass `-nofinitecheck`"
                } else {
                    "pass `-nofinitecheck` if the recursion does end, or limit function terms with `-maxnesting`"
                }),
            Self::NoQuery(option) => say(&format!("`{option}` needs a query, and the program has none"))
                .help("add one, such as `colour(X,red)?`"),
            Self::OpenQuery(span) => at(span, "a query with variables needs `-brave` or `-cautious`"),
            Self::GuessInWellFounded(span) => at(span, "the well-founded model is not defined for a rule that guesses")
                .help("`-det` prints what holds whatever is guessed"),
            Self::MaxIntAgain { span, kept, setting } => {
                set_by(at(span, &format!("the largest integer stays {kept}, because the first setting wins")), *setting)
            }
            Self::LargeBeforeMaxInt { span, limit } => {
                at(span, &format!("{} is above the largest integer, which is later set to {limit}", text(span)))
            }
            Self::OptionInDlv2(option) => {
                say(&format!("`{option}` has no effect, because the program is read as DLV2"))
            }
            Self::Undefined { span, signature, nearest } => {
                let warning = at(span, &format!("no rule or fact defines `{}`", spelled(signature)));
                nearest
                    .iter()
                    .fold(warning, |warning, other| warning.help(format!("did you mean `{}`?", spelled(other))))
            }
        }
    }
}

fn spelled(gringo: &impl ToString) -> String {
    dlv_text(&gringo.to_string(), Dialect::Classic)
}

fn set_by(message: Diagnostic, setting: Option<Span>) -> Diagnostic {
    match setting {
        Some(setting) => message.label(setting, "set here"),
        None => message.note("`-N` has set it"),
    }
}
