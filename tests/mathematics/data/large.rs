//! Inputs that reach the code for size: several words of bits, sparse lists, trees, bands and threads.

use std::f64::consts::TAU;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indecomp::{ErrorKind, Filtration, Options, Rows};

use super::plain::{Plain, distances};
use super::small::{degenerate_points, graph, table};
use super::with;
use crate::support::cases::{Random, cases};
use crate::support::grade::Grade;
use crate::support::{INF, decompose, shapes};

fn of_points(points: &[Grade], values: &[Grade], settings: &str) -> Filtration {
    let (flat, width) = (values.concat(), values.first().map_or(0, Vec::len));
    Filtration::from_points(
        Rows::new(&points.concat(), points[0].len()),
        Rows::new(&flat, width),
        &with(settings),
    )
    .unwrap()
}

fn ring(count: usize, random: &mut Random) -> Vec<Grade> {
    let mut point = || {
        let (radius, (y, x)) =
            (1.0 + random.below(1000) as f64 / 3000.0, (TAU * random.below(9973) as f64 / 9973.0).sin_cos());
        vec![radius * x, radius * y]
    };
    (0..count).map(|_| point()).collect()
}

#[test]
fn rips_of_dozens_of_points() {
    cases(12, |random, _| {
        let (degree, prime) = (random.below(3), random.pick(&[2, 3]));
        let points = table([150, 40, 18][degree], degree + 2, [30, 6, 3][degree], random);
        let (matrix, values) = (distances(&points), table(points.len(), random.between(1, 2), 6, random));
        Plain::function_rips(&matrix, &values, INF, degree + 1).compare(
            &of_points(&points, &values, ""),
            degree,
            prime,
        );
        let few = &points[..[50, 22, 14][degree]];
        Plain::degree_rips(&distances(few), INF, degree + 1).compare(
            &of_points(few, &[], "bifil=degree"),
            degree,
            prime,
        );
    });
}

#[test]
fn rips_with_a_longest_edge() {
    // The fewer points have rows of bits, and the more have lists and a tree.
    for (count, side, seed) in [(300, 10, 1), (1900, 34, 2)] {
        let random = &mut Random(seed);
        let mut points = table(count, 4, side, random);
        points.iter_mut().for_each(|point| (point[1], point[2]) = (point[1] % 2.0, point[2] % 10.0));
        let (matrix, values) = (distances(&points), table(count, 1, 5, random));
        let plain = [Plain::function_rips(&matrix, &values, 1.8, 2), Plain::degree_rips(&matrix, 1.8, 2)];
        for (plain, (kind, values)) in plain.iter().zip([("function", &values[..]), ("degree", &[])]) {
            let filtration = of_points(&points, values, &format!("bifil={kind} maxdist=1.8"));
            assert!(!plain.compare(&filtration, 1, 3).relations.is_empty());
        }
    }
}

#[test]
fn cliques_of_larger_graphs() {
    cases(24, |random, _| {
        let (plain, filtration) = graph(random.between(10, 14), random.pick(&[0, 320]), true, random);
        (1..3).for_each(|degree| _ = plain.compare(&filtration, degree, random.pick(&[2, 3])));
    });
}

#[test]
fn delaunay_of_dozens_of_degenerate_points() {
    cases(16, |random, _| {
        let (dimension, degree) = (random.between(2, 3), random.below(2));
        let points = degenerate_points([60, 24][degree], dimension, random);
        let values = table(points.len(), 1, 8, random);
        Plain::cech(&points, &values, INF, degree + 1).compare(
            &of_points(&points, &values, "bifil=delaunay"),
            degree,
            3,
        );
    });
}

#[test]
fn a_lattice_has_exact_radii_at_any_scale() {
    let lattice: Vec<Grade> =
        (0..125).map(|n| vec![f64::from(n % 5), f64::from(n / 5 % 5), f64::from(n / 25)]).collect();
    for unit in [1.0, 2f64.powi(900), 2f64.powi(-900)] {
        let points: Vec<Grade> =
            lattice.iter().map(|point| point.iter().map(|x| (x + 1e6) * unit).collect()).collect();
        let voids =
            of_points(&points, &vec![vec![0.0]; 125], "bifil=delaunay").homology(2, &with("")).unwrap();
        assert_eq!(voids.generator_grades(), [0.0, 0.5f64.sqrt() * unit].repeat(64));
        assert_eq!(voids.relation_grades(), [0.0, 0.75f64.sqrt() * unit].repeat(64));
    }
}

/// One filtration of each kind, large enough to be shared out.
fn of_each_kind() -> Vec<Filtration> {
    let random = &mut Random(5);
    let image = table(200 * 200, 2, 4, random).concat();
    vec![
        of_points(&ring(400, random), &[], "function=dtm"),
        of_points(&ring(3000, random), &[], "function=dtm function=balldensity:0.05 maxdist=0.025"),
        of_points(&ring(150, random), &[], "bifil=degree"),
        of_points(&ring(2500, random), &[], "function=knndensity:4 bifil=delaunay"),
        Filtration::from_image(&[200, 200], Rows::new(&image, 2), &with("")).unwrap(),
    ]
}

#[test]
fn threads_change_nothing() {
    for filtration in of_each_kind() {
        let [one, three] = [1, 3]
            .map(|threads| filtration.homology(1, &Options::new().threads(threads).cycles(true)).unwrap());
        assert!(one.generator_count() > 10);
        assert!(format!("{one:?}") == format!("{three:?}"));
    }
}

#[test]
fn bands_of_edges_join_up() {
    // Equal functions give the same module on the diagonal, but no cone to stop at and no order to use.
    let random = &mut Random(7);
    let (points, values) = (ring(500, random), table(500, 1, 50, random));
    let twice: Vec<Grade> = values.iter().map(|value| value.repeat(2)).collect();
    let [once, twice] = [values, twice]
        .map(|values| shapes(&decompose(&of_points(&points, &values, "").homology(1, &with("")).unwrap())));
    let ends =
        |grades: &[Grade]| grades.iter().map(|grade| [grade[0], grade[grade.len() - 1]]).collect::<Vec<_>>();
    assert!(once.len() > 20);
    assert!(
        once.iter()
            .map(|shape| (ends(&shape.0), ends(&shape.1)))
            .eq(twice.iter().map(|shape| (ends(&shape.0), ends(&shape.1))))
    );
}

#[test]
fn every_kind_reports_progress_and_stops() {
    for filtration in of_each_kind() {
        let was_called = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&was_called);
        let declining = Options::new().progress(move |_| {
            flag.store(true, Ordering::Relaxed);
            ControlFlow::Break(())
        });
        for (options, kind) in [
            (declining, ErrorKind::Cancelled),
            (Options::new().time_limit(Duration::from_nanos(1)), ErrorKind::TimeLimit),
            (Options::new().memory_limit(100_000), ErrorKind::Memory),
        ] {
            assert_eq!(filtration.homology(1, &options).unwrap_err().kind(), kind);
        }
        assert!(was_called.load(Ordering::Relaxed));
    }
}
