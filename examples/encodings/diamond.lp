% A graph for colouring.lp and hamiltonian.lp: two triangles that share the edge from b to c.
%
% Run:    scripts/solve examples/encodings/colouring.lp examples/encodings/diamond.lp 0
% Result: 6 answer sets

vertex(a; b; c; d).
edge(a, b; a, c; b, c; b, d; c, d).
