//! What scc2020 and scc2020sum files mean.

use indecomp::{Complex, Options, Presentation};

use crate::common::*;

#[test]
fn a_presentation_keeps_its_numbering() {
    let module = read("scc2020\n2\n2 3 0\n9 9 ; 2 0\n4 5 ; 1 0 2 2\n4 2 ;\n1 5 ;\n0 0 ;\n");
    assert_eq!((module.parameters(), module.prime()), (2, 2));
    assert_eq!(module.generator_grades(), [4.0, 2.0, 1.0, 5.0, 0.0, 0.0]);
    assert_eq!(module.relation_grades(), [9.0, 9.0, 4.0, 5.0]);
    assert_eq!(entries(&module), [[(0, 1), (2, 1)], [(0, 1), (1, 1)]]);
}

#[test]
fn layout_does_not_matter() {
    for file in [
        "# title\n\nscc2020 # a\n#\n2#b\n\n1 2 0 # c\n4 5 ; 0 1 # 1 ;\n  # d\n1 5 ;#e\n4 2 ;\n# f".into(),
        PAIR.replace('\n', "  \n \t\n  "),
        PAIR.replace(' ', "\t"),
        PAIR.trim_end().into(),
        PAIR.to_uppercase(),
        PAIR.replace(" ;", ""),
        PAIR.replace(" ;", ";"),
        PAIR.replace(" ; ", ";"),
        PAIR.replace("\n2\n", "\n2Z\n"),
        PAIR.replace("\n2\n", "\n3\n"),
        PAIR.replace("1 2 0", "1.0 +2 0e0").replace("; 0 1", "; 00 1.000000000000000000e+00"),
    ] {
        assert_eq!(shape(&file), PAIR_SHAPE, "{file}");
    }
}

#[test]
fn numbers_come_in_any_spelling() {
    for (text, value) in [
        ("2.", 2.0),
        ("+.5", 0.5),
        ("-1.5E+3", -1500.0),
        ("007", 7.0),
        ("-0.0", 0.0),
        ("0.1000000000000000055511151231257827021181583404541015625", 0.1),
        ("9007199254740993.0000000000000000000000000000000000001", 9007199254740994.0),
        ("4.9e-324", 5e-324),
        ("\u{2212}3", -3.0),
        ("inf", f64::INFINITY),
        ("-Infinity", f64::NEG_INFINITY),
    ] {
        let module = read(format!("scc2020\n1\n0 1\n{text} ;\n"));
        assert_eq!(module.generator_grades()[0].to_bits(), f64::to_bits(value), "{text}");
    }
}

#[test]
fn a_cell_at_infinity_never_appears() {
    assert_eq!(shape(scc("1 2 0", &["inf 3 ; 0\n-inf 1 ;\n0 inf ;\n"])), "-inf 1");
}

#[test]
fn empty_blocks_may_stand_anywhere() {
    for sizes in ["3 3", "3 3 0", "3 3 0 0", "0 3 3", "0 0 3 3 0"] {
        assert_eq!(shape(scc(sizes, &[EDGES, VERTICES])), H0, "{sizes}");
    }
    assert_eq!(shape(scc("0 0 0", &[])), "");
    assert_eq!(shape(scc("0 1 0", &["1 2 ;"])), "1 2");
    assert_eq!(shape_with(scc("1 0 3 0", &["7 7 ;\n", VERTICES]), &degree(2)), "7 7");
}

#[test]
fn a_last_block_without_lines_means_the_middle_one() {
    let file = scc("1 3 3", &[FACE, EDGES]);
    assert_eq!(shape(&file), H1);
    assert_eq!(shape(scc("0 3 3", &[EDGES])), "3 3");
    assert_refused_with(&file, &degree(0), "needs the grades of the last block");
}

#[test]
fn a_whole_complex_needs_a_degree() {
    for sizes in ["1 3 3", "1 3 3 0", "0 1 3 3 0 0"] {
        let file = scc(sizes, &[FACE, EDGES, VERTICES]);
        assert_refused(&file, "choose a degree from 0 to");
        assert_eq!([0, 1, 2].map(|q| shape_with(&file, &degree(q))), [H0, H1, ""]);
        assert_eq!(shape_with(&file, &degree(4)), "");
    }
}

#[test]
fn a_complex_serves_the_degrees_that_it_was_read_for() {
    let (file, options) = (scc("1 3 3", &[FACE, EDGES, VERTICES]), Options::new());
    let whole = Complex::read(file.as_bytes(), &options).unwrap();
    assert_eq!(whole.cell_counts().collect::<Vec<_>>(), [3, 3, 1]);
    assert_eq!([0, 1].map(|q| shape_of(&whole.homology(q, &options).unwrap())), [H0, H1]);
    let part = Complex::read(file.as_bytes(), &degree(0)).unwrap();
    assert_eq!(shape_of(&part.homology(0, &options).unwrap()), H0);
    assert!(part.homology(1, &options).unwrap_err().to_string().contains("skipped"));
}

#[test]
fn a_line_may_have_several_grades() {
    assert_eq!(shape(scc("0 1 0", &["4 2 1 5 6 6 ;\n"])), PAIR_SHAPE);
    assert_eq!(shape(scc("1 1 0", &["1 5 4 2 ; 0\n0 0 ;\n"])), "0 0 / 1 5, 4 2");
}

#[test]
fn reverse_negates_the_listed_parameters() {
    let file = |line| scc("1 1 0", &[line, "\n1 2 ; 0\n3 4 ;\n"]);
    assert_eq!(shape(file("--reverse 2 1 # both")), "-3 -4 / -1 -2");
    assert_eq!(shape(scc("1 1 0", &["--reverse 2\n3 0 ; 0\n1 4 ;\n"])), "1 -4 / 3 0");
    assert_refused(file("--reverse 3"), "line 4: \"3\" is not a parameter from 1 to 2");
    assert_refused(file("--reverse 0"), "\"0\" is not a parameter");
}

#[test]
fn the_prime_comes_from_a_comment_or_the_options() {
    let file = PAIR.replace("; 0 1", "; 0:-1 1:7 1");
    assert_refused(&file, "line 4: there are coefficients but no prime");
    let over = |prime| Options::new().prime(prime);
    assert_eq!(entries(&Presentation::read(file.as_bytes(), &over(5)).unwrap()), [[(0, 4), (1, 3)]]);
    assert_eq!(entries(&Presentation::read(file.as_bytes(), &over(2)).unwrap()), [[(0, 1)]]);
    for comment in ["# prime 5", "#Prime: 5", "# prime = 5"] {
        for named in [format!("{comment}\n{file}"), file.replace("1 2 0", &format!("1 2 0\n{comment}"))] {
            assert_eq!((read(&named).prime(), entries(&read(&named))), (5, vec![vec![(0, 4), (1, 3)]]));
            assert_refused_with(&named, &over(3), "names the prime 5, but the prime 3");
        }
    }
    assert_eq!(read(format!("# prime numbers of points\n{PAIR}")).prime(), 2);
    assert_refused(format!("{PAIR}# prime 3\n"), "line 7: the comment names the prime 3");
    assert_refused(format!("# prime 9\n{PAIR}"), "9 is not");
}

#[test]
fn an_odd_prime_needs_signs() {
    let options = degree(1).prime(3);
    assert_refused_with(scc("1 3 3", &[FACE, EDGES, VERTICES]), &options, "signs");
    let signed = ["4 5 ; 0 1:-1 2\n1 2 ; 0:-1 1\n2 1 ; 0:-1 2\n3 3 ; 1:-1 2\n", VERTICES];
    assert_eq!(shape_with(scc("1 3 3", &signed), &options), H1);
}

#[test]
fn several_modules_give_their_sum() {
    let (free, both) = (scc("0 1 0", &["5.00000000000000000 0 ;\n"]), format!("{PAIR_SHAPE} + 5 0"));
    for file in [
        format!("{free}\n{PAIR}"),
        format!("scc2020sum\n2\n\nfree\n{free}\nnon-interval\n{PAIR}"),
        format!("sccsum\n2\n{free}any words\n{}", PAIR.replace("\n2\n", "\n3\n")),
    ] {
        assert_eq!(shape(&file), both);
        let complex = Complex::read(file.as_bytes(), &Options::new()).unwrap();
        assert_eq!(shape_of(&complex.homology(0, &Options::new()).unwrap()), both);
    }
    assert_eq!(shape("scc2020sum\n0\n"), "");
    assert_refused(format!("{PAIR}scc2020\n1\n0 1\n0 ;"), "line 7: this module has 1 parameters");
}
