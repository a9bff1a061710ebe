//! Files as people save them decode to the same text as a clean file.

use syntax::source::Sources;
use syntax::span::Span;

const CLEAN: &str = "% café\np(\"é €\").\nq :- p(_).\n";

fn read(bytes: &[u8]) -> Result<String, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("program.lp");
    std::fs::write(&path, bytes).unwrap();
    let mut sources = Sources::new();
    let file = sources.open(&path).map_err(|error| error.message)?;
    Ok(sources.text(file).to_owned())
}

#[test]
fn every_encoding_and_line_end_gives_the_clean_text() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
        |text| text.chars().flat_map(|character| u32::from(character).to_be_bytes()).collect(),
    ];
    for line_end in ["\n", "\r\n", "\r"] {
        let text = CLEAN.replace('\n', line_end);
        for (encode, mark) in encodings.iter().flat_map(|encode| [(encode, ""), (encode, "\u{feff}")]) {
            assert_eq!(read(&encode(&format!("{mark}{text}"))).unwrap(), CLEAN);
        }
        assert_eq!(read(&encoding_rs::WINDOWS_1252.encode(&text).0).unwrap(), CLEAN);
    }
}

#[test]
fn a_legacy_line_leaves_the_other_lines_utf8() {
    assert_eq!(read(b"% caf\xe9\np(\"\xc3\xa9\").").unwrap(), "% café\np(\"é\").");
}

#[test]
fn unusual_blanks_become_plain_except_in_strings() {
    let cases = [
        ("a~:-~b.", "a :- b."),
        ("p(\"a~b\",~\"\\\"~\").", "p(\"a~b\", \"\\\"~\")."),
        ("% 5\" disk\np(~\"~\").", "% 5\" disk\np( \"~\")."),
        ("%* 5\" *%~p(\"~\").", "%* 5\" *% p(\"~\")."),
        ("p(\"%\",~\"~\").", "p(\"%\", \"~\")."),
        ("%*** title\np(\"~\").", "%*** title\np(\"~\")."),
    ];
    for (saved, expected) in cases {
        let with_blanks = |text: &str| text.replace('~', "\u{a0}");
        assert_eq!(read(with_blanks(saved).as_bytes()).unwrap(), with_blanks(expected));
    }
}

#[test]
fn marks_left_by_joining_files_and_by_dos_editors_vanish() {
    assert_eq!(read("a.\n\u{feff}b.\n\u{1a}".as_bytes()).unwrap(), "a.\n b.\n");
}

#[test]
fn a_carriage_return_inside_a_string_is_data() {
    assert_eq!(read(b"p(\"a\rb\").\r\n").unwrap(), "p(\"a\rb\").\n");
}

#[test]
fn an_empty_file_is_an_empty_text() {
    assert_eq!(read(b"").unwrap(), "");
}

#[test]
fn what_is_not_text_is_refused_with_its_cause() {
    assert!(read(b"\xff\xfea\0.").unwrap_err().ends_with("it starts as UTF-16 text, but is damaged or cut off"));
    assert!(read(b"\x1f\x8b\x08\0").unwrap_err().ends_with("it is compressed"));
    let refusal = |path: &str| Sources::new().open(path.as_ref()).unwrap_err().message;
    assert_eq!(refusal("no/such.lp"), "cannot read `no/such.lp`: there is no such file");
    assert_eq!(refusal("src"), "cannot read `src`: it is a directory");
}

#[test]
fn a_file_past_the_size_limit_is_refused_unread() {
    let sparse = tempfile::NamedTempFile::new().unwrap();
    sparse.as_file().set_len(1 << 32).unwrap();
    assert!(Sources::new().open(sparse.path()).unwrap_err().message.contains("larger than 4 GiB"));
}

#[test]
fn columns_count_characters() {
    let mut sources = Sources::new();
    let file = sources.add("test.lp", CLEAN);
    let place = |offset| sources.location(Span::new(file, offset..offset)).to_string();
    assert_eq!(place(0), "test.lp:1:1");
    assert_eq!(place(CLEAN.find(')').unwrap()), "test.lp:2:8");
    assert_eq!(place(CLEAN.len()), "test.lp:4:1");
}
