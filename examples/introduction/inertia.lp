% The frame default: the lamp stays lit until it is known to be out.
%
% Run:    scripts/solve examples/introduction/inertia.lp 0
% Result: 1 answer set: {lit(0) lit(1) lit(2) -lit(3)}

lit(0).
-lit(3).
lit(Hour + 1) :- lit(Hour), not -lit(Hour + 1), Hour < 5.
