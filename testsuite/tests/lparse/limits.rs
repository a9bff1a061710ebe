//! Large and deep programs, and files as people save them.

use crate::{lparse, models, solved};
use testsuite::{as_saved, grounder, sets};

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("v({}1{}).", open.repeat(depth), close.repeat(depth))
}

#[test]
fn deep_terms_are_read_or_refused() {
    for (open, close) in [("(", ")"), ("| ", " |"), ("- ", ""), ("0+", ""), ("1**", ""), ("abs(", ")")] {
        assert_eq!(models("", &nested(open, close, 2_000)), sets(&["v(1)"]), "{open}");
        assert!(lparse("", &nested(open, close, 200_000)).run().refusal().contains("levels deep"), "{open}");
    }
}

#[test]
fn nested_remainders_stay_small() {
    let program = format!("n(7). v(N{}) :- n(N). hide n(N).", " mod (N-2)".repeat(60));
    assert_eq!(models("", &program), sets(&["v(2)"]));
}

#[test]
fn long_tables_of_weights_are_no_burden() {
    let table: String = (1..=20_000).map(|item| format!("weight v({item}) = {}.\n", item % 7)).collect();
    let program = format!("{table}n(1..20001). v(N) :- n(N). ok :- 59999 [v(N) : n(N)] 59999. hide. show ok.");
    assert_eq!(models("", &program), sets(&["ok"]));
}

#[test]
fn long_chains_of_predicates_are_no_burden() {
    let chain: String = (0..20_000).rev().map(|link| format!("p{}(N) :- p{link}(N).\n", link + 1)).collect();
    assert_eq!(models("", &format!("{chain}p0(1). hide. show p20000(N).")), sets(&["p20000(1)"]));
}

#[test]
fn integers_have_64_bits() {
    assert_eq!(models("", "v(2**62, 9223372036854775807)."), sets(&["v(4611686018427387904,9223372036854775807)"]));
    lparse("", "n(2). v(N**63) :- n(N).").run().refusal();
}

#[test]
fn the_encoding_of_a_file_changes_nothing() {
    let text = "% caf\u{e9}\n#option -d none\nn(1..2).\n1 { v(N) : n(N) } 1. % pick\nw(\"\u{e9}\") :- v(1).";
    for form in as_saved(text) {
        assert_eq!(solved(grounder().stdin(form)).sets(), sets(&["v(1) w(\"\u{e9}\")", "v(2)"]));
    }
}
