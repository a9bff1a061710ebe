//! A ground file is refused with a message, or gives a program whose atoms are all in range.

use crate::program::Program;
use crate::read::{ReadOptions, read};
use std::io::Write;

pub fn check(input: &[u8]) {
    let mut file = tempfile::NamedTempFile::new().expect("a temporary file can be made");
    file.write_all(input).expect("it can be written");
    match read(Some(file.path()), ReadOptions { provenance: true, clasp_names: true }) {
        Ok(ground) => check_atoms(&ground.program),
        Err(error) => assert!(!(error.problem.to_string() + &error.problem.help().unwrap_or_default()).is_empty()),
    }
}

fn check_atoms(program: &Program) {
    let heads = program.rules.iter().flat_map(|rule| rule.head);
    let steered = program.heuristics.iter().map(|heuristic| &heuristic.atom);
    let externals = program.externals.iter().map(|(atom, _)| atom);
    let atoms = heads.chain(steered).chain(externals).chain(program.project.iter().flatten()).copied();
    let literals = (program.rules.iter().flat_map(|rule| rule.body))
        .chain((0..program.shown.len()).flat_map(|index| program.shown.condition(index)))
        .chain(program.minimize.iter().flat_map(|level| &level.terms).map(|(literal, _)| literal))
        .chain(program.heuristics.iter().flat_map(|heuristic| &heuristic.condition))
        .chain(program.edges.iter().flat_map(|edge| &edge.condition))
        .chain(&program.assumptions);
    assert!(atoms.chain(literals.map(|literal| literal.atom())).all(|atom| atom < program.atom_count));
}
