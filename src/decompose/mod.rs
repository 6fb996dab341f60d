//! The decomposition into indecomposable summands. `docs/algorithm.md` gives the mathematics.
//!
//! [`sweep`] and [`paper`] each make a matrix block [`diagonal`], by [`substitutions`] of its generators.
//! [`summands`] turns that into what callers see.

mod diagonal;
mod paper;
mod substitutions;
mod summands;
mod sweep;

use summands::Basis;
pub(crate) use summands::Level;
pub use summands::{Decomposition, Kind, Summand};

use crate::algebra::{Columns, Field, Fp};
use crate::control::{Algorithm, Options, Watch, supervise};
use crate::error::Result;
use crate::graded::{Grade, Groebner, Submatrix, dispatch};
use crate::presentation::{Presentation, Ranked, cancelled};

impl Presentation {
    /// Splits the module into indecomposable summands.
    ///
    /// The result is the same on every run and for any number of threads.
    pub fn decompose(&self, options: &Options) -> Result<Decomposition> {
        supervise(options, |watch| dispatch!(self.prime, self.parameters, decompose(self, watch)))
    }
}

fn decompose<F: Field, const D: usize>(
    field: F,
    module: &Presentation,
    watch: &Watch,
) -> Result<Decomposition> {
    let options = watch.options();
    watch.phase("sorting", 0)?;
    let ranked = Ranked::<F, D>::new(field, module, watch)?;
    let _held = watch.hold(module.bytes() + ranked.bytes())?;
    let Ranked { axes, sorted: Submatrix { matrix, rows, columns } } = ranked;
    let original = options.basis.then(|| matrix.clone());
    let (Submatrix { mut matrix, rows: surviving, .. }, paired) = cancelled(matrix, watch)?;

    let with_generators = options.basis || module.cycles.is_some();
    watch.phase("decomposing", matrix.width())?;
    let (mut diagonal, is_total) = match options.algorithm {
        Algorithm::Fast => (sweep::diagonalise(matrix, with_generators, watch)?, true),
        Algorithm::Paper => {
            matrix.select_columns(&Groebner::of(&matrix, watch)?.1);
            watch.phase("decomposing", matrix.width())?;
            let are_distinct = |grades: &[Grade<D>]| grades.is_sorted_by(|a, b| a < b);
            let is_total = are_distinct(&matrix.row_grades) && are_distinct(&matrix.column_grades);
            (paper::tot_diagonalize(&matrix, with_generators, watch)?, is_total)
        }
    };
    watch.phase("collecting", 0)?;
    diagonal.sort_blocks(watch)?;
    let (mut result, relations) = diagonal.summands(&axes, module, watch)?;
    result.is_total = is_total;

    let Some(generators) = diagonal.generators else { return Ok(result) };
    let generators: Columns<F::Term> = generators.renamed(|row| surviving[row as usize]);
    let _held = watch.hold(2 * generators.bytes() + result.generators.bytes() + result.relations.bytes())?;
    if let Some(cycles) = &module.cycles {
        let cells = cycles.items().iter().map(|entry| entry.index as usize + 1).max().unwrap_or(0);
        let in_input = generators.select(diagonal.members.items()).renamed(|row| rows[row as usize]);
        result.cycles = Some(cycles.times(Fp::new(module.prime), cells, &in_input, watch)?);
        result.cells.clone_from(&module.cells);
    }
    if let Some(matrix) = original {
        diagonal.matrix.select_columns(relations.items());
        let mut basis =
            Basis::new(&Submatrix { matrix, rows, columns }, &paired, &generators, diagonal.matrix, watch)?;
        basis.generators = basis.generators.select(diagonal.members.items());
        result.basis = Some(basis);
    }
    Ok(result)
}
