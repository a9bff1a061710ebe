% Two towers trade their lower blocks, which two cranes do faster than one.
%
%   a c          a c
%   b d    =>    d b
%
% Run:    scripts/plan examples/planning/blocks.b examples/planning/blocks-towers.b
% Result: a plan of 3 steps.
% Run:    scripts/plan --parallel examples/planning/blocks.b examples/planning/blocks-towers.b
% Result: a plan of 2 steps.

type block = a, b, c, d.

initially on(a, b), on(b, table), on(c, d), on(d, table).
goal on(a, d), on(c, b).
