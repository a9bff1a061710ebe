% A closed knight's tour on an n by m board: a large positive loop.
% bench: ground n=100 m=100
% bench: solve n=6 m=6 0
% bench: solve n=40 m=40
#const n = 5.
#const m = 6.
cell((1..n,1..m)).
leap((1;-1),(2;-2)).
leap((2;-2),(1;-1)).
reach((X,Y),(X+A,Y+B)) :- cell((X,Y)), leap(A,B), cell((X+A,Y+B)).
{ move(C,D) : reach(C,D) } = 1 :- cell(C).
:- cell(D), not { move(C,D) : reach(C,D) } = 1.
seen(D) :- move((1,1),D).
seen(D) :- seen(C), move(C,D).
:- cell(C), not seen(C).
#show move/2.
