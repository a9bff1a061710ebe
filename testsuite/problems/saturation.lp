% The sets of the first `optional` nodes whose removal leaves a graph that three colours cannot colour: head cycles.
% bench: solve n=80 optional=15 0
#const n = 8.
#const optional = 3.
edge(X,Y) :- X = 1..n, K = 1..3, Y = ((X*7919+K*4513)\30011)**2 \ 32749 \ n + 1, X != Y.
{ removed(1..optional) }.
colour(X,1); colour(X,2); colour(X,3) :- X = 1..n.
clash :- edge(X,Y), colour(X,C), colour(Y,C), not removed(X), not removed(Y).
colour(1..n,1..3) :- clash.
:- not clash.
#show removed/1.
