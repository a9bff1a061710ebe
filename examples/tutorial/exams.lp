% Give each exam a day, so that no student sits two exams on one day. docs/tutorial.md walks through this program.
%
% Run:    scripts/solve examples/tutorial/exams.lp 0
% Result: 12 answer sets.

#const days = 3.
day(1..days).

takes(ada, (logic; algebra)).
takes(bo, (algebra; physics)).
takes(cy, (logic; physics)).
takes(di, (physics; music)).

exam(E) :- takes(_, E).
clash(E, F) :- takes(S, E), takes(S, F), E < F.

{ on(E, D) : day(D) } = 1 :- exam(E).

:- clash(E, F), on(E, D), on(F, D).

#show on/2.
