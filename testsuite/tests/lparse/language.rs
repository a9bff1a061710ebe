//! Examples of each construct. Every one is grounded directly, and also by way of converted text.

use crate::{lparse, models, solved};
use testsuite::{converter, grounder, sets};

#[track_caller]
fn check_costs(flags: &str, program: &str, expected: &[&str], costs: &[i64]) {
    let converted =
        converter().args(["--from=lparse", "--lparse-flags", flags]).stdin(program).run().success().to_owned();
    for grounding in [lparse(flags, program), grounder().arg("--lang=gringo").stdin(&converted)] {
        let answers = solved(grounding);
        assert_eq!((answers.sets(), answers.costs()), (sets(expected), costs), "{program}\n{converted}");
    }
}

#[track_caller]
fn check(flags: &str, program: &str, expected: &[&str]) {
    check_costs(flags, program, expected, &[]);
}

#[test]
fn tokens() {
    check("", "%* one line\nx'(0042). % y.\nz :- NoT y. SHOW z. #Hide y.", &["x'(42) z"]);
    check("", "const k = 4. v(-k, - k, k-1, 9-k).", &["v(-k,-4,3,5)"]);
    check("", "v(\"x\";x;\"a.%b\"). two :- v(S;T), S != T.", &["v(\"x\") v(x) v(\"a.%b\") two"]);
    check("--drop-quotes", "v(\"x\";\"X\"). w :- v(x), \"v\"(\"x\").", &["v(x) v(\"X\") w"]);
    check("", "#type colour(X).\n#PREDICATE paint(colour). _secret. open :- _secret.", &["open"]);
    check("", "a. .", &[]);
}

#[test]
fn names_that_gringo_lacks() {
    assert_eq!(models("", "\"is big\"(_, _X, \"f\"(1))."), sets(&["\"is big\"(_,_X,\"f\"(1))"]));
    assert!(lparse("-t", r#"v("c:\"). v("\n")."#).run().success().starts_with("v(\"c:\\\").\nv(\"\\n\").\n"));
}

#[test]
fn operators() {
    check(
        "",
        "v(-3**2, 2**2**3, 0**0, 9-3-2, 17/ -5, 4|1&3, 5&4==4, ~2*2, |2-|3-9||).",
        &["v(-9,256,1,4,-3,1,1,-6,4)"],
    );
    check(
        "-d none",
        "n(-8;8). m(3;-3). {v(N,M,N mod M)} :- n(N), m(M). compute {v(N,M,N mod M):n(N):m(M)}.",
        &["v(-8,3,1) v(-8,-3,-5) v(8,3,2) v(8,-3,2)"],
    );
    check("", "n(-9). m(4). v((N mod M) mod (M-1) mod -M) :- n(N), m(M). hide n(N), m(M).", &["v(0)"]);
    check("", "n(1..3). v(N, N<2, 1<N<3, N!=2!=1) :- n(N). hide n(N).", &["v(1,1,0,1) v(2,0,1,0) v(3,0,0,1)"]);
    check("", "n(1..4). v(N) :- n(N), N==1 | N==4. w(N) :- n(N), N&2. hide n(N).", &["v(1) v(4) w(2) w(3)"]);
}

#[test]
fn named_builtins() {
    check(
        "",
        "v(minus(9,2,3), div(40,2,5), and(7,6,3), or(1,8), xor(1,3,7), exp(3,2), abs(-4), times(5)).",
        &["v(4,4,2,9,5,9,4,5)"],
    );
    check(
        "",
        "a :- neq(1,2,1). b :- not le(1,3,2). c :- eq(f(x),f(x),f(x)). d :- gt(2,2). e :- minus(1,1).",
        &["a b c"],
    );
    check("", "v(B) :- assign(B,A*2), assign(A,4), not assign(A,5).", &["v(8)"]);
    check("-i", "lt(2,1). v(abs(-1), norm) :- lt(2,1).", &["lt(2,1) v(abs(-1),norm)"]);
    check("", "e(1,x;2,y;3,y). v(norm(e(A,B)), ||none(A)||). w(||e(A,B)||..2). hide e(A,B).", &["v(3,0) w(2) w(3)"]);
}

#[test]
fn symbols_are_ordered_by_their_text() {
    let least = "least(S) :- s(S), S <= T : s(T). hide s(S).";
    check("", &format!("s(zebra;apple(pie)). {least}"), &["least(apple(pie))"]);
    check("", &format!("s(apple;\"zebra\"). {least}"), &["least(\"zebra\")"]);
    check("", &format!("n(8..11). s(g(N)) :- n(N). hide n(N). {least}"), &["least(g(10))"]);
    check("", &format!("s(9;10). {least}"), &["least(9)"]);
}

#[test]
fn ranges_and_pools() {
    check("", "const n = 0. v(2..n).", &["v(0) v(1) v(2)"]);
    check("", "e(x,1..3;y,1..2). full(S) :- e(S,1..3). hide e(S,N).", &["full(x)"]);
    check("", "e(x,1..3;y,1..2). s(x;y). 1 {v(S) : s(S) : e(S,2..3)}. hide e(S,N), s(S).", &["v(x)"]);
    check("", "2 {v(1..3)} 2. :- not v(2;3).  :- v(1..2), v(3).", &["v(1) v(2)", "v(1) v(3)", "v(2) v(3)"]);
    check("", "s(x). 2 {v(S;S,S) : s(S)}. hide s(S).", &["v(x) v(x,x)"]);
    check("--dlp", "v(1..2) | w.", &["v(1)", "v(2)", "w"]);
    check_costs("", "2 {v(1..3)}. minimize {v(2..3)}. compute {not v(4..5)}.", &["v(1) v(2)", "v(1) v(3)"], &[1]);
}

#[test]
fn brackets_are_multisets() {
    check("", "1|2 {x, x, x, y} |0-3|.", &["x"]);
    check("", "2 {x, x, y} 2.", &["x"]);
    check("", "n(1..3). {x}. y :- 3 {x : n(N)}. z :- 6 [x : n(N) = 2]. hide n(N).", &["", "x y z"]);
    check("", "n(1..2). {v(0)}. y :- 2 {v(N/3) : n(N)}. hide n(N).", &["", "v(0) y"]);
}

#[test]
fn negative_weights_flip_their_literal() {
    check("", "x :- 0 [not x = -1].", &[""]);
    check("", "x :- 0 [x = -1].", &[]);
    check("", "{x}. y :- [x = -1] 5.", &["y", "x"]);
    check("", "[x = -1] 5.", &["", "x"]);
    check_costs("", "{x}. maximize [not x = 3, x = -2].", &[""], &[0]);
    check_costs("", "x. y. minimize [x = -4, not y = -2]. maximize {z}.", &["x y"], &[1, 2]);
}

#[test]
fn domain_declarations() {
    check("", "e(1,2). n(5). #domain e(A,B). v(A) :- n(A). w(A,B). hide e(A,B), n(A).", &["v(5) w(1,2)"]);
    check("", "n(1..2). x :- 1 {v(N) : n(N)} 1. v(1..2). #domain n(N). hide n(N), v(N).", &["x"]);
}

#[test]
fn constants() {
    check("", "v(k). const k = 2, j = k*k. const k = 3. v(j). k(k).", &["v(k) v(4) k(2)"]);
    check("-c k=-1 -c k=5", "v(k). const k = 2. const name = x. v(name).", &["v(-1) v(x)"]);
    check("", "v(k).\n#option -c k=7.\n", &["v(7)"]);
    check("", "const x = 2. {x}. y :- x = 5. x {x, y}.", &["x y"]);
}

#[test]
fn declared_weights() {
    let show = "\nw(N, weight(v(N)), weight(not v(N))) :- n(N). n(1..3). hide n(N).";
    check(
        "",
        &format!("weight v(1) = 7, v(N) = N*10, v(3) = 4, not v(2) = 0.{show}"),
        &["w(1,10,10) w(2,20,0) w(3,4,4)"],
    );
    check(
        "-w 9",
        &format!("weight v(2..3) = 5.\nweight v(N) = weight(v(N)) + 1.{show}"),
        &["w(1,10,10) w(2,6,6) w(3,6,6)"],
    );
    check(
        "",
        "weight e(N,N) = 5. weight e(1,M) = M.\nw(A,B,weight(e(A,B))) :- n(A;B). n(1..2). hide n(N).",
        &["w(1,1,1) w(1,2,2) w(2,1,1) w(2,2,5)"],
    );
    check("", "x. y :- 4 [x]. weight x = 4.\nz :- 5 [x].\nweight x = 5.", &["x y"]);
    check("", "weight not u = 6.\nweight x = not u.\nx. y :- 6 [z = x, x].", &["x y"]);
}

#[test]
fn hiding() {
    check("", "x. y. z(1). show x. hide x, y. show y. hide z(N;N,M).", &["x"]);
    check("--true-negation", "-x. -y. hide x.", &["-y"]);
    check("--all-symbols", "x. _y. hide.", &["x _y"]);
    check(
        "-d none",
        "x. y :- x. z :- 1 {x}. u. #nondomain u. v :- u. w :- not s. s :- not w, t. show x.",
        &["z u v w"],
    );
}

#[test]
fn safe_rules_need_no_domain_predicates() {
    check("", "e(1,2;2,3). t(A,B) :- e(A,B). t(A,C) :- t(A,B), t(B,C). hide e(A,B).", &["t(1,2) t(2,3) t(1,3)"]);
    check("", "s(f(3)). n(5). v(A,B) :- s(f(A)), n(B+1). hide s(A), n(A).", &["v(3,4)"]);
}

#[test]
fn externals_are_false() {
    check(
        "",
        "n(1..2). external n(N). m(N) :- n(N). 2 {v(N) : m(N)}. w :- not n(1). size(||n(N)||).",
        &["v(1) v(2) w size(2)"],
    );
}

#[test]
fn classical_negation() {
    check("--true-negation", "{x}. -x.", &["-x"]);
    check(
        "--totalize-negations",
        "n(1..2). 1 {v(N) : n(N)} 1. w :- -v(1). hide n(N).",
        &["v(1) -v(2) -w", "v(2) -v(1) w"],
    );
    assert_eq!(
        models("--allow-inconsistent-answers -d none", "{v(1), -v(1)}. :- not v(1)."),
        sets(&["v(1)", "v(1) -v(1) INCONSISTENT"])
    );
}

#[test]
fn partial_models() {
    let program = "n(1). v(N) :- n(N), not v(N). hide n(N).";
    check("-r", program, &["v'(1)"]);
    check("-r 1", program, &["v'(1)", "v(1)"]);
    check("--partial 3", program, &[]);
    check("-r2", "x. y :- not x.", &["x x'"]);
}

#[test]
fn guarded_operations_are_not_refused() {
    check("", "n(0;2;x). v(4/N) :- N > 0, n(N), N != x, N != 0. hide n(N).", &["v(2)"]);
    check("", "n(1;x). number(1). v(N+1) :- n(N), number(N). w(N*k) :- none(N). hide n(N), number(N).", &["v(2)"]);
    check("", "n(0..1). zero(0). v(1/N) :- n(N), N != M : zero(M). hide n(N), zero(N).", &["v(1)"]);
}
