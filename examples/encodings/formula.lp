% A formula for boolean-sat.lp and ../oracles/qbf.sh: (a or not b) and (b implies c).
%
% Run:    scripts/solve examples/encodings/boolean-sat.lp examples/encodings/formula.lp -c wanted=no 0
% Result: 3 answer sets: {true(b)} {true(a) true(b)} {true(b) true(c)}

formula(and(or(var(a), neg(var(b))), implies(var(b), var(c)))).
