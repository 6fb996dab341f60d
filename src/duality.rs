//! From data to summands in one call, through the [dual graph](Filtration::dual) where there is one.
//!
//! Duality takes indecomposables to indecomposables, and a minimal free resolution to the transpose of one. So the second
//! map in the resolution of a summand of the dual, transposed, presents a summand of the module.

use crate::algebra::{Columns, Entry};
use crate::control::{Algorithm, Options, Watch, supervise};
use crate::decompose::{Decomposition, Prior};
use crate::error::Result;
use crate::filtration::Filtration;
use crate::invariants::Resolution;
use crate::presentation::Presentation;

/// The direct sum of the modules that are dual to the summands with this resolution.
fn carried_back(resolution: Resolution, watch: &Watch) -> Result<Presentation> {
    let mut module = Presentation::zero(2, resolution.field);
    let [_, relations, syzygies] = &resolution.levels[..] else { return Ok(module) };
    let _held = watch.hold(3 * (relations.bytes() + syzygies.bytes()))?;
    let mut second_map = Columns::<Entry>::default();
    for summand in 0..syzygies.summands() {
        let first = relations.starts[summand] as u32;
        for column in syzygies.columns.some(syzygies.range(summand..summand + 1)) {
            second_map.push(column.iter().map(|entry| Entry { index: first + entry.index, ..*entry }));
            watch.tick(column.len())?;
        }
    }
    module.generators = syzygies.grades.iter().map(|x| 0.0 - x).collect();
    // The relations that fill the complex get a coordinate of +inf, and so never appear.
    module.relations = relations.grades.iter().map(|x| 0.0 - x).collect();
    module.matrix = second_map.transposed(relations.columns.len());
    Ok(module)
}

impl Filtration {
    /// The summands of its [homology](Self::homology) in one degree, as [`Presentation::decompose`] gives them.
    ///
    /// For H1 of images and of function-Delaunay in the plane, and H2 of volumes, this is far quicker than those two calls,
    /// unless the options ask for cycles or a basis.
    pub fn decompose(&self, degree: usize, options: &Options) -> Result<Decomposition> {
        supervise(options, |watch| {
            let dual = if self.prefers_dual(degree, watch) { self.dual(watch)? } else { None };
            let Some(dual) = dual else { return self.homology_in(degree, watch)?.decomposed(watch) };
            let summands = dual.summands_given(Prior::DualGraph, watch)?;
            drop(dual);
            let resolution = summands.resolved(watch)?;
            drop(summands);
            let module = Presentation { labels: self.labels_in(degree), ..carried_back(resolution, watch)? };
            let mut summands = module.with_fitting_scales()?.summands_given(Prior::Diagonal, watch)?;
            summands.labels.scales = summands.scales_for(options)?;
            Ok(summands)
        })
    }

    /// The dual gives the summands alone, with nothing that leads back to the cells.
    pub(crate) fn prefers_dual(&self, degree: usize, watch: &Watch) -> bool {
        let method = watch.options().method;
        let needs_cells = method.cycles || method.locate || method.basis || method.verify;
        !needs_cells && method.algorithm == Algorithm::Fast && self.has_dual(degree, watch)
    }
}
