#const n = 3. [default]
%* nested %* block *% comment *%
d(1..n). e(a,"x\n\"y";b,(1,f(2),)). -k(0x1F,-9223372036854775808).
1 { q(X,Y) : d(Y) } 1 :- d(X).
a(X) | b(X) : d(X) :- not not e(_,_), 1 < X <= |n-5|**2 \ 7, X != ~1^2?3&4.
s(S) :- S = #sum+ { X,Y : q(X,Y); : #true }, not #min { X : a(X) } < #sup.
#count { X : c(X) : d(X) } >= 1.
:- q(X,Y) : d(X), d(Y); #false.
