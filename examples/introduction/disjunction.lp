% A disjunction makes one of its atoms true, and no more than it must.
%
% Run:    scripts/solve examples/introduction/disjunction.lp 0
% Result: 2 answer sets: {tea} {coffee}

tea | coffee.
