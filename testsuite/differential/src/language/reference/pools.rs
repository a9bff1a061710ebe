//! Writes a literal with pools as several without.

use crate::language::tree::{Atom, Literal, Term};

/// Every way to take one item from each list.
pub fn product<T: Clone>(lists: impl IntoIterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    lists.into_iter().fold(vec![Vec::new()], |rows, list| {
        rows.iter().flat_map(|row| list.iter().map(move |item| [row, std::slice::from_ref(item)].concat())).collect()
    })
}

pub fn unpooled_literal(literal: &Literal) -> Vec<Literal> {
    match literal {
        Literal::Boolean(_) => vec![literal.clone()],
        Literal::Atom(sign, atom) => {
            let rows = atom.pool.iter().flat_map(|arguments| product(arguments.iter().map(unpooled)));
            rows.map(|row| Literal::Atom(*sign, Atom { pool: vec![row], ..*atom })).collect()
        }
        Literal::Comparison(sign, _, links) => {
            let relink = |terms: &[Term]| links.iter().map(|link| link.0).zip(terms.to_vec()).collect();
            let rows = product(literal.terms().into_iter().map(unpooled));
            rows.iter().map(|row| Literal::Comparison(*sign, row[0].clone(), relink(&row[1..]))).collect()
        }
    }
}

fn unpooled(term: &Term) -> Vec<Term> {
    if let Term::Pool(alternatives) = term {
        return alternatives.iter().flat_map(unpooled).collect();
    }
    let rebuilt = |children: Vec<Term>| match term {
        Term::Function(name, _) => Term::Function(name, children),
        Term::Unary(operator, _) => Term::Unary(*operator, Box::new(children[0].clone())),
        Term::Binary(operator, ..) => Term::binary(*operator, children[0].clone(), children[1].clone()),
        _ => term.clone(),
    };
    product(term.children().into_iter().map(unpooled)).into_iter().map(rebuilt).collect()
}
