% Terms can have arguments.
%
% Run:    scripts/solve examples/introduction/compound-terms.lp 0
% Result: 1 answer set:
%         {floor(1) floor(2) floor(3) stop(level(1)) stop(level(2)) stop(level(3)) stop(lobby)}

floor(1..3).
stop(lobby).
stop(level(N)) :- floor(N).
