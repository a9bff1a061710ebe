% Satisfiability of any propositional formula, given as a term in `formula/1`.
% A variable is written var(Name), and the connectives are neg, and, or, implies and iff.
%
% Run:    scripts/solve examples/encodings/boolean-sat.lp examples/encodings/formula.lp 0
% Result: 5 answer sets: {} {true(a)} {true(c)} {true(a) true(c)} {true(a) true(b) true(c)}
% regress: formula.lp

% With -c wanted=no, the answer sets are the assignments that make the formula false.
#const wanted = yes.

part(F) :- formula(F).
part(F) :- part(neg(F)).
part(F; G) :- part(and(F, G); or(F, G); implies(F, G); iff(F, G)).

{ true(V) } :- part(var(V)).

holds(var(V)) :- true(V).
holds(neg(F)) :- part(neg(F)), not holds(F).
holds(and(F, G)) :- part(and(F, G)), holds(F), holds(G).
holds(or(F, G)) :- part(or(F, G)), holds(F; G).
holds(implies(F, G)) :- part(implies(F, G)), holds(G) : holds(F).
holds(iff(F, G)) :- part(iff(F, G)), holds(F) : holds(G); holds(G) : holds(F).

:- formula(F), wanted = yes, not holds(F).
:- formula(F), wanted = no, holds(F).

#show true/1.
