% A lightest vertex cover of a scrambled graph, and among those the smallest: optimization on two levels.
% bench: solve n=65
#const n = 14.
edge(X,((X*7919+K*4513)\30011)**2 \ 32749 \ n + 1) :- X = 1..n, K = 1..3.
{ in(1..n) }.
:- edge(X,Y), not in(X), not in(Y).
#minimize { 1+X\3@2,X : in(X); 1@1,X : in(X) }.
#show in/1.
