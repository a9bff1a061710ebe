//! An explanation in the user's terms: source statements where the grounder passed them on, else ground rules.

use std::fmt;

use serde::Serialize;

use super::relax::Constraint;
use crate::names::Names;
use crate::program::{Program, Rule};
use crate::read::{Instance, InstanceKind, Provenance};

#[derive(Debug, Serialize)]
#[serde(tag = "Cause", rename_all_fields = "PascalCase")]
pub enum Explanation {
    Conflict {
        /// False if the search was stopped.
        minimal: bool,
        constraints: Vec<Culprit>,
        r#loop: Vec<Culprit>,
    },
    /// Only the bound of `--opt-mode` rules out the answer sets.
    CostBound,
    Unfinished,
}

#[derive(Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "PascalCase")]
pub struct Culprit {
    kind: &'static str,
    #[serde(flatten)]
    origin: Option<Origin>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ground: Option<String>,
    /// Its line in the ground file, for a rule without an origin.
    #[serde(skip_serializing_if = "Option::is_none")]
    ground_line: Option<u64>,
}

#[derive(Debug, PartialEq, Serialize)]
#[serde(rename_all = "PascalCase")]
struct Origin {
    file: String,
    line: u64,
    column: u64,
    text: String,
    bindings: String,
}

pub struct Renderer<'a> {
    program: &'a Program,
    provenance: &'a Provenance,
    names: Names<'a>,
}

impl<'a> Renderer<'a> {
    pub fn new(program: &'a Program, provenance: &'a Provenance) -> Self {
        Self { program, provenance, names: Names::new(program, provenance) }
    }

    pub fn constraint(&self, constraint: Constraint) -> Culprit {
        match constraint {
            Constraint::Rule(index) => self.rule(index, Rule { head: &[], ..self.program.rules.get(index) }),
            Constraint::Required(literal) => {
                let ground = Some(format!(":- {}.", self.names.literal(!literal)));
                Culprit { kind: "compute", ground, ..Culprit::default() }
            }
            Constraint::Acyclicity => Culprit { kind: "edges", ..Culprit::default() },
        }
    }

    /// Leaves out the grounder's auxiliary rules, unless there are no others.
    pub fn loop_rules(&self, rules: &[usize]) -> Vec<Culprit> {
        let mut culprits: Vec<_> = rules.iter().map(|&index| self.rule(index, self.program.rules.get(index))).collect();
        if culprits.iter().any(|culprit| culprit.origin.is_some()) {
            culprits.retain(|culprit| culprit.origin.is_some());
        }
        culprits.dedup();
        culprits
    }

    fn rule(&self, index: usize, rule: Rule<'_>) -> Culprit {
        let instance = self.provenance.instances.get(&index);
        let kind = match instance.map(|instance| instance.kind) {
            Some(InstanceKind::Bound) => "bound",
            Some(InstanceKind::Clash) => "clash",
            _ if rule.head.is_empty() => "constraint",
            _ => "rule",
        };
        let origin = instance.and_then(|instance| self.origin(instance));
        // Beside its source, a ground rule over auxiliary atoms would only confuse.
        let mut atoms = rule.head.iter().copied().chain(rule.body.iter().map(|literal| literal.atom()));
        let is_readable = origin.is_none() || atoms.all(|atom| self.names.has_name(atom));
        let ground_line = self.provenance.rule_lines.get(index).copied().filter(|_| origin.is_none());
        Culprit { kind, origin, ground: is_readable.then(|| self.names.rule(rule)), ground_line }
    }

    fn origin(&self, instance: &Instance) -> Option<Origin> {
        let source = self.provenance.sources.get(&instance.source)?;
        let (file, text, bindings) = (source.file.clone(), source.text.clone(), instance.bindings.clone());
        Some(Origin { file, line: source.line, column: source.column, text, bindings })
    }
}

impl fmt::Display for Culprit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = match self.kind {
            "bound" => "the bounds of a choice",
            "clash" => "an atom and its classical negation exclude each other",
            "compute" => "a compute statement or assumption",
            "edges" => "the #edge statements must form no cycle",
            kind => kind,
        };
        let Some(origin) = &self.origin else {
            let place = self.ground_line.map(|line| format!("line {line} of the ground program: "));
            write!(out, "\n{}{label}", place.unwrap_or_default())?;
            return self.ground.iter().try_for_each(|ground| write!(out, "\n    {ground}"));
        };
        write!(out, "\n{}:{}:{}: {label}", origin.file, origin.line, origin.column)?;
        origin.text.lines().try_for_each(|line| write!(out, "\n    {line}"))?;
        if !origin.bindings.is_empty() {
            write!(out, "\n    with {}", origin.bindings)?;
        }
        match self.ground.as_deref() {
            Some(":- #true.") => write!(out, "\n    is violated by the facts alone"),
            Some(ground) if !ground.split_whitespace().eq(origin.text.split_whitespace()) => {
                write!(out, "\n    comes to {ground}")
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (minimal, constraints, loop_rules) = match self {
            Self::CostBound => return write!(out, "There are answer sets, but none within the bound of --opt-mode."),
            Self::Unfinished => return write!(out, "The search for a conflict was stopped before it found one."),
            Self::Conflict { minimal, constraints, r#loop } => (*minimal, constraints, r#loop),
        };
        match constraints.len() {
            0 => write!(out, "There is no answer set even without the constraints.")?,
            1 => write!(out, "This constraint cannot hold:")?,
            count if minimal => {
                write!(out, "These {count} constraints conflict, and without any one of them the rest do not:")?
            }
            count => write!(out, "These {count} constraints conflict:")?,
        }
        constraints.iter().try_for_each(|constraint| constraint.fmt(out))?;
        if !loop_rules.is_empty() {
            write!(out, "\nThese rules make an atom depend on its own absence, through an odd number of negations:")?;
            loop_rules.iter().try_for_each(|rule| rule.fmt(out))?;
        }
        if !minimal {
            write!(
                out,
                "\nThe search was stopped, so this is the smallest conflict found so far; it may not be minimal."
            )?;
        }
        if constraints.iter().chain(loop_rules).all(|culprit| culprit.origin.is_none()) {
            write!(out, "\nFor files, lines and the values of variables, ground with `grounder --explain`.")?;
        }
        Ok(())
    }
}
