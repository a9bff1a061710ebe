% Plain Datalog: who reaches whom in a sparse graph, and which pairs reach each other only one way.
% bench: ground n=1300
#const n = 12.
edge(X,(X*X+K*37)\n) :- X = 0..n-1, K = 1..3.
edge(X,X+1) :- X = 0..n-2, X\5 > 0.
path(X,Y) :- edge(X,Y).
path(X,Z) :- path(X,Y), edge(Y,Z).
one_way(N) :- N = #count { X,Y : path(X,Y), not path(Y,X) }.
#show one_way/1.
