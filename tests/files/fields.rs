//! The line that names a field, and the comments that repeat a summand.

use indecomp::{Cause, Complex, Options, Presentation};

use crate::common::*;

fn file(header: &str, coefficient: &str) -> String {
    format!("scc2020\n{header}\n1\n1 2 0\n1 ; 0 1:{coefficient}\n0 ;\n0 ;\n")
}

#[track_caller]
fn taken(header: &str, coefficient: &str, options: Options) -> (u32, Vec<(u32, u32)>) {
    let module = Presentation::read(file(header, coefficient).as_bytes(), &options).unwrap();
    (module.field(), entries(&module).remove(0))
}

#[test]
fn coefficients_are_read_over_the_files_field_and_then_extended() {
    let over = |order| Options::new().field(order);
    assert_eq!(taken("field 4", "2", Options::new()), (4, vec![(0, 1), (1, 2)]));
    assert_eq!(
        taken("# prime 3\n  FIELD\t9 # note", "-3", Options::new().prime(3)),
        (9, vec![(0, 1), (1, 6)])
    );
    assert_eq!(taken("field 5", "7", Options::new()), (5, vec![(0, 1), (1, 2)]));
    // The root for F4 is the fifth power of that for F16, which is its square plus itself.
    assert_eq!(taken("field 4", "2", over(16)), (16, vec![(0, 1), (1, 6)]));
    assert_eq!(taken("# prime 3", "5", over(9)), (9, vec![(0, 1), (1, 2)]));
    assert_eq!(taken("", "-1", over(9)), (9, vec![(0, 1), (1, 2)]));
    assert_eq!(taken("", "5", over(3)), (3, vec![(0, 1), (1, 2)]));
    assert_eq!(taken("", "2", over(4).prime(2)), (4, vec![(0, 1)]));
    assert_eq!(Complex::read(file("field 4", "2").as_bytes(), &over(16)).unwrap().field(), 16);
}

#[test]
fn fields_that_are_unclear_or_disagree() {
    let over = |order| Options::new().field(order);
    assert_refused_with(file("", "2"), &over(4), "line 5: the coefficient 2 could number an element");
    assert_refused_with(file("# prime 3", "1"), &over(4), "F4 does not contain F3");
    assert_refused_with(file("field 4", "1"), &over(2), "F2 does not contain F4");
    assert_refused_with(file("field 4", "1"), &Options::new().prime(3), "names the prime 2");
    assert_refused(file("field 4", "4"), "line 5: the coefficient 4 is not in F4");
    assert_refused(file("field 6", "1"), "line 2: no field has 6 elements");
    assert_refused(file("field four", "1"), "line 2: \"four\" is not the order of a field");
    assert_refused(file("# prime 3\nfield 4", "1"), "names the field F4, but the file is read over F3");
    assert_refused(file("field 4", "1") + &file("field 16", "1"), "is read over F4");
    assert_refused(PAIR.to_owned() + &file("field 4", "1"), "is read over F2");
}

/// Readers that do not know the line expect a number there, even if no coefficient shows the field.
#[test]
fn a_larger_field_is_named_outside_any_comment() {
    for module in [read(file("field 4", "1")), Presentation::over(2, 4).unwrap()] {
        let summands = module.decompose(&Options::new()).unwrap();
        let texts =
            [written(|out, o| module.write_scc(out, o)), written(|out, o| summands.write_sccsum(out, o))];
        for text in texts {
            assert_eq!((text.lines().nth(1), read(&text).field()), (Some("field 4"), 4));
        }
    }
}

#[test]
fn multiplicities_are_checked() {
    let sum = written(|out, options| decomposed(PAIR).write_sccsum(out, options));
    let with =
        |comments: &[&str]| comments.iter().fold(sum.clone(), |file, c| format!("{file}# summand {c}\n"));
    assert_eq!(shape(with(&["0 multiplicity = 2"])), [PAIR_SHAPE; 2].join(" + "));
    assert_refused(with(&["1 multiplicity = 2"]), "summand 1 cannot be given");
    assert_refused(with(&["0 multiplicity = 0"]), "the multiplicity 0");
    assert_refused(with(&["0 multiplicity = 2"; 2]), "summand 0 cannot be given");
    let huge =
        Presentation::read(with(&["0 multiplicity = 9000000000000000000"]).as_bytes(), &Options::new());
    assert_eq!(huge.unwrap_err().cause(), Some(Cause::UnpacksTooFar));
}
