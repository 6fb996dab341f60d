//! The transpose of the normal form: the generators whose normal form contains a given one.

use crate::algebra::{Accumulator, F2, Field, Term};
use crate::decompose::sweep::swept::View;
use crate::error::Result;
use crate::graded::Grade;

/// A generator, and the coefficients in its normal form of the coordinates that were asked for. Over F2 the word
/// has a bit for each, its *lane*, because their searches overlap a great deal. Otherwise there is one lane.
#[derive(Clone, Copy)]
pub(super) struct Reduces {
    pub(super) generator: u32,
    pub(super) word: u32,
}

pub(super) const fn lanes<F: Field>() -> usize {
    if F::BINARY { 32 } else { 1 }
}

#[inline]
pub(super) fn coefficient<F: Field>(word: u32, lane: usize) -> u32 {
    if F::BINARY { word >> lane & 1 } else { word }
}

pub(super) struct Transpose {
    frontier: Accumulator<F2>,
    /// Zero off the frontier.
    words: Vec<u32>,
    /// The answer, ascending.
    pub(super) found: Vec<Reduces>,
}

impl Transpose {
    pub(super) fn new(generators: usize) -> Self {
        Self { frontier: Accumulator::new(F2, generators), words: vec![0; generators], found: vec![] }
    }

    /// Finds the generators below `end` that reduce, at `grade`, to any of these alive `coordinates`.
    pub(super) fn search<F: Field, const D: usize>(
        &mut self,
        coordinates: &[F::Term],
        grade: &Grade<D>,
        end: u32,
        view: View<F, D>,
    ) -> Result<()> {
        let (field, Self { frontier, words, found }) = (view.field(), self);
        found.clear();
        for (lane, coordinate) in coordinates.iter().enumerate().filter(|term| term.1.index() < end) {
            frontier.insert(coordinate.index());
            words[coordinate.at()] = 1 << lane;
        }
        while let Some(generator) = frontier.pop_first() {
            let word = std::mem::take(&mut words[generator.at()]);
            if word == 0 {
                continue;
            }
            found.push(Reduces { generator: generator.index(), word });
            view.for_leads_over(generator.index(), grade, end, |lead| {
                frontier.insert(lead.index());
                let old = &mut words[lead.at()];
                *old = if F::BINARY {
                    *old ^ word
                } else {
                    field.sub(*old, field.mul(lead.coefficient(), word))
                };
            })?;
        }
        Ok(())
    }
}
