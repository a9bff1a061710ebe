//! clasp's text, competition and JSON layouts, and its exit statuses.

use serde_json::{Value, json};
use testsuite::Peer;

use crate::{ground, run, transcript};

const ONE_ANSWER: &str = "asp 1 0 0\n1 0 1 1 0 0\n4 1 a 1 1\n4 4 b(1) 0\n0\n";
const NO_ANSWER: &str = "asp 1 0 0\n1 0 0 0 0\n0\n";
const WITH_COSTS: &str = "asp 1 0 0\n1 0 1 1 0 0\n2 1 1 1 3\n2 0 1 1 -2\n4 1 a 1 1\n0\n";

#[test]
fn text_and_competition() {
    let cases = [
        (ONE_ANSWER, "0"),
        (NO_ANSWER, ""),
        (WITH_COSTS, ""),
        (WITH_COSTS, "-V0"),
        (WITH_COSTS, "-V0 -q2,0"),
        (ONE_ANSWER, "-e brave"),
        (ONE_ANSWER, "0 --outf=1"),
        (NO_ANSWER, "--outf=1 -V0"),
        (WITH_COSTS, "--outf=1 -V0"),
        (ONE_ANSWER, "0 -V0 --out-atomf=%0. --out-ifs=\\n"),
        (WITH_COSTS, "--outf=3"),
    ];
    let transcripts =
        cases.map(|(ground, arguments)| format!("$ solver {arguments}\n{}", transcript(&run(ground, arguments))));
    insta::assert_snapshot!(transcripts.join("\n"));
}

#[test]
fn summaries_and_exit_statuses_are_those_of_clasp() {
    let choice = ground("{ a; b; c }.");
    let ties = ground("1 { a; b; c }. #minimize { 1,a : a; 1,b : b; 2 : c }.");
    let cases = [
        (NO_ANSWER, "", 20),
        (NO_ANSWER, "-e brave", 20),
        (&choice, "", 10),
        (&choice, "3", 10),
        (&choice, "0", 30),
        (&choice, "-e cautious", 30),
        (&ties, "", 30),
        (&ties, "--opt-mode=optN", 30),
        (&ties, "--opt-mode=opt,0", 20),
        (&ties, "0 --opt-mode=ignore", 30),
    ];
    // How many answer sets lead up to an optimum or to the consequences depends on the search.
    let essence = |stdout: &str, counts: bool| -> Vec<String> {
        let lines =
            stdout.lines().skip(1).filter(|line| !line.contains("Time") && (counts || !line.starts_with("Models")));
        lines.map(str::to_owned).collect()
    };
    for (ground, arguments, status) in cases {
        let ours = run(ground, &format!("-q {arguments}"));
        assert_eq!(ours.code, status, "{arguments}");
        let Some(clasp) = Peer::Clasp.command() else { continue };
        let theirs = clasp.arg("-q").args(arguments.split_whitespace()).stdin(ground).run();
        let counts = ground != ties && !arguments.contains("cautious");
        assert_eq!((essence(&ours.stdout, counts), ours.code), (essence(&theirs.stdout, counts), theirs.code));
    }
}

fn report(ground: &str, arguments: &str) -> Value {
    serde_json::from_str(&run(ground, &format!("--outf=2 {arguments}")).stdout).unwrap()
}

#[test]
fn json_has_the_keys_of_clasp() {
    let costs = report(WITH_COSTS, "--stats");
    assert_eq!(costs["Call"], json!([{ "Witnesses": [{ "Value": ["a"], "Costs": [3, -2] }] }]));
    assert_eq!(costs["Result"], "OPTIMUM FOUND");
    assert_eq!(costs["Models"], json!({ "Number": 1, "More": "no", "Optimum": "yes", "Optimal": 1, "Costs": [3, -2] }));
    assert!(costs["Time"]["Total"].is_number() && costs["Stats"]["Core"]["Conflicts"].is_u64());

    let none = report(NO_ANSWER, "");
    assert_eq!((&none["Call"], &none["Result"]), (&json!([{}]), &json!("UNSATISFIABLE")));
    let brave = report(ONE_ANSWER, "-e brave");
    assert_eq!(
        brave["Models"],
        json!({ "Number": 1, "More": "no", "Brave": "yes", "Consequences": { "True": 2, "Open": 0 } })
    );
    assert_eq!(report(&ground("{ p(1..4) }."), "0")["Call"][0]["Witnesses"].as_array().unwrap().len(), 16);
}

#[test]
fn names_stay_text_in_json() {
    let name = "s(\"\\\" é\t\u{1}\n\")";
    let ground = format!("asp 1 0 0\n4 {} {name} 0\n0\n", name.len());
    assert_eq!(report(&ground, "")["Call"][0]["Witnesses"][0]["Value"], json!([name]));
}

#[test]
fn quiet_1_prints_the_last_answer_or_all_optimal_ones() {
    let ties = ground("1 { a; b; c }. #minimize { 1,a : a; 1,b : b; 2 : c }.");
    let printed =
        |arguments| run(&ties, arguments).answers().models.iter().map(|model| model.costs[0]).collect::<Vec<_>>();
    assert_eq!(printed("-q1"), [1]);
    assert_eq!(printed("--quiet=1 --opt-mode=optN"), [1, 1]);
    assert!(printed("-q").is_empty());
}
