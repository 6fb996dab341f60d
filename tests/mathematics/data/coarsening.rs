//! Bins and grids.

use indecomp::{Coarsening, Filtration, Options, Presentation, Rows};

use super::plain::{Plain, distances};
use super::small::table;
use super::with;
use crate::support::cases::cases;
use crate::support::grade::grid;
use crate::support::module::Module;
use crate::support::{INF, decompose, refused, shapes};

fn binned(values: &[f64], bins: usize) -> Vec<f64> {
    let mut module = Presentation::new(1, 2).unwrap();
    module.add_generators(values).unwrap();
    module.coarsen(&[Coarsening::Bins(bins)], &Options::new()).unwrap().generator_grades().to_vec()
}

#[test]
fn a_value_moves_to_the_right_end_of_its_bin() {
    assert_eq!(binned(&[0.0, 1.0, 2.0, 2.5, 6.0], 3), [2.0, 2.0, 2.0, 4.0, 6.0]);
    assert_eq!(binned(&[-INF, 0.0, 1.0, 6.0], 3), [-INF, 0.0, 1.0, 6.0]);
    assert_eq!(binned(&[-INF, 0.0, 1.0, 6.0], 2), [-INF, 3.0, 3.0, 6.0]);
    assert_eq!(binned(&[-f64::MAX, -1.0, f64::MAX], 2), [0.0, 0.0, f64::MAX]);
    // Each of these decimals lies on the end of a bin, whichever way it was rounded.
    let tenths: Vec<f64> = (1..=11).map(|n| f64::from(n) / 10.0).collect();
    assert!(binned(&tenths, 10)[1..].iter().zip(&tenths[1..]).all(|(x, y)| (x - y).abs() < 1e-15));
}

#[test]
fn a_coarsened_module_is_the_old_one_on_its_grid() {
    cases(100, |random, _| {
        let module = Module::random(2, random.pick(&[2, 3]), 8, 6, random);
        let axes = [vec![0.5, 2.0, 4.0], vec![-1.0, 1.0, 3.5, 9.0]];
        let coarse = module
            .presentation()
            .coarsen(&axes.each_ref().map(|axis| Coarsening::Grid(axis)), &Options::new());
        let (coarse, points) = (Module::of(&coarse.unwrap()), grid(&axes));
        assert!(
            coarse.is_minimal()
                && coarse.generators.iter().chain(&coarse.relations).all(|grade| points.contains(grade))
        );
        for from in &points {
            let to = [from[0].max(2.0), from[1].max(3.5)];
            assert_eq!(
                (coarse.dimension(from), coarse.rank(from, &to)),
                (module.dimension(from), module.rank(from, &to))
            );
        }
    });
}

#[test]
fn bins_of_data_span_the_data() {
    cases(30, |random, _| {
        // The ends of the bins are then whole numbers.
        let (mut points, mut values) = (table(14, 1, 12, random), table(14, 1, 9, random));
        (0..4)
            .for_each(|n| (points[n][0], values[n][0]) = ([0.0, 12.0, 1.0, 5.0][n], [0.0, 9.0, 1.0, 2.0][n]));
        let up = |x: f64, width: f64| (x / width).ceil().max(1.0) * width;
        for (kind, first_width) in [("function", 3.0), ("degree", 13.0)] {
            let (bins, given) = if kind == "degree" { (1, vec![]) } else { (3, values.concat()) };
            let options = with(&format!("bifil={kind} xbins={bins} ybins=3"));
            let [filtration, exact] = [&options, &with(&format!("bifil={kind}"))].map(|options| {
                Filtration::from_points(
                    Rows::new(&points.concat(), 1),
                    Rows::new(&given, given.len().min(1)),
                    options,
                )
            });
            let (matrix, shift) = (distances(&points), if kind == "degree" { 13.0 } else { 0.0 });
            let plain = if kind == "degree" {
                Plain::degree_rips(&matrix, INF, 1)
            } else {
                Plain::function_rips(&matrix, &values, INF, 1)
            };
            let expected = plain
                .compare(&exact.unwrap(), 0, 2)
                .regraded(|grade| vec![up(grade[0] + shift, first_width) - shift, up(grade[1], 4.0)]);
            assert_eq!(
                shapes(&decompose(&filtration.unwrap().homology(0, &options).unwrap())),
                shapes(&expected.decompose())
            );
        }
    });
}

#[test]
fn a_bad_grid_is_refused() {
    let (module, options) = (Presentation::new(2, 2).unwrap(), Options::new());
    refused(module.coarsen(&[Coarsening::Keep], &options), &["1 axes", "2 parameters"]);
    for grid in [&[2.0, 1.0][..], &[f64::NAN], &[0.0, f64::NAN], &[]] {
        refused(
            module.coarsen(&[Coarsening::Keep, Coarsening::Grid(grid)], &options),
            &["axis 2", "ascending"],
        );
    }
}
