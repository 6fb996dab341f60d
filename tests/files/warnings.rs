//! Files that are valid, but probably not read as their owner means.

use indecomp::{Algorithm, Cause, Complex, Filtration, Options, Presentation, Warning};

use crate::common::*;

const RESOLUTION: &str = "scc2020\n2\n1 2 1 0\n3 3 ; 0 1\n1 3 ; 0\n3 1 ; 0\n0 0 ;\n";
const CYCLIC: &str = "scc2020\n2\n2 1 0\n1 3 ; 0\n3 1 ; 0\n0 0 ;\n";
const CYCLIC_SHAPE: &str = "0 0 / 1 3, 3 1";

fn causes(warnings: &[Warning]) -> Vec<Cause> {
    warnings.iter().map(Warning::cause).collect()
}

#[track_caller]
fn assert_warns(file: &str, options: &Options, shape: &str, cause: Cause, words: &str) {
    let module = Presentation::read(file.as_bytes(), options).unwrap();
    assert_eq!((shape_of(&module).as_str(), causes(module.warnings())), (shape, vec![cause]));
    assert!(module.warnings()[0].to_string().contains(words), "{}", module.warnings()[0]);
}

#[track_caller]
fn assert_quiet(file: &str, options: &Options) {
    assert_eq!(Presentation::read(file.as_bytes(), options).unwrap().warnings(), []);
}

#[test]
fn a_resolution_needs_no_degree() {
    assert_eq!(shape(RESOLUTION), CYCLIC_SHAPE);
    assert_quiet(RESOLUTION, &Options::new());
    assert_eq!(shape_with(RESOLUTION, &degree(0)), CYCLIC_SHAPE);
    assert_quiet(RESOLUTION, &degree(0));
    assert_warns(RESOLUTION, &degree(1), "", Cause::NeedlessDegree, "is a free resolution");
    for higher in [2, 3] {
        assert_warns(RESOLUTION, &degree(higher), "", Cause::NeedlessDegree, "is a free resolution");
    }
    // The syzygy comes late, and so leaves homology.
    let late = RESOLUTION.replace("3 3 ;", "3 4 ;");
    assert_refused(&late, "choose a degree from 0 to 2");
    assert_quiet(&late, &degree(1));
    assert_quiet(&late, &degree(2));
    // Degree 1 is zero, and degree 2 is not.
    let twice = RESOLUTION.replace("1 2 1 0\n", "2 2 1 0\n4 4 ; 0 1\n");
    assert_refused(&twice, "choose a degree");
    assert_quiet(&twice, &degree(1));
    let koszul = "scc2020\n3\n1 3 3 1\n1 1 1 ; 0 1 2\n1 1 0 ; 0 1\n1 0 1 ; 0 2\n0 1 1 ; 1 2\n\
                  1 0 0 ; 0\n0 1 0 ; 0\n0 0 1 ; 0\n0 0 0 ;\n";
    assert_eq!(shape(koszul), "0 0 0 / 0 0 1, 0 1 0, 1 0 0");
    assert_warns(koszul, &degree(1), "", Cause::NeedlessDegree, "free resolution");
}

#[test]
fn degree_one_of_a_presentation_is_its_kernel() {
    assert_warns(CYCLIC, &degree(1), "3 3", Cause::NeedlessDegree, "the kernel");
    assert_warns(CYCLIC, &degree(2), "", Cause::NeedlessDegree, "needs no degree");
    let sum =
        format!("scc2020sum\n3\n\ncyclic\n{CYCLIC}\ninterval\n{PAIR}\nfree\nscc2020\n2\n0 1 0\n0 0 ;\n");
    assert_warns(&sum, &degree(1), "3 3", Cause::NeedlessDegree, "the kernel");
    assert_quiet(&sum, &degree(0));
    assert_quiet(&scc("3 3 0", &[EDGES, VERTICES]), &degree(1));
    assert_quiet("firep\nx\ny\n0 2 1\n1 3 ; 0\n3 1 ; 0\n", &degree(1));
    for options in [Options::new(), degree(1)] {
        let kernel = Complex::read(sum.as_bytes(), &options).unwrap().homology(1, &options).unwrap();
        assert_eq!(
            (shape_of(&kernel).as_str(), causes(kernel.warnings())),
            ("3 3", vec![Cause::NeedlessDegree])
        );
    }
}

#[test]
fn cells_without_signs_are_a_complex_over_f2() {
    let (graph, three) = (scc("3 3 0", &[EDGES, VERTICES]), Options::new().prime(3));
    for options in [three.clone(), three.clone().degree(1)] {
        assert_eq!(
            causes(Presentation::read(graph.as_bytes(), &options).unwrap().warnings()),
            [Cause::NoSigns]
        );
    }
    assert_quiet(&graph, &Options::new());
    assert_quiet(&graph.replace("0 1\n", "0 1:-1\n"), &three);
    assert_quiet(&format!("# prime 3\n{graph}"), &three);
    assert_quiet(CYCLIC, &three);
    let mut built = Complex::new(1, 3).unwrap();
    (0..2).for_each(|_| _ = built.add_cell(0, &[0.0], &[]).unwrap());
    built.add_cell(1, &[1.0], &[(0, 1), (1, 1)]).unwrap();
    assert_eq!(causes(built.homology(0, &three).unwrap().warnings()), [Cause::NoSigns]);
}

#[test]
fn above_its_cells_a_complex_has_no_homology() {
    let apart = "--datatype bifiltration\n0 ; 0 2\n1 ; 2 0\n";
    for high in [1, 2, usize::MAX] {
        assert_warns(apart, &degree(high), "", Cause::NoCells, "up to dimension 0");
    }
    assert_warns("--datatype bifiltration\n", &Options::new(), "", Cause::NoCells, "no cells");
    assert_warns("0 1 0.5\n", &with("datatype=graph degree=2"), "", Cause::NoCells, "above degree 1");
    assert_quiet("scc2020\n2\n0 0 0\n", &Options::new());
    let mut built = Complex::new(3, 5).unwrap();
    built.add_simplex(&[7], &[0.0; 3]).unwrap();
    let zero = built.homology(2, &Options::new().cycles(true)).unwrap();
    assert_eq!(
        (zero.parameters(), zero.prime(), zero.cycles().unwrap().len(), zero.warnings()),
        (3, 5, 0, &[][..])
    );
}

#[test]
fn a_missing_face_is_an_error_in_every_degree() {
    let tops = "--datatype bifiltration\n5 6 7 ; 1 1\n5 6 8 ; 1 2\n";
    for q in 0..6 {
        assert_refused_with(
            tops,
            &degree(q),
            "simplex [5, 6, 7] (line 2) has the face [5, 6], which is missing",
        );
        let fault = Complex::read(tops.as_bytes(), &Options::new()).unwrap().homology(q, &Options::new());
        assert!(fault.unwrap_err().to_string().contains("which is missing"));
    }
    assert_refused(format!("{tops}5 ; 0 0\n6 ; 0 0\n7 ; 0 0\n8 ; 0 0\n"), "which is missing");
    let mut built = Complex::new(1, 2).unwrap();
    built.add_cell(2, &[0.0], &[(0, 1)]).unwrap();
    (0..5).for_each(|q| assert!(built.homology(q, &Options::new()).is_err(), "{q}"));
}

#[test]
fn notes_may_follow_the_last_cell() {
    let firep = "firep\na\nb\n1 1 1\n2 2 ; 0\n1 1 ;\n\n";
    for note in ["worked by hand: one summand", "1 summand; born early", "---", "(end)"] {
        assert_warns(
            &format!("{firep}{note}\nmore\n"),
            &Options::new(),
            "1 1 / 2 2",
            Cause::SurplusLines,
            "line 8",
        );
    }
    assert_warns(
        &format!("{PAIR}Expected: 1 5 ; 4 2\n"),
        &Options::new(),
        PAIR_SHAPE,
        Cause::SurplusLines,
        "line 7",
    );
    for cell in ["3 3 ;", "3 3", "3,5 3 ; 0", "inf 3;", "x y ;", "\"3 3 ; 0\""] {
        assert_refused(format!("{PAIR}a note\n{cell}\n"), "line 8");
    }
}

#[test]
fn whole_numbers_that_are_rounded_are_named() {
    let (exact, odd) = ("9007199254740992", "9007199254740993");
    let free = |x: &str| format!("scc2020\n2\n0 1 0\n0 {x} ;\n");
    assert_warns(
        &free(odd),
        &Options::new(),
        &format!("0 {exact}"),
        Cause::RoundedGrade,
        "line 4: \"9007199254740993\"",
    );
    assert_warns(
        &format!("--datatype bifiltration\n4 ; 0 {odd}\n"),
        &Options::new(),
        &format!("0 {exact}"),
        Cause::RoundedGrade,
        "line 2",
    );
    [exact, "1e300", "9007199254740993.5"].iter().for_each(|x| assert_quiet(&free(x), &Options::new()));
    assert_refused_with(format!("0\n{odd}\n"), &with("bifil=degree"), "line 2: the integer");
    // Threads parse the later lines as soon as the earlier.
    let many = format!("scc2020\n2\n0 100000 0\n{}", format!("0 {odd} ;\n").repeat(100_000));
    let module = Presentation::read(many.as_bytes(), &Options::new().threads(4)).unwrap();
    assert!(module.warnings().len() == 1 && module.warnings()[0].to_string().starts_with("line 4:"));
}

#[test]
fn a_name_among_numbered_vertices_is_doubted() {
    let warnings =
        |file: &str| Filtration::read(file.as_bytes(), &with("datatype=graph")).unwrap().warnings().to_vec();
    let doubted = warnings("1,2,0.5\n2,3,0.5\n3,NaN,0.7\n");
    assert!(
        causes(&doubted) == [Cause::NamedVertex] && doubted[0].to_string().starts_with("line 3: \"NaN\"")
    );
    assert_eq!(warnings("a,b,0.5\nb,7,0.5\n"), []);
    assert_refused_with("My graph of roads\n1 2 0.5\n", &with("datatype=graph"), "a title needs a #");
}

#[test]
fn a_result_has_only_the_warnings_of_its_own_call() {
    let kernel = Presentation::read(CYCLIC.as_bytes(), &degree(1)).unwrap();
    assert_eq!(kernel.minimise(&Options::new()).unwrap().warnings(), []);
    assert_eq!(kernel.decompose(&Options::new()).unwrap().warnings(), []);
    let tied =
        read("scc2020\n2\n0 2 0\n0 0 ;\n0 0 ;\n").decompose(&Options::new().algorithm(Algorithm::Paper));
    assert_eq!(causes(tied.unwrap().warnings()), [Cause::NotTotal]);
}
