% n queens, with one constraint for each pair that could attack: a join with arithmetic equalities.
% bench: ground n=60
% bench: solve n=11 0
#const n = 6.
{ queen(R,1..n) } = 1 :- R = 1..n.
:- queen(R,C), queen(S,C), R < S.
:- queen(R,C), queen(S,D), R < S, R-C = S-D.
:- queen(R,C), queen(S,D), R < S, R+C = S+D.
