//! Trees that count true literals in unary, built only as far as they are asked.
//!
//! An output is true if enough inputs are. Nothing makes it false, since it is only ever assumed or wished false.

use crate::engine::cdcl::Solver;
use crate::engine::lit::Lit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Counter(usize);

#[derive(Debug)]
struct Node {
    inputs: usize,
    /// The one at place `k` says that more than `k` inputs are true.
    outputs: Vec<Lit>,
    children: Option<[Counter; 2]>,
}

#[derive(Debug, Default)]
pub struct Totalizers(Vec<Node>);

impl Totalizers {
    pub fn count(&mut self, inputs: &[Lit]) -> Counter {
        let node = if let [only] = *inputs {
            Node { inputs: 1, outputs: vec![only], children: None }
        } else {
            let (left, right) = inputs.split_at(inputs.len() / 2);
            Node { inputs: inputs.len(), outputs: Vec::new(), children: Some([self.count(left), self.count(right)]) }
        };
        self.0.push(node);
        Counter(self.0.len() - 1)
    }

    /// The literal for "at least `count` inputs are true", if there are that many.
    pub fn at_least(&mut self, counter: Counter, count: usize, solver: &mut Solver) -> Option<Lit> {
        let wanted = count.min(self.0[counter.0].inputs);
        while let Node { outputs, children: Some(children), .. } = &self.0[counter.0]
            && outputs.len() < wanted
        {
            let (sum, children) = (outputs.len() + 1, *children);
            let output = solver.fresh();
            children.iter().for_each(|&child| _ = self.at_least(child, sum, solver));
            let reaches = |child: Counter, part: usize| match part {
                0 => Lit::TRUE,
                _ => self.0[child.0].outputs.get(part - 1).copied().unwrap_or(Lit::FALSE),
            };
            for left in 0..=sum {
                solver.add_clause(&[!reaches(children[0], left), !reaches(children[1], sum - left), output]);
            }
            self.0[counter.0].outputs.push(output);
        }
        self.0[counter.0].outputs.get(count - 1).copied()
    }
}
