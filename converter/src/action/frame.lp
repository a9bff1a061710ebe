% The rules that every action description shares. States are numbered from 0, and step T leads from state T to T+1.
%   holds(F,T), -holds(F,T)   the fluent F is true, or false, in state T
%   occurs(A,T)               the action A is taken in step T

% An action must be executable and have an effect.
{ occurs(A,T) } :- effective(A,T), executable(A,T).

% An inertial fluent starts false unless it is known to be true, and keeps its value unless the other is caused.
-holds(F,0) :- inertial(F), not holds(F,0).
holds(F,T+1) :- inertial(F), step(T), holds(F,T), not -holds(F,T+1).
-holds(F,T+1) :- inertial(F), step(T), -holds(F,T), not holds(F,T+1).

% A free fluent has both defaults.
holds(F,T) :- true_by_default(F), state(T), not -holds(F,T).
-holds(F,T) :- false_by_default(F), state(T), not holds(F,T).

#defined effective/2. #defined executable/2. #defined inertial/1. #defined fixed/1. #defined type/2.
#defined true_by_default/1. #defined false_by_default/1.
#show occurs/2.
