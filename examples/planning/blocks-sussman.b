% Sussman's anomaly: whichever goal is reached first by the shortest way has to be undone for the other.
%
%   c            a
%   a b    =>    b
%                c
%
% Run:    scripts/plan examples/planning/blocks.b examples/planning/blocks-sussman.b
% Result: a plan of 3 steps.

type block = a, b, c.

initially on(c, a), on(a, table), on(b, table).
goal on(a, b), on(b, c), on(c, table).
