% The towers of Hanoi in 2**n - 1 steps: planning with inertia.
% bench: ground n=11
% bench: solve n=6
#const n = 3.
time(1..2**n-1). disc(1..n). peg(a;b;c).
on(D,a,0) :- disc(D).
{ move(D,P,T) : disc(D), peg(P) } = 1 :- time(T).
moved(D,T) :- move(D,_,T).
on(D,P,T) :- move(D,P,T).
on(D,P,T) :- on(D,P,T-1), not moved(D,T), time(T).
:- move(D,P,T), on(E,P,T-1), E <= D.
:- moved(D,T), on(D,P,T-1), on(E,P,T-1), E < D.
:- disc(D), not on(D,c,2**n-1).
#show move/3.
