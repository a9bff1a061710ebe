//! The translation whose stable models are the partial stable models of a program.
//! Each atom `p(t)` gets a twin `p'(t)`, which reads "possibly true".

use crate::lparse::analyse::lint;
use crate::lparse::tree::{Atom, Head, Literal, Predicate, Program, Rule};

pub fn twin(predicate: &Predicate) -> Predicate {
    Predicate { name: format!("{}'", predicate.name).into(), arity: predicate.arity }
}

fn prime(atom: &mut Atom) {
    atom.name = twin(&atom.predicate()).name;
}

/// All facts must be among the rules.
pub fn apply(program: &mut Program, level: u8) {
    let mut undone = lint::defined_predicates(program);
    let mut links = Vec::new();
    for atom in program.rules.iter().flat_map(|rule| rule.head.atoms()).filter(|atom| undone.remove(&atom.predicate()))
    {
        let (certain, possible) =
            (atom.predicate().general_atom(atom.span), twin(&atom.predicate()).general_atom(atom.span));
        let link = |head: &Atom, body: &Atom| Rule::normal(head.clone(), [Literal::Positive(body.clone())], atom.span);
        links.extend((level >= 2).then(|| link(&possible, &certain)));
        links.extend((level >= 3).then(|| link(&certain, &possible)));
    }
    for mut rule in std::mem::take(&mut program.rules) {
        if matches!(rule.head, Head::Compute | Head::Optimize(..)) {
            program.rules.push(rule);
            continue;
        }
        let mut over_twins = rule.clone();
        for (certain, possible) in rule.main_literals_mut().zip(over_twins.main_literals_mut()) {
            match (certain, possible) {
                (Literal::Negative(atom), _) | (_, Literal::Positive(atom)) => prime(atom),
                _ => {}
            }
        }
        match &mut over_twins.head {
            Head::Atom(atom) => prime(atom),
            head => head
                .elements_mut()
                .into_iter()
                .flatten()
                .filter_map(|element| element.literal.atom_mut())
                .for_each(prime),
        }
        program.rules.extend([rule, over_twins]);
    }
    program.rules.extend(links);
    for declared in [&mut program.externals, &mut program.nondomains] {
        let twins: Vec<Atom> = declared.iter().map(|atom| atom.renamed(twin(&atom.predicate()).name)).collect();
        declared.extend(twins);
    }
    let twins: Vec<_> = program.visibility.iter().map(|(predicate, shown)| (twin(predicate), *shown)).collect();
    program.visibility.extend(twins);
}
