% Satisfiability of clauses, given as facts `has(Clause, Variable, Value)`. Each answer set is one model.
%
% Run:    scripts/solve examples/encodings/sat.lp examples/encodings/clauses.lp 0
% Result: 2 answer sets: {true(x) true(z)} {true(y) true(z)}
% Run:    scripts/solve examples/encodings/sat.lp examples/encodings/clauses.lp examples/encodings/more-clauses.lp 0
% Result: 0 answer sets
% regress: clauses.lp

{ true(V) } :- has(_, V, _).

met(C) :- has(C, V, yes), true(V).
met(C) :- has(C, V, no), not true(V).
:- has(C, _, _), not met(C).

#show true/1.
