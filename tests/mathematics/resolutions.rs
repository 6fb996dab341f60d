//! Resolutions and dimension functions, against plain ranks.

use indecomp::{Options, Resolution, Samples};

use crate::support::cases::{Random, cases};
use crate::support::dense::{combine, from_sparse, is_zero};
use crate::support::grade::{Grade, at_or_below, grid, join, sorted, split};
use crate::support::module::Module;
use crate::support::{INF, PRIMES, summands};

/// Pieces with many relations on few generators give long resolutions.
fn any_module(random: &mut Random) -> Module {
    let (d, prime) = (random.between(1, 5), random.pick(&PRIMES));
    let mut module = Module::random(d, prime, 8, 3, random);
    for _ in 0..random.below(12) {
        let row = random.below(module.generators.len().min(2));
        let mut grade = random.above(&module.generators[row]);
        grade[random.below(d)] += 2.0;
        module.relate(grade, [(row, 1)]);
    }
    module.scrambled(2, random)
}

/// Checks that a summand of `resolution` resolves `module` minimally, and returns its maps.
fn check(resolution: &Resolution, summand: usize, module: &Module, random: &mut Random) -> Vec<Module> {
    let (d, prime, length) = (module.parameters, module.prime, resolution.degree_count(summand));
    assert!(length <= d + 1 && resolution.differential(summand, 0).len() == 0);
    let grades = |degree| split(resolution.grades(summand, degree), d);
    let map = |degree| Module {
        relations: grades(degree + 1),
        columns: from_sparse(resolution.differential(summand, degree + 1), grades(degree).len(), prime),
        ..Module::free(d, prime, grades(degree))
    };
    let maps: Vec<Module> = (0..=d + 1).map(map).collect();
    for pair in maps.windows(2) {
        assert!(pair[0].is_minimal() && pair[0].generators.is_sorted());
        assert_eq!(pair[0].columns.len(), pair[0].relations.len());
        let image = |column| combine(&pair[0].columns, column, pair[0].generators.len(), prime);
        assert!(pair[1].columns.iter().all(|column| is_zero(&image(column))));
    }
    let known: Vec<Grade> =
        maps.iter().flat_map(|map| map.generators.clone()).chain([vec![0.0; d]]).collect();
    let mut points: Vec<Grade> = (0..20).map(|_| join(&random.pick(&known), &random.pick(&known))).collect();
    points.extend([vec![9.0; d], random.grade(d, 5)]);
    for point in &points {
        for pair in maps.windows(2) {
            assert_eq!(
                pair[1].dimension(point),
                pair[0].relations_at(point).rank(),
                "not exact at {point:?}"
            );
        }
        let counts = maps.iter().map(|map| at_or_below(&map.generators, point).len() as i64);
        assert_eq!(counts.rev().fold(0, |sum, count| count - sum), module.dimension(point) as i64);
        let later = join(point, &random.pick(&points));
        assert_eq!(maps[0].rank(point, &later), module.rank(point, &later));
    }
    maps
}

#[test]
fn resolutions_are_minimal_exact_and_additive() {
    cases(1000, |random, tally| {
        let module = any_module(random);
        let result = module.decompose();
        let (whole, parts) = (
            module.presentation().resolve(&Options::new()).unwrap(),
            result.resolve(&Options::new()).unwrap(),
        );
        assert_eq!((whole.summand_count(), parts.summand_count()), (1, result.len()));
        let mut betti = vec![vec![]; module.parameters + 2];
        for (n, piece) in summands(&result).iter().enumerate() {
            let maps = check(&parts, n, piece, random);
            assert_eq!(&maps[0], piece);
            betti.iter_mut().zip(maps).for_each(|(sum, map)| sum.extend(map.generators));
        }
        for (map, sum) in check(&whole, 0, &module, random).into_iter().zip(betti) {
            assert_eq!(map.generators, sorted(sum));
        }
        (2..5).for_each(|degree| tally.note(&format!("degree {degree}"), whole.degree_count(0) > degree));
    })
    .require(10, &["degree 2", "degree 3", "degree 4"]);
}

#[test]
fn dimensions_and_blockcodes_at_points_and_on_grids() {
    cases(800, |random, tally| {
        let (module, options) = (any_module(random), Options::new());
        let values = [-INF, -1.0, 0.0, 1.0, 1.5, 2.0, 2.0, 3.0, 3.0, 4.0, INF];
        let axis =
            |_| sorted((0..random.between(1, 3)).map(|_| vec![random.pick(&values)]).collect()).concat();
        let axes: Vec<Vec<f64>> = (0..module.parameters).map(axis).collect();
        let (points, axes) = (grid(&axes), axes.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let plain =
            |module: &Module| points.iter().map(|point| module.dimension(point) as u32).collect::<Vec<_>>();
        let result = module.decompose();
        let blockcode: Vec<u32> = summands(&result).iter().flat_map(plain).collect();
        for samples in [Samples::Grid(&axes), Samples::Points(&points.concat())] {
            assert_eq!(module.presentation().dimensions(samples, &options).unwrap(), plain(&module));
            assert_eq!(result.blockcode(samples, &options).unwrap(), blockcode);
        }
        tally.note("a thick summand", blockcode.iter().any(|&dimension| dimension > 1));
    })
    .require(10, &["a thick summand"]);
}
