//! scc2020 and scc2020sum as they are written.

use std::fs;

use indecomp::{ErrorKind, Options, Presentation, write_file};

use crate::common::*;

fn scc_of(module: &Presentation) -> String {
    written(|out, options| module.write_scc(out, options))
}

fn sum_of(module: &Presentation) -> String {
    written(|out, options| module.decompose(options)?.write_sccsum(out, options))
}

#[test]
fn grades_come_back_bit_for_bit() {
    let edges = [0.0, 0.1 + 0.2, 5e-324, f64::MIN_POSITIVE, f64::MAX, 2147483647.0, 2147483648.0, 1e21, 1e23];
    let scattered = (1..5000u64).map(|n| f64::from_bits(n.wrapping_mul(0x9e37_79b9_7f4a_7c15)));
    let values = edges.into_iter().chain(scattered).chain([f64::INFINITY]).filter(|x| !x.is_nan());
    let mut grades: Vec<f64> = values.flat_map(|x| [x, 0.0 - x]).collect();
    grades.sort_by(f64::total_cmp);
    let mut module = Presentation::new(1, 2).unwrap();
    module.add_generators(&grades).unwrap();
    let bits = |grades: &[f64]| grades.iter().map(|x| x.to_bits()).collect::<Vec<_>>();
    assert_eq!(bits(read(scc_of(&module)).generator_grades()), bits(&grades));
    // The generator at +inf is in no summand.
    assert_eq!(bits(read(sum_of(&module)).generator_grades()), bits(&grades[..grades.len() - 1]));
}

#[test]
fn digits_are_the_fewest() {
    let file = scc("0 2 0", &["0.10000000000000000555 2.50 ;\n-0.0 4000000000.0 ;\n"]);
    assert_eq!(scc_of(&read(file)), scc("0 2 0", &["0.1 2.5 ;\n0 4000000000 ;\n"]));
}

#[test]
fn odd_primes_come_back() {
    for prime in [3, 65537, (1 << 31) - 1] {
        let mut module = Presentation::new(3, prime).unwrap();
        module.add_generators(&[0.0, 1.0, 0.5, 1.0, 0.0, 0.5]).unwrap();
        module.add_relation(&[1.0, 1.0, 0.5], &[(1, -1), (0, 1)]).unwrap();
        assert_eq!(entries(&read(scc_of(&module))), [[(0, 1), (1, prime - 1)]]);
        for again in [read(scc_of(&module)), read(sum_of(&module))] {
            assert_eq!((again.prime(), shape_of(&again).as_str()), (prime, "0 1 0.5, 1 0 0.5 / 1 1 0.5"));
        }
        let zero = Presentation::new(2, prime).unwrap();
        assert_eq!([read(scc_of(&zero)).prime(), read(sum_of(&zero)).prime()], [prime; 2]);
    }
}

#[test]
fn relations_without_generators_do_not_come_back_as_generators() {
    let mut module = Presentation::new(2, 2).unwrap();
    module.add_relation(&[1.0, 1.0], &[]).unwrap();
    assert_eq!(shape(scc_of(&module)), "");
}

/// AIDA needs these very bytes: minimal, sorted, spaced, and without comments or coefficients.
#[test]
fn two_parameters_over_f2_take_the_strict_form() {
    let messy = "# a\nscc2020\n2\n4 5\n7 7;3\n4 5;2 1\n9 9;1 2\ninf 1;0\n5 0\n4 2\n1 5\n7 7\n0 inf";
    let module = read(messy);
    let minimal = module.minimise(&Options::new()).unwrap();
    assert_eq!(scc_of(&minimal), "scc2020\n2\n1 3 0\n4 5 ; 0 1\n1 5 ;\n4 2 ;\n5 0 ;\n");
    assert_eq!(
        sum_of(&module),
        format!("scc2020sum\n2\n\ninterval\n{PAIR}\nfree\nscc2020\n2\n0 1 0\n5 0 ;\n")
    );
    assert_eq!(sum_of(&Presentation::new(2, 2).unwrap()), "scc2020sum\n0\n");
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_alone() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("write_file");
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    let (path, module) = (folder.join("out.scc"), read(PAIR));
    write_file(&path, |out| module.write_scc(out, &Options::new())).unwrap();
    let failed = write_file(&path, |out| {
        out.write_all(b"half")?;
        module.write_scc(&mut [0; 9][..], &Options::new())
    });
    assert_eq!(failed.unwrap_err().kind(), ErrorKind::Io);
    assert_eq!(fs::read_to_string(&path).unwrap(), PAIR);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}
