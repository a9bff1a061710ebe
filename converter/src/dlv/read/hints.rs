//! Statements that the grammar rejects for an evident reason: DLV's front-ends, and habits from other systems.

use syntax::diagnostic::Diagnostic;
use syntax::mistake::{Mistake, Rejection};

/// Says why the grammar rejects a statement.
pub fn explain(rejection: &Rejection) -> Mistake {
    if let Some(diagnostic) = front_end(rejection) {
        // The rest of the file is in that language too.
        return Mistake { diagnostic, resume: Some(usize::MAX) };
    }
    hint(rejection).map_or_else(|| rejection.explain(), |diagnostic| Mistake { diagnostic, resume: None })
}

fn front_end(rejection: &Rejection) -> Option<Diagnostic> {
    let (first, previous, found) = (rejection.first_token(), rejection.token(-1), rejection.token(0));
    let error = |message: &str| Diagnostic::error(message).at(rejection.span(first));
    let is_name = |text: &str| text.starts_with(|first: char| first.is_ascii_lowercase());
    let second = previous.start == first.start;
    Some(match (first.text, found.text) {
        ("fluents" | "actions" | "always" | "initially" | "goal", ":") if second => {
            error("this is DLV's planning front-end, which is not supported")
                .help("`converter --from=b` reads planning problems in the action language B")
        }
        ("DATALOG" | "SELECT", _) => error("this is DLV's SQL front-end, which is not supported"),
        (object, "{" | ":") if second && is_name(object) && is_object(rejection) => {
            error("objects belong to DLV's inheritance front-end, which is not supported")
                .help("as the bound of a choice, write it with a comparison: `n <= { ... }`")
        }
        _ => return None,
    })
}

/// Recognises what people who know another system are likely to write.
fn hint(rejection: &Rejection) -> Option<Diagnostic> {
    let (first, previous, found) = (rejection.first_token(), rejection.token(-1), rejection.token(0));
    let error = |token, message: &str| Diagnostic::error(message).at(rejection.span(token));
    Some(match (first.text, previous.text, found.text) {
        ("#import" | "#export", ..) => {
            error(first, &format!("`{}` needs DLV's ODBC interface, which is not supported", first.text))
                .help("export the table as facts, and name that file too")
        }
        ("#include", ..) => error(first, "DLV has no `#include`").help("name all the files on the command line"),
        ("#minimize" | "#maximize" | "#external" | "#program" | "#hide" | "#domain", ..) => {
            error(first, &format!("DLV has no `{}`", first.text)).help("give gringo and lparse programs to `grounder`")
        }
        (.., "V" | "or") if rejection.token(1).text.starts_with(char::is_alphabetic) => {
            error(found, &format!("`{}` is not a disjunction", found.text)).help("write `v` or `|`")
        }
        (_, "not" | "non", "not" | "non") => error(found, "DLV has no double negation"),
        ("not" | "non", _, _) if found.text == ":-" || found.text == "." => {
            error(first, "default negation cannot stand in a head").help("strong negation is written `-p`")
        }
        (.., ".") if previous.touches(found) && found.touches(rejection.token(1)) && is_digits(rejection) => {
            error(found, "numbers have no fractional part").help("scale the numbers, or put this one in double quotes")
        }
        (_, "[" | ":", "]") if first.text == ":~" => {
            error(found, "this cost is empty").help("write `[weight:level]`, `[weight:]`, `[:level]` or no bracket")
        }
        _ => return None,
    })
}

/// Whether the statement starts like `o1 {` or `o2 : o1 {`.
fn is_object(rejection: &Rejection) -> bool {
    let opens_plainly = |text: &str| matches!(text, ":" | ",") || text.starts_with(char::is_alphabetic);
    (0..).map(|distance| rejection.token(distance).text).find(|text| !opens_plainly(text)) == Some("{")
}

fn is_digits(rejection: &Rejection) -> bool {
    [-1, 1].iter().all(|&distance| rejection.token(distance).text.starts_with(|first: char| first.is_ascii_digit()))
}
