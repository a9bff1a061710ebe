% Can at least k clauses be met at once? The facts are those of sat.lp. ../oracles/maxsat.sh finds the greatest k.
%
% Run:    cd examples/encodings && ../../scripts/solve maxsat.lp clauses.lp more-clauses.lp -c k=5 0
% Result: 5 answer sets
% Run:    cd examples/encodings && ../../scripts/solve maxsat.lp clauses.lp more-clauses.lp -c k=6 0
% Result: 0 answer sets
% regress: clauses.lp more-clauses.lp -c k=5

#const k = 0.

{ true(V) } :- has(_, V, _).

:- #count { C : has(C, V, yes), true(V); C : has(C, V, no), not true(V) } < k.

#show true/1.
