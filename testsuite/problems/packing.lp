% Packs n items into bins with little room to spare: weight constraints.
% bench: ground n=4000 bins=120
% bench: solve n=13 bins=4 0
#const n = 7.
#const bins = 3.
size(I,20+I*I*37\61) :- I = 1..n.
room(Total/bins+3) :- Total = #sum { S,I : size(I,S) }.
{ put(I,1..bins) } = 1 :- size(I,_).
:- B = 1..bins, room(R), #sum { S,I : put(I,B), size(I,S) } > R.
#show put/2.
