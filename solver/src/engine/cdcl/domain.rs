//! The domain heuristic: advice on the order and signs of decisions that applies while its condition is true.

use super::Solver;
use super::heap::Heap;
use crate::engine::lists::Lists;
use crate::engine::lit::{ByVar, Lit, Var};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Aspect {
    #[default]
    Level,
    Sign,
    Factor,
    /// Added to the score once, if the condition is true from the start.
    Init,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Advice {
    pub lit: Lit,
    /// The atom that `lit` stands for. Equivalent atoms share a variable.
    pub owner: u32,
    pub aspect: Aspect,
    pub value: i32,
    pub priority: i64,
    pub condition: Lit,
}

/// The value in force for one aspect of one variable.
#[derive(Clone, Copy, Debug)]
struct Setting {
    value: i32,
    priority: i64,
}

#[derive(Clone, Debug)]
pub struct Domain {
    by_condition: Lists<Advice>,
    settings: ByVar<[Setting; 4]>,
    /// The settings replaced, each with the trail position of the condition that did it.
    replaced: Vec<(usize, Var, Aspect, Setting)>,
    /// The trail is read up to here.
    read: usize,
}

impl Domain {
    fn value(&self, var: Var, aspect: Aspect) -> i32 {
        self.settings.get(var.0 as usize).map_or(0, |settings| settings[aspect as usize].value)
    }

    pub fn factor(&self, var: Var) -> f32 {
        self.value(var, Aspect::Factor).clamp(1, 1 << 16) as f32
    }

    pub fn sign(&self, var: Var) -> Option<bool> {
        let sign = self.value(var, Aspect::Sign);
        (sign != 0).then_some(sign > 0)
    }

    pub fn update(&mut self, trail: &[Lit], heap: &mut Heap) {
        for (position, condition) in trail.iter().enumerate().skip(self.read) {
            for advice in self.by_condition.get(condition.0) {
                let var = advice.lit.var();
                let setting = &mut self.settings[var][advice.aspect as usize];
                if advice.priority < setting.priority {
                    continue;
                }
                self.replaced.push((position, var, advice.aspect, *setting));
                let flip = advice.aspect == Aspect::Sign && !advice.lit.is_positive();
                *setting = Setting {
                    value: if flip { -advice.value.signum() } else { advice.value },
                    priority: advice.priority,
                };
                if advice.aspect == Aspect::Level {
                    heap.set_level(var, advice.value);
                }
            }
        }
        self.read = trail.len();
    }

    pub fn undo(&mut self, start: usize, heap: &mut Heap) {
        self.read = self.read.min(start);
        while let Some((_, var, aspect, setting)) = self.replaced.pop_if(|entry| entry.0 >= start) {
            self.settings[var][aspect as usize] = setting;
            if aspect == Aspect::Level {
                heap.set_level(var, setting.value);
            }
        }
    }
}

impl Solver {
    pub fn follow_advice(&mut self, advice: &[Advice]) {
        self.settle();
        for entry in advice {
            self.freeze(entry.lit);
            self.freeze(entry.condition);
        }
        let mut domain = Domain {
            by_condition: Lists::group(2 * self.variables(), |lists| {
                advice.iter().for_each(|&entry| lists.add(entry.condition.0, entry));
            }),
            settings: ByVar::filled(self.variables(), [Setting { value: 0, priority: i64::MIN }; 4]),
            replaced: Vec::new(),
            read: 0,
        };
        domain.update(&self.trail.lits, &mut self.order.heap);
        let lowest = Var::range(self.variables()).map(|var| domain.value(var, Aspect::Init)).fold(0, i32::min);
        for var in Var::range(self.variables()) {
            self.order.heap.raise_score(var, domain.value(var, Aspect::Init).abs_diff(lowest) as f32);
        }
        self.order.domain = Some(domain);
    }
}
