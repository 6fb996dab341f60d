//! Tied relations and the old blocks that they join.

use std::cmp::Reverse;

use crate::algebra::{Columns, Field, Term};
use crate::decompose::sweep::swept::View;
use crate::graded::Grade;

pub(super) struct Group<'a, F: Field, const D: usize> {
    pub(super) grade: Grade<D>,
    /// In reduced echelon form. Their leads have one grade.
    pub(super) relations: &'a Columns<F::Term>,
    /// The column of the first, whenever they are in the basis.
    pub(super) first: u32,
    pub(super) largest: u32,
    /// The other blocks, ascending.
    pub(super) minors: Vec<u32>,
}

impl<'a, F: Field, const D: usize> Group<'a, F, D> {
    pub(super) fn new(relations: &'a Columns<F::Term>, grade: Grade<D>, view: View<F, D>) -> Self {
        let mut minors: Vec<u32> =
            relations.items().iter().map(|term| view.blocks.class(term.index())).collect();
        minors.sort_unstable();
        minors.dedup();
        let position = (0..minors.len()).min_by_key(|&n| Reverse(view.blocks.size(minors[n])));
        let largest = minors.remove(position.expect("a relation has a block"));
        Self { grade, relations, first: view.basis.len() as u32, largest, minors }
    }

    pub(super) fn len(&self) -> usize {
        self.relations.len()
    }

    pub(super) fn lead(&self, relation: usize) -> u32 {
        self.relations[relation].last().expect("no relation is zero").index()
    }

    /// The position of a generator's block among the minor ones.
    #[inline]
    pub(super) fn minor(&self, generator: u32, view: View<F, D>) -> Option<usize> {
        self.minors.binary_search(&view.blocks.class(generator)).ok()
    }

    /// The generators of the minor blocks, ascending.
    pub(super) fn minor_generators(&self, view: View<F, D>) -> Vec<u32> {
        let mut generators: Vec<u32> =
            self.minors.iter().flat_map(|&block| view.blocks.members(block)).collect();
        generators.sort_unstable();
        generators
    }

    /// The terms of a vector in the largest block, and the others.
    pub(super) fn parts(&self, vector: &[F::Term], view: View<F, D>) -> (Vec<F::Term>, Vec<F::Term>) {
        vector.iter().partition(|term| view.blocks.class(term.index()) == self.largest)
    }
}
