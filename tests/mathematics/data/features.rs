//! Where features lie: planted loops and clusters, and components found by their definition.

use std::f64::consts::TAU;

use indecomp::{Cause, Feature, Features, Filtration, Options, Rows, Table};

use super::plain::{distance, distances};
use super::with;
use crate::support::cases::{Random, cases};
use crate::support::grade::{Grade, split};

const FILTRATIONS: [&str; 4] =
    ["function=dtm", "function=dtm bifil=delaunay", "bifil=degree", "function=dtm scales=linear,log"];
const CENTRES: [[f64; 2]; 3] = [[0.0, 0.0], [5.0, 0.0], [2.0, 5.0]];

/// Points at some `radius` from each centre in turn, and then a tenth as many strewn over all.
pub(super) fn planted(count: usize, radius: impl Fn(&mut Random) -> f64, random: &mut Random) -> Vec<Grade> {
    let mut points = vec![];
    for [x, y] in CENTRES.into_iter().cycle().take(count) {
        let (angle, length) = (TAU * random.fraction(), radius(random));
        points.push(vec![x + length * angle.cos(), y + length * angle.sin()]);
    }
    points
        .extend((0..count / 10).map(|_| vec![9.0 * random.fraction() - 2.0, 9.0 * random.fraction() - 2.0]));
    points
}

pub(super) fn filtered(points: &[Grade], settings: &str) -> Filtration {
    Filtration::from_points(Rows::new(&points.concat(), 2), Rows::default(), &with(settings)).unwrap()
}

fn lists(table: &Table, name: &str) -> Vec<Vec<usize>> {
    let column = table.column(name).unwrap();
    let width = column.shape().iter().product::<u64>() as usize;
    let list = |ends: &[u64]| &column.integers()[ends[0] as usize * width..ends[1] as usize * width];
    column
        .offsets()
        .unwrap()
        .windows(2)
        .map(|ends| list(ends).iter().map(|&n| n as usize).collect())
        .collect()
}

/// The centre that nine tenths of these points are near.
fn centre_of(vertices: &[usize], points: &[Grade]) -> usize {
    let near = |centre: &[f64; 2]| vertices.iter().filter(|&&n| distance(&points[n], centre) < 1.8).count();
    CENTRES.iter().position(|centre| 10 * near(centre) >= 9 * vertices.len()).expect("it is spread out")
}

#[test]
fn planted_loops_and_clusters_lead_in_any_unit() {
    let random = &mut Random(1);
    let loops = planted(360, |random| 1.2 + 0.1 * random.fraction(), random);
    let clusters = planted(360, Random::fraction, random);
    for settings in FILTRATIONS {
        for (degree, points, column) in [(0, &clusters, "members"), (1, &loops, "cycle")] {
            let features =
                |points: &[Grade]| filtered(points, settings).features(degree, 3, None, &Options::new());
            let found = features(points).unwrap().table();
            let mut centres: Vec<_> =
                lists(&found, column).iter().map(|own| centre_of(own, points)).collect();
            centres.sort_unstable();
            assert_eq!(centres, [0, 1, 2], "{settings} in degree {degree}");
            assert!(lists(&found, column).iter().all(|own| own.len() > 100 || degree == 1));

            let in_inches: Vec<Grade> =
                points.iter().map(|point| vec![point[0] / 2.54, point[1] / 2.54]).collect();
            let other = features(&in_inches).unwrap().table();
            let [first, second] = [&found, &other].map(|table| table.column("lifetime").unwrap().reals());
            assert!(distance(first, second) < 1e-9, "{settings}: {first:?} and {second:?}");
        }
    }
}

#[test]
fn cycles_that_are_written_out_late_are_those_of_the_generators() {
    cases(30, |random, tally| {
        let points = planted(60, |random| 1.0 + random.fraction(), random);
        let data = filtered(&points, random.pick(&FILTRATIONS));
        let (degree, options) = (random.below(2), Options::new().field(random.pick(&[2, 3, 4, 9])));
        let summands =
            |options: &Options| data.homology(degree, options).unwrap().decompose(options).unwrap();
        let (eager, late) =
            (summands(&options.clone().cycles(true)), summands(&options.clone().locate(true)));
        assert!(late.summands().all(|summand| summand.cycles().is_none()));
        let expected = eager.features(8, None, Some(&data), &options).unwrap().table();
        let direct = data.features(degree, 8, None, &options).unwrap().table();
        for found in [late.features(8, None, None, &options).unwrap().table(), direct] {
            for name in ["cycle", "coefficients", "members"] {
                assert_eq!(lists(&found, name), lists(&expected, name), "{name}");
            }
        }
        tally.note("loops", degree == 1 && expected.row_count() > 2);
    })
    .require(5, &["loops"]);
}

/// The points that are joined to `seed` through `present` ones by steps of at most `scale`.
fn component(seed: usize, matrix: &[Vec<f64>], present: &dyn Fn(usize) -> bool, scale: f64) -> Vec<usize> {
    let mut found = vec![seed];
    while let Some(next) = (0..matrix.len())
        .find(|n| !found.contains(n) && present(*n) && found.iter().any(|&old| matrix[old][*n] <= scale))
    {
        found.push(next);
    }
    found.sort_unstable();
    found
}

#[test]
fn members_are_a_component_on_the_line_of_their_feature() {
    cases(40, |random, tally| {
        let points = planted(45, Random::fraction, random);
        let (matrix, heights): (_, Vec<f64>) =
            (distances(&points), points.iter().map(|_| random.fraction()).collect());
        let settings = random.pick(&["bifil=function", "bifil=delaunay", "bifil=degree"]);
        let own = if settings == "bifil=degree" { Rows::default() } else { Rows::new(&heights, 1) };
        let options = with(&format!("{settings} scales=linear,linear"));
        let data = Filtration::from_points(Rows::new(&points.concat(), 2), own, &options).unwrap();
        let found = data.features(0, random.between(1, 6), None, &options).unwrap().table();
        let [births, deaths] = ["birth", "death"].map(|name| split(found.column(name).unwrap().reals(), 2));
        for ((members, birth), death) in lists(&found, "members").iter().zip(births).zip(deaths) {
            let at = |share: f64| {
                let [level, scale] =
                    [0, 1].map(|axis| birth[axis] + share * (death[axis] - birth[axis]) + 1e-12);
                let scale = if settings == "bifil=delaunay" { 2.0 * scale } else { scale };
                let degree = |n: usize| matrix[n].iter().filter(|&&d| d <= scale).count() as f64 - 1.0;
                let present =
                    |n: usize| if own.width == 0 { -degree(n) <= level } else { heights[n] <= level };
                let first = members.iter().copied().find(|&n| present(n));
                first.map_or(vec![], |seed| component(seed, &matrix, &present, scale))
            };
            // Components only grow, so the last one that fits among the members must be all of them.
            let (mut fits, mut outgrown) = (0.0, 1.0 + 1e-9);
            for _ in 0..36 {
                let share = f64::midpoint(fits, outgrown);
                *if at(share).iter().all(|n| members.contains(n)) { &mut fits } else { &mut outgrown } =
                    share;
            }
            assert_eq!(&at(fits), members, "{settings}");
            tally.note("meets another feature", fits < 0.99 && members.len() > 1);
            tally.note("lives to its death", fits > 0.999999 && members.len() > 1);
        }
    })
    .require(5, &["meets another feature", "lives to its death"]);
}

fn lifetimes(features: &Features) -> Vec<f64> {
    features.iter().map(Feature::lifetime).collect()
}

fn sizes(features: &Features) -> Vec<usize> {
    let mut sizes: Vec<usize> = features.iter().map(|feature| feature.members().len()).collect();
    sizes.sort_unstable();
    sizes
}

#[test]
fn a_clean_circle_lives_from_its_spacing_to_its_width() {
    for turns in [1, 8] {
        let angles = (0..24 * turns).map(|step| TAU * f64::from(step) / 24.0);
        let points: Vec<Grade> = angles.map(|angle| vec![angle.cos(), angle.sin()]).collect();
        let spacing = 2.0 * (TAU / 48.0).sin();
        for (bifil, width) in [("function", 3f64.sqrt()), ("delaunay", 2.0)] {
            let data = filtered(&points, &format!("function=dtm bifil={bifil}"));
            let found = data.features(1, 10, None, &Options::new()).unwrap();
            assert!(distance(&lifetimes(&found), &[(width / spacing).ln()]) < 1e-9 && found.len() == 1);
            // Further turns repeat the points, but for errors of rounding.
            assert_eq!(found.iter().next().unwrap().birth()[0] == 0.0, turns > 1);
        }
    }
}

#[test]
fn a_linear_unit_is_the_range_of_the_data() {
    let random = &mut Random(1);
    let ring = |n: usize| [9.0, 1.0, 5.0, 9.0][(n % 7).abs_diff(3).max((n / 7).abs_diff(3)).min(3)];
    for noise in [0.0, 1e-9] {
        let pixels: Vec<f64> =
            (0..49).map(|n| ring(n) - f64::from(n == 0) * 9.0 + noise * random.fraction()).collect();
        let data = Filtration::from_image(&[7, 7], Rows::new(&pixels, 1), &Options::new()).unwrap();
        let found = data.features(1, 1, None, &Options::new()).unwrap();
        assert!(distance(&lifetimes(&found), &[8.0 / 9.0]) < 1e-8);
    }
}

#[test]
fn piles_of_repeated_points_are_clusters() {
    let pile = |(place, count): ([f64; 2], usize)| vec![place.to_vec(); count];
    let points: Vec<Grade> = CENTRES.into_iter().zip([30, 20, 12]).flat_map(pile).collect();
    for settings in ["function=dtm", "function=dtm bifil=delaunay", "bifil=degree", "function=gaussian:1"] {
        let clusters =
            |points, top| filtered(points, settings).features(0, top, None, &Options::new()).unwrap();
        assert_eq!(sizes(&clusters(&points, 3)), [12, 20, 30], "{settings}");
        assert_eq!(sizes(&clusters(&points[..50], 3)), [20, 30], "{settings}");
    }
}

#[test]
fn near_clusters_stay_apart_beside_a_far_one() {
    let random = &mut Random(1);
    let point = |n: usize| vec![[0.0, 2.0, 40.0][n % 3] + random.fraction(), random.fraction()];
    let points: Vec<Grade> = (0..240).map(point).collect();
    for settings in FILTRATIONS {
        let found = filtered(&points, settings).features(0, 3, None, &Options::new()).unwrap();
        assert!(sizes(&found).iter().all(|size| (70..=80).contains(size)), "{settings}: {:?}", sizes(&found));
    }
}

#[test]
fn the_order_of_the_rows_changes_no_cluster_and_assigning_leaves_no_point_out() {
    cases(60, |random, _| {
        let rounded = |point: &Grade| point.iter().map(|x| (2.0 * x).round()).collect();
        let points: Vec<Grade> = planted(50, Random::fraction, random).iter().map(rounded).collect();
        let settings =
            random.pick(&[FILTRATIONS[0], FILTRATIONS[1], FILTRATIONS[2], "function=dtm maxdist=2"]);
        let top = random.between(2, 8);
        let clusters = |order: &[usize], assign: bool| -> Vec<Vec<usize>> {
            let rows: Vec<Grade> = order.iter().map(|&n| points[n].clone()).collect();
            let found =
                filtered(&rows, settings).features(0, top, None, &Options::new().assign(assign)).unwrap();
            let labels = &found.point_labels(rows.len()).unwrap();
            let own = |label| {
                (0..rows.len()).filter(move |&n| labels[order.iter().position(|&m| m == n).unwrap()] == label)
            };
            (0..found.len()).map(|position| own(Some(position)).collect()).collect()
        };
        let [first, second] = [(); 2].map(|()| random.permutation(points.len()));
        let [cores, assigned] = [false, true].map(|assign| clusters(&first, assign));
        assert_eq!([&cores, &assigned], [&clusters(&second, false), &clusters(&second, true)], "{settings}");
        assert_eq!(assigned.concat().len(), points.len());
        assert!(
            cores
                .iter()
                .zip(&assigned)
                .all(|(core, all)| !core.is_empty() && core.iter().all(|n| all.contains(n)))
        );
    });
}

#[test]
fn every_cluster_of_an_image_has_members_of_its_own() {
    cases(400, |random, tally| {
        let side = random.between(3, 7);
        let channels = random.between(1, 3);
        let greys = random.pick(&[2, 4, 9]);
        let settings = with(if channels == 1 && random.one_in(2) { "bifil=offset" } else { "" });
        let pixels = random.grade(side * side * channels, greys);
        let data = Filtration::from_image(&[side, side], Rows::new(&pixels, channels), &settings).unwrap();
        let found = data.features(0, random.between(2, 12), None, &Options::new()).unwrap();
        let members: Vec<&[u32]> = found.iter().map(Feature::members).collect();
        for (position, own) in members.iter().enumerate() {
            assert!(!own.is_empty() && !members[..position].contains(own), "{members:?}");
        }
        let assigned = data.features(0, found.len(), None, &Options::new().assign(true)).unwrap();
        assert!(sizes(&assigned)[0] > 0 && sizes(&assigned).iter().sum::<usize>() == side * side);
        tally.note("several", members.len() > 3);
    })
    .require(50, &["several"]);
}

#[test]
fn the_components_of_a_graph_come_first_and_the_rest_is_assigned_to_none() {
    let ends = [[0, 1], [1, 2], [3, 4], [4, 5], [5, 6], [7, 8]];
    let lengths = [1.0, 9.0, 2.0, 1.0, 1.0, 3.0];
    let vertices = Rows { count: 9, ..Rows::default() };
    let data = Filtration::from_graph(vertices, &ends, Rows::new(&lengths, 1), &Options::new()).unwrap();
    assert_eq!(sizes(&data.features(0, 3, None, &Options::new()).unwrap()), [2, 3, 4]);
    let largest = data.features(0, 2, None, &Options::new().assign(true)).unwrap();
    assert_eq!((sizes(&largest), largest.warnings()[0].cause()), (vec![3, 4], Cause::Unassigned));
}
