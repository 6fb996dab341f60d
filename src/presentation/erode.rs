//! Erosion: the image of M(−ε) in M.

use super::{Presentation, Ranked, minimal};
use crate::algebra::{Entry, Field};
use crate::control::{Options, Watch, supervise};
use crate::error::{Result, ensure};
use crate::graded::{Span, Submatrix, dispatch};

impl Presentation {
    /// A minimal presentation of what has lived for `epsilon`, which has a length for each axis in the unit of its
    /// grades. At x it is the image of the module at x − ε. Each generator keeps its cycle.
    pub fn erode(&self, epsilon: &[f64], options: &Options) -> Result<Self> {
        self.labels.check_count("length to erode by", epsilon.len(), self.parameters)?;
        for (axis, length) in epsilon.iter().enumerate() {
            ensure!(
                (0.0..f64::INFINITY).contains(length),
                Argument,
                "{} cannot be eroded by {length}: ε must be finite and not negative",
                self.labels.in_message(axis, self.parameters)
            );
        }
        supervise(options, |watch| {
            let mut module = self.minimised(watch)?;
            for axis in (0..self.parameters).filter(|&axis| epsilon[axis] > 0.0) {
                module.labels.calibration_mut(axis).is_eroded = true;
            }
            let all: Vec<u32> = (0..module.generator_count() as u32).collect();
            module.generated_by(&all, epsilon, watch).map(Self::with_moved_scales)
        })
    }

    /// The submodule that some generators generate, once they have been raised by `epsilon`.
    pub(crate) fn generated_by(mut self, generators: &[u32], epsilon: &[f64], watch: &Watch) -> Result<Self> {
        let _held = watch.hold(3 * self.bytes())?;
        // Each becomes a further column, at its raised grade.
        for &index in generators {
            let grade = &self.generators[index as usize * self.parameters..];
            self.relations.extend(grade.iter().zip(epsilon).map(|(x, length)| x + length));
            self.matrix.push([Entry { index, coefficient: 1 }]);
        }
        dispatch!(self.field, self.parameters, image(&self, generators, watch))
    }
}

/// The submodule that the last columns generate, one for each of the `generators`, modulo the earlier ones.
fn image<F: Field, const D: usize>(
    field: F,
    module: &Presentation,
    generators: &[u32],
    watch: &Watch,
) -> Result<Presentation> {
    let first_raised = (module.relation_count() - generators.len()) as u32;
    let Ranked { axes, sorted: Submatrix { matrix, columns, .. } } =
        Ranked::<F, D>::new(field, module, watch)?;
    let _held = watch.hold(axes.bytes() + matrix.bytes())?;
    watch.phase("eroding", matrix.width())?;
    let raised: Vec<u32> =
        (0..columns.len() as u32).filter(|&c| columns[c as usize] >= first_raised).collect();
    let (matrix, rows) = minimal(Span::projected(&matrix, &raised, watch)?.syzygies, watch)?;
    let generator = |&row: &u32| generators[(columns[raised[row as usize] as usize] - first_raised) as usize];
    Ok(module.on_generators(&rows.iter().map(generator).collect::<Vec<_>>(), &axes, &matrix))
}
