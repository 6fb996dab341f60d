//! Lifetimes, features and greatest dimensions, against a search over all lines and all grades.

use indecomp::{Decomposition, Filtration, Options, Order, Presentation, Ranking, Rows, Scale, Table};

use crate::support::cases::{Random, cases};
use crate::support::grade::{Grade, grid, split, steps};
use crate::support::module::Module;
use crate::support::{INF, PRIMES, eager, refused, summands};

const LOG: Scale = Scale::Log { floor: None };

fn reals<'a>(table: &'a Table, name: &str) -> &'a [f64] {
    table.column(name).unwrap().reals()
}

fn measures(result: &Decomposition, corners: Option<&[f64]>) -> Table {
    let ranking = corners.into_iter().fold(Ranking::new(), Ranking::within);
    result.summand_table(&ranking.by(Order::Position), &eager()).unwrap()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let agree =
        found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9);
    assert!(agree, "{found:?} should be {expected:?}");
}

/// Whole grades up to 6, with bars of several lengths.
fn long_lived(d: usize, random: &mut Random) -> Module {
    let mut module = Module::random(d, random.pick(&PRIMES), 7, 3, random);
    module.relations.iter_mut().flatten().for_each(|x| *x += random.pick(&[0.0, 0.0, 1.0, 3.0]));
    module
}

/// The longest bar in the cube from `low` to `high`, on the diagonal through any whole grade.
fn longest_bar(piece: &Module, low: i32, high: i32) -> f64 {
    let length = |from: &Grade| {
        let at = |t: f64| from.iter().map(|x| x + t).collect::<Grade>();
        let inside = steps(0, high - low).into_iter().filter(|&t| at(t).iter().all(|&x| x < f64::from(high)));
        inside.take_while(|&t| piece.rank(from, &at(t)) > 0).count() as f64
    };
    grid(&vec![steps(low, high); piece.parameters]).iter().map(length).fold(0.0, f64::max)
}

#[test]
fn a_lifetime_is_the_longest_bar_on_any_diagonal() {
    cases(250, |random, tally| {
        let d = random.between(1, 3);
        let result = long_lived(d, random).decompose();
        let (low, high) = (random.pick(&[-1, 0, 0, 1]), random.pick(&[3, 5, 7]));
        let corners: Vec<f64> = [low, high].iter().flat_map(|&end| vec![f64::from(end); d]).collect();
        let pieces = summands(&result);
        let expected: Vec<_> =
            pieces.iter().map(|piece| longest_bar(piece, low, high) / f64::from(high - low)).collect();
        assert_close(reals(&measures(&result, Some(&corners)), "lifetime"), &expected);
        tally.note(
            "several generators",
            pieces.iter().zip(&expected).any(|(p, &t)| p.generators.len() > 2 && t > 0.0),
        );
    })
    .require(10, &["several generators"]);
}

/// Whether a piece never dies, and its longest bar, on the diagonals that run on until they have passed `high`.
fn longest_open_bar(piece: &Module, high: f64) -> (bool, f64) {
    let bar = |from: &Grade| {
        let at = |t: f64| from.iter().map(|x| x + t).collect::<Grade>();
        let exit = from.iter().map(|x| high - x).fold(0.0, f64::max);
        let alive =
            steps(0, exit as i32).into_iter().take_while(|&t| piece.rank(from, &at(t)) > 0).count() as f64;
        (alive > exit, alive.min(exit))
    };
    let bars = grid(&vec![steps(0, high as i32); piece.parameters]).into_iter().map(|from| bar(&from));
    bars.max_by(|a, b| a.partial_cmp(b).unwrap()).unwrap()
}

#[test]
fn without_a_box_lines_run_on_and_what_never_dies_comes_first() {
    cases(200, |random, tally| {
        let d = random.between(1, 3);
        let mut module = long_lived(d, random).presentation();
        // This makes the range a cube.
        let corner = module.add_generator(&vec![0.0; d]).unwrap();
        module.add_relation(&vec![7.0; d], &[(corner, 1)]).unwrap();
        let result = module.decompose(&eager()).unwrap();
        let expected: Vec<_> = summands(&result).iter().map(|piece| longest_open_bar(piece, 7.0)).collect();
        let lengths: Vec<f64> = expected.iter().map(|(_, length)| length / 7.0).collect();
        assert_close(reals(&measures(&result, None), "lifetime"), &lengths);

        let ranked = result.rank(&Ranking::new().by(Order::Lifetime), &eager()).unwrap();
        assert!(ranked.is_sorted_by(|&a, &b| expected[a] >= expected[b]));
        let features = result.features(usize::MAX, None, None, &eager()).unwrap();
        assert!(features.iter().is_sorted_by_key(|feature| !feature.is_cut()));
        let top = vec![7.0; d];
        let at_the_top: usize = summands(&result).iter().map(|piece| piece.dimension(&top)).sum();
        assert_eq!(features.iter().filter(|feature| feature.is_cut()).count(), at_the_top);
        tally.note("short and endless", ranked.windows(2).any(|pair| lengths[pair[0]] < lengths[pair[1]]));
    })
    .require(10, &["short and endless"]);
}

#[test]
fn a_summand_keeps_its_lifetime_alone_and_in_a_file() {
    cases(60, |random, _| {
        let pixels = random.grade(2 * 36, 50);
        let data = match random.below(3) {
            0 => Filtration::from_image(&[6, 6], Rows::new(&pixels, 2), &Options::new()),
            kind => {
                let settings = Options::new().set("function", ["dtm", "column:1"][kind - 1]).unwrap();
                Filtration::from_points(Rows::new(&pixels, 3), Rows::default(), &settings)
            }
        };
        let options = Options::new();
        let result = data.unwrap().homology(random.below(2), &options).unwrap().decompose(&options).unwrap();
        for (position, &expected) in reals(&measures(&result, None), "lifetime").iter().enumerate() {
            let mut file = vec![];
            result.select(&[position]).unwrap().write_sccsum(&mut file, &options).unwrap();
            let saved = Presentation::read(&file[..], &options).unwrap();
            for alone in [result.get(position).unwrap().to_presentation(), saved] {
                assert_eq!(
                    reals(&measures(&alone.decompose(&options).unwrap(), None), "lifetime"),
                    [expected]
                );
            }
        }
    });
}

#[test]
fn a_bar_that_dies_on_the_edge_of_the_box_is_not_cut() {
    let mut module = Presentation::new(2, 2).unwrap();
    module.add_generator(&[0.0, 4.0]).unwrap();
    module.add_relation(&[1.0, 5.0], &[(0, 1)]).unwrap();
    let result = module.decompose(&Options::new()).unwrap();
    let features = result.features(1, Some(&[0.0, 0.0, 5.0, 5.0]), None, &Options::new()).unwrap();
    assert!(
        features.iter().map(|feature| (feature.is_cut(), feature.death())).eq([(false, &[1.0, 5.0][..])])
    );
}

#[test]
fn logarithmic_axes_measure_ratios_in_any_unit() {
    cases(150, |random, _| {
        let d = random.between(1, 3);
        let module = long_lived(d, random);
        // Each axis turns the whole number n into a value whose place on its scale is n log 2.
        let kinds: Vec<usize> = (0..d).map(|_| random.below(3)).collect();
        let unit = random.pick(&[1.0, 1e-7, 3e11]);
        let value = |kind: usize, n: f64| [unit * n.exp2(), -unit * (-n).exp2(), n.exp2() - 1.0][kind];
        let warp =
            |grade: &Grade| grade.iter().zip(&kinds).map(|(&n, &kind)| value(kind, n)).collect::<Grade>();
        let mut warped = module.regraded(warp).presentation();
        warped
            .set_scales(&kinds.iter().map(|&kind| [LOG, LOG, Scale::Log1p][kind]).collect::<Vec<_>>())
            .unwrap();
        let corners = [warp(&vec![0.0; d]), warp(&vec![7.0; d])].concat();
        let found = measures(&warped.decompose(&Options::new()).unwrap(), Some(&corners));
        let pieces = summands(&module.decompose());
        let expected: Vec<_> = pieces.iter().map(|piece| longest_bar(piece, 0, 7) * 2f64.ln()).collect();
        assert_close(reals(&found, "lifetime"), &expected);
    });
}

#[test]
fn a_linear_axis_has_no_unit_and_neither_has_a_scrambled_basis() {
    cases(150, |random, _| {
        let d = random.between(1, 5);
        let module = long_lived(d, random);
        let stretches: Vec<f64> = (0..d).map(|_| random.pick(&[1e-300, 0.3, 7.0, 2e307])).collect();
        let stretch = |grade: &Grade| grade.iter().zip(&stretches).map(|(x, by)| (x - 3.0) * by).collect();
        let lifetimes = |module: &Module| {
            let mut all = reals(&measures(&module.decompose(), None), "lifetime").to_vec();
            all.sort_by(f64::total_cmp);
            all
        };
        assert_close(&lifetimes(&module.scrambled(3, random).regraded(stretch)), &lifetimes(&module));
    });
}

#[test]
fn features_are_bars_of_their_summand_and_lead_with_its_lifetime() {
    cases(250, |random, tally| {
        let d = random.between(1, 3);
        let result = long_lived(d, random).decompose();
        let (corners, pieces) = ([vec![0.0; d], vec![8.0; d]].concat(), summands(&result));
        let features = |top| result.features(top, Some(&corners), None, &eager()).unwrap().table();
        let all = features(usize::MAX);
        let (lengths, owners) = (reals(&all, "lifetime"), all.column("summand").unwrap().integers());
        assert!(lengths.is_sorted_by(|a, b| a >= b));
        assert_eq!(reals(&features(2), "lifetime"), &lengths[..lengths.len().min(2)]);

        let [births, deaths] = ["birth", "death"].map(|name| split(reals(&all, name), d));
        for (summand, piece) in pieces.iter().enumerate() {
            let own: Vec<usize> = (0..owners.len()).filter(|&n| owners[n] as usize == summand).collect();
            assert_close(&[lengths[own[0]]], &[longest_bar(piece, 0, 8) / 8.0]);
            own.iter().for_each(|&n| assert_close(&[deaths[n][0] - births[n][0]], &[8.0 * lengths[n]]));
            let line =
                steps(-8, 8).into_iter().map(|t| births[own[0]].iter().map(|x| x + t).collect::<Grade>());
            let inside: Vec<Grade> = line.filter(|at| at.iter().all(|x| (0.0..8.0).contains(x))).collect();
            for (first, from) in inside.iter().enumerate() {
                let to = random.pick(&inside[first..]);
                let alive = own.iter().filter(|&&n| births[n][0] <= from[0] && to[0] < deaths[n][0]);
                assert_eq!(alive.count(), piece.rank(from, &to));
            }
            tally.note("features that share a summand", own.len() > 1);
        }
    })
    .require(10, &["features that share a summand"]);
}

#[test]
fn the_greatest_dimension_is_that_at_some_grade() {
    cases(200, |random, tally| {
        let d = random.between(2, 3);
        let mut module = Module::random(d, random.pick(&PRIMES), 14, 5, random);
        module.generators[0][0] = -INF;
        let result = module.decompose();
        let points = grid(&vec![[vec![-INF], steps(0, 6)].concat(); d]);
        let greatest = |piece: &Module| points.iter().map(|at| piece.dimension(at) as i32).max().unwrap();
        let expected: Vec<_> = summands(&result).iter().map(greatest).collect();
        assert_eq!(measures(&result, None).column("dimension").unwrap().integers(), expected);
        tally.note("thick", expected.iter().any(|&dimension| dimension > 2));
    })
    .require(5, &["thick"]);
}

#[test]
fn a_linear_axis_is_stretched_to_the_logarithmic_ones() {
    let mut module = Presentation::new(2, 2).unwrap();
    module.add_generators(&[0.0, 1.0, 0.0, 1.0]).unwrap();
    module.add_relation(&[250.0, 1.0], &[(0, 1)]).unwrap();
    module.add_relation(&[1000.0, 16.0], &[(1, 1)]).unwrap();
    module.set_scales(&[Scale::Linear, LOG]).unwrap();
    let found = measures(&module.decompose(&Options::new()).unwrap(), None);
    assert_close(reals(&found, "lifetime"), &[2f64.ln(), 16f64.ln()]);
}

#[test]
fn a_selection_keeps_the_floor_and_so_its_lifetimes() {
    let mut module = Presentation::new(1, 2).unwrap();
    module.add_generators(&[0.0; 5]).unwrap();
    for (death, generator) in [1.0, 2.0, 4.0, 12.0].into_iter().zip(0..) {
        module.add_relation(&[death], &[(generator, 1)]).unwrap();
    }
    module.set_scales(&[LOG]).unwrap();
    let result = module.decompose(&Options::new()).unwrap();
    assert_eq!(result.scales(), [Scale::Log { floor: Some(3.0) }]);
    let expected = [0.0, 0.0, (4f64 / 3.0).ln(), 4f64.ln(), 4f64.ln()];
    assert_close(reals(&measures(&result, None), "lifetime"), &expected);
    assert_close(reals(&measures(&result.select(&[2]).unwrap(), None), "lifetime"), &expected[2..3]);
}

#[test]
fn bad_scales_are_refused_with_their_axis() {
    let mut module = Presentation::new(2, 2).unwrap();
    module.add_generators(&[1.0, -1.0, 2.0, 1.0]).unwrap();
    refused(module.set_scales(&[LOG, LOG]), &["axis 2 of 2", "both signs"]);
    refused(module.set_scales(&[LOG]), &["axis 2 of 2 has no scale"]);
    refused(module.set_scales(&[LOG; 3]), &["no axis 3"]);
    refused(module.set_scales(&[Scale::Log { floor: Some(0.0) }, Scale::Linear]), &["axis 1 of 2", "floor"]);
    refused(
        module.decompose(&Options::new().set("scales", "log,log").unwrap()),
        &["axis 2 of 2", "both signs"],
    );
    refused(Options::new().set("scales", "log,loud"), &["axis 2", "loud"]);
    assert_eq!(module.scales(), [Scale::Linear; 2]);
}
