% Runs a Turing machine, given as facts, for a bounded time. This one adds 1 to a binary number: 1011 becomes 1100.
%
% Run:    scripts/solve examples/encodings/turing.lp 0
% Result: 1 answer set: {output(1,1) output(2,1) output(3,0) output(4,0)}

#const patience = 12.

% instruction(State, Read, NextState, Write, Move)
instruction(seek, B, seek, B, 1) :- B = 0..1.
instruction(seek, blank, carry, blank, -1).
instruction(carry, 1, carry, 0, -1).
instruction(carry, (0; blank), done, 1, 0).
start(seek).
input(1, 1; 2, 0; 3, 1; 4, 1).

% The rest is the same for every machine.
head(State, 1, 0) :- start(State).
tape(Cell, Symbol, 0) :- input(Cell, Symbol).
tape(Cell, blank, 0) :- Cell = -patience..patience + 1, not input(Cell, _).

does(Cell, Next, Write, Move, T) :-
    head(State, Cell, T), tape(Cell, Read, T), instruction(State, Read, Next, Write, Move), T < patience.
head(Next, Cell + Move, T + 1) :- does(Cell, Next, _, Move, T).
tape(Cell, Write, T + 1) :- does(Cell, _, Write, _, T).
tape(Cell, Symbol, T + 1) :- tape(Cell, Symbol, T), does(Other, _, _, _, T), Other != Cell.

output(Cell, Symbol) :- head(done, _, T), tape(Cell, Symbol, T), Symbol != blank.

#show output/2.
