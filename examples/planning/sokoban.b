% Sokoban: a keeper pushes boxes onto targets, one box at a time, and cannot pull.
% One action is a walk to a box and a push along a straight line of any length, which keeps plans short.
% An instance adds the floor, the targets, the boxes and the keeper.
%
% Run:    scripts/plan examples/planning/sokoban.b examples/planning/sokoban-corner.b
% Result: a plan of 4 steps.

type column.
type row.
type direction = left, right, up, down.

fixed floor(column, row), target(column, row), next(column, row, direction, column, row).
fluent box(column, row), keeper(column, row).

% Where the keeper can walk, and where the box on a square can be pushed.
default -reachable(column, row), -slides(column, row, direction, column, row).

% The box on the first square ends on the second.
action push(column, row, direction, column, row).

next(X, Y, right, X+1, Y), next(X+1, Y, left, X, Y) if floor(X, Y), floor(X+1, Y).
next(X, Y, down, X, Y+1), next(X, Y+1, up, X, Y) if floor(X, Y), floor(X, Y+1).

reachable(X, Y) if keeper(X, Y).
reachable(U, V) if reachable(X, Y), next(X, Y, _, U, V), -box(U, V).

slides(X, Y, D, U, V) if box(X, Y), next(P, Q, D, X, Y), reachable(P, Q), next(X, Y, D, U, V), -box(U, V).
slides(X, Y, D, U, V) if slides(X, Y, D, P, Q), next(P, Q, D, U, V), -box(U, V).

% The keeper follows the box, and stops one square short of it.
executable push(X, Y, D, U, V) if slides(X, Y, D, U, V).
push(X, Y, D, U, V) causes -box(X, Y), box(U, V), keeper(P, Q) if slides(X, Y, D, U, V), next(P, Q, D, U, V).
-keeper(U, V) if keeper(X, Y), floor(U, V), X != U.
-keeper(U, V) if keeper(X, Y), floor(U, V), Y != V.

% There is one keeper, even with --parallel.
nonexecutable push(X, Y, _, _, _), push(U, V, _, _, _) if X != U.
nonexecutable push(X, Y, _, _, _), push(X, V, _, _, _) if Y != V.
nonexecutable push(X, Y, D, _, _), push(X, Y, E, _, _) if D != E.

goal box(X, Y) if target(X, Y).
