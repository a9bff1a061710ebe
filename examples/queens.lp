% Place n queens on an n by n board so that no two attack each other.
%
% Run:    scripts/solve examples/queens.lp 0
% Result: 92 answer sets. Add -c n=6 for another size.

#const n = 8.

% One queen in each row, and one in each column.
{ queen(Row, 1..n) } = 1 :- Row = 1..n.
:- Column = 1..n, not { queen(1..n, Column) } = 1.

% At most one on each diagonal, falling or rising.
:- Offset = 1-n..n-1, 2 { queen(Row, Column) : Column = Row + Offset }.
:- Total = 2..2*n, 2 { queen(Row, Column) : Column = Total - Row }.
