% `-` says that an atom is known to be false. Whether the bakery takes cards is simply not known.
%
% Run:    scripts/solve examples/introduction/classical-negation.lp 0
% Result: 1 answer set: {open(cafe) open(bakery) -open(bank) cards(cafe) -cards(bank)}

shop(cafe; bakery; bank).
open(cafe; bakery).
cards(cafe).
-cards(bank).

% The closed world assumption, for one predicate only.
-open(Shop) :- shop(Shop), not open(Shop).

#show open/1. #show -open/1. #show cards/1. #show -cards/1.
