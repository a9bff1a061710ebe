% Arithmetic and comparisons are evaluated during grounding.
%
% Run:    scripts/solve examples/introduction/arithmetic.lp 0
% Result: 1 answer set: {red(1) red(2) blue(1) blue(2) total(3)}

red(1..2).
blue(1..2).
total(R + B) :- red(R), blue(B), R < B.
