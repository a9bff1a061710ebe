% A round trip through all vertices. Reachability is a recursive definition, so two short cycles do not pass for one.
%
% Run:    scripts/solve examples/encodings/hamiltonian.lp examples/encodings/diamond.lp 0
% Result: 2 answer sets: {go(a,b) go(b,d) go(d,c) go(c,a)} {go(a,c) go(c,d) go(d,b) go(b,a)}
% regress: diamond.lp

road(U, V; V, U) :- edge(U, V).
home(V) :- vertex(V), V <= Other : vertex(Other).

{ go(U, V) : road(U, V) } = 1 :- vertex(U).

seen(V) :- home(U), go(U, V).
seen(V) :- seen(U), go(U, V).
:- vertex(V), not seen(V).

#show go/2.
