//! Spells out an order of goals as levels, tests and registers, and finds the jumps that skip useless work.

use super::access::limits_of;
use super::layout::Layout;
use super::order::{Choice, Order};
use super::progress::{Progress, Ready};
use super::{Computed, Level, Lookup, MOST_TO_SWEEP, Matcher, Plan, Probe, RowSource, Situation, Source, Test};
use crate::compile::{AtomPattern, Goal};
use crate::store::Database;
use crate::tuning::TUNING;
use crate::values::{Expression, Register};
use syntax::ast::{Comparator, Sign};

struct Builder<'a> {
    situation: Situation<'a>,
    levels: Vec<Level>,
    /// For each goal, the register that takes its row: one of the match's if the goal is recorded.
    row_registers: Vec<Register>,
    spare: Register,
    registers: usize,
    /// For each bound variable, the level that binds it.
    binders: Vec<Option<usize>>,
    /// The last level on which the content of a match depends.
    resume: usize,
}

pub fn build(situation: Situation, order: Order, database: &mut Database) -> Plan {
    let query = situation.query;
    let mut progress = Progress::new(query, database);
    let aside: Vec<&Goal> = query.goals.iter().zip(&progress.done).filter(|pair| *pair.1).map(|pair| pair.0).collect();
    let Layout { tag, fetches, plain, body, kept, row_registers, spare } = Layout::new(situation, &progress, database);
    let binders = vec![None; query.variables.len()];
    let mut builder =
        Builder { situation, levels: vec![], row_registers, spare, registers: spare + 1, binders, resume: 0 };
    builder.open(Source::Start, vec![]);
    builder.settle(&mut progress);
    for choice in order.choices {
        let number = choice.goal;
        builder.add_loop(choice, &progress, database);
        progress.complete(number, &query.goals[number]);
        builder.settle(&mut progress);
    }
    let mut finish = Vec::new();
    for goal in aside {
        if let Goal::Compare([Expression::Variable(variable), value], _) = goal {
            finish.push(Test::Computed(Computed::Solve {
                value: value.clone(),
                pattern: Matcher::Bind(*variable),
                silent: false,
            }));
        }
        if !matches!(goal, Goal::Atom { recorded: false, .. }) {
            goal.visit_variables(&mut |variable| builder.needed_by_match(variable));
        }
    }
    (0..query.variables.len())
        .filter(|&variable| query.variables[variable].output)
        .for_each(|variable| builder.needed_by_match(variable));
    let Builder { levels, resume, registers, .. } = builder;
    for id in levels.iter().flat_map(Level::searched).filter(|_| order.cost > 500.0 / TUNING.scan_cost) {
        let relation = &mut database.relations[id];
        if relation.complete && order.cost > f64::from(relation.len()) {
            relation.rows.close();
        }
    }
    let is_swept = registers <= MOST_TO_SWEEP && finish.is_empty() && levels.last().is_some_and(Level::can_be_swept);
    let least_to_sweep = if is_swept { TUNING.least_to_sweep } else { u64::MAX };
    Plan { levels, finish, resume, least_to_sweep, width: kept.len(), kept, registers, tag, fetches, plain, body }
}

fn matcher(pattern: &Expression, bound: &mut [bool]) -> Matcher {
    match pattern {
        Expression::Variable(variable) if std::mem::replace(&mut bound[*variable], true) => Matcher::Equal(*variable),
        Expression::Variable(variable) => Matcher::Bind(*variable),
        Expression::Constant(value) => Matcher::Constant(*value),
        Expression::Function(functor, arguments) => {
            Matcher::Function(*functor, arguments.iter().map(|argument| matcher(argument, bound)).collect())
        }
        _ => unreachable!("normalizing leaves no arithmetic in a pattern"),
    }
}

impl Builder<'_> {
    fn open(&mut self, source: Source, tests: Vec<Test>) {
        self.levels.push(Level { source, tests, retreat: 0, once: true });
    }

    fn needed_by_match(&mut self, variable: Register) {
        if let Some(level) = self.binders[variable] {
            self.levels[level].once = false;
            self.resume = self.resume.max(level);
        }
    }

    /// Notes that the newest level reads the bound variables of these expressions, and binds the others.
    fn touch(&mut self, expressions: &[Expression]) {
        let newest = self.levels.len() - 1;
        for expression in expressions {
            expression.visit_variables(&mut |variable| {
                let binder = *self.binders[variable].get_or_insert(newest);
                if binder < newest {
                    self.levels[binder].once = false;
                    self.levels[newest].retreat = self.levels[newest].retreat.max(binder);
                }
            });
        }
    }

    fn touch_goal(&mut self, number: usize) {
        self.touch(self.situation.query.goals[number].expressions());
        if self.row_registers[number] < self.spare {
            self.resume = self.levels.len() - 1;
            self.levels[self.resume].once = false;
        }
    }

    fn add_loop(&mut self, choice: Choice, progress: &Progress, database: &mut Database) {
        let query = self.situation.query;
        let read = match &query.goals[choice.goal] {
            Goal::Range([Expression::Variable(variable), low, high], place) => {
                let limits = limits_of(*variable, query, progress);
                let read = limits.iter().map(|limit| limit.value.clone()).collect();
                self.open(
                    Source::Integers { variable: *variable, ends: [low.clone(), high.clone()], place: *place, limits },
                    vec![],
                );
                read
            }
            Goal::Atom { atom, .. } => {
                let (mut source, tests) = self.row_source(choice.goal, atom, progress.bound.clone());
                let relation = &mut database.relations[atom.relation];
                let mut read = Vec::new();
                if let Some(access) = choice.access {
                    read.extend(access.sought.iter().chain(access.limits.iter().map(|limit| &limit.value)).cloned());
                    source.probe = Some(Probe {
                        index: relation.add_index(access.key),
                        key: access.sought,
                        limits: access.limits,
                    });
                } else if source.binds.len() < atom.arguments.len() || !tests.is_empty() {
                    relation.scans += 1;
                }
                self.open(Source::Rows(source), tests);
                read
            }
            _ => unreachable!("only atoms and ranges are chosen as loops"),
        };
        self.touch(&read);
        self.touch_goal(choice.goal);
    }

    fn row_source(&mut self, goal: usize, atom: &AtomPattern, mut bound: Vec<bool>) -> (RowSource, Vec<Test>) {
        let row = self.row_registers[goal];
        let mut source = RowSource {
            goal,
            relation: atom.relation,
            probe: None,
            binds: vec![],
            checks: vec![],
            constants: vec![],
            row,
        };
        let (mut nested, mut tests) = (Vec::new(), Vec::new());
        for (column, argument) in atom.arguments.iter().enumerate() {
            match argument {
                Expression::Constant(value) => source.constants.push((column, *value)),
                Expression::Variable(variable) if std::mem::replace(&mut bound[*variable], true) => {
                    source.checks.push((column, *variable))
                }
                Expression::Variable(variable) => source.binds.push((column, *variable)),
                _ => nested.push((column, argument)),
            }
        }
        for (column, pattern) in nested {
            source.binds.push((column, self.registers));
            tests.push(Test::Computed(Computed::Solve {
                value: Expression::Variable(self.registers),
                pattern: matcher(pattern, &mut bound),
                silent: true,
            }));
            self.registers += 1;
        }
        (source, tests)
    }

    fn settle(&mut self, progress: &mut Progress) {
        let query = self.situation.query;
        progress.settle(query, |number, ready, bound| {
            let goal = &query.goals[number];
            let mut tests = Vec::new();
            let mut needs_test = true;
            if let Ready::Solve(solution) = ready {
                let silent = !goal.expressions().contains(solution.unknown);
                tests.push(Test::Computed(Computed::Solve {
                    pattern: matcher(solution.unknown, &mut bound.to_vec()),
                    value: solution.known,
                    silent,
                }));
                needs_test = !solution.exact;
            }
            tests.extend(needs_test.then(|| self.test(number, goal)));
            self.touch_goal(number);
            let newest = self.levels.len() - 1;
            self.levels[newest].tests.append(&mut tests);
        });
    }

    fn test(&self, number: usize, goal: &Goal) -> Test {
        match goal {
            Goal::Atom { atom, sign, .. } => Test::Lookup(Lookup {
                goal: number,
                atom: atom.clone(),
                negated: *sign == Sign::Not,
                row: self.row_registers[number],
            }),
            Goal::Compare([Expression::Variable(left), Expression::Variable(right)], comparator) => {
                Test::CompareRegisters(*left, *comparator, *right)
            }
            Goal::Compare(sides, comparator) => Test::Computed(Computed::Compare(sides.clone(), *comparator)),
            Goal::CompareText(sides, comparator) => Test::Computed(Computed::CompareText(sides.clone(), *comparator)),
            Goal::Range(parts, place) => Test::Computed(Computed::InRange(parts.clone(), *place)),
            Goal::False => Test::CompareRegisters(self.spare, Comparator::NotEqual, self.spare),
        }
    }
}
