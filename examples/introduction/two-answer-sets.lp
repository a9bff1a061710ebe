% Two rules that block each other give two answer sets, where Prolog would loop.
%
% Run:    scripts/solve examples/introduction/two-answer-sets.lp 0
% Result: 2 answer sets:
%         {invited(1) invited(2) invited(3) missed(1) missed(2) came(3)}
%         {invited(1) invited(2) invited(3) missed(1) missed(2) missed(3)}

invited(1..3).
came(3) :- not missed(3).
missed(Person) :- invited(Person), not came(Person).
