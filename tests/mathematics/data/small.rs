//! Small inputs full of ties, against the plain complex.

use std::collections::HashMap;

use indecomp::{Filtration, Rows};

use super::plain::{Plain, distances};
use super::with;
use crate::support::INF;
use crate::support::cases::{Random, Tally, cases};
use crate::support::grade::Grade;

fn require_degrees(tally: &Tally, degrees: usize) {
    (0..degrees).for_each(|q| tally.require(5, &[&format!("H{q} over F2"), &format!("H{q} over F3")]));
}

/// A number of points, mostly enough for a sphere.
fn size(random: &mut Random) -> usize {
    random.between(1, 9).max(random.between(1, 9)).max(random.below(9))
}

pub(super) fn table(count: usize, width: usize, levels: usize, random: &mut Random) -> Vec<Grade> {
    (0..count).map(|_| random.grade(width, levels)).collect()
}

/// Few distinct distances, without the triangle inequality. Points have a far partner, which makes spheres.
fn matrix(count: usize, random: &mut Random) -> Vec<Vec<f64>> {
    let (mut matrix, order) = (vec![vec![0.0; count]; count], random.permutation(count));
    for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let is_far = a / 2 == b / 2 || random.one_in(20);
        let distance = if is_far {
            random.pick(&[3.0, 4.0, 5.0, INF])
        } else {
            random.pick(&[0.0, 1.0, 1.0, 2.0, 2.0, 2.0, 2.0, 3.0])
        };
        (matrix[order[a]][order[b]], matrix[order[b]][order[a]]) = (distance, distance);
    }
    matrix
}

/// Points on a grid or a matrix, and the filtration that these settings make of them.
fn space(values: &[Grade], settings: &str, random: &mut Random) -> (Vec<Vec<f64>>, Filtration) {
    let (count, flat, options) = (values.len(), values.concat(), with(settings));
    let values = Rows { count, width: values[0].len(), values: &flat };
    if random.one_in(3) {
        let points = table(count, random.between(1, 4), 3, random);
        return (
            distances(&points),
            Filtration::from_points(Rows::new(&points.concat(), points[0].len()), values, &options).unwrap(),
        );
    }
    let matrix = matrix(count, random);
    let upper = (0..count).flat_map(|row| matrix[row][row + 1..].to_vec()).collect();
    let given = if random.one_in(2) { matrix.concat() } else { upper };
    (matrix, Filtration::from_distances(&given, values, &options).unwrap())
}

#[test]
fn function_rips() {
    let tally = cases(150, |random, tally| {
        let values = table(size(random), random.pick(&[1, 1, 2, 3]), 3, random);
        let longest = random.pick(&[INF, INF, 4.0, 2.0]);
        let (matrix, filtration) = space(&values, &format!("maxdist={longest}"), random);
        Plain::function_rips(&matrix, &values, longest, 4).check(&filtration, 4, random, tally);
    });
    require_degrees(&tally, 3);
}

#[test]
fn degree_rips() {
    let tally = cases(150, |random, tally| {
        let (count, longest) = (size(random), random.pick(&[INF, INF, 4.0, 2.0]));
        let (matrix, filtration) =
            space(&vec![vec![]; count], &format!("bifil=degree maxdist={longest}"), random);
        Plain::degree_rips(&matrix, longest, 3).check(&filtration, 3, random, tally);
    });
    require_degrees(&tally, 3);
}

/// Whole-numbered points that repeat, and lie on lines, planes and spheres.
pub(super) fn degenerate_points(count: usize, dimension: usize, random: &mut Random) -> Vec<Grade> {
    let (kind, levels) = (random.below(5), random.pick(&[2, 3, 5, 12]));
    let mut point = || match (kind, random.grade(dimension, levels)) {
        (0, point) => (0..dimension).map(|axis| point[0] * (axis + 1) as f64).collect(),
        (1 | 2, _) if dimension > 1 => {
            let mut point = if dimension == 2 {
                random.pick(&[[3, 4], [5, 0]]).to_vec()
            } else {
                random.pick(&[[1, 2, 2], [3, 0, 0]]).to_vec()
            };
            random.shuffle(&mut point);
            point.into_iter().map(|x| f64::from(x * random.pick(&[1, -1]))).collect()
        }
        (_, point) => point,
    };
    (0..count).map(|_| point()).collect()
}

#[test]
fn function_delaunay_is_cech() {
    let tally = cases(150, |random, tally| {
        let (count, dimension) = (size(random), random.pick(&[1, 2, 2, 3, 3]));
        let (points, values) = (degenerate_points(count, dimension, random), table(count, 1, 4, random));
        let greatest = random.pick(&[INF, INF, INF, 2.5]);
        let options = with(&format!("bifil=delaunay maxdist={greatest}"));
        let filtration = Filtration::from_points(
            Rows::new(&points.concat(), dimension),
            Rows::new(&values.concat(), 1),
            &options,
        );
        Plain::cech(&points, &values, greatest, 3).check(&filtration.unwrap(), 3, random, tally);
    });
    require_degrees(&tally, 3);
}

#[test]
fn cubical() {
    let tally = cases(150, |random, tally| {
        let shape: Vec<usize> = match random.below(4) {
            0 => (0..random.between(1, 3)).map(|_| random.between(1, 4)).collect(),
            1 => vec![random.between(3, 6), random.between(3, 6)],
            _ => vec![3, 3, random.between(3, 4)],
        };
        let channels = random.between(1, 3);
        let mut pixels = table(shape.iter().product(), channels, random.between(2, 3), random);
        let middle = shape.iter().fold(0, |number, extent| number * extent + extent / 2);
        pixels[middle][0] = random.pick(&[1.0, 3.0, INF]);
        let filtration =
            Filtration::from_image(&shape, Rows::new(&pixels.concat(), channels), &with("")).unwrap();
        Plain::cubical(&shape, &pixels).check(&filtration, 4, random, tally);
    });
    require_degrees(&tally, 3);
}

/// A graph whose edges come in any order, some of them both ways. Isolated vertices make it sparse.
pub(super) fn graph(
    count: usize,
    isolated: usize,
    is_filled: bool,
    random: &mut Random,
) -> (Plain, Filtration) {
    let [first, second] = random.pick(&[[1, 0], [2, 0], [0, 1], [0, 2], [1, 1], [1, 2], [0, 3]]);
    let (vertices, mut edges, mut listed) =
        (table(count + isolated, first, 3, random), HashMap::new(), vec![]);
    for (a, b) in (0..count).flat_map(|b| (0..b).map(move |a| (a, b))) {
        if a / 2 != b / 2 && !random.one_in(8) || random.one_in(4) {
            let values: Grade = random.grade(second, 4).iter().map(|x| x - 1.0).collect();
            listed.extend(
                [[a, b], [b, a]][..random.between(1, 2)]
                    .iter()
                    .map(|ends| (ends.map(|end| end as u32), values.clone())),
            );
            edges.insert((a, b), values);
        }
    }
    random.shuffle(&mut listed);
    let (ends, values): (Vec<_>, Vec<_>) = listed.into_iter().unzip();
    let filtration = Filtration::from_graph(
        Rows { count: vertices.len(), width: first, values: &vertices.concat() },
        &ends,
        Rows { count: ends.len(), width: second, values: &values.concat() },
        &with(&format!("cliques={}", u8::from(is_filled))),
    );
    (Plain::cliques(&vertices, &edges, second, if is_filled { 3 } else { 1 }), filtration.unwrap())
}

#[test]
fn graphs_and_their_cliques() {
    let tally = cases(150, |random, tally| {
        let (plain, filtration) = graph(size(random), 0, !random.one_in(4), random);
        plain.check(&filtration, 3, random, tally);
    });
    require_degrees(&tally, 3);
}

#[test]
fn no_points_and_one_point_are_ordinary() {
    let kinds = ["dtm", "knndensity:3", "balldensity", "gaussian", "eccentricity", "column:2"]
        .map(|name| format!("function={name}"));
    for settings in kinds.iter().map(String::as_str).chain(["bifil=degree", "bifil=delaunay function=dtm"]) {
        for (count, degree) in [(0, 0), (0, 1), (1, 0), (1, 1), (1, 1000)] {
            let options = with(&format!("{settings} xbins=2 ybins=2")).cycles(true);
            let filtration =
                Filtration::from_points(Rows::new(&[7.0, 8.0][..2 * count], 2), Rows::default(), &options)
                    .unwrap();
            let module = filtration.homology(degree, &options).unwrap();
            let sizes = [
                module.parameters(),
                module.generator_count(),
                module.relation_count(),
                module.cycles().unwrap().len(),
            ];
            let components = if degree == 0 { count } else { 0 };
            assert_eq!(sizes, [2, components, 0, components], "{settings}");
        }
    }
    let nothing = Rows { count: 0, width: 2, values: &[] };
    for filtration in [
        Filtration::from_image(&[0, 5], nothing, &with("")),
        Filtration::from_graph(nothing, &[], Rows::default(), &with("cliques=1")),
    ] {
        assert_eq!(filtration.unwrap().homology(0, &with("")).unwrap().generator_count(), 0);
    }
}
