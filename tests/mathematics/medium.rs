//! Modules with hundreds of generators. Only they have large blocks with tied generators, thick
//! linear systems, and sources of very different sizes.

use indecomp::Options;

use crate::support::cases::{Random, Tally, cases};
use crate::support::filtration::image;
use crate::support::module::{Module, Shape, largest_tie};
use crate::support::{shapes, summands};

/// The dense search for a splitting is cubic in this.
const MOST_UNKNOWNS: usize = 2500;

fn check(module: &Module, random: &mut Random, tally: &mut Tally) {
    let result = module.decompose();
    let (expected, pieces) = (shapes(&result), summands(&result));
    assert_eq!(shapes(&module.scrambled(1, random).decompose()), expected, "scrambled");

    let axes: Vec<usize> = (0..module.parameters).rev().collect();
    let swapped = Shape::in_order(pieces.iter().map(|piece| piece.with_axes(&axes).shape()));
    assert_eq!(shapes(&module.with_axes(&axes).decompose()), swapped, "with the axes swapped");

    let twice = Module::sum(&[module.clone(), module.clone()]).scrambled(1, random);
    assert_eq!(shapes(&twice.decompose()), Shape::in_order([&expected[..], &expected].concat()), "doubled");

    for piece in pieces.iter().filter(|piece| piece.generators.len() > 1) {
        assert_eq!(shapes(&piece.scrambled(2, random).decompose()), [piece.shape()], "a summand alone");
        let is_affordable = piece.unknowns(piece).len() <= MOST_UNKNOWNS;
        assert!(!(is_affordable && piece.splits(random)), "{piece:?}");
        let is_large = piece.generators.len() >= 32 && largest_tie(&piece.generators) > 1;
        tally.note("large with tied generators", is_large);
        tally.note("large and searched for a splitting", is_large && is_affordable);
    }
    tally.note("100 generators", module.generators.len() >= 100);
}

fn any_prime(random: &mut Random) -> u64 {
    random.pick(&[2, 2, 3, 65521])
}

fn images(degree: usize, scale: u32) {
    let tally = cases(20, |random, tally| {
        let (side, channels, greys) = random.pick(&[(24, 2, 5), (22, 2, 8), (20, 2, 12), (12, 3, 3)]);
        let complex = image(scale * side, channels, greys, any_prime(random), random);
        check(&Module::of(&complex.homology(degree, &Options::new()).unwrap()), random, tally);
    });
    tally.require(3, &["100 generators", "large with tied generators", "large and searched for a splitting"]);
}

#[test]
fn components_of_images() {
    images(0, 1);
}

#[test]
fn holes_of_images() {
    images(1, 2);
}

#[test]
fn graphs_with_all_vertices_at_one_grade() {
    let tally = cases(16, |random, tally| {
        let (vertices, prime, levels) =
            (random.pick(&[50, 60, 120]), any_prime(random), random.between(5, 12));
        let mut graph = Module::free(2, prime, vec![vec![-1.0; 2]; vertices]);
        for _ in 0..3 * vertices {
            let ends = random.permutation(vertices);
            graph.relate(random.grade(2, levels), [(ends[0], 1), (ends[1], prime - 1)]);
        }
        check(&graph, random, tally);
    });
    tally.require(2, &["100 generators", "large with tied generators", "large and searched for a splitting"]);
}

/// Generators in small ties along an antidiagonal, so that few maps join them and blocks grow long.
#[test]
fn bands_of_tied_generators() {
    let tally = cases(100, |random, tally| {
        let (count, tie, prime) = (random.between(60, 130), random.between(2, 5), any_prime(random));
        let grades = (0..count).map(|n| vec![(n / tie) as f64, -((n / tie) as f64)]);
        let mut band = Module::free(2, prime, grades.collect());
        for _ in 0..count {
            let first = random.below(count - 2 * tie);
            let rows = [first, first + random.between(1, tie), first + random.between(tie, 2 * tie)];
            let corner = [band.generators[rows[2]][0], band.generators[first][1]];
            band.relate(random.above(&corner), rows.map(|row| (row, random.unit(prime))));
        }
        check(&band, random, tally);
    });
    tally.require(5, &["large with tied generators", "large and searched for a splitting"]);
}
