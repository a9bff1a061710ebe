//! The built-ins on lists, as helper rules that compute on demand: `@_for` holds the inputs that are asked about,
//! and `@` adds the result.
//!
//! No helper is ever negated, because inside a recursion the grounder could not settle that negation and might
//! never stop. For `not`, `@_try` gives every input a result, `#sup` where the built-in has none.

use super::body::Conjunction;
use super::{Translator, build};
use crate::dlv::terms::{number, tuple};
use crate::dlv::tree::{Builtin, ListOperation};
use syntax::ast::{Comparator, Literal, Term};

struct Definition {
    /// The names of the inputs. `L` and `S` are lists, and `N` is a position.
    inputs: &'static str,
    rules: &'static str,
    /// The failures that are left once the lists are lists and the position is a positive integer.
    failures: &'static str,
}

const BEYOND_THE_END: &str = "
    @_try((),N,#sup) :- @_for((),N).
    @_try((H,T),N,#sup) :- @_for((H,T),N), N > 1, @_try(T,N-1,#sup).";

fn definition(operation: ListOperation) -> Definition {
    let (inputs, rules, failures) = match operation {
        ListOperation::Append => (
            "L,S",
            "@_for(T,S) :- @_for((_,T),S).
             @((),S,S) :- @_for((),S), S = (();_,_).
             @((H,T),S,(H,R)) :- @_for((H,T),S), @(T,S,R).",
            "",
        ),
        ListOperation::InsertLast => (
            "L,E",
            "@_for(T,E) :- @_for((_,T),E).
             @((),E,(E,())) :- @_for((),E).
             @((H,T),E,(H,R)) :- @_for((H,T),E), @(T,E,R).",
            "",
        ),
        ListOperation::GetNth => (
            "L,N",
            "@_for(T,N-1) :- @_for((_,T),N), N > 1.
             @((H,T),1,H) :- @_for((H,T),1).
             @((H,T),N,E) :- @_for((H,T),N), N > 1, @(T,N-1,E).",
            BEYOND_THE_END,
        ),
        ListOperation::DeleteNth => (
            "L,N",
            "@_for(T,N-1) :- @_for((_,T),N), N > 1.
             @((H,T),1,T) :- @_for((H,T),1).
             @((H,T),N,(H,R)) :- @_for((H,T),N), N > 1, @(T,N-1,R).",
            BEYOND_THE_END,
        ),
        ListOperation::InsertNth => (
            "L,E,N",
            "@_for(T,E,N-1) :- @_for((_,T),E,N), N > 1.
             @(L,E,1,(E,L)) :- @_for(L,E,1), L = (();_,_).
             @((H,T),E,N,(H,R)) :- @_for((H,T),E,N), N > 1, @(T,E,N-1,R).",
            "@_try((),E,N,#sup) :- @_for((),E,N), N > 1.
             @_try((H,T),E,N,#sup) :- @_for((H,T),E,N), N > 1, @_try(T,E,N-1,#sup).",
        ),
        ListOperation::Last => (
            "L",
            "@_for(T) :- @_for((_,T)).
             @((H,()),H) :- @_for((H,())).
             @((H,T),E) :- @_for((H,T)), @(T,E).",
            "@_try((),#sup) :- @_for(()).",
        ),
        ListOperation::Length => (
            "L",
            "@_for(T) :- @_for((_,T)).
             @((),0) :- @_for(()).
             @((H,T),N+1) :- @_for((H,T)), @(T,N).",
            "",
        ),
        ListOperation::Reverse => (
            "L",
            "@_at(L,L,()) :- @_for(L).
             @_at(L,T,(H,R)) :- @_at(L,(H,T),R).
             @(L,R) :- @_at(L,(),R).",
            "",
        ),
        ListOperation::Flatten => (
            "L",
            "@_at(L,L,()) :- @_for(L).
             @_at(L,T,R) :- @_at(L,((),T),R).
             @_at(L,(H,(U,T)),R) :- @_at(L,((H,U),T),R).
             @_at(L,T,(H,R)) :- @_at(L,(H,T),R), H != (), #false : H = (_,_).
             @_back(L,R,()) :- @_at(L,(),R).
             @_back(L,T,(H,R)) :- @_back(L,(H,T),R).
             @(L,R) :- @_back(L,(),R).",
            "",
        ),
        // The pure tests have the result 1 or 0.
        ListOperation::Member => (
            "E,L",
            "@_for(E,T) :- @_for(E,(H,T)), H != E.
             @(E,(),0) :- @_for(E,()).
             @(E,(E,T),1) :- @_for(E,(E,T)).
             @(E,(H,T),R) :- @_for(E,(H,T)), H != E, @(E,T,R).",
            "",
        ),
        ListOperation::SubList => (
            "S,L",
            "@_at(S,L,S,L,L) :- @_for(S,L), L = (();_,_).
             @_at(S,L,A,B,F) :- @_at(S,L,(H,A),(H,B),F).
             @_at(S,L,S,F,F) :- @_at(S,L,(G,_),(H,_),(_,F)), G != H.
             @(S,L,1) :- @_at(S,L,(),_,_).
             @(S,L,0) :- @_at(S,L,(_,_),(),_).",
            "",
        ),
        ListOperation::Head | ListOperation::Tail => unreachable!("these are plain matches"),
    };
    Definition { inputs, rules, failures }
}

impl Definition {
    fn total(&self) -> String {
        let inputs = self.inputs;
        let wrong_inputs = inputs.split(',').flat_map(|input| match input {
            "L" | "S" => vec![format!("{input} != (), #false : {input} = (_,_)")],
            "N" => vec!["N < 1".into(), "N >= ()".into()],
            _ => Vec::new(),
        });
        let failures: String =
            wrong_inputs.map(|test| format!("@_try({inputs},#sup) :- @_for({inputs}), {test}.\n")).collect();
        format!("@_try({inputs},R) :- @({inputs},R).\n{failures}{}", self.failures)
    }
}

impl Translator<'_> {
    /// `#head` and `#tail`.
    pub(super) fn list_part(&self, operation: ListOperation, arguments: &[Term]) -> Vec<Literal> {
        let mut pair = vec![self.term(&arguments[1]), build::anonymous()];
        if operation == ListOperation::Tail {
            pair.reverse();
        }
        vec![build::equal(&self.term(&arguments[0]), &tuple(pair))]
    }

    pub(super) fn list_operation(
        &mut self,
        operation: ListOperation,
        arguments: &[Term],
        negated: bool,
        conjunction: &Conjunction,
    ) -> Vec<Literal> {
        let (builtin, definition) = (Builtin::List(operation), definition(operation));
        let (inputs, result) = builtin.split(arguments);
        let (mut inputs, result) = (self.terms(inputs), result.map_or_else(|| number(1), |result| self.term(result)));
        let name = self.helper_name(builtin.spelling().trim_start_matches('#'));
        let demand = self.demand(&inputs, conjunction);
        self.define(&format!("{name}_for"), inputs.clone(), demand);
        self.instantiate(&name, definition.rules);
        if !negated {
            inputs.push(result);
            return vec![build::holds(&name, inputs)];
        }
        self.instantiate(&name, &definition.total());
        let actual = self.fresh_variable('R');
        inputs.push(actual.clone());
        vec![build::holds(&format!("{name}_try"), inputs), build::compare(&actual, Comparator::NotEqual, &result)]
    }
}
