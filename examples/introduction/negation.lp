% `not` holds where nothing derives the atom.
%
% Run:    scripts/solve examples/introduction/negation.lp 0
% Result: 1 answer set: {invited(1) invited(2) invited(3) came(2) came(3) came(4) missed(1)}

invited(1..3).
came(2..4).
missed(Person) :- invited(Person), not came(Person).
