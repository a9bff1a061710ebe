//! Which rules are safe, as clingo 5.8 decides it, and the ranges that inequalities imply.

use crate::{ground_text, run};

#[test]
fn safe_rules() {
    for rule in [
        "p(X) :- q(-(X+1)*2).",
        "p(X) :- q(X+2*3).",
        "p(X) :- q(X*X,X).",
        "p(X,Y) :- q(X,Y*Y), q(Y,X*X).",
        "p(X) :- f(X,Y*Y) = f(1,4), Y = X+1.",
        "p(X) :- not X != 1.",
        "p(X) :- X = #count{ a } < Y, Y = X+1.",
        "p(X) :- f(X) = #min{ f(a) }.",
        "p(X) :- q(Y), 0 < X < Y, Y < 5.",
        "p(N,Y) :- N = #count{ X : 0 < X < Y }, Y = 1..3.",
        "p(X) :- X > 1, X < 1, Y > 0.",
        "p(X) :- q(1/0).",
        "p(X) :- q(1/0), #count{ Y : not q(Y) } > 0.",
        "p(X) :- q(X/0).",
        "p(X) :- X < X.",
        "p :- q(X,_) : q(2).",
        "#heuristic q(X). [X,level]",
        "#project q(X).",
    ] {
        run(&format!("q(2). q(4,2). {rule}"), "--lang=gringo").success();
    }
}

#[test]
fn unsafe_rules() {
    for rule in [
        "p(X) :- q(X*0).",
        "p(X) :- q(X+X).",
        "p(X) :- q(X/1).",
        "p(X) :- q(|X|).",
        "p(X) :- q(X+Y), q(Y).",
        "p(X) :- q(X;1).",
        "p(X) :- f(X,2) = f(1,Y).",
        "p(X) :- q(Y), 0 < X < Y.",
        "p(X) :- 0 < X*X < 5.",
        "p(X) :- not 1 < X < 3.",
        "p(X) :- not not X = #count{ a }.",
        "p(X) :- X = #count{ X }.",
        "p(Y) :- 1 = #count{ X : 0 < X < Y, Y < 5 }.",
        "p(X) :- #false.",
        "p :- not q(_+1).",
        "p :- 0 < X < 3 : q(2).",
        "p(X) : #true.",
        "not q(_).",
        "{ a } = X.",
        "#external q(X).",
    ] {
        assert!(run(rule, "--lang=gringo").refusal().contains("is unsafe"), "{rule}");
    }
}

/// The variables are bounded only through each other, by a chain, and further inequalities cut the result down.
#[test]
fn implied_ranges_lose_no_solution() {
    type Test = fn(&i32, &i32) -> bool;
    const COMPARATORS: [(&str, Test); 6] =
        [("<", i32::lt), ("<=", i32::le), (">", i32::gt), (">=", i32::ge), ("=", i32::eq), ("!=", i32::ne)];
    let mut random = fastrand::Rng::with_seed(7);
    let (mut program, mut expected) = (String::new(), Vec::new());
    for rule in 0..300 {
        let mut solutions: Vec<_> = (-6..=6).flat_map(|x| (x..=6).map(move |y| (x, y))).collect();
        program += &format!("p({rule},X,Y) :- -7 < X <= Y < 7");
        for _ in 0..random.usize(1..=3) {
            let [a, b, c] = [(); 3].map(|()| random.i32(-4..=4));
            let (symbol, holds) = COMPARATORS[random.usize(..COMPARATORS.len())];
            program += &format!(", {a}*X - ({c}) {symbol} Y*{b}");
            solutions.retain(|(x, y)| holds(&(a * x - c), &(y * b)));
        }
        program += ".\n";
        expected.extend(solutions.iter().map(|(x, y)| format!("p({rule},{x},{y}).")));
    }
    expected.sort();
    assert_eq!(ground_text(&run(&program, "--text")), expected.join(" "));
}
