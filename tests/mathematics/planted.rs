//! Known direct sums, scrambled and recovered.

use crate::support::cases::{Random, Tally, cases};
use crate::support::module::{Module, Shape, largest_tie};
use crate::support::pieces::{TOP, braid, cyclic, four_subspaces, irreducible, staircase, times};
use crate::support::{PRIMES, shapes};

/// Puts plane pieces into more parameters. Each axis follows one of the plane's, and each piece has a
/// shift of its own, which spares the grade `TOP` so that the ties there stay.
fn embedded(pieces: &[Module], parameters: usize, random: &mut Random) -> Vec<Module> {
    let mut axes: Vec<usize> = (0..parameters).map(|axis| axis % 2).collect();
    random.shuffle(&mut axes);
    let embed = |piece: &Module| {
        let shift = random.above(&vec![0.0; parameters]);
        piece
            .with_axes(&axes)
            .regraded(|grade| grade.iter().zip(&shift).map(|(x, s)| TOP.min(x + s)).collect())
    };
    pieces.iter().map(embed).collect()
}

/// Repeats some of the pieces, and recovers them all from their scrambled sum.
fn recover(mut pieces: Vec<Module>, random: &mut Random, tally: &mut Tally) {
    for _ in 0..random.below(4) {
        pieces.push(random.pick(&pieces));
    }
    let sum = Module::sum(&pieces);
    let expected = Shape::in_order(pieces.iter().map(Module::shape));
    assert_eq!(shapes(&sum.scrambled(4, random).decompose()), expected);
    tally.note("repeated", expected.windows(2).any(|pair| pair[0] == pair[1] && pair[0].0.len() > 1));
    tally.note("36 tied relations", largest_tie(&sum.relations) >= 36);
    tally.note(&format!("{} parameters", sum.parameters), true);
    tally.note(&format!("prime {}", sum.prime), true);
}

fn recover_embedded(pieces: &[Module], random: &mut Random, tally: &mut Tally) {
    recover(embedded(pieces, random.pick(&[2, 2, 3, 4, 5, 32]), random), random, tally);
}

fn any_piece(prime: u64, is_tied: bool, random: &mut Random) -> Module {
    match random.below(3) {
        0 => cyclic(prime, random),
        1 => staircase(random.between(2, 4), prime, is_tied, random),
        _ => four_subspaces(&irreducible(random.between(1, 2), prime, random), prime, is_tied),
    }
}

#[test]
fn mixed_sums_in_every_ring() {
    let tally = cases(600, |random, tally| {
        let prime = random.pick(&PRIMES);
        let pieces: Vec<_> =
            (0..random.between(1, 6)).map(|_| any_piece(prime, random.one_in(2), random)).collect();
        recover_embedded(&pieces, random, tally);
    });
    tally.require(50, &["2 parameters", "3 parameters", "4 parameters", "5 parameters", "32 parameters"]);
    tally.require(50, &["prime 2", "prime 3", "prime 5", "prime 65521", "prime 2147483647", "repeated"]);
}

#[test]
fn bars_in_one_parameter() {
    cases(200, |random, tally| {
        let prime = random.pick(&PRIMES);
        let mut bars = vec![];
        for _ in 0..random.between(1, 90) {
            let mut bar = Module::free(1, prime, vec![random.grade(1, 3)]);
            if !random.one_in(5) {
                bar.relate(vec![random.pick(&[3.0, 4.0, 4.0, 4.0])], [(0, 1)]);
            }
            bars.push(bar);
        }
        recover(bars, random, tally);
    })
    .require(20, &["36 tied relations"]);
}

#[test]
fn large_batches_of_tied_relations() {
    cases(40, |random, tally| {
        let prime = random.pick(&PRIMES);
        let pieces: Vec<_> = (0..random.between(18, 28)).map(|_| any_piece(prime, true, random)).collect();
        recover_embedded(&pieces, random, tally);
    })
    .require(20, &["36 tied relations", "repeated"]);
}

/// The pieces often have equal grades, and differ only in their polynomial.
#[test]
fn residue_fields_larger_than_the_prime_field() {
    cases(250, |random, tally| {
        let (prime, is_tied) = (random.pick(&PRIMES), !random.one_in(4));
        let mut pieces = vec![];
        // Sums of several of the largest take seconds each, so those are rare.
        let powers = [(1, 2), (1, 3), (2, 1), (2, 1), (2, 2), (3, 1), (2, 3), (3, 2)];
        let (most, powers) = if random.one_in(12) { (1, &powers[6..]) } else { (3, &powers[..6]) };
        for _ in 0..random.between(1, most) {
            let (degree, exponent) = random.pick(powers);
            let factor = irreducible(degree, prime, random);
            let power = (0..exponent).fold(vec![1], |power, _| times(&power, &factor, prime));
            pieces.push(four_subspaces(&power, prime, is_tied));
            tally.note("power of a non-linear factor", degree > 1 && exponent > 1);
        }
        if random.one_in(2) {
            recover(pieces, random, tally)
        } else {
            recover_embedded(&pieces, random, tally)
        }
    })
    .require(50, &["power of a non-linear factor", "repeated"]);
}

/// The pieces agree until their last relations, which meet blocks whose endomorphisms are not triangular.
/// Only those endomorphisms tell the pieces apart.
#[test]
fn tied_relations_on_long_blocks_with_larger_residue_fields() {
    cases(40, |random, tally| {
        let (prime, degree, tail) = (random.pick(&PRIMES), random.between(2, 3), random.pick(&[0, 13, 13]));
        let (polynomial, strands) = (irreducible(degree, prime, random), random.between(2, 4));
        let pieces = [(); 2].map(|()| {
            let slopes: Vec<u64> = (0..strands).map(|_| random.residue(prime)).collect();
            braid(&polynomial, prime, tail, &slopes)
        });
        let result = Module::sum(&pieces).scrambled(4, random).decompose();
        assert_eq!(shapes(&result), pieces.each_ref().map(Module::shape));
        tally.note(if tail == 0 { "short" } else { "long" }, pieces[0] != pieces[1]);
    })
    .require(5, &["short", "long"]);
}

/// Staircases in rows that map to the rows below, so a late relation may need a source of any size.
#[test]
fn blocks_of_very_different_sizes() {
    cases(60, |random, tally| {
        let (prime, mut pieces) = (random.pick(&PRIMES), vec![]);
        for (place, steps) in [1, 2, 9, 40].into_iter().enumerate() {
            let (row, along) = (200.0 * random.below(2) as f64, 41.0 * place as f64);
            let mut piece = staircase(steps, prime, false, random)
                .regraded(|grade| vec![row + grade[0] + along, row + grade[1] - along]);
            if row > 0.0 || random.one_in(3) {
                piece.relate(random.above(&[500.0; 2]), [(0, 1)]);
            }
            tally.note("the largest is a source", steps == 40 && row > 0.0);
            pieces.push(piece);
        }
        recover(pieces, random, tally);
    })
    .require(15, &["the largest is a source"]);
}

/// Also shows that the tests' own search for a splitting gives both answers.
#[test]
fn four_subspaces_split_as_their_polynomial_does() {
    cases(100, |random, _| {
        let (prime, is_tied) = (random.pick(&PRIMES), random.one_in(2));
        let [f, g] = [random.between(1, 2), 3].map(|degree| irreducible(degree, prime, random));
        let square = times(&f, &f, prime);
        let [whole, first, second] = [&times(&square, &g, prime), &square, &g]
            .map(|polynomial| four_subspaces(polynomial, prime, is_tied));
        assert_eq!(
            shapes(&whole.scrambled(3, random).decompose()),
            Shape::in_order([first.shape(), second.shape()])
        );
        assert!(whole.splits(random) && !first.splits(random) && !second.splits(random));
        assert!(Module::sum(&[second.clone(), second]).splits(random));
    });
}
