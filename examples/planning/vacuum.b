% Vacuum World: cleaners work only while plugged in, and the cord from a socket reaches only some rooms.
% An instance adds the rooms, doors, sockets and cleaners.
%
% Run:    scripts/plan examples/planning/vacuum.b examples/planning/vacuum-flat.b
% Result: a plan of 12 steps.

type cleaner.
type room.
type socket.

fixed door(room, room), reaches(socket, room).
fluent at(cleaner, room), plugged_into(cleaner, socket), dirty(room).
default -plugged(cleaner).
action move(cleaner, room), clean(cleaner, room), plug(cleaner, socket), unplug(cleaner, socket).

door(A, B) if door(B, A).
plugged(C) if plugged_into(C, _).

% A cleaner is in one room, which its cord must reach, and a socket takes one plug.
-at(C, Other) if at(C, R), R != Other.
false if at(C, R), plugged_into(C, S), -reaches(S, R).
false if plugged_into(C, S), plugged_into(D, S), C != D.

move(C, To) causes at(C, To) if at(C, From), door(From, To).
clean(C, R) causes -dirty(R) if dirty(R), at(C, R), plugged(C).
plug(C, S) causes plugged_into(C, S) if -plugged(C).
unplug(C, S) causes -plugged_into(C, S) if plugged_into(C, S).

% With --parallel, each cleaner still does one thing at a time, and no two meet at a socket or at the same dirt.
nonexecutable move(C, _), clean(C, _).
nonexecutable move(C, _), plug(C, _).
nonexecutable move(C, _), unplug(C, _).
nonexecutable clean(C, _), unplug(C, _).
nonexecutable plug(C, S), plug(C, T) if S != T.
nonexecutable plug(_, S), unplug(_, S).
nonexecutable clean(C, R), clean(D, R) if C != D.

goal -dirty(R), -plugged(C).
