{ a(1..2) }.
:~ a(X). [X@1,X]
#minimize { 1@2,X : a(X) }. #maximise { }.
#show. #show -a/1. #show f(X) : a(X).
#defined b/0. #external c : a(1). [true]
#project a/1. #project a(X) : a(X).
#heuristic a(1) : b. [1@2,sign]
#edge (1,2;2,1) : a(1).
#program step(t).
