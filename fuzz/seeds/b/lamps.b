type lamp = 1..2.
type colour = red, "warm white".
fixed next(lamp, lamp).
fluent on(lamp), shade(colour).
default -buzzing.
action press(lamp).
next(L, L + 1) if L * 2 < 4.
buzzing if on(L), next(L, _).
false if shade(C), shade(D), C != D.
press(L) causes on(L), shade(red) if -on(L).
executable press(L) if -on(L).
nonexecutable press(1), press(2).
initially -on(L).
goal on(L).
