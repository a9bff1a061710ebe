% Kakuro: fill the cells with digits so that those of each run differ and add up to its clue.
% This encoding says just that. kakuro-combinations.lp gives the solver fewer choices.
%
% Run:    scripts/solve examples/encodings/kakuro-direct.lp examples/encodings/kakuro-puzzle.lp 0
% Result: 1 answer set
% regress: kakuro-puzzle.lp

{ digit(Cell, 1..9) } = 1 :- in_run(_, Cell).

:- clue(Run, _), D = 1..9, 2 { digit(Cell, D) : in_run(Run, Cell) }.
:- clue(Run, Total), #sum { D, Cell : digit(Cell, D), in_run(Run, Cell) } != Total.

#show digit/2.
