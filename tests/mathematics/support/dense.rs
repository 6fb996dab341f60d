//! Dense linear algebra modulo a prime.

use indecomp::Entry;

use super::cases::Random;

pub(crate) type Vector = Vec<u64>;

pub(crate) fn power(base: u64, exponent: u64, prime: u64) -> u64 {
    match exponent {
        0 => 1,
        _ if exponent % 2 == 1 => base * power(base, exponent - 1, prime) % prime,
        _ => power(base * base % prime, exponent / 2, prime),
    }
}

pub(crate) fn inverse(value: u64, prime: u64) -> u64 {
    power(value, prime - 2, prime)
}

pub(crate) fn unit_vector(length: usize, index: usize) -> Vector {
    (0..length).map(|n| u64::from(n == index)).collect()
}

pub(crate) fn is_zero(vector: &[u64]) -> bool {
    vector.iter().all(|&x| x == 0)
}

pub(crate) fn support(vector: &[u64]) -> impl Iterator<Item = usize> {
    (0..vector.len()).filter(|&n| vector[n] != 0)
}

pub(crate) fn add_multiple(sum: &mut [u64], scale: u64, vector: &[u64], prime: u64) {
    if scale != 0 {
        for (x, y) in sum.iter_mut().zip(vector).filter(|(_, y)| **y != 0) {
            *x = (*x + scale * y) % prime;
        }
    }
}

/// The combination of `columns`, each of this `length`, with these weights.
pub(crate) fn combine(columns: &[Vector], weights: &[u64], length: usize, prime: u64) -> Vector {
    let mut sum = vec![0; length];
    columns.iter().zip(weights).for_each(|(column, &weight)| add_multiple(&mut sum, weight, column, prime));
    sum
}

/// Columns from the library, which must be in their documented canonical form.
pub(crate) fn from_sparse<'a>(
    columns: impl Iterator<Item = &'a [Entry]>,
    length: usize,
    prime: u64,
) -> Vec<Vector> {
    let dense = |column: &[Entry]| {
        assert!(column.is_sorted_by(|a, b| a.index < b.index), "{column:?}");
        let mut vector = vec![0; length];
        for entry in column {
            assert!((1..prime).contains(&entry.coefficient.into()), "{entry:?}");
            vector[entry.index as usize] = entry.coefficient.into();
        }
        vector
    };
    columns.map(dense).collect()
}

pub(crate) fn to_sparse(vector: &[u64]) -> Vec<(u32, i64)> {
    support(vector).map(|n| (n as u32, vector[n] as i64)).collect()
}

/// A subspace. Each basis vector is 1 at its pivot and 0 at the pivots before it.
#[derive(Clone)]
pub(crate) struct Span {
    prime: u64,
    basis: Vec<(usize, Vector)>,
}

impl Span {
    pub(crate) fn of(prime: u64, vectors: impl IntoIterator<Item = Vector>) -> Self {
        let mut span = Self { prime, basis: vec![] };
        span.extend(vectors);
        span
    }

    pub(crate) fn rank(&self) -> usize {
        self.basis.len()
    }

    /// Adds vectors, and returns by how much the rank grew.
    pub(crate) fn extend(&mut self, vectors: impl IntoIterator<Item = Vector>) -> usize {
        let before = self.rank();
        for vector in vectors {
            let mut rest = self.reduce(vector);
            if let Some(pivot) = rest.iter().rposition(|&x| x != 0) {
                let scale = inverse(rest[pivot], self.prime);
                rest.iter_mut().filter(|x| **x != 0).for_each(|x| *x = *x * scale % self.prime);
                self.basis.push((pivot, rest));
            }
        }
        self.rank() - before
    }

    /// The representative modulo the subspace that is 0 at every pivot.
    pub(crate) fn reduce(&self, mut vector: Vector) -> Vector {
        for (pivot, row) in &self.basis {
            if vector[*pivot] != 0 {
                let scale = self.prime - vector[*pivot];
                add_multiple(&mut vector, scale, &row[..=*pivot], self.prime);
            }
        }
        vector
    }

    pub(crate) fn contains(&self, vector: Vector) -> bool {
        is_zero(&self.reduce(vector))
    }

    pub(crate) fn is_pivot(&self, index: usize) -> bool {
        self.basis.iter().any(|(pivot, _)| *pivot == index)
    }

    /// The vector orthogonal to the subspace that agrees with `free` away from the pivots.
    pub(crate) fn solution(&self, mut free: Vector) -> Vector {
        for (pivot, row) in self.basis.iter().rev() {
            let sum: u64 = support(&row[..*pivot]).map(|n| row[n] * free[n] % self.prime).sum();
            free[*pivot] = (self.prime - sum % self.prime) % self.prime;
        }
        free
    }

    pub(crate) fn random_solution(&self, length: usize, random: &mut Random) -> Vector {
        self.solution((0..length).map(|_| random.residue(self.prime)).collect())
    }
}

/// A basis of the vanishing combinations of the `chosen` columns.
pub(crate) fn kernel(columns: &[Vector], chosen: &[usize], prime: u64) -> Vec<Vector> {
    let row = |i: usize| {
        let mut row = vec![0; columns.len()];
        chosen.iter().for_each(|&n| row[n] = columns[n][i]);
        row
    };
    let equations = Span::of(prime, (0..columns.first().map_or(0, Vec::len)).map(row));
    let free = chosen.iter().filter(|&&n| !equations.is_pivot(n));
    free.map(|&n| equations.solution(unit_vector(columns.len(), n))).collect()
}
