//! Random problems near the border of satisfiability, which take tens to thousands of conflicts.

use fastrand::Rng;

use super::program::{Atom, Body, Format, Literal, Program, Statement};
use super::random::Patterns;
use crate::dice::Dice;

pub fn problem(rng: &mut Rng, format: Format) -> Program {
    let mut program = Program::new(format);
    let families = [clauses, circuit, random_loops, tour, colouring, knapsacks, quantified_formula, strategic_sets];
    rng.pick(&families)(rng, &mut program);
    let core: Vec<_> = (1..=program.atoms).collect();
    if rng.bool() {
        let derived = program.fresh_atoms(rng.usize(4..16));
        let atoms = [derived.clone(), rng.several(8..=16, |rng| rng.pick(&core))].concat();
        let mut patterns = Patterns::new(rng, &mut program, &derived, &atoms);
        (0..derived.len()).for_each(|_| patterns.any());
    }
    if rng.percent(40) {
        Patterns::new(rng, &mut program, &core, &core).costs(25);
    }
    // Hidden atoms are the ones that the solver may eliminate.
    let shown = rng.pick(&[100, 30, 10]);
    program.statements.extend((1..=program.atoms).filter(|_| rng.percent(shown)).map(Statement::Show));
    program
}

fn guessed(program: &mut Program, count: usize) -> Vec<Atom> {
    let atoms = program.fresh_atoms(count);
    program.choice(&atoms, Body::all(&[]));
    atoms
}

fn literals(rng: &mut Rng, atoms: &[Atom], count: usize) -> Vec<Literal> {
    rng.several(count..=count, |rng| rng.pick(atoms) * rng.pick(&[1, -1]))
}

fn clauses(rng: &mut Rng, program: &mut Program) {
    let atoms = guessed(program, rng.usize(40..130));
    for _ in 0..atoms.len() * rng.usize(38..45) / 10 {
        let size = rng.pick(&[3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4, 4, 2]);
        program.rule(&[], Body::All(literals(rng, &atoms, size)));
    }
}

/// Gates over guessed inputs: many defined atoms, some of them equivalent.
fn circuit(rng: &mut Rng, program: &mut Program) {
    let inputs = rng.usize(15..35);
    let mut wires = guessed(program, inputs);
    for _ in 0..rng.usize(40..120) {
        let (gate, pins) = (program.fresh(), literals(rng, &wires, 3));
        let bodies = match rng.u32(..8) {
            0 => vec![Body::all(&pins[..1])],
            1 => vec![Body::all(&pins[..2])],
            2 => vec![Body::count(2, &pins)],
            3 => vec![Body::all(&pins[..2]), Body::all(&[-pins[0], pins[2]])],
            _ => vec![Body::all(&[pins[0], -pins[1]]), Body::all(&[-pins[0], pins[1]])],
        };
        bodies.into_iter().for_each(|body| program.rule(&[gate], body));
        wires.push(gate);
    }
    for _ in 0..inputs * rng.usize(35..50) / 10 {
        program.rule(&[], Body::All(literals(rng, &wires, 3)));
    }
}

/// One large component, in which most supported models are not stable.
fn random_loops(rng: &mut Rng, program: &mut Program) {
    let atoms = program.fresh_atoms(rng.usize(20..42));
    let (weighted, disjunctive) = (rng.pick(&[0, 10]), rng.pick(&[0, 0, 15]));
    for _ in 0..atoms.len() * rng.usize(5..10) {
        let size = 1 + usize::from(rng.percent(disjunctive));
        let head = rng.several(size..=size, |rng| rng.pick(&atoms));
        let body = match rng.percent(weighted) {
            true => Body::count(5, &literals(rng, &atoms, 6)),
            false => Body::All(literals(rng, &atoms, 4)),
        };
        if rng.percent(4) { program.choice(&head, body) } else { program.rule(&head, body) }
    }
}

/// A Hamiltonian cycle, by reachability or by acyclicity.
fn tour(rng: &mut Rng, program: &mut Program) {
    let nodes = rng.u8(10..28);
    let mut arcs = Vec::new();
    for from in 0..nodes {
        for to in rng.several(2..=3, |rng| rng.u8(..nodes)) {
            arcs.extend([(from, to, guessed(program, 1)[0]), (to, from, guessed(program, 1)[0])]);
        }
    }
    let reached = program.fresh_atoms(nodes.into());
    let by_edges = program.format == Format::Aspif && rng.percent(30);
    for &(from, to, arc) in &arcs {
        let condition = if from == 0 || by_edges { vec![arc] } else { vec![arc, reached[usize::from(from)]] };
        program.rule(&[reached[usize::from(to)]], Body::all(&condition));
        if by_edges && from != 0 {
            program.statements.push(Statement::Edge { from, to, condition });
        }
    }
    for node in 0..nodes {
        let leaving: Vec<_> = arcs.iter().filter(|arc| arc.0 == node).map(|arc| arc.2).collect();
        let entering: Vec<_> = arcs.iter().filter(|arc| arc.1 == node).map(|arc| arc.2).collect();
        program.rule(&[], Body::count(2, &leaving));
        program.rule(&[], Body::count(2, &entering));
        program.rule(&[], Body::all(&[-reached[usize::from(node)]]));
    }
    for _ in 0..rng.usize(..arcs.len() * 2) {
        program.rule(&[], Body::all(&[rng.pick(&arcs).2, rng.pick(&arcs).2]));
    }
}

fn colouring(rng: &mut Rng, program: &mut Program) {
    let (colours, density) = rng.pick(&[(3, 22), (4, 43), (5, 68)]);
    let nodes = rng.several(20..=38, |_| program.fresh_atoms(colours));
    for node in &nodes {
        if rng.percent(30) {
            program.rule(node, Body::all(&[]));
        } else {
            program.choice(node, Body::all(&[]));
            program.rule(&[], Body::count(2, node));
            program.rule(&[], Body::All(node.iter().map(|atom| -atom).collect()));
        }
    }
    for _ in 0..nodes.len() * density / 10 {
        let first = rng.usize(..nodes.len());
        let second = (first + rng.usize(1..nodes.len())) % nodes.len();
        nodes[first].iter().zip(&nodes[second]).for_each(|(&a, &b)| program.rule(&[], Body::all(&[a, b])));
    }
}

fn knapsacks(rng: &mut Rng, program: &mut Program) {
    let atoms = guessed(program, rng.usize(16..36));
    let heaviest = rng.pick(&[1, 4, 30, 5000]);
    for _ in 0..atoms.len() * rng.usize(7..14) / 10 {
        let size = rng.usize(5..20);
        let terms: Vec<_> = literals(rng, &atoms, size).into_iter().map(|l| (l, rng.i64(1..=heaviest))).collect();
        let bound = terms.iter().map(|term| term.1).sum::<i64>() * rng.i64(50..66) / 100 + 1;
        program.rule(&[], Body::AtLeast(bound, terms));
    }
}

/// "There is an X such that for all Y", by saturation: one head cycle through all of Y.
fn quantified_formula(rng: &mut Rng, program: &mut Program) {
    let existential = guessed(program, rng.usize(6..16));
    let pairs = rng.usize(8..22);
    let universal = program.fresh_atoms(2 * pairs);
    let valid = program.fresh();
    universal.chunks(2).for_each(|pair| program.rule(pair, Body::all(&[])));
    universal.iter().for_each(|&atom| program.rule(&[atom], Body::all(&[valid])));
    let weighted = rng.pick(&[0, 20]);
    for _ in 0..pairs * rng.usize(5..10) {
        let mut term = [literals(rng, &existential, 1), rng.several(3..=3, |rng| rng.pick(&universal))].concat();
        if rng.percent(weighted) {
            term.extend([rng.pick(&existential), rng.pick(&universal)]);
            program.rule(&[valid], Body::count(5, &term));
        } else {
            program.rule(&[valid], Body::All(term));
        }
    }
    program.rule(&[], Body::all(&[-valid]));
}

/// Minimal sets that are closed under positive rules and contain some given atoms: many head cycles.
fn strategic_sets(rng: &mut Rng, program: &mut Program) {
    let atoms = program.fresh_atoms(rng.usize(20..55));
    for _ in 0..atoms.len() * 2 {
        program.rule(&rng.several(2..=4, |rng| rng.pick(&atoms)), Body::all(&[]));
        let owners = rng.several(3..=5, |rng| rng.pick(&atoms));
        program.rule(&[rng.pick(&atoms)], Body::count(owners.len() - usize::from(rng.percent(15)), &owners));
    }
    program.statements.extend(rng.several(1..=5, |rng| Statement::Assume(rng.pick(&atoms))));
}
