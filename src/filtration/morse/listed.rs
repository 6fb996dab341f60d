//! A pairing for a complex whose cells are few enough to number.

use super::{Goal, Gradient, Oriented, Role, homology};
use crate::algebra::NONE;
use crate::control::Watch;
use crate::error::Result;
use crate::presentation::Presentation;

/// A filtered complex. Each method is as in [`Gradient`].
pub(crate) trait Listed: Sync {
    fn parameters(&self) -> usize;
    /// The cells of a dimension have numbers below this.
    fn numbers(&self, dimension: usize) -> usize;
    fn faces(&self, dimension: usize, cell: u32, each: impl FnMut(u32, bool));
    /// Tells whether the number is that of a cell, and shows `each` the faces that have its grade.
    fn level_faces(&self, dimension: usize, cell: u32, each: impl FnMut(u32)) -> bool;
    fn push_grade(&self, dimension: usize, cell: u32, grades: &mut Vec<f64>);
    fn in_input(&self, dimension: usize, cell: u32) -> Option<Oriented>;
    fn edge_finder(&self) -> impl Fn([u32; 2], &[f64]) -> Option<u32>;
    fn cell_size(&self, dimension: usize) -> usize;
}

const CRITICAL: u32 = NONE;
/// Also marks the numbers that no cell has.
const COFACE: u32 = NONE - 1;

struct Paired<'a, L> {
    complex: &'a L,
    /// For each cell of each dimension, the coface that it is paired with, or one of the marks.
    partners: Vec<Vec<u32>>,
}

impl<L: Listed> Paired<'_, L> {
    /// Pairs each cell of the next dimension with its last face of the same grade that is no coface,
    /// if that is free. The flow then lowers the grade or the number of a cell, and so has no cycle.
    fn pair_next_dimension(&mut self, watch: &Watch) -> Result<()> {
        let dimension = self.partners.len();
        let below = self.partners.last().map_or(&[][..], Vec::as_slice);
        let parts = watch.map(&watch.chunks(self.complex.numbers(dimension), 1 << 15), |cells, watch| {
            let wish = |cell: usize| {
                let mut last = None;
                let offer = |face: u32| last = last.max((below[face as usize] != COFACE).then_some(face));
                if self.complex.level_faces(dimension, cell as u32, offer) {
                    last.unwrap_or(CRITICAL)
                } else {
                    COFACE
                }
            };
            watch.advance(cells.len());
            Ok(cells.clone().map(wish).collect::<Vec<_>>())
        })?;
        let mut wishes = parts.concat();
        for (wish, cell) in wishes.iter_mut().zip(0..).filter(|(wish, _)| **wish < COFACE) {
            let face = &mut self.partners[dimension - 1][*wish as usize];
            (*face, *wish) = if *face == CRITICAL { (cell, COFACE) } else { (*face, CRITICAL) };
        }
        self.partners.push(wishes);
        Ok(())
    }
}

impl<L: Listed> Gradient for Paired<'_, L> {
    type Cell = u32;

    fn parameters(&self) -> usize {
        self.complex.parameters()
    }

    #[inline]
    fn faces(&self, dimension: usize, &cell: &u32, each: impl FnMut(u32, bool)) {
        self.complex.faces(dimension, cell, each);
    }

    #[inline]
    fn role(&self, dimension: usize, &cell: &u32) -> Role<u32> {
        match self.partners[dimension][cell as usize] {
            CRITICAL => Role::Critical,
            COFACE => Role::Coface,
            coface => Role::FaceOf(coface),
        }
    }

    #[inline]
    fn push_grade(&self, dimension: usize, &cell: &u32, grades: &mut Vec<f64>) {
        self.complex.push_grade(dimension, cell, grades);
    }

    fn in_input(&self, dimension: usize, &cell: &u32) -> Option<Oriented> {
        self.complex.in_input(dimension, cell)
    }

    fn edge_finder(&self) -> impl Fn([u32; 2], &[f64]) -> Option<u32> {
        self.complex.edge_finder()
    }

    fn vertices(&self, each: &mut dyn FnMut(u32) -> Result<()>) -> Result<()> {
        (0..self.complex.numbers(0) as u32).try_for_each(each)
    }

    fn cell_size(&self, dimension: usize) -> usize {
        self.complex.cell_size(dimension)
    }

    #[inline]
    fn number(&cell: &u32) -> Option<usize> {
        Some(cell as usize)
    }
}

/// Cells two dimensions above the degree are not needed. If the complex has them, they show which
/// boundaries are redundant.
pub(crate) fn listed_homology(complex: &impl Listed, goal: Goal, watch: &Watch) -> Result<Presentation> {
    let dimensions = 0..goal.degree + 3;
    let cells: usize = dimensions.clone().map(|dimension| complex.numbers(dimension)).sum();
    watch.phase("pairing cells", cells)?;
    let _held = watch.hold(2 * cells * size_of::<u32>())?;
    let mut paired = Paired { complex, partners: vec![] };
    dimensions.into_iter().try_for_each(|_| paired.pair_next_dimension(watch))?;
    paired.partners.pop();
    let criticals = [goal.degree, goal.degree + 1].map(|dimension| {
        paired.partners[dimension]
            .iter()
            .zip(0..)
            .filter(|cell| *cell.0 == CRITICAL)
            .map(|cell| cell.1)
            .collect()
    });
    homology(&paired, criticals, goal, watch)
}
