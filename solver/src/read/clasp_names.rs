//! Reads `_edge(U,V)` and `_heuristic(ATOM,MODIFIER,BIAS[,PRIORITY])`, the names by which gringo's smodels output
//! carries `#edge` and `#heuristic`. They are valid terms too, so as in clasp they count only under `--parse-ext`.

use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::{Ground, extension};
use crate::program::{Atom, Edge, Heuristic, Literal, Shown};

#[derive(Default)]
pub struct ClaspNames {
    nodes: FxHashMap<String, u32>,
    /// Each with the name of its atom, which the table may list later.
    heuristics: Vec<(String, Heuristic)>,
}

impl ClaspNames {
    /// Whether the name was a statement, and so is not to be shown.
    pub fn read(&mut self, name: &str, atom: Atom, builder: &mut Builder) -> bool {
        let condition = vec![Literal::positive(atom)];
        if let Some(&[from, to]) = arguments(name, "_edge").as_deref() {
            if builder.options.clasp_names {
                builder.ground.program.edges.push(Edge { from: self.node(from), to: self.node(to), condition });
                return true;
            }
            builder.ground.unread_edges = true;
        } else if builder.options.clasp_names
            && let Some(arguments) = arguments(name, "_heuristic")
            && let [target, modifier, bias, ref priority @ ..] = arguments[..]
            && let (Some(modifier), Ok(bias)) = (extension::modifier(modifier), bias.parse::<i64>())
            && let Ok(priority) = priority.first().map_or(Ok(bias.saturating_abs()), |priority| priority.parse())
        {
            self.heuristics.push((target.to_owned(), Heuristic { atom, modifier, bias, priority, condition }));
            return true;
        }
        false
    }

    fn node(&mut self, name: &str) -> u32 {
        let next = self.nodes.len() as u32;
        *self.nodes.entry(name.to_owned()).or_insert(next)
    }

    pub fn finish(self, ground: &mut Ground) {
        if self.heuristics.is_empty() {
            return;
        }
        let program = &mut ground.program;
        let entries = (0..program.shown.len()).map(|entry| (program.shown.name(entry), program.shown.condition(entry)));
        let conditions: FxHashMap<_, _> = entries.clone().collect();
        for (target, heuristic) in self.heuristics {
            if let Some([literal]) = conditions.get(target.as_bytes()) {
                program.heuristics.push(Heuristic { atom: literal.atom(), ..heuristic });
            }
        }
        // gringo makes up `_atom(N)` to let a heuristic refer to an atom that has no name yet.
        let mut shown = Shown::default();
        entries.filter(|(name, _)| !name.starts_with(b"_atom(")).for_each(|(name, holds)| shown.push(name, holds));
        program.shown = shown;
    }
}

/// The arguments of `term`, if its name is `function`.
fn arguments<'a>(term: &'a str, function: &str) -> Option<Vec<&'a str>> {
    let list = term.strip_prefix(function)?.strip_prefix('(')?.strip_suffix(')')?;
    let (mut depth, mut quoted, mut escaped) = (0i64, false, false);
    let is_separator = |character| {
        match character {
            _ if escaped => escaped = false,
            '\\' => escaped = quoted,
            '"' => quoted = !quoted,
            '(' if !quoted => depth += 1,
            ')' if !quoted => depth -= 1,
            _ => {}
        }
        character == ',' && depth == 0 && !quoted
    };
    Some(list.split(is_separator).collect())
}
