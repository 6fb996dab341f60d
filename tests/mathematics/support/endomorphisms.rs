//! Homomorphisms as one dense system, and a search among endomorphisms for a splitting.

use super::cases::Random;
use super::dense::{Span, Vector, add_multiple, combine, support, unit_vector};
use super::module::Module;

type Matrix = Vec<Vector>;

const SAMPLES: usize = 32;

fn product(a: &Matrix, b: &Matrix, prime: u64) -> Matrix {
    b.iter().map(|column| combine(a, column, a.len(), prime)).collect()
}

/// Whether the minimal polynomial is a power of one irreducible. By Berlekamp, the number of its
/// distinct factors is the dimension of the fixed space of x ↦ x^p on the polynomials in the matrix.
fn is_primary(matrix: &Matrix, prime: u64) -> bool {
    let identity: Matrix = (0..matrix.len()).map(|n| unit_vector(matrix.len(), n)).collect();
    let frobenius = (0..=prime.ilog2()).rev().fold(identity.clone(), |power, bit| {
        let square = product(&power, &power, prime);
        if (prime >> bit) & 1 == 1 { product(&square, matrix, prime) } else { square }
    });
    let (mut powers, mut moved) = (Span::of(prime, []), Span::of(prime, []));
    let (mut power, mut image) = (identity.clone(), identity);
    while powers.extend([power.concat()]) == 1 {
        let mut difference = image.concat();
        add_multiple(&mut difference, prime - 1, &power.concat(), prime);
        moved.extend([difference]);
        (power, image) = (product(&power, matrix, prime), product(&image, &frobenius, prime));
    }
    powers.rank() - moved.rank() == 1
}

impl Module {
    /// The unknowns of a homomorphism: each generator, with each basis element of `target` at its grade.
    pub(crate) fn unknowns(&self, target: &Self) -> Vec<(usize, usize)> {
        let images = self.generators.iter().map(|grade| target.alive(grade)).enumerate();
        images.flat_map(|(source, alive)| alive.into_iter().map(move |image| (source, image))).collect()
    }

    /// What makes those a homomorphism.
    pub(crate) fn equations(&self, target: &Self) -> Span {
        let (unknowns, size, prime) = (self.unknowns(target), target.generators.len(), self.prime);
        let mut equations = Span::of(prime, []);
        for (grade, column) in self.relations.iter().zip(&self.columns) {
            let relations = target.relations_at(grade);
            let mut rows = vec![vec![]; size];
            for (n, &(source, image)) in unknowns.iter().enumerate().filter(|(_, u)| column[u.0] != 0) {
                let image = relations.reduce(unit_vector(size, image));
                for row in support(&image) {
                    rows[row].resize(unknowns.len(), 0);
                    rows[row][n] = image[row] * column[source] % prime;
                }
            }
            equations.extend(rows.into_iter().filter(|row| !row.is_empty()));
        }
        equations
    }

    /// Whether one of some random endomorphisms of this minimal presentation splits it. `true` is a
    /// proof. If the module splits, each sample shows it with a probability of over a third.
    pub(crate) fn splits(&self, random: &mut Random) -> bool {
        let (unknowns, size, prime) = (self.unknowns(self), self.generators.len(), self.prime);
        let equations = self.equations(self);
        // The entries between different grades form a nilpotent ideal, so they decide nothing.
        (0..SAMPLES).any(|_| {
            let mut matrix = vec![vec![0; size]; size];
            for (&(source, target), value) in
                unknowns.iter().zip(equations.random_solution(unknowns.len(), random))
            {
                if self.generators[source] == self.generators[target] {
                    matrix[source][target] = value;
                }
            }
            !is_primary(&matrix, prime)
        })
    }
}
