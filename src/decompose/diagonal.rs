//! A block diagonal matrix.

use super::summands::{Kind, classify};
use crate::algebra::{Columns, Field, Partition};
use crate::control::Watch;
use crate::error::Result;
use crate::graded::{GradedMatrix, Groebner};

/// A minimal presentation whose relations each lie in one block.
pub(super) struct Diagonal<F: Field, const D: usize> {
    pub(super) matrix: GradedMatrix<F, D>,
    /// The generators of each block, ascending.
    pub(super) members: Columns<u32>,
    pub(super) kinds: Vec<Kind>,
    /// On request, each generator in terms of the generators before diagonalisation.
    pub(super) generators: Option<Columns<F::Term>>,
}

impl<F: Field, const D: usize> Diagonal<F, D> {
    /// `basis` is a complete Gröbner basis for `matrix`.
    pub(super) fn new(
        matrix: GradedMatrix<F, D>,
        blocks: &Partition,
        basis: &Groebner<F, D>,
        generators: Option<Columns<F::Term>>,
        watch: &Watch,
    ) -> Result<Self> {
        let (count, block_of) = blocks.numbered();
        let members = Columns::grouped(count, block_of.into_iter().zip(0..));
        let kinds = classify(&matrix, basis, &members, watch)?;
        Ok(Self { matrix, members, kinds, generators })
    }
}
