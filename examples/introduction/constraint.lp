% A constraint removes the answer sets in which its body holds.
%
% Run:    scripts/solve examples/introduction/constraint.lp 0
% Result: 3 answer sets: {} {sugar} {milk sugar}

{ milk; sugar }.
:- milk, not sugar.
