//! DLV orders strings before constants before integers, and gringo the other way round. Where a comparison can
//! meet terms that the two order differently, it first looks up the rank of each in a table of gringo's ranges.

use super::Translator;
use super::build::{compare, holds};
use crate::dlv::kinds::{Kinds, Scope};
use crate::dlv::terms::{made, tuple};
use crate::terms::subterms;
use syntax::ast::{Comparator, Literal, Term, TermKind};

const TABLE: &str = "_order";

pub struct Order {
    /// The first string of each range of strings, in gringo's order, with the range's rank in DLV's. There are
    /// several because DLV counts the closing quote, and so has "New York" before "New".
    string_ranges: Vec<(String, usize)>,
}

impl Order {
    fn new(mut strings: Vec<&str>) -> Self {
        strings.sort_unstable();
        strings.dedup();
        let mut in_dlv_order: Vec<usize> = (0..strings.len()).collect();
        in_dlv_order
            .sort_by(|&one, &other| strings[one].bytes().chain(*b"\"").cmp(strings[other].bytes().chain(*b"\"")));
        let starts = in_dlv_order.chunk_by(|&one, &next| one + 1 == next).map(|run| run[0]);
        let mut string_ranges: Vec<_> =
            starts.map(|start| if start == 0 { "" } else { strings[start] }.to_owned()).zip(0..).collect();
        if string_ranges.is_empty() {
            string_ranges.push((String::new(), 0));
        }
        string_ranges.sort_unstable();
        Self { string_ranges }
    }

    pub fn table(&self) -> String {
        let count = self.string_ranges.len();
        // `()` is the empty list, no constant of DLV is below `_a`, and no compound term is below `(#inf,)`.
        let fixed = |start: &str, rank| (start.to_owned(), count + rank);
        let strings =
            self.string_ranges.iter().map(|(text, rank)| (made(TermKind::String(text[..].into())).to_string(), *rank));
        let mut starts = vec![fixed("#inf", 1), fixed("()", 2), fixed("_a", 0)];
        starts.extend(strings.chain([fixed("(#inf,)", 3), fixed("#sup", 4)]));
        let rows = starts.windows(2).map(|pair| format!("\n{TABLE}({},{},{}).", pair[0].0, pair[1].0, pair[0].1));
        "\n% DLV's order of terms: each range of gringo's order, with its rank.".to_owned() + &rows.collect::<String>()
    }
}

impl Translator<'_> {
    pub(super) fn order(&self) -> &Order {
        self.order.get_or_init(|| {
            let terms =
                self.checked.rules().flat_map(|(rule, _)| rule.all_terms()).chain(self.checked.constants.values());
            let in_rules = terms.flat_map(subterms).filter_map(|term| match &term.kind {
                TermKind::String(text) => Some(&**text),
                _ => None,
            });
            let in_facts = self.checked.program.symbols.strings.iter().map(|&span| self.sources.snippet(span));
            Order::new(in_rules.chain(in_facts).collect())
        })
    }

    fn orders_differ(&self, left: Kinds, right: Kinds) -> bool {
        let differing =
            [(Kinds::INTEGER | Kinds::LIST, Kinds::CONSTANT | Kinds::STRING), (Kinds::CONSTANT, Kinds::STRING)];
        let between = |(one, other)| (left.meets(one) && right.meets(other)) || (left.meets(other) && right.meets(one));
        differing.into_iter().any(between)
            || ((left & right).meets(Kinds::STRING) && self.order().string_ranges.len() > 1)
    }

    pub(super) fn comparison(
        &mut self,
        left: &Term,
        comparator: Comparator,
        right: &Term,
        scope: &Scope,
    ) -> Vec<Literal> {
        let is_ordering = !matches!(comparator, Comparator::Equal | Comparator::NotEqual);
        if !(self.is_classic() && is_ordering && self.orders_differ(scope.of(left), scope.of(right))) {
            return vec![compare(&self.term(left), comparator, &self.term(right))];
        }
        self.uses_order = true;
        let mut literals = Vec::new();
        let [left, right] = [left, right].map(|operand| {
            let (operand, [low, high, rank]) =
                (self.term(operand), ['L', 'H', 'R'].map(|letter| self.fresh_variable(letter)));
            literals.push(holds(TABLE, vec![low.clone(), high.clone(), rank.clone()]));
            literals
                .extend([compare(&low, Comparator::LessEqual, &operand), compare(&operand, Comparator::Less, &high)]);
            tuple(vec![rank, operand])
        });
        literals.push(compare(&left, comparator, &right));
        literals
    }
}
