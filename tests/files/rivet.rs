//! firep and bifiltration, in both header styles.

use indecomp::{Complex, Options};

use crate::common::*;

const SIMPLICES: &str = "9 7 80 ; 4 5\n7 ; 0 1\n9 ; 1 0\n80 ; 1 1\n7 9 ; 1 2\n80 7 ; 2 1\n9 80 ; 3 3\n";

fn both_styles(datatype: &str, body: &str) -> [String; 2] {
    [format!("{datatype}\nscale\n[+] co density\n{body}"), format!("--datatype {datatype}\n{body}")]
}

#[test]
fn a_firep_means_its_middle_block() {
    for (body, expected) in [
        (["1 3 3\n", FACE, EDGES, ""], H1),
        (["3 3 0\n", EDGES, VERTICES, ""], H0),
        (["0 3 3\n", EDGES, "", ""], "3 3"),
        (["0 0 3\n", "", "", ""], ""),
        (["1 0 0\n", "1 1 ;\n", "", ""], ""),
        // multipers writes a fourth size, or the lines of the last block.
        (["0 3 3 0\n", EDGES, VERTICES, ""], H0),
        (["1 3 3 \n", FACE, EDGES, VERTICES], H1),
    ] {
        for file in both_styles("firep", &body.concat()) {
            assert_eq!(shape(&file), expected, "{file}");
        }
    }
    assert_eq!(shape(format!("-H 0\n--datatype firep\n1 3 3\n{FACE}{EDGES}")), H1);
    assert_refused("--datatype firep\n0 1\n0 0 ;\n", "line 2: a firep has three sizes");
}

#[test]
fn a_bifiltration_takes_the_degree_from_the_caller_then_its_header() {
    for file in both_styles("bifiltration", SIMPLICES) {
        assert_eq!(shape(&file), H0);
        assert_eq!(shape_with(&file, &degree(1).prime(3)), H1);
    }
    for flag in ["-H 1", "--homology 1"] {
        let file = format!("{flag}\n--datatype bifiltration\n{SIMPLICES}");
        assert_eq!([shape(&file), shape_with(&file, &degree(0))], [H1, H0]);
        let complex = Complex::read(file.as_bytes(), &Options::new()).unwrap();
        assert_eq!((complex.simplices(0), complex.simplices(2)), (&[7, 9, 80][..], &[7, 9, 80][..]));
    }
}

#[test]
fn a_simplex_may_have_several_grades() {
    assert_eq!(shape("--datatype bifiltration\n3 ; 4 2 9 9 1 5\n"), PAIR_SHAPE);
}

#[test]
fn dimensions_far_from_the_degree_may_be_left_out() {
    let edges = "0 1 ; 0 0\n0 2 ; 0 0\n0 3 ; 0 0\n1 2 ; 0 0\n1 3 ; 0 0\n2 3 ; 0 0\n";
    let triangles = "0 1 2 ; 1 0\n0 1 3 ; 0 2\n0 2 3 ; 0 0\n1 2 3 ; 0 0\n";
    assert_eq!(shape(format!("--datatype bifiltration\n-H 2\n{edges}{triangles}")), "1 2");
}

#[test]
fn reversal_negates_an_axis() {
    for (datatype, body) in [("firep", "0 1 0\n1 2 ;\n"), ("bifiltration", "0 ; 1 2\n")] {
        for (header, expected) in [
            ("@\n[-] x\ny", "-1 2"),
            ("@\nx\n[-]y", "1 -2"),
            ("@\nx\n[\u{2212}] y", "1 -2"),
            ("@\nx\n[\u{2013}] y", "1 -2"),
            ("--xreverse\n--datatype @", "-1 2"),
            ("--datatype @\n--yreverse\n--xreverse", "-1 -2"),
            // After a flag, the sign is just part of the label.
            ("--datatype @\n--ylabel [-] y", "1 2"),
        ] {
            assert_eq!(shape(format!("{}\n{body}", header.replace('@', datatype))), expected, "{header}");
        }
    }
}

#[test]
fn flags_that_leave_the_module_alone_are_passed_over() {
    let flags = "--maxdist 3\n--function\n--bifil degree\n--verbosity 2\n-V 2\n--format R0\n-f R0\n\
                 --numthreads 2\n--binary\n--minpres\n--betti\n-b\n--bounds\n--koszul\n-k\n--xbins 0\n";
    assert_eq!(shape(format!("# a comment\n\n{flags}--DataType Bifiltration\n{SIMPLICES}")), H0);
}

#[test]
fn bins_span_all_cells_whatever_the_degree() {
    // The first axis has 0 to 4, and the second 0 to 5.
    for (flags, expected) in [("--xbins 2", "2 1 / 2 2 + 2 0"), ("-x 2\n-y 1", "2 5"), ("--ybins 5", H0)] {
        let file = format!("--datatype bifiltration\n{flags}\n{SIMPLICES}");
        assert_eq!(shape(&file), expected, "{flags}");
    }
}

#[test]
fn bad_headers_are_refused() {
    for (header, cause) in [
        ("--datatype bifiltration\n--smooth", "line 2: \"--smooth\" is not a flag"),
        ("--datatype bifiltration\n-H one", "line 2: \"one\" is not a degree"),
        ("--datatype cubes", "not \"cubes\""),
        ("--datatype bifiltration\n--xbins 2.5", "line 2: the option \"xbins\" takes a number of bins"),
        ("-H 1", "the datatype is bifiltration"),
        ("bifiltration\nx", "line 3: expected an axis label"),
        ("bifiltration\nx\n5 ; 0 0 # a vertex", "line 3: expected an axis label"),
    ] {
        assert_refused(format!("{header}\n{SIMPLICES}"), cause);
    }
}

#[test]
fn bad_simplices_are_refused_by_line() {
    for (line, cause) in [
        ("0 1 ; 1 1 2", "3 coordinates"),
        ("0 1 1 1", "expected vertices"),
        ("0 0 ; 1 1", "repeats a vertex"),
        ("0.5 1 ; 1 1", "not a vertex number"),
        ("0 2 ; 1 1", "[2]"),
        ("0 1 ; 0 0", "[1]"),
        ("1 ; 2 2\n0 1 ; 3 3", "listed twice"),
        ("1 ; 2 2", "listed twice"),
    ] {
        let file = format!("--datatype bifiltration\n0 ; 0 0\n1 ; 1 1\n{line}\n");
        assert_refused(&file, cause);
        assert_refused(&file, "line 4");
    }
}
