% Weights, a weight constraint and `maximize` in lparse's language. The cost is the worth of what stays behind.
%
% Run:    grounder --lang=lparse -d none examples/lparse/knapsack.lp | solver 0 --opt-mode=optN
% Result: 1 answer set of cost 9: {pack(stove) pack(water)}
% regress: skip since clingo does not read lparse

const room = 7.

% Each item has a size and a worth.
item(tent, 5, 8).  item(stove, 3, 5).  item(water, 4, 6).  item(book, 1, 1).

{ pack(I) } :- item(I, Size, Worth).
:- room + 1 [ pack(I) : item(I, Size, Worth) = Size ].

maximize [ pack(I) : item(I, Size, Worth) = Worth ].
