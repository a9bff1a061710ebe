% Colours a scrambled graph with n nodes, in which `density` of every thousand pairs are edges.
% bench: ground n=1500 density=60 colours=12
% bench: solve n=85 density=255 colours=6
#const n = 9.
#const density = 450.
#const colours = 3.
edge(X,Y) :- X = 1..n, Y = X+1..n, ((X*7919+Y*4513)\30011)**2 \ 32749 \ 1000 < density.
{ colour(X,1..colours) } = 1 :- X = 1..n.
:- edge(X,Y), colour(X,C), colour(Y,C).
#show colour/2.
