//! An explanation in the user's terms: source statements where the grounder passed them on, else ground rules.

use std::fmt;

use serde::Serialize;

use super::relax::Constraint;
use crate::names::{ALWAYS_VIOLATED, Names};
use crate::program::{Program, Rule};
use crate::read::{InstanceKind, Provenance};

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

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    #[default]
    Constraint,
    Rule,
    Bound,
    Clash,
    Compute,
    Edges,
}

#[derive(Debug, Default, PartialEq, Serialize)]
#[serde(rename_all = "PascalCase")]
pub struct Culprit {
    kind: Kind,
    #[serde(flatten)]
    origin: Option<Origin>,
    #[serde(skip_serializing_if = "String::is_empty")]
    bindings: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    ground: Option<String>,
    /// Its line in the ground file, for a rule that the grounder says nothing of.
    #[serde(skip_serializing_if = "Option::is_none")]
    ground_line: Option<u64>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "PascalCase")]
struct Origin {
    file: String,
    line: u64,
    column: u64,
    text: String,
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

    /// In the order of the source.
    pub fn constraints(&self, constraints: impl Iterator<Item = Constraint>) -> Vec<Culprit> {
        in_source_order(constraints.map(|constraint| self.constraint(constraint)).collect())
    }

    fn constraint(&self, constraint: Constraint) -> Culprit {
        match constraint {
            Constraint::Rule(index) => self.rule(index, Rule { head: &[], ..self.program.rules.get(index) }),
            Constraint::Required(literal) => {
                let ground = Some(format!(":- {}.", self.names.literal(!literal)));
                Culprit { kind: Kind::Compute, ground, ..Culprit::default() }
            }
            Constraint::Acyclicity => Culprit { kind: Kind::Edges, ..Culprit::default() },
        }
    }

    /// Leaves out the grounder's auxiliary rules, unless there are no others.
    pub fn loop_rules(&self, rules: &[usize]) -> Vec<Culprit> {
        let mut culprits: Vec<_> = rules.iter().map(|&index| self.rule(index, self.program.rules.get(index))).collect();
        if culprits.iter().any(|culprit| culprit.origin.is_some()) {
            culprits.retain(|culprit| culprit.origin.is_some());
        }
        culprits.dedup();
        in_source_order(culprits)
    }

    fn rule(&self, index: usize, rule: Rule<'_>) -> Culprit {
        let kind = if rule.head.is_empty() { Kind::Constraint } else { Kind::Rule };
        let ground = Some(self.names.rule(rule));
        let Some(instance) = self.provenance.instances.get(&index) else {
            let ground_line = self.provenance.rule_lines.get(index).copied();
            return Culprit { kind, ground, ground_line, ..Culprit::default() };
        };
        let kind = match (instance.kind, &instance.bindings[..]) {
            (InstanceKind::Clash, "") => return Culprit { kind: Kind::Clash, ground, ..Culprit::default() },
            (InstanceKind::Clash, atom) => {
                return Culprit {
                    kind: Kind::Clash,
                    ground: Some(format!(":- {atom}, -{atom}.")),
                    ..Culprit::default()
                };
            }
            (InstanceKind::Bound, _) => Kind::Bound,
            (InstanceKind::Rule | InstanceKind::Constraint, _) => kind,
        };
        let origin = self.provenance.sources.get(&instance.source).map(|source| Origin {
            file: source.file.clone(),
            line: source.line,
            column: source.column,
            text: source.text.clone(),
        });
        // Beside its source, a ground rule over auxiliary atoms would only confuse.
        let mut atoms = rule.head.iter().copied().chain(rule.body.iter().map(|literal| literal.atom()));
        let ground = ground.filter(|_| atoms.all(|atom| self.names.has_name(atom)));
        Culprit { kind, origin, bindings: instance.bindings.clone(), ground, ground_line: None }
    }
}

fn in_source_order(mut culprits: Vec<Culprit>) -> Vec<Culprit> {
    culprits.sort_by_cached_key(|culprit| (culprit.origin.is_none(), culprit.origin.clone()));
    culprits
}

/// Writes each statement once, with its instances below it.
fn write_culprits(out: &mut fmt::Formatter<'_>, culprits: &[Culprit]) -> fmt::Result {
    let same_heading = |one: &Culprit, other: &Culprit| {
        (one.kind, &one.origin, one.ground_line) == (other.kind, &other.origin, other.ground_line)
    };
    for instances in culprits.chunk_by(same_heading) {
        let Culprit { kind, origin, ground_line, .. } = &instances[0];
        let label = match kind {
            Kind::Constraint => "constraint",
            Kind::Rule => "rule",
            Kind::Bound => "the bounds of a choice",
            Kind::Clash => "an atom and its classical negation exclude each other",
            Kind::Compute => "compute statement or assumption",
            Kind::Edges => "the #edge statements must form no cycle",
        };
        if let Some(origin) = origin {
            write!(out, "\n{}:{}:{}: {label}", origin.file, origin.line, origin.column)?;
            origin.text.lines().try_for_each(|line| write!(out, "\n    {line}"))?;
            instances.iter().try_for_each(|instance| write_instance(out, instance, &origin.text))?;
        } else {
            let place = ground_line.map(|line| format!("line {line} of the ground program: "));
            write!(out, "\n{}{label}", place.unwrap_or_default())?;
            instances.iter().flat_map(|instance| &instance.ground).try_for_each(|rule| write!(out, "\n    {rule}"))?;
        }
    }
    Ok(())
}

fn write_instance(out: &mut fmt::Formatter<'_>, instance: &Culprit, source: &str) -> fmt::Result {
    let unspaced = |text: &str| text.replace(char::is_whitespace, "");
    let ground = match instance.ground.as_deref() {
        Some(ALWAYS_VIOLATED) => Some("is violated by the facts alone".to_owned()),
        Some(ground) if unspaced(ground) != unspaced(source) => Some(format!("comes to  {ground}")),
        _ => None,
    };
    match (&instance.bindings[..], ground) {
        ("", None) => Ok(()),
        ("", Some(ground)) => write!(out, "\n      {ground}"),
        (bindings, None) => write!(out, "\n      with {bindings}"),
        (bindings, Some(ground)) => write!(out, "\n      with {bindings}  {ground}"),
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
        write_culprits(out, constraints)?;
        if !loop_rules.is_empty() {
            write!(out, "\nThese rules make an atom depend on its own absence, through an odd number of negations:")?;
            write_culprits(out, loop_rules)?;
        }
        if !minimal {
            write!(
                out,
                "\nThe search was stopped, so this is the smallest conflict found so far; it may not be minimal."
            )?;
        }
        let culprits = || constraints.iter().chain(loop_rules);
        if culprits().all(|culprit| culprit.origin.is_none()) && culprits().any(|culprit| culprit.ground_line.is_some())
        {
            write!(out, "\nFor files, lines and the values of variables, ground with `grounder --explain`.")?;
        }
        Ok(())
    }
}
