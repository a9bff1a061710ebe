% Divides 1..n into parts, none of which holds a sum of two of its members.
% bench: ground n=700 parts=8
% bench: solve n=16 parts=4 0
#const n = 13.
#const parts = 3.
{ part(X,1..parts) } = 1 :- X = 1..n.
:- part(X,P), part(Y,P), part(X+Y,P), X <= Y.
% Parts are first used in their order.
:- part(X,P), P > 1, not part(Y,P-1) : Y = 1..X-1.
