% Three more clauses, which contradict clauses.lp: z is false, and both x and y are true.
%
% Run:    scripts/solve examples/encodings/sat.lp examples/encodings/more-clauses.lp 0
% Result: 1 answer set: {true(x) true(y)}

has(5, z, no).
has(6, x, yes).
has(7, y, yes).
