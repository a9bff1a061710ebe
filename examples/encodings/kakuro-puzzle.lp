% A puzzle for the two Kakuro encodings. In the result, a dot is a black cell.
%
% Run:    scripts/solve examples/encodings/kakuro-direct.lp examples/encodings/kakuro-puzzle.lp 0
% Result: 1 answer set, whose rows are 21... 1325. .4198 ...41
% Run:    scripts/solve examples/encodings/kakuro-combinations.lp examples/encodings/kakuro-puzzle.lp 0
% Result: 1 answer set, whose rows are 21... 1325. .4198 ...41

% The row and column at which a run starts, its length, and its clue.
across(1, 1, 2, 3). across(2, 1, 4, 11). across(3, 2, 4, 22). across(4, 4, 2, 5).
down(1, 1, 2, 3). down(1, 2, 3, 8). down(2, 3, 2, 3). down(2, 4, 3, 18). down(3, 5, 2, 9).

clue(across(R, C), Total) :- across(R, C, _, Total).
clue(down(R, C), Total) :- down(R, C, _, Total).
in_run(across(R, C), (R, C..C + Length - 1)) :- across(R, C, Length, _).
in_run(down(R, C), (R..R + Length - 1, C)) :- down(R, C, Length, _).
