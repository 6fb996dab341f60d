//! A presentation as a dense matrix, and its pointwise linear algebra.

use indecomp::{Decomposition, Presentation, Summand};

use super::cases::Random;
use super::dense::{Span, Vector, from_sparse, support, to_sparse, unit_vector};
use super::grade::{Grade, at_or_below, join, leq, sorted, split};

/// The grades of the generators and of the relations of a minimal presentation.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub(crate) struct Shape(pub(crate) Vec<Grade>, pub(crate) Vec<Grade>);

impl Shape {
    pub(crate) fn of(summand: Summand) -> Self {
        let parameters = summand.generator_grades().len() / summand.generator_count();
        Self(split(summand.generator_grades(), parameters), split(summand.relation_grades(), parameters))
    }

    /// Sorted inside and out, as a decomposition documents it.
    pub(crate) fn in_order(shapes: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut shapes: Vec<Self> = shapes.into_iter().map(|s| Self(sorted(s.0), sorted(s.1))).collect();
        shapes.sort_by(|a, b| (b.0.len(), b.1.len(), a).partial_cmp(&(a.0.len(), a.1.len(), b)).unwrap());
        shapes
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Module {
    pub(crate) parameters: usize,
    pub(crate) prime: u64,
    pub(crate) generators: Vec<Grade>,
    pub(crate) relations: Vec<Grade>,
    pub(crate) columns: Vec<Vector>,
}

impl Module {
    pub(crate) fn free(parameters: usize, prime: u64, generators: Vec<Grade>) -> Self {
        Self { parameters, prime, generators, relations: vec![], columns: vec![] }
    }

    pub(crate) fn of(input: &Presentation) -> Self {
        let (parameters, prime) = (input.parameters(), input.prime().into());
        Self {
            relations: split(input.relation_grades(), parameters),
            columns: from_sparse(input.relations(), input.generator_count(), prime),
            ..Self::free(parameters, prime, split(input.generator_grades(), parameters))
        }
    }

    /// Up to `size` generators with coordinates below `levels`, and relations just above their entries.
    pub(crate) fn random(
        parameters: usize,
        prime: u64,
        size: usize,
        levels: usize,
        random: &mut Random,
    ) -> Self {
        let count = random.between(1, size);
        let mut module =
            Self::free(parameters, prime, (0..count).map(|_| random.grade(parameters, levels)).collect());
        for _ in 0..random.between(0, 2 * count) {
            let entries: Vec<_> =
                (0..random.between(1, 3)).map(|_| (random.below(count), random.unit(prime))).collect();
            let least = entries.iter().fold(vec![0.0; parameters], |g, e| join(&g, &module.generators[e.0]));
            module.relate(random.above(&least), entries);
        }
        module
    }

    pub(crate) fn relate(&mut self, grade: Grade, entries: impl IntoIterator<Item = (usize, u64)>) {
        let mut column = vec![0; self.generators.len()];
        entries.into_iter().for_each(|(row, value)| column[row] = value);
        self.relations.push(grade);
        self.columns.push(column);
    }

    pub(crate) fn sum(pieces: &[Self]) -> Self {
        let generators = pieces.iter().flat_map(|piece| piece.generators.clone()).collect();
        let (mut sum, mut first) = (Self::free(pieces[0].parameters, pieces[0].prime, generators), 0);
        for piece in pieces {
            for (grade, column) in piece.relations.iter().zip(&piece.columns) {
                sum.relate(grade.clone(), (first..).zip(column.iter().copied()));
            }
            first += piece.generators.len();
        }
        sum
    }

    pub(crate) fn regraded(&self, mut map: impl FnMut(&Grade) -> Grade) -> Self {
        let generators: Vec<Grade> = self.generators.iter().map(&mut map).collect();
        let parameters = generators.first().map_or(self.parameters, Vec::len);
        Self { parameters, generators, relations: self.relations.iter().map(map).collect(), ..self.clone() }
    }

    pub(crate) fn with_axes(&self, axes: &[usize]) -> Self {
        self.regraded(|grade| axes.iter().map(|&axis| grade[axis]).collect())
    }

    /// Adds this module to `sum` as a direct summand.
    pub(crate) fn append_to(&self, sum: &mut Presentation) {
        let first = sum.generator_count() as u32;
        sum.add_generators(&self.generators.concat()).unwrap();
        for (grade, column) in self.relations.iter().zip(&self.columns) {
            let entries: Vec<_> =
                to_sparse(column).iter().map(|&(row, value)| (first + row, value)).collect();
            sum.add_relation(grade, &entries).unwrap();
        }
    }

    pub(crate) fn presentation(&self) -> Presentation {
        let mut presentation = Presentation::new(self.parameters, self.prime as u32).unwrap();
        self.append_to(&mut presentation);
        presentation
    }

    pub(crate) fn decompose(&self) -> Decomposition {
        super::decompose(&self.presentation())
    }

    pub(crate) fn shape(&self) -> Shape {
        Shape(sorted(self.generators.clone()), sorted(self.relations.clone()))
    }

    pub(crate) fn relations_at(&self, point: &[f64]) -> Span {
        Span::of(self.prime, at_or_below(&self.relations, point).iter().map(|&n| self.columns[n].clone()))
    }

    pub(crate) fn generators_at(&self, point: &[f64]) -> impl Iterator<Item = Vector> {
        at_or_below(&self.generators, point).into_iter().map(|n| unit_vector(self.generators.len(), n))
    }

    /// Generators that are a basis at this point.
    pub(crate) fn alive(&self, point: &[f64]) -> Vec<usize> {
        let relations = self.relations_at(point);
        at_or_below(&self.generators, point).into_iter().filter(|&n| !relations.is_pivot(n)).collect()
    }

    pub(crate) fn dimension(&self, point: &[f64]) -> usize {
        self.alive(point).len()
    }

    /// The rank of the map between two comparable points.
    pub(crate) fn rank(&self, from: &[f64], to: &[f64]) -> usize {
        self.relations_at(to).extend(self.generators_at(from))
    }

    /// Whether every entry lies strictly below its column, and no column follows from the others.
    pub(crate) fn is_minimal(&self) -> bool {
        self.relations.iter().enumerate().all(|(n, grade)| {
            let others = at_or_below(&self.relations, grade).into_iter().filter(|&other| other != n);
            support(&self.columns[n])
                .all(|row| leq(&self.generators[row], grade) && self.generators[row] != *grade)
                && !Span::of(self.prime, others.map(|m| self.columns[m].clone()))
                    .contains(self.columns[n].clone())
        })
    }
}

/// The most times that one grade occurs.
pub(crate) fn largest_tie(grades: &[Grade]) -> usize {
    sorted(grades.to_vec()).chunk_by(|a, b| a == b).map(<[Grade]>::len).max().unwrap_or(0)
}
