% A program without negation has one answer set: all that its rules can derive.
%
% Run:    scripts/solve examples/introduction/facts-and-rules.lp 0
% Result: 1 answer set: {invited(1) invited(2) invited(3) came(2) came(3) came(4) guest(2) guest(3)}

invited(1..3).
came(2..4).
guest(Person) :- invited(Person), came(Person).
