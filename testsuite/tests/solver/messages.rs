//! A snapshot of each message, with its exit status.

use testsuite::{Scratch, solver};

use crate::{run, transcript};

const CLOSING: &str = "0\nB+\n0\nB-\n1\n0\n1\n";

fn refusals<'a>(inputs: impl IntoIterator<Item = &'a [u8]>) -> String {
    let transcripts = inputs.into_iter().map(|input| {
        let output = run(input, "--explain");
        assert_eq!((output.code, output.stdout.as_str()), (65, ""), "{}", String::from_utf8_lossy(input));
        output.stderr
    });
    transcripts.collect::<Vec<_>>().join("\n")
}

#[test]
fn not_a_ground_program() {
    let inputs: [&[u8]; _] = [
        b"",
        b"\n \n",
        b"a :- not b.\n",
        b"1 { a; b } 1.\n",
        b"% a comment\n",
        b"p cnf 2 1\n",
        b"\x1f\x8b\x08\0",
        b"\0\0\0\0",
    ];
    insta::assert_snapshot!(refusals(inputs));
}

#[test]
fn malformed_smodels() {
    let long = format!("3 60 {}x{}\n", "12 ".repeat(30), " 12".repeat(30));
    let twice = format!("0\n{CLOSING}0\n");
    let inputs = [
        "1 2 0 0\n1 3 2 ",
        "1 2 0 0\n",
        "1 2 0 0\n0\n2 a",
        "0\n0\nB",
        "0\n0\nB+\n0\nB-\n1\n",
        "0\n0\nB+\n0\nB-\n0\n",
        "1 2 4000000000 0 3\n0\n",
        "1 2 1 0 3 4\n",
        "7 2 0 0\n",
        "4 1 1 2 0\n",
        "1 2 1 0 0\n",
        "1 2 1 2 3\n",
        "1 -2 0 0\n",
        "5 2 1 1 0 3 -1\n",
        "5 2 9223372036854775808 0 0\n",
        "6 1 0 0\n",
        "91 2 3\n",
        "1 2 0 0\r\n5 2 \u{2212}1 0 0\r\n",
        "0\n2\n0\n",
        "0\n0\nB-\n0\n",
        &long,
        &twice,
    ];
    insta::assert_snapshot!(refusals(inputs.map(str::as_bytes)));
}

#[test]
fn malformed_aspif() {
    let inputs = [
        "asp 2 0 0\n0\n",
        "asp 1 0 0 theory\n0\n",
        "asp 1 0 0\n1 0 1 1 0 0\n",
        "asp 1 0 0\n4 4000000000 a 0\n0\n",
        "asp 1 0 0\n4 1 ab 0\n0\n",
        "asp 1 0 0\n1 2 1 1 0 0\n0\n",
        "asp 1 0 0\n8 0 4294967296 0\n0\n",
        "asp 1 0 0\n9 0 1 200\n0\n",
        "asp 1 0 0\n11 0\n0\n",
        "asp 1 0 0 incremental\n0\n1 0 1 1 0 0\n0\n",
        "asp 1 0 0 incremental\n0\nasp 1 0 0\n0\n",
    ];
    insta::assert_snapshot!(refusals(inputs.map(str::as_bytes)));
}

#[test]
fn malformed_extension() {
    let entries = [
        "%sp3:level:0:0:0",
        "%sp2:level:0:0:0",
        "%sp2:count:many",
        "%sp1:colour:2",
        "%sp1:level:0:0:0",
        "%sp1:heuristic:2:best:1:0:0",
        "%sp1:project:2:3",
        "%sp1:name:2:a%2",
        "%sp1:instance:5:0:rule:",
        "%sp1:instance:0:0:rule:",
    ];
    let inputs = entries.map(|entry| format!("1 2 0 0\n0\n3 {entry}\n{CLOSING}"));
    insta::assert_snapshot!(refusals(inputs.iter().map(String::as_bytes)));
}

#[test]
fn command_lines_and_warnings() {
    let scratch = Scratch::new();
    scratch.write("fact.sm", format!("1 2 0 0\n0\n2 a\n{CLOSING}"));
    scratch.write("source.lp", "a.\n");
    scratch.write("bare.sm", "0\n0\nB+\n0\nB-\n0\n2");
    scratch.write("edge.sm", format!("0\n2 _edge(0,1)\n{CLOSING}"));
    scratch.write("costs.sm", format!("6 0 0 0\n0\n{CLOSING}"));
    scratch.write("either.sm", format!("8 2 2 3 0 0\n0\n{CLOSING}"));
    scratch.write("lines.aspif", "asp 1 0 0\n4 3 a\nb 0\n0\n");
    let command_lines = [
        "missing.sm",
        "source.lp",
        "fact.sm source.lp",
        "--colour",
        "--opt-mode=best",
        "--opt-mode=opt,x",
        "--time-limit=soon",
        "-t 0",
        "--supp-models",
        "--split=4",
        "0 fact.sm -e domRec",
        "bare.sm",
        "0 edge.sm",
        "costs.sm -e brave",
        "either.sm -w",
        "fact.sm --split=2 --split-dir=.",
        "fact.sm --split=2 --split-dir=fact.sm/parts",
        "fact.sm --split=2 --split-dir=parts -e domRec --heuristic=Domain",
        "lines.aspif --split=2 --split-dir=parts",
        "--merge=parts",
        "fact.sm --split=2 --split-dir=parts",
        "--merge=parts --project",
        "--merge=parts",
    ];
    let transcripts = command_lines.map(|line| {
        let output = solver().dir(scratch.path()).arg("-V0").args(line.split(' ')).run();
        format!("$ solver {line}\n{}", transcript(&output))
    });
    insta::assert_snapshot!(transcripts.join("\n"));
}
