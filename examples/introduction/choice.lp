% A choice rule allows every subset of its atoms.
%
% Run:    scripts/solve examples/introduction/choice.lp 0
% Result: 4 answer sets: {} {milk} {sugar} {milk sugar}

{ milk; sugar }.
