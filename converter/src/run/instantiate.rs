//! `-instantiate`: prints the ground program in the dialect that it came from, so that it can be run again.
//! Atoms that the translation or the grounder has added are called `aux(N)`.

use super::answers::arguments;
use super::ground::{Atom, GroundProgram, Literal, Rule};
use super::report::Report;
use crate::dlv::{self, Dialect, Translation, VIOLATED};
use std::io;

/// Names every atom, except that `-nofacts` leaves out the facts, which no ground rule mentions.
pub fn show_statements(translation: &Translation, nofacts: bool) -> String {
    let shown = translation.defined.iter().filter(|(_, only_facts)| !(nofacts && *only_facts));
    let signatures: Vec<_> = shown.map(|(signature, _)| signature.clone()).collect();
    dlv::show_statements(&signatures) + &format!("#show {VIOLATED}/3.\n")
}

struct Printer {
    classic: bool,
    /// No predicate of the program starts like this.
    prefix: String,
    names: Vec<Option<String>>,
    /// The cost that each atom stands for, as a bracket.
    costs: Vec<Option<String>>,
}

pub fn print(program: &GroundProgram, translation: &Translation, report: &mut Report) -> io::Result<()> {
    let mut prefix = String::from("aux");
    while translation.defined.iter().any(|(signature, _)| signature.name.starts_with(&prefix)) {
        prefix.push('x');
    }
    let unknown = vec![None; program.atom_count];
    let classic = translation.dialect == Dialect::Classic;
    let mut printer = Printer { classic, prefix, names: unknown.clone(), costs: unknown };
    let mut further_names = Vec::new();
    for (index, (atom, name)) in program.names.iter().enumerate() {
        match arguments(name, VIOLATED).as_deref() {
            Some([weight, level, _]) if classic => further_names.push((*atom, None, format!("[{weight}:{level}]"))),
            Some([weight, level, _]) => further_names.push((*atom, None, format!("[{weight}@{level},{index}]"))),
            _ if printer.names[*atom].is_none() => printer.names[*atom] = Some(report.list([&name[..]])),
            _ => further_names.push((*atom, Some(report.list([&name[..]])), String::new())),
        }
    }

    let (mut uses, mut definitions) = (vec![0usize; program.atom_count], vec![0usize; program.atom_count]);
    for rule in &program.rules {
        rule.body.iter().for_each(|literal| uses[literal.atom] += 1);
        rule.head.iter().for_each(|&atom| definitions[atom] += if rule.is_plain() { 1 } else { 2 });
    }
    further_names.iter().for_each(|(atom, ..)| uses[*atom] += 1);
    // An atom that only stands for one weak constraint's body is replaced by that body.
    further_names.retain(|(atom, name, cost)| {
        let is_inlined =
            name.is_none() && printer.names[*atom].is_none() && uses[*atom] == 1 && definitions[*atom] == 1;
        printer.costs[*atom] = is_inlined.then(|| cost.clone());
        !is_inlined
    });

    for (index, rule) in program.rules.iter().enumerate() {
        if !(rule.is_plain() && printer.names[rule.head[0]].is_none() && uses[rule.head[0]] == 0) {
            report.line(&printer.rule(index, rule))?;
        }
    }
    further_names.into_iter().try_for_each(|(atom, name, cost)| match name {
        Some(name) => report.line(&format!("{name} :- {}.", printer.atom(atom))),
        None => report.line(&format!(":~ {}. {cost}", printer.atom(atom))),
    })
}

impl Rule {
    fn is_plain(&self) -> bool {
        self.head.len() == 1 && !self.is_choice
    }
}

impl Printer {
    fn atom(&self, atom: Atom) -> String {
        self.names[atom].clone().unwrap_or_else(|| format!("{}({atom})", self.prefix))
    }

    fn literal(&self, literal: &Literal) -> String {
        format!("{}{}", if literal.negated { "not " } else { "" }, self.atom(literal.atom))
    }

    fn rule(&self, index: usize, rule: &Rule) -> String {
        let (mut text, body) = match rule.bound {
            Some(bound) => self.aggregate(index, &rule.body, bound),
            None => {
                let mut literals: Vec<_> = rule.body.iter().collect();
                literals.sort_by_key(|literal| literal.negated);
                (
                    String::new(),
                    literals.into_iter().map(|literal| self.literal(literal)).collect::<Vec<_>>().join(", "),
                )
            }
        };
        let atoms: Vec<_> = rule.head.iter().map(|&atom| self.atom(atom)).collect();
        let head = match (rule.is_choice, self.classic) {
            (true, _) => format!("{{{}}}", atoms.join("; ")),
            (false, true) => atoms.join(" v "),
            (false, false) => atoms.join(" | "),
        };
        // DLV has no empty body in a constraint.
        let condition = if body.is_empty() { "0 = 0" } else { &body };
        text += &match rule.head.first().and_then(|&atom| self.costs[atom].as_ref()) {
            Some(cost) => format!(":~ {condition}. {cost}"),
            None if head.is_empty() => format!(":- {condition}."),
            None if body.is_empty() => format!("{head}."),
            None => format!("{head} :- {body}."),
        };
        text
    }

    /// The rules that a weighted body needs, and that body. Classic DLV takes one element, over variables.
    fn aggregate(&self, index: usize, literals: &[Literal], bound: i64) -> (String, String) {
        let weighted = literals
            .iter()
            .enumerate()
            .map(|(at, literal)| (format!("{},{at}", literal.weight), self.literal(literal)));
        if self.classic {
            let name = format!("{}_sum{index}", self.prefix);
            let rules = weighted.map(|(tuple, literal)| format!("{name}({tuple}) :- {literal}.\n")).collect();
            (rules, format!("#sum{{W,I : {name}(W,I)}} >= {}", bound.max(0)))
        } else {
            let elements: Vec<_> = weighted.map(|(tuple, literal)| format!("{tuple} : {literal}")).collect();
            (String::new(), format!("#sum{{{}}} >= {bound}", elements.join("; ")))
        }
    }
}
