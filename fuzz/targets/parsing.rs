//! Every error has a place, every statement prints to text that reads back, and the fact scanner agrees with the parser.

use crate::store::Database;
use std::collections::BTreeSet;
use syntax::ast::Statement;
use syntax::gringo::{parse_file, parse_statement};
use syntax::span::FileId;

pub fn check(input: &[u8]) {
    crate::with_source(input, |sources, file| {
        let text = sources.text(file);
        check_scanner(text);
        // Explaining an error is slow, so the search gets further if it stops at the first.
        let mut offset = 0;
        while offset < text.len() {
            let parsed = parse_statement(text, file, offset);
            assert!(parsed.end > offset && text.is_char_boundary(parsed.end));
            offset = parsed.end;
            match parsed.statement {
                Ok(statement) => statement.iter().for_each(check_printer),
                Err(error) => return assert!(error.span().is_some() && !error.render(sources, true).is_empty()),
            }
        }
    });
}

pub fn parse(text: &str) -> Vec<Statement> {
    let (statements, errors) = parse_file(text, FileId(0));
    assert!(errors.is_empty(), "{text}\n{errors:?}");
    statements
}

fn check_printer(statement: &Statement) {
    let printed = statement.to_string();
    // Printing may normalise once, but must then be stable.
    let again = parse(&printed)[0].to_string();
    assert_eq!(parse(&again).iter().map(Statement::to_string).collect::<Vec<_>>(), [again]);
}

fn check_scanner(text: &str) {
    let mut database = Database::default();
    let end = crate::facts::scan(&mut database, text, 0);
    database.remove_repeated_facts();
    let mut scanned = BTreeSet::new();
    for relation in &database.relations {
        let signature = relation.signature().expect("facts belong to predicates");
        for row in 0..relation.len() {
            let mut atom = Vec::new();
            relation.print_atom(signature, row, &database.terms, &mut atom);
            scanned.insert(String::from_utf8(atom).expect("the text was UTF-8") + ".");
        }
    }
    assert_eq!(scanned, parse(&text[..end]).iter().map(Statement::to_string).collect());
}
