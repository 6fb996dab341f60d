//! Bad input is refused by name, and leaves the builder as it was.

use std::fmt::Debug;

use indecomp::{CellGrades, Complex, Options, Presentation, Result, SparseColumns};

use crate::support::{decompose, refused};

const NAN: f64 = f64::NAN;

#[track_caller]
fn unchanged<B: Debug, T>(builder: &mut B, call: impl FnOnce(&mut B) -> Result<T>, phrases: &[&str]) {
    let before = format!("{builder:?}");
    refused(call(builder), phrases);
    assert_eq!(format!("{builder:?}"), before);
}

fn columns<'a>(offsets: &'a [u64], indices: &'a [u32]) -> SparseColumns<'a> {
    SparseColumns { offsets, indices, coefficients: None }
}

fn one_each(coordinates: &[f64]) -> CellGrades<'_> {
    CellGrades { coordinates, offsets: None }
}

#[test]
fn rings() {
    for (parameters, prime, phrase) in [
        (0, 2, "0 parameters"),
        (33, 2, "33 parameters"),
        (2, 1, "1"),
        (2, 65535, "65535"),
        (2, 4294967291, "4294967291"),
    ] {
        refused(Presentation::new(parameters, prime), &[phrase]);
        refused(Complex::new(parameters, prime), &[phrase]);
    }
}

#[test]
fn presentations() {
    let module = &mut Presentation::new(2, 3).unwrap();
    module.add_generators(&[0.0, 1.0, 1.0, 0.0]).unwrap();
    module.add_relation(&[2.0, 2.0], &[(0, 1)]).unwrap();
    unchanged(module, |m| m.add_generator(&[0.0]), &["1 coordinates"]);
    unchanged(module, |m| m.add_generators(&[0.0; 3]), &["3 coordinates"]);
    unchanged(module, |m| m.add_generators(&[0.0, 0.0, 0.0, NAN]), &["generator 3", "NaN"]);
    unchanged(module, |m| m.add_relation(&[NAN, 0.0], &[]), &["relation 1", "NaN"]);
    unchanged(module, |m| m.add_relation(&[1.0, 1.0], &[(2, 1)]), &["relation 1", "generator 2"]);
    unchanged(
        module,
        |m| m.add_relation(&[0.0, 5.0], &[(1, 1)]),
        &["relation 1 at (0, 5)", "generator 1 at (1, 0)"],
    );
    let two = [1.0, 1.0, 0.0, 1.0];
    unchanged(
        module,
        |m| m.add_relations(&two, columns(&[0, 1, 2], &[0, 1])),
        &["relation 2", "generator 1"],
    );
    for offsets in [&[0, 2][..], &[1, 1, 2], &[0, 3, 2], &[0, 1, 1]] {
        unchanged(module, |m| m.add_relations(&two, columns(offsets, &[0, 0])), &["offsets"]);
    }
    let short = SparseColumns { coefficients: Some(&[1]), ..columns(&[0, 1, 2], &[0, 0]) };
    unchanged(module, |m| m.add_relations(&two, short), &["1 coefficients"]);

    assert_eq!(decompose(module).len(), 2);
    module.add_relation(&[1.0, 1.0], &[(1, -1), (0, 2), (0, 2)]).unwrap();
    assert_eq!(decompose(module).len(), 1);
}

#[test]
fn simplices() {
    let complex = &mut Complex::new(2, 3).unwrap();
    unchanged(complex, |c| c.add_simplex(&[4, 4], &[0.0; 2]), &["[4, 4]", "repeats"]);
    complex.add_simplices(0, &[7, 9], one_each(&[0.0; 4])).unwrap();
    unchanged(complex, |c| c.add_simplex(&[], &[0.0; 2]), &["vertex"]);
    unchanged(complex, |c| c.add_simplex(&[8], &[]), &["cell 2 of dimension 0", "grade"]);
    unchanged(complex, |c| c.add_simplex(&[8], &[0.0; 3]), &["3 coordinates"]);
    unchanged(complex, |c| c.add_simplex(&[7, 9], &[0.0, 0.0, 1.0, NAN]), &["cell 0 of dimension 1", "NaN"]);
    unchanged(complex, |c| c.add_simplices(1, &[7, 9, 7], one_each(&[0.0; 4])), &["3 vertices"]);
    unchanged(complex, |c| c.add_cell(0, &[0.0; 2], &[]), &["not both"]);
    complex.add_simplex(&[9, 7], &[1.0, 1.0]).unwrap();
    unchanged(complex, |c| c.add_simplices(1, &[7, 8, 9, 9], one_each(&[0.0; 4])), &["[9, 9]"]);
    assert_eq!(decompose(&complex.homology(0, &Options::new()).unwrap()).len(), 2);
}

#[test]
fn cells() {
    let complex = &mut Complex::new(1, 3).unwrap();
    complex.add_cells(0, one_each(&[0.0; 2]), columns(&[], &[])).unwrap();
    unchanged(complex, |c| c.add_cell(0, &[0.0], &[(0, 1)]), &["dimension 0", "no boundary"]);
    unchanged(complex, |c| c.add_cell(5000, &[0.0], &[]), &["dimension 5000"]);
    unchanged(
        complex,
        |c| c.add_cells(0, one_each(&[0.0, NAN]), columns(&[], &[])),
        &["cell 3 of dimension 0", "NaN"],
    );
    unchanged(complex, |c| c.add_cells(1, one_each(&[0.0; 2]), columns(&[0, 1], &[0])), &["column offsets"]);
    let grades = CellGrades { coordinates: &[0.0; 2], offsets: Some(&[0, 3]) };
    unchanged(complex, |c| c.add_cells(1, grades, columns(&[], &[])), &["grade offsets"]);
    unchanged(complex, |c| c.add_simplex(&[0], &[0.0]), &["not both"]);
    complex.add_cell(1, &[1.0], &[(0, 1), (1, -1)]).unwrap();
    assert_eq!(decompose(&complex.homology(0, &Options::new()).unwrap()).len(), 2);
}

#[test]
fn a_missing_face_can_be_added_later() {
    let (mut simplicial, options) = (Complex::new(1, 2).unwrap(), Options::new());
    let mut cellular = simplicial.clone();
    simplicial.add_simplex(&[3], &[0.0]).unwrap();
    simplicial.add_simplex(&[3, 8], &[1.0]).unwrap();
    refused(simplicial.homology(0, &options), &["simplex [3, 8]", "face [8]", "missing"]);
    simplicial.add_simplex(&[8], &[0.0]).unwrap();

    cellular.add_cell(0, &[0.0], &[]).unwrap();
    cellular.add_cell(1, &[1.0], &[(0, 1), (1, 1)]).unwrap();
    refused(cellular.homology(1, &options), &["cell 0 of dimension 1", "face 1", "missing"]);
    cellular.add_cell(0, &[0.0], &[]).unwrap();
    for complex in [simplicial, cellular] {
        assert_eq!(decompose(&complex.homology(0, &options).unwrap()).len(), 2);
        assert_eq!(complex.homology(2, &options).unwrap().generator_count(), 0);
    }
}

#[test]
fn a_face_after_its_coface() {
    // The second vertex is present at the first grade of the edge only.
    let mut complex = Complex::new(2, 2).unwrap();
    complex.add_simplex(&[3], &[0.0, 0.0]).unwrap();
    complex.add_simplex(&[8], &[0.0, 2.0, 2.0, 0.0]).unwrap();
    complex.add_simplex(&[3, 8], &[0.0, 3.0, 1.0, 1.0]).unwrap();
    for degree in [0, 1] {
        refused(
            complex.homology(degree, &Options::new()),
            &["simplex [3, 8]", "(1, 1)", "face simplex [8]", "that appears at ("],
        );
    }
}

#[test]
fn a_boundary_that_is_not_a_cycle() {
    let triangle = |prime, sign, sides: &[(u32, i64)]| {
        let mut complex = Complex::new(1, prime).unwrap();
        for n in 0..3 {
            complex.add_cell(0, &[0.0], &[]).unwrap();
            complex.add_cell(1, &[0.0], &[(n, sign), ((n + 1) % 3, 1)]).unwrap();
        }
        complex.add_cell(2, &[0.0], &[]).unwrap();
        complex.add_cell(2, &[1.0], sides).unwrap();
        complex.homology(1, &Options::new())
    };
    let (sides, phrases) = ([(0, 1), (1, 1), (2, 1)], ["boundary of the boundary", "cell 1 of dimension 2"]);
    assert_eq!(
        [triangle(2, 1, &sides), triangle(3, -1, &sides)].map(|h| h.unwrap().relation_count()),
        [1, 1]
    );
    assert!(refused(triangle(3, 1, &sides), &phrases).contains("no signs"));
    assert!(!refused(triangle(3, -1, &sides[..2]), &phrases).contains("signs"));
    assert!(!refused(triangle(2, 1, &sides[..2]), &phrases).contains("signs"));
}
