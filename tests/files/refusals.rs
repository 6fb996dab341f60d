//! A file that is damaged or ambiguous gets a message that names the cause.

use indecomp::{Complex, ErrorKind, Options, Presentation};

use crate::common::*;

#[test]
fn a_bad_cell_is_named_by_its_line() {
    for (line, cause) in [
        ("4,5 5,5 ; 0 1", "write a decimal point"),
        ("4 5 ; 0,1", "put spaces between numbers"),
        ("9/2 5 ; 0 1", "write fractions as decimals"),
        ("\"4\" 5 ; 0 1", "remove the quotes"),
        ("4\u{a0}000 5\u{a0}000 ; 0 1", "thousands separators"),
        ("4 nan ; 0 1", "\"nan\" is not a number"),
        ("4 5x ; 0 1", "\"5x\" is not a number"),
        ("4 1e999 ; 0 1", "too large for a double"),
        ("4 ; 0 1", "1 coordinates, where a grade has 2"),
        ("4 5 6 ; 0 1", "3 coordinates"),
        ("4 5 ; 0 ; 1", "\";\" is not an index"),
        ("4 5 ; -1", "\"-1\" is not an index"),
        ("4 5 ; 0.5", "\"0.5\" is not an index"),
        ("4 5 ; 4294967296", "is not an index"),
        ("4 5 ; 1 2", "index 2 is out of range"),
        ("4 5 ; 0:0.5", "not an integer coefficient"),
        ("4 4 ; 0 1", "not at or below"),
    ] {
        for said in [cause, "line 4"] {
            assert_refused_with(PAIR.replace("4 5 ; 0 1", line), &Options::new().prime(2), said);
        }
    }
}

#[test]
fn a_file_of_another_sort_is_named() {
    let files: [(&[u8], _); 13] = [
        (b"", "the file is empty"),
        (b"\n# only this\n", "the file is empty"),
        (b"\x1f\x8b\x08\x00", "gzip"),
        (b"\xfd7zXZ\x00\x00", "xz"),
        (b"PK\x03\x04\x14\x00", "zip"),
        (b"\x93NUMPY\x01\x00v\x00", "the .npy file is damaged"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"{\"format\":", "JSON is written, not read"),
        (b"x-grades\n0\n1/2\n", "not its output"),
        (b"0.5 1.5\n2.5 1\n", "2 points in dimension 2"),
        (b"My module\nscc2020\n", "a title needs a #"),
        (b"\"scc2020\"\n\"2\"\n", "spreadsheet"),
        (b"firep,,\n", "spreadsheet"),
    ];
    files.into_iter().for_each(|(file, cause)| assert_refused(file, cause));
}

#[test]
fn a_bad_header_is_refused() {
    for parameters in ["0", "33", "two", "2 2"] {
        assert_refused(format!("scc2020\n{parameters}\n0 0 0\n"), "line 2");
    }
    assert_refused(scc("1 -2 0", &[]), "line 3: \"-2\" is not a block size");
    assert_refused(format!("{PAIR}7 7 ;\n"), "line 7: \"7 7 ;\" comes after all the lines");
    assert_refused("scc2020\n3\n0 2 0\n1 1 ;\n1 1 1 ;\n", "announces 3 parameters, but the first cell has 2");
}

#[test]
fn a_file_cut_after_any_line_is_refused() {
    for file in [
        PAIR.into(),
        scc("3 3", &[EDGES, VERTICES]),
        "bifiltration\nx\ny\n".into(),
        format!("firep\nx\ny\n1 3 3\n{FACE}{EDGES}"),
        format!("scc2020sum\n2\n\ninterval\n{PAIR}\ninterval\n{PAIR}"),
    ] {
        for (end, _) in file.trim_end().match_indices('\n') {
            assert_refused(&file[..=end], "the file ends");
        }
    }
    // Also in a block that the degree does not need.
    assert_refused_with(scc("9 3 3 0", &[FACE, EDGES, VERTICES]), &degree(0), "ends after 7 of the 9 lines");
}

#[test]
fn blocks_in_ascending_dimension_are_recognised() {
    for file in [
        scc("3 3 1", &[VERTICES, EDGES, FACE]),
        scc("0 3 3 1", &[VERTICES, EDGES, FACE]),
        scc("3 3", &[VERTICES, EDGES]),
        scc("3 3 0", &[VERTICES, EDGES]),
        // Here every index of the second block is in range.
        scc("3 3 3", &[VERTICES, EDGES, FACE, FACE, FACE]),
        format!("firep\nx\ny\n3 3 1\n{VERTICES}{EDGES}{FACE}"),
    ] {
        for options in [Options::new(), degree(0), degree(1)] {
            assert_refused_with(&file, &options, "reverse=True");
        }
    }
    assert_refused_with(scc("3 3 3", &[VERTICES, EDGES, FACE, FACE, FACE]), &degree(2), "reverse=True");
}

#[test]
fn an_announced_size_reserves_nothing() {
    let options = Options::new().memory_limit(1 << 20);
    for file in [
        scc("2000000000 1 0", &["1 1 ; 0\n"]),
        scc("1 2000000000 0", &["1 1 ; 1999999999\n"]),
        "scc2020sum\n2000000000\n".into(),
    ] {
        assert_refused_with(file, &options, "the file ends");
    }
    assert_refused(scc("2000000000 2000000000 0", &[]), "the limit is 2^31 - 1");
    let firep = "--datatype firep\n0 2 2000000000\n1 2 ; 5 1999999999\n2 1 ; 1999999999 5\n";
    assert_eq!(shape_with(firep, &options), "2 2");
}

#[test]
fn errors_have_a_kind_and_name_the_path() {
    let fault = Complex::read_file("no such file.scc", &Options::new()).unwrap_err();
    assert_eq!(fault.kind(), ErrorKind::Io);
    assert!(fault.to_string().starts_with("no such file.scc: "));
    assert_eq!(Presentation::read(&b"scc"[..], &Options::new()).unwrap_err().kind(), ErrorKind::Parse);
}
