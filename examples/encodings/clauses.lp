% Four clauses for sat.lp and maxsat.lp: exactly one of x and y holds, and each implies z.
%
% Run:    scripts/solve examples/encodings/sat.lp examples/encodings/clauses.lp 0
% Result: 2 answer sets

has(1, x, yes). has(1, y, yes).
has(2, x, no).  has(2, y, no).
has(3, x, no).  has(3, z, yes).
has(4, y, no).  has(4, z, yes).
