% Kakuro again. The grounder works out which sets of digits fit each clue, so the solver needs no sums:
% it picks a set for each run, and a cell is offered only the digits that both its runs allow.
%
% Run:    scripts/solve examples/encodings/kakuro-combinations.lp examples/encodings/kakuro-puzzle.lp 0
% Result: 1 answer set
% regress: kakuro-puzzle.lp

% A set of digits is a number of nine bits.
member(Set, D) :- Set = 1..511, D = 1..9, Set & 2**(D - 1) != 0.
set(Set, Size, Total) :- Set = 1..511, Size = #count { D : member(Set, D) }, Total = #sum { D : member(Set, D) }.

fits(Run, Set) :- clue(Run, Total), Size = #count { Cell : in_run(Run, Cell) }, set(Set, Size, Total).
allows(Run, D) :- fits(Run, Set), member(Set, D).
offered(Cell, D) :- in_run(_, Cell), D = 1..9, allows(Run, D) : in_run(Run, Cell).

{ uses(Run, Set) : fits(Run, Set) } = 1 :- clue(Run, _).
{ digit(Cell, D) : offered(Cell, D) } = 1 :- in_run(_, Cell).

% The set has as many digits as the run has cells, so each digit needs a cell of its own.
:- uses(Run, Set), member(Set, D), not { digit(Cell, D) : in_run(Run, Cell) } = 1.

#show digit/2.
