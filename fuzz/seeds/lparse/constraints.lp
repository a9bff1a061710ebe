#option --true-negation
const n = 3.
#domain d(X).
d(1..n). e(a;b, "s", f(1)).
#weight p(Y) = Y * 2.
1 { p(Y) : d(Y), q } 2.
2 [ r(X) = X, q = 1 ] 5 :- not p(X), X mod 2 == 1, lt(abs(X), n + 1).
-s(X) :- d(X), not r(Y) : d(Y), assign(Z, X / 2).
minimize [ p(Y) : d(Y) ]. maximize { q }.
compute all { q, not r(1) }.
hide. show p(Y).
