//! Files that are not read, or not without a setting, are told apart from damaged ones.

use indecomp::{Cause, Format, Options, Presentation};

use crate::common::*;

#[test]
fn other_formats_are_named() {
    let tar = [&[b'a'; 257][..], b"ustar"].concat();
    let files: [(&[u8], &str); 10] = [
        (b"graph [\n  node [ id 0 ]\n]\n", "a graph in GML"),
        (b"Creator \"yFiles\"\ngraph\n[\n", "a graph in GML"),
        (b"graph G {\n a -- b\n}\n", "a graph in DOT"),
        (b"*Vertices 3\n", "Pajek"),
        (b"<?xml version=\"1.0\"?>\n<graphml>", "XML"),
        (b"<!DOCTYPE html>\n", "a web page"),
        (b"MATLAB 5.0 MAT-file", "a MAT-file"),
        (b"%%MatrixMarket matrix\n", "Matrix Market"),
        (b"ply\nformat ascii 1.0\n", "a mesh"),
        (&tar, "a tar archive"),
    ];
    for (file, name) in files {
        assert_refused(file, name);
        assert_refused_with(file, &with("datatype=graph"), name);
    }
    assert_eq!(labels("graph creator\n0 1\n2 3\n", "function=column:graph"), "graph, distance");
}

#[test]
fn formats_that_start_like_a_table_are_named() {
    let vertices = "v 0 0 1\nv 1 0 1\nv 0 2 1\n".repeat(4);
    for (file, name) in [
        (format!("{vertices}f 1 2 3\n"), "OBJ"),
        (format!("# a ring\no ring\n{vertices}"), "OBJ"),
        ("2\n\nC 0 0 0\nO 0 0 1.2\n".into(), "XYZ"),
        ("% iris\n@RELATION iris\n@attribute x real\n@data\n1\n".into(), "ARFF"),
        ("@problemName Beef\n@data\n1,2:a\n".into(), ".ts"),
        ("HEADER    PROTEIN\nATOM      1  N   THR A   1      17.047  14.099   3.625\n".into(), "PDB"),
        ("data_1CRN\n_entry.id 1CRN\n".into(), "CIF"),
    ] {
        for settings in ["", "function=dtm", "function=dtm columns=2,3"] {
            assert_refused_with(&file, &with(settings), name);
        }
    }
    assert_refused(b"\x80\x03]q\0.", "a pickle");
    assert_eq!(labels(vertices, "function=dtm"), "dtm, distance");
}

#[test]
fn a_missing_setting_is_a_cause_and_no_flag() {
    let cases = [
        (PAIR.replace("0 1", "0 1:2"), "", Cause::NeedsPrime),
        (scc("1 3 3", &[FACE, EDGES, VERTICES]), "", Cause::NeedsDegree),
        ("x,y\n0,1\n2,3\n4,6\n".into(), "", Cause::NeedsFunction),
        ("0 1\n1 0\n".into(), "", Cause::LooksLikeDistances),
        ("0 1\n1 0\n".into(), "function=dtm", Cause::LooksLikeDistances),
        ("1 2 3\n4 5\n6\n".into(), "function=dtm", Cause::LooksLikeDistances),
        ("0 ; 0 0\n1 ; 1 0\n0 1 ; 1 2\n".into(), "", Cause::LooksLikeSimplices),
        ("graph [\n".into(), "", Cause::LooksLikeGraph),
    ];
    for (file, settings, cause) in cases {
        let fault = Presentation::read(file.as_bytes(), &with(settings)).unwrap_err();
        assert_eq!(fault.cause(), Some(cause), "{fault}");
        assert!(!fault.to_string().contains("--"), "{fault}");
    }
    assert_eq!(Presentation::read(&b"scc2020\nx\n"[..], &Options::new()).unwrap_err().cause(), None);
    assert_eq!(
        shape_with("0 ; 0 0\n1 ; 1 0\n0 1 ; 1 2\n", &with("datatype=bifiltration")),
        "1 0 / 1 2 + 0 0"
    );
}

#[test]
fn a_name_may_not_stand_for_another_format() {
    for name in ["h1.svg", "H1.SVG", "h1", "h1.txt", "h1.json.tmp", ".png", "a.png/h1"] {
        Format::Svg.check_name(name).unwrap();
    }
    for name in ["h1.png", "H1.PDF", "h1.json", "h1.svg.gz", "h1.scc", "h1.csv"] {
        assert_eq!(Format::Svg.check_name(name).unwrap_err().cause(), Some(Cause::OtherExtension), "{name}");
    }
}
