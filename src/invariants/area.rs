//! Two-parameter slices, and how much of one each summand fills.

use std::ops::Range;

use crate::algebra::{Field, Term};
use crate::control::Watch;
use crate::decompose::Decomposition;
use crate::error::Result;
use crate::graded::{Grade, Span, dispatch};
use crate::presentation::{Presentation, Ranked};

impl Decomposition {
    /// Some summands restricted to the plane along two `axes` through the point `through`.
    pub(crate) fn slice(&self, summands: Range<usize>, axes: [usize; 2], through: &[f64]) -> Presentation {
        let restrict = |grades: &[f64]| {
            let flat = grades.chunks(through.len()).flat_map(|grade| {
                let meets = (0..grade.len()).all(|axis| axes.contains(&axis) || grade[axis] <= through[axis]);
                axes.map(|axis| if meets { grade[axis] } else { f64::INFINITY })
            });
            flat.collect()
        };
        let sum = self.direct_sum(summands);
        Presentation {
            parameters: 2,
            generators: restrict(&sum.generators),
            relations: restrict(&sum.relations),
            ..sum
        }
    }

    /// The integral of each summand's dimension function over a slice. `area_above` gives the measure
    /// of the grades above a grade.
    pub(crate) fn areas(
        &self,
        (axes, through): ([usize; 2], &[f64]),
        area_above: &(dyn Fn([f64; 2]) -> f64 + Sync),
        watch: &Watch,
    ) -> Result<Vec<f64>> {
        let parts = watch.map(&self.batches(), |batch, watch| {
            let (module, owners) =
                (self.slice(batch.clone(), axes, through), self.generators.owners(batch.clone()));
            let mut areas = vec![0.0; batch.len()];
            let mut add = |generator: u32, grade, sign: f64| {
                areas[owners[generator as usize].0 as usize] += sign * area_above(grade)
            };
            dispatch!(self.field, 2, euler_terms(&module, &mut add, watch))?;
            Ok(areas)
        })?;
        Ok(parts.concat())
    }
}

/// Reports the grades of a free resolution of a two-parameter module, each with a generator of its
/// block and with the sign of its degree.
fn euler_terms<F: Field, const D: usize>(
    field: F,
    module: &Presentation,
    report: &mut dyn FnMut(u32, [f64; 2], f64),
    watch: &Watch,
) -> Result<()> {
    let Ranked { axes, sorted } = Ranked::<F, D>::new(field, module, watch)?;
    let (matrix, kernel) = (&sorted.matrix, Span::new(&sorted.matrix, watch)?.syzygies);
    let real = |grade: &Grade<D>| [0, 1].map(|axis| axes.values(axis)[grade.0[axis] as usize]);
    let generator_in = |column: usize| sorted.rows[matrix.columns[column][0].at()];
    matrix
        .row_grades
        .iter()
        .zip(&sorted.rows)
        .for_each(|(grade, &generator)| report(generator, real(grade), 1.0));
    matrix.column_grades.iter().enumerate().for_each(|(c, grade)| report(generator_in(c), real(grade), -1.0));
    for (grade, syzygy) in kernel.column_grades.iter().zip(kernel.columns.iter()) {
        report(generator_in(syzygy[0].at()), real(grade), 1.0);
    }
    Ok(())
}
