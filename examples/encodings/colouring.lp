% Generate and test: colour the vertices so that no edge joins two of one colour.
%
% Run:    scripts/solve examples/encodings/colouring.lp examples/encodings/diamond.lp 0
% Result: 6 answer sets, among them {paint(a,green) paint(b,red) paint(c,blue) paint(d,green)}
% regress: diamond.lp

colour(red; green; blue).

{ paint(V, C) : colour(C) } = 1 :- vertex(V).
:- edge(U, V), paint(U, C), paint(V, C).

#show paint/2.
