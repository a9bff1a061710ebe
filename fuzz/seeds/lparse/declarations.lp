#option -d none --dlp
#external e(X).
#const k = 1 | 2 ^ 3 & ~4.
d(1;2). e(1). a | b :- d(X), eq(X, k), weight(d(X)) > 0.
{ c(X) : e(X) }. #hide d(X).
