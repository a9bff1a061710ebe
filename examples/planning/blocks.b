% Blocks World: a crane moves one block at a time, from the top of one stack to the top of another or to the table.
% An instance adds the blocks, the initial state and the goal.
%
% Run:    scripts/plan examples/planning/blocks.b examples/planning/blocks-sussman.b
% Result: a plan of 3 steps.

type block.
type place = block, table.

fluent on(block, place).
default -covered(place).
action move(block, place).

move(B, P) causes on(B, P).
executable move(B, P) if -covered(B), -covered(P), -on(B, P), B != P.

% A block is in one place, and only the table carries more than one block.
-on(B, Q) if on(B, P), P != Q.
covered(Below) if on(_, Below), block(Below).
false if on(A, Below), on(B, Below), block(Below), A != B.

% With --parallel, nothing lands on a block that moves, so the moves of a step can be made in any order.
move(B, P) causes -covered(B).
