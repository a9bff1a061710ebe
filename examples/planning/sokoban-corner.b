% Two boxes ($) must go to the targets (.), round a corner. The keeper is @.
%
%     12345
%    #######
%   1#@   ##
%   2# $$ ##
%   3# #   #
%   4#   ..#
%    #######
%
% Run:    scripts/plan examples/planning/sokoban.b examples/planning/sokoban-corner.b
% Result: a plan of 4 steps.

type column = 1..5.
type row = 1..4.

floor(1..4, 1..2), floor(1, 3), floor(3..5, 3), floor(1..5, 4).
target(4..5, 4).

initially keeper(1, 1), box(2..3, 2).
