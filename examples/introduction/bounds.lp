% Bounds limit how many atoms a choice takes.
%
% Run:    scripts/solve examples/introduction/bounds.lp -c least=1 0
% Result: 3 answer sets: {milk} {sugar} {milk sugar}
% Run:    scripts/solve examples/introduction/bounds.lp -c most=1 0
% Result: 3 answer sets: {} {milk} {sugar}

#const least = 0.
#const most = 2.

least { milk; sugar } most.
