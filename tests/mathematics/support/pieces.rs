//! Minimal presentations in the plane that are indecomposable by construction.

use super::cases::Random;
use super::dense::{Vector, add_multiple, power};
use super::module::Module;

/// Above the generators of the small pieces, in each coordinate, even after a small shift.
pub(crate) const TOP: f64 = 8.0;

fn antichain(count: usize) -> Vec<Vec<f64>> {
    (0..count).map(|n| vec![n as f64, (count - 1 - n) as f64]).collect()
}

/// One generator, with up to three incomparable relations.
pub(crate) fn cyclic(prime: u64, random: &mut Random) -> Module {
    let mut piece = Module::free(2, prime, vec![random.grade(2, 3)]);
    for corner in antichain(random.below(4)) {
        piece.relate(corner.iter().map(|x| x + 3.0).collect(), [(0, 1)]);
    }
    piece
}

/// Incomparable generators, with neighbours identified where they meet, or else all at `TOP`.
pub(crate) fn staircase(steps: usize, prime: u64, is_tied: bool, random: &mut Random) -> Module {
    let mut piece = Module::free(2, prime, antichain(steps));
    for n in 1..piece.generators.len() {
        let grade = if is_tied { vec![TOP; 2] } else { vec![n as f64, piece.generators[n - 1][1]] };
        piece.relate(grade, [(n - 1, 1), (n, random.unit(prime))]);
    }
    piece
}

/// A monic irreducible polynomial of degree 1 to 3, constant term first.
pub(crate) fn irreducible(degree: usize, prime: u64, random: &mut Random) -> Vector {
    loop {
        let mut polynomial: Vector = (0..degree).map(|_| random.residue(prime)).chain([1]).collect();
        let has_root = if prime <= 5 {
            (0..prime).any(|x| polynomial.iter().rev().fold(0, |sum, c| (sum * x + c) % prime) == 0)
        } else {
            // Both large primes are 1 modulo 6, so Euler's criterion tells the roots of x^degree + c.
            polynomial[1..degree].fill(0);
            power(prime - polynomial[0], (prime - 1) / degree as u64, prime) <= 1
        };
        if degree == 1 || !has_root {
            return polynomial;
        }
    }
}

pub(crate) fn times(a: &[u64], b: &[u64], prime: u64) -> Vector {
    let mut product = vec![0; a.len() + b.len() - 1];
    a.iter().enumerate().for_each(|(n, &scale)| add_multiple(&mut product[n..], scale, b, prime));
    product
}

/// The two axes of V ⊕ V, its diagonal and the graph of the companion matrix of a monic polynomial f.
/// The endomorphisms are F_p[x]/(f). The four subspaces are born apart and meet in tied relations, or
/// else they are born together and die apart.
pub(crate) fn four_subspaces(polynomial: &[u64], prime: u64, is_tied: bool) -> Module {
    let n = polynomial.len() - 1;
    let vector = |subspace: usize, i: usize| match subspace {
        0 | 1 => vec![(subspace * n + i, 1)],
        2 => vec![(i, 1), (n + i, 1)],
        _ if i + 1 < n => vec![(i, 1), (n + i + 1, 1)],
        _ => (0..n).map(|k| (n + k, (prime - polynomial[k]) % prime)).chain([(i, 1)]).collect(),
    };
    let corners = antichain(4);
    let apart = (0..4 * n).map(|k| corners[k / n].clone());
    let mut piece = Module::free(2, prime, if is_tied { apart.collect() } else { vec![vec![0.0; 2]; 2 * n] });
    for k in if is_tied { 2 * n } else { 0 }..4 * n {
        let entries = vector(k / n, k % n).into_iter();
        if is_tied {
            piece.relate(vec![TOP; 2], entries.chain([(k, prime - 1)]));
        } else {
            piece.relate(corners[k / n].clone(), entries);
        }
    }
    piece
}

/// Incomparable copies of the tied four subspaces, each with a `tail` of further steps on its last
/// subspace, joined by one late batch of relations along these `slopes`. The endomorphisms are
/// F_p[x]/(f) for each strand and for the whole, and they move the generators within each grade.
pub(crate) fn braid(polynomial: &[u64], prime: u64, tail: usize, slopes: &[u64]) -> Module {
    let (n, length) = (polynomial.len() - 1, 4 + tail);
    let head = four_subspaces(polynomial, prime, true).regraded(|g| vec![g[0].min(3.0), g[1].min(3.0)]);
    let steps = (4 * n..length * n).map(|k| vec![(k / n) as f64, 3.0 - (k / n) as f64]);
    let mut strand = Module::sum(&[head, Module::free(2, prime, steps.collect())]);
    for k in 4 * n..length * n {
        let meeting = vec![strand.generators[k][0], strand.generators[k - n][1]];
        strand.relate(meeting, [(k - n, 1), (k, prime - 1)]);
    }
    let shifted = |place: usize| {
        let shift = (place * length) as f64;
        strand.regraded(|grade| vec![grade[0] + shift, grade[1] - shift])
    };
    let mut braid = Module::sum(&(0..slopes.len()).map(shifted).collect::<Vec<_>>());
    for i in 0..n {
        let entries =
            slopes.iter().zip((i..).step_by(length * n)).flat_map(|(&slope, k)| [(k, 1), (k + n, slope)]);
        braid.relate(vec![(slopes.len() * length) as f64, TOP], entries);
    }
    braid
}
