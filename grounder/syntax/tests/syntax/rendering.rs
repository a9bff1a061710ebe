//! How diagnostics are drawn.

use syntax::diagnostic::Diagnostic;
use syntax::source::{Sources, origin_comment};
use syntax::span::{FileId, Span};

/// The last place where `wanted` stands.
fn find(sources: &Sources, file: FileId, wanted: &str) -> Span {
    let start = sources.text(file).rfind(wanted).unwrap();
    Span::new(file, start..start + wanted.len())
}

#[test]
fn labels_notes_and_help() {
    let mut sources = Sources::new();
    let first = sources.add("first.lp", "\n".repeat(9) + "\tp(\"日本\",X) :-\n  not q(Y).");
    let second = sources.add("second.lp", "q(\u{1b}[2J).");
    let diagnostic = Diagnostic::warning("something is odd")
        .label(find(&sources, first, "X"), "here")
        .label(find(&sources, first, ":-\n  not"), "across lines")
        .at(find(&sources, first, "q(Y)"))
        .label(find(&sources, second, "2J"), "elsewhere")
        .note("one line\nand another")
        .help("mend it");
    insta::assert_snapshot!(diagnostic.render(&sources, false));
}

#[test]
fn colour_adds_nothing_but_escape_sequences() {
    let mut sources = Sources::new();
    let file = sources.add("test.lp", "p(X).");
    let diagnostic = Diagnostic::error("unsafe").label(find(&sources, file, "X"), "here").help("bind it");
    let coloured = diagnostic.render(&sources, true);
    assert!(coloured.contains("\x1b[1;31merror:\x1b[0m"));
    let stripped: String = coloured.split('\x1b').skip(1).map(|piece| piece.split_once('m').unwrap().1).collect();
    assert_eq!(stripped, diagnostic.render(&sources, false));
}

#[test]
fn long_lines_are_cut_to_a_window() {
    let mut sources = Sources::new();
    let filler = "p(\"é\"). ".repeat(10_000);
    let file = sources.add("test.lp", format!("first. {filler}middle. {filler}last."));
    let places = ["middle", "first", "last"].map(|word| find(&sources, file, word));
    insta::assert_snapshot!(
        places.into_iter().fold(Diagnostic::info("far apart"), Diagnostic::at).render(&sources, false)
    );
}

#[test]
fn origin_comments_lead_back_to_the_converted_file() {
    let mut sources = Sources::new();
    let original = sources.add("my: 1.dl", "fact.\nfact. a(X) v b(XY) :-\n    not c(X).\n");
    let comment = origin_comment(&sources, find(&sources, original, "a(X) v b(XY) :-\n    not c(X)."));
    let converted = sources.add("<stdin>", comment + "a(X); b(XY) :- not c(X), extra.\nunmarked.\n");
    let place = |wanted| sources.location(find(&sources, converted, wanted)).to_string();
    assert_eq!(place("XY"), "my: 1.dl:2:16");
    assert_eq!(place("X"), "my: 1.dl:3:11");
    assert_eq!(place("extra"), "my: 1.dl:2:7");
    assert_eq!(place("unmarked"), "<stdin>:4:1");
    insta::assert_snapshot!(Diagnostic::error("unsafe").at(find(&sources, converted, "X")).render(&sources, false));
}
