//! Filtered complexes, and their homology by plain ranks.

use indecomp::Complex;

use super::cases::Random;
use super::dense::{Span, Vector, combine, kernel, support, to_sparse};
use super::grade::{Grade, join, leq};
use super::module::Module;

/// The cells of one dimension.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cells {
    pub(crate) grades: Vec<Vec<Grade>>,
    pub(crate) boundaries: Vec<Vector>,
    /// Empty in a chain complex.
    pub(crate) simplices: Vec<Vec<u32>>,
}

impl Cells {
    pub(crate) fn present(&self, point: &[f64]) -> Vec<usize> {
        (0..self.grades.len()).filter(|&n| self.grades[n].iter().any(|grade| leq(grade, point))).collect()
    }
}

#[derive(Debug)]
pub(crate) struct Filtration {
    pub(crate) parameters: usize,
    pub(crate) prime: u64,
    pub(crate) levels: Vec<Cells>,
}

impl Filtration {
    pub(crate) fn new(parameters: usize, prime: u64) -> Self {
        Self { parameters, prime, levels: vec![Cells::default(); 5] }
    }

    /// The boundary of ascending vertices, if all the faces are there.
    fn boundary_of(&self, simplex: &[u32]) -> Option<Vector> {
        let Some(below) = simplex.len().checked_sub(2) else { return Some(vec![]) };
        let faces = &self.levels[below].simplices;
        let mut boundary = vec![0; faces.len()];
        for omitted in 0..simplex.len() {
            let face = [&simplex[..omitted], &simplex[omitted + 1..]].concat();
            boundary[faces.iter().position(|other| *other == face)?] = [1, self.prime - 1][omitted % 2];
        }
        Some(boundary)
    }

    /// Adds a cell with up to `most` grades, at each of which its faces are present.
    fn attach(&mut self, dimension: usize, boundary: Vector, most: usize, random: &mut Random) {
        let grade = |random: &mut Random| {
            let start = random.grade(self.parameters, if dimension < 2 { 3 } else { 1 });
            let faces = support(&boundary).map(|face| random.pick(&self.levels[dimension - 1].grades[face]));
            let least = faces.fold(start, |least, face| join(&least, &face));
            random.above(&least)
        };
        let grades = (0..random.between(1, most)).map(|_| grade(random)).collect();
        self.levels[dimension].grades.push(grades);
        self.levels[dimension].boundaries.push(boundary);
    }

    /// Part of the 3-skeleton of a simplex, in random order, with up to `most` grades for each cell.
    pub(crate) fn simplicial(mut self, most: usize, random: &mut Random) -> Self {
        let vertices = random.between(4, 7);
        let mut subsets = random.permutation(1 << vertices);
        subsets.sort_by_key(|subset| subset.count_ones());
        for subset in subsets.into_iter().filter(|subset| (1..=4).contains(&subset.count_ones())) {
            let simplex: Vec<u32> = (0..7).filter(|v| (subset >> v) & 1 == 1).map(|v| 1000 * v + 3).collect();
            if let Some(boundary) = self.boundary_of(&simplex).filter(|b| b.is_empty() || !random.one_in(7)) {
                self.attach(simplex.len() - 1, boundary, most, random);
                self.levels[simplex.len() - 1].simplices.push(simplex);
            }
        }
        self
    }

    /// Cells up to dimension 3, each attached along a random cycle.
    pub(crate) fn cellular(mut self, most: usize, random: &mut Random) -> Self {
        (0..random.between(1, 5)).for_each(|_| self.attach(0, vec![], most, random));
        for dimension in 1..4 {
            for _ in 0..random.between(1, 12) {
                let cycles = self.cycles(
                    dimension - 1,
                    &random.grade(self.parameters, 5).iter().map(|x| x + 1.0).collect::<Grade>(),
                );
                let weights: Vector =
                    cycles.iter().map(|_| random.below(2) as u64 * random.unit(self.prime)).collect();
                let boundary =
                    combine(&cycles, &weights, self.levels[dimension - 1].grades.len(), self.prime);
                self.attach(dimension, boundary, most, random);
            }
        }
        self
    }

    /// Adds the dimensions, and the vertices of each simplex, in random order.
    pub(crate) fn complex(&self, random: &mut Random) -> Complex {
        let mut complex = Complex::new(self.parameters, self.prime as u32).unwrap();
        for dimension in random.permutation(self.levels.len()) {
            let cells = &self.levels[dimension];
            for (n, grades) in cells.grades.iter().enumerate() {
                let index = match cells.simplices.get(n).cloned() {
                    Some(mut simplex) => {
                        random.shuffle(&mut simplex);
                        complex.add_simplex(&simplex, &grades.concat())
                    }
                    None => complex.add_cell(dimension, &grades.concat(), &to_sparse(&cells.boundaries[n])),
                };
                assert_eq!(index.unwrap() as usize, n);
            }
        }
        complex
    }

    pub(crate) fn cycles(&self, degree: usize, point: &[f64]) -> Vec<Vector> {
        kernel(&self.levels[degree].boundaries, &self.levels[degree].present(point), self.prime)
    }

    pub(crate) fn boundaries(&self, degree: usize, point: &[f64]) -> Span {
        let above = &self.levels[degree + 1];
        Span::of(self.prime, above.present(point).iter().map(|&n| above.boundaries[n].clone()))
    }

    /// The rank of the map in homology between two comparable points.
    pub(crate) fn rank(&self, degree: usize, from: &[f64], to: &[f64]) -> usize {
        self.boundaries(degree, to).extend(self.cycles(degree, from))
    }
}

/// Checks that sending the generators of `module` to `cycles` is an isomorphism onto the homology.
pub(crate) fn check_cycles(
    filtration: &Filtration,
    degree: usize,
    module: &Module,
    cycles: &[Vector],
    points: &[Grade],
) {
    let (cells, prime) = (filtration.levels[degree].grades.len(), filtration.prime);
    assert_eq!(cycles.len(), module.generators.len());
    for (grade, cycle) in module.generators.iter().zip(cycles) {
        assert!(
            Span::of(prime, filtration.cycles(degree, grade)).contains(cycle.clone()),
            "no cycle at {grade:?}"
        );
    }
    for (grade, column) in module.relations.iter().zip(&module.columns) {
        assert!(filtration.boundaries(degree, grade).contains(combine(cycles, column, cells, prime)));
    }
    for point in points {
        let (alive, mut span) = (module.alive(point), filtration.boundaries(degree, point));
        assert_eq!(
            span.extend(alive.iter().map(|&n| cycles[n].clone())),
            alive.len(),
            "dependent at {point:?}"
        );
        assert_eq!(span.extend(filtration.cycles(degree, point)), 0, "not spanning at {point:?}");
    }
}

/// The triangulated square of an image with random pixels, filtered by their sublevel sets.
pub(crate) fn image(side: u32, channels: usize, greys: usize, prime: u64, random: &mut Random) -> Complex {
    let pixels: Vec<Grade> = (0..side * side).map(|_| random.grade(channels, greys)).collect();
    let mut complex = Complex::new(channels, prime as u32).unwrap();
    let (right, up, across) = (1, side, side + 1);
    for corner in 0..side * side {
        let (has_right, has_up) = (corner % side + 1 < side, corner / side + 1 < side);
        for offsets in [&[0][..], &[0, right], &[0, up], &[0, across], &[0, right, across], &[0, up, across]]
        {
            if offsets.iter().all(|&offset| (has_right || offset % side == 0) && (has_up || offset < side)) {
                let simplex: Vec<u32> = offsets.iter().map(|offset| corner + offset).collect();
                let grade = simplex.iter().fold(vec![0.0; channels], |g, &v| join(&g, &pixels[v as usize]));
                complex.add_simplex(&simplex, &grade).unwrap();
            }
        }
    }
    complex
}
