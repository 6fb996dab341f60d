//! Files as editors and other systems save them.

use std::io::{self, Read};

use indecomp::{Options, Plot, Presentation};

use crate::common::*;

/// UTF-8, UTF-16 and UTF-32, in both byte orders, with and without a mark.
fn encodings(text: &str) -> Vec<Vec<u8>> {
    let all = |text: &str| {
        [
            text.as_bytes().to_vec(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
        ]
    };
    [all(text), all(&format!("\u{feff}{text}"))].concat()
}

fn picture(file: &[u8]) -> String {
    written(|out, options| decomposed(file).write_svg(out, &Plot::new(), options))
}

#[test]
fn every_reader_takes_every_encoding_and_line_end() {
    for text in [
        format!("# größe 点\n{PAIR}"),
        format!("scc2020sum\n1\n\ninterval\n{PAIR}"),
        PAIR.replace("scc2020\n2", "firep\nx\ny"),
        "--datatype bifiltration\n0 ; 1 5 4 2\n".into(),
    ] {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            for file in encodings(&text.replace('\n', end)) {
                assert_eq!(shape(&file), PAIR_SHAPE, "{file:?}");
            }
        }
    }
}

#[test]
fn stray_characters_are_passed_over() {
    assert_eq!(shape([b"# gr\xf6\xdfe \x83\x5c\n", PAIR.as_bytes(), b"\x1a"].concat()), PAIR_SHAPE);
    assert_eq!(shape(PAIR.replace(' ', "\u{a0}")), PAIR_SHAPE);
    assert_eq!(shape(format!("\u{feff}{PAIR}\u{feff}{PAIR}")), format!("{PAIR_SHAPE} + {PAIR_SHAPE}"));
    assert!(picture(b"firep\ndensit\xe9\ny\n0 1 0\n0 0 ;\n").contains(">densité<"));
}

#[test]
fn characters_survive_the_ends_of_buffers() {
    // The label outlasts several buffers, and one of the shifts splits a character at each end.
    for shift in ["x", "xx", "xxx", "xxxx"] {
        let label = shift.to_owned() + &"𝛿".repeat(20_000);
        for file in encodings(&format!("firep\n{label}\ny\n0 1 0\n0 0 ;\n")) {
            assert!(picture(&file).contains(&format!(">{label}<")));
        }
    }
}

#[test]
fn a_line_end_split_between_buffers_counts_once() {
    for shift in ["", " "] {
        for file in encodings(&format!("scc2020{shift}{}x", "\r\n".repeat(20_000))) {
            assert_refused(file, "line 20001: expected the number of parameters");
        }
    }
}

#[test]
fn half_a_character_at_the_end_is_refused() {
    let file = &encodings("scc2020\n1\n0 1\n15")[1];
    assert_refused(&file[..file.len() - 1], "line 4");
}

/// Gives a byte at a time, and fails at the end if it is broken.
struct Pipe<'a> {
    bytes: &'a [u8],
    is_broken: bool,
}

impl Read for Pipe<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.bytes.read(&mut buffer[..1])? {
            0 if self.is_broken => Err(io::Error::other("unplugged")),
            count => Ok(count),
        }
    }
}

#[test]
fn a_short_read_is_not_the_end_and_a_failed_one_is_an_error() {
    for bytes in &encodings(PAIR) {
        let read = |is_broken| Presentation::read(Pipe { bytes, is_broken }, &Options::new());
        assert_eq!(shape_of(&read(false).unwrap()), PAIR_SHAPE);
        assert_eq!(read(true).unwrap_err().to_string(), "cannot read: unplugged");
    }
}
