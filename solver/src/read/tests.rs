//! What the readers make of files that are cut off, re-encoded, damaged or delivered in pieces.

use std::io::Read;

use fastrand::Rng;

use super::*;
use crate::program::Literal;

const SMODELS: &str = "3 2 12 13 0 0\n1 14 2 1 12 13\n2 15 2 0 1 12 13\n6 0 2 1 12 13 10 20\n5 16 30 2 1 14 15 10 25\n\
    8 2 17 18 1 0 16\n91 19 2\n1 1 1 0 17\n0\n12 a\n13 s(\"café x\")\n20 %sp1:level:0:7:-12\n21 %sp1:project:12\n0\n\
    B+\n15\n0\nB-\n1\n0\nE\n22\n0\n0\n";

const ASPIF: &str = "asp 1 0 0 incremental\n1 1 2 11 12 0 0\n1 0 1 13 1 20 2 11 10 -12 15\n2 -1 1 11 -30\n3 1 11\n\
    4 12 s(\"café x\") 1 12\n4 1 a 0\n5 14 0\n6 1 -14\n7 4 11 1 2 1 12\n8 0 1 1 13\n10 a comment\n0\n";

fn meaning(bytes: &[u8]) -> Result<String> {
    read_bytes(bytes).map(|ground| format!("{:?} {:?}", ground.program, ground.count))
}

fn asking_for_120() -> String {
    SMODELS.replace("0\nB+", "23 %sp2:count:120\n0\nB+").replace("22\n0\n0\n", "22\n0\n120\n")
}

#[test]
fn the_closing_count_prevails_over_its_announcement() {
    for (ending, count, may_be_cut) in [("120", 120, false), ("12\n", 12, false), ("0", 0, false), ("7", 7, true)] {
        let ground = read_bytes(asking_for_120().replace("\n120\n", &format!("\n{ending}")).as_bytes()).unwrap();
        assert_eq!((ground.count, ground.count_may_be_cut), (Some(count), may_be_cut));
    }
}

#[test]
fn a_file_cut_at_any_byte_is_refused_or_means_the_same() {
    for text in [SMODELS, &asking_for_120(), ASPIF] {
        let whole = meaning(text.as_bytes()).unwrap();
        for length in 0..text.len() {
            match meaning(&text.as_bytes()[..length]) {
                Ok(cut) => assert!(cut == whole && length == text.len() - 1, "{length}"),
                Err(error) => assert!(error.line.is_some(), "{length}"),
            }
        }
    }
}

#[test]
fn every_way_of_saving_a_file_means_the_same() {
    for text in [SMODELS, ASPIF] {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
        let marked = format!("\u{feff}{text}");
        let spaced = text.replace("1 1 ", "1\u{a0}1\u{a0}").replace(" 0\n", "  \t0\n");
        let forms = [
            marked.clone().into_bytes(),
            utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
            encoding_rs::WINDOWS_1252.encode(&spaced).0.into_owned(),
            spaced.into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("\n{}\x1a", text.replace('\n', " \n\n")).into_bytes(),
        ];
        for (index, form) in forms.iter().enumerate() {
            assert_eq!(meaning(form).unwrap(), meaning(text.as_bytes()).unwrap(), "form {index}");
        }
    }
}

#[test]
fn a_name_may_hold_any_bytes_of_its_stated_length() {
    let ground = read_bytes(b"asp 1 0 0\n4 6 a\n\n1 b 0\n4 2 c\n 0\n4 3 \"\xe9\" 0\n4 0  0\n0\n").unwrap();
    let shown = ground.program.shown;
    let names: Vec<_> = (0..shown.len()).map(|entry| shown.name(entry)).collect();
    assert_eq!(names, ["a\n\n1 b", "c\n", "\"é\"", ""].map(str::as_bytes));
}

/// A pipe that delivers one byte at a time.
struct Trickle(std::vec::IntoIter<u8>);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        Ok(self.0.next().map(|byte| buffer[0] = byte).map_or(0, |()| 1))
    }
}

#[test]
fn chunk_boundaries_change_nothing() {
    let facts: String = (1..60_000).map(|atom| format!("1 0 1 {atom} 0 0\r\n4 3 a\nb 1 {atom}\n")).collect();
    for text in [SMODELS.to_owned(), ASPIF.to_owned(), format!("asp 1 0 0\n{facts}0")] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, &text).unwrap();
        let mapped = read(Some(file.path()), ReadOptions::default()).unwrap();
        let pipe = Input::stream(Box::new(Trickle(text.into_bytes().into_iter()))).unwrap();
        let piped = read_input(pipe, ReadOptions::default()).unwrap();
        assert!(format!("{mapped:?}") == format!("{piped:?}"));
    }
}

#[test]
fn sparse_numbers_become_dense_atoms() {
    // 2000000 is first beyond the direct table, and within it when it comes again.
    let filler: String = (1..150_000).map(|atom| format!("1 {atom} 0 0\n")).collect();
    let text = format!("1 2000000 1 0 9000000000000000000\n{filler}0\n2000000 a\n0\nB+\n0\nB-\n0\n1\n");
    let ground = read_bytes(text.as_bytes()).unwrap();
    assert_eq!(ground.program.atom_count, 150_001);
    assert_eq!(ground.program.shown.condition(0), [Literal::positive(0)]);
    assert_eq!(ground.provenance.atom_numbers[..3], [2_000_000, 9_000_000_000_000_000_000, 1]);
}

#[test]
fn levels_of_one_priority_merge_without_overflow() {
    let most = i64::MAX;
    let text = format!("6 0 0 0\n6 0 0 0\n0\n2 %sp1:level:0:3:{most}\n3 %sp1:level:1:3:{most}\n0\nB+\n0\nB-\n0\n1\n");
    let program = read_bytes(text.as_bytes()).unwrap().program;
    let [level] = &program.minimize[..] else { panic!("{program:?}") };
    assert_eq!((level.offset, program.atom_count), (most, 1));
    assert_eq!(level.terms, [(Literal::positive(0), most), (Literal::negative(0), most)]);
}

#[test]
fn damaged_files_never_cause_a_panic() {
    let pieces = [
        "0",
        "1",
        "-",
        " ",
        "\n",
        "\r",
        "4",
        "%",
        ":",
        "\u{a0}",
        "é",
        "\0",
        "99999999999999999999",
        "4000000000",
        "_edge(",
        ")",
    ];
    let mut rng = Rng::with_seed(1);
    let mut accepted = 0;
    for round in 0..20_000 {
        let mut bytes = [SMODELS, ASPIF][round % 2].as_bytes().to_vec();
        for _ in 0..rng.u8(1..4) {
            let start = rng.usize(..bytes.len());
            let end = bytes.len().min(start + rng.usize(..3));
            bytes.splice(start..end, pieces[rng.usize(..pieces.len())].bytes());
        }
        if let Ok(Ground { program, .. }) = read_bytes(&bytes) {
            assert!(program.rules.iter().flat_map(|rule| rule.head).all(|&atom| atom < program.atom_count));
            accepted += 1;
        }
    }
    assert!((200..10_000).contains(&accepted), "{accepted}");
}
