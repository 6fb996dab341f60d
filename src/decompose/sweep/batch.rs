//! The sweep: takes the relations in lexicographic order, and keeps what it has passed totally
//! decomposed.

use smallvec::SmallVec;

use super::clear::Clearing;
use super::swept::Swept;
use super::ties::{self, Split};
use crate::algebra::{Accumulator, Columns, Field};
use crate::control::Watch;
use crate::decompose::diagonal::Diagonal;
use crate::decompose::substitutions::Substitutions;
use crate::error::Result;
use crate::graded::{Grade, GradedMatrix};

/// The new relations of one block, in reduced echelon form.
struct Group<F: Field> {
    relations: Columns<F::Term>,
    is_doubtful: bool,
}

struct Sweep<'a, F: Field, const D: usize> {
    swept: Swept<'a, F, D>,
    log: Substitutions<F, D>,
    /// The log has heard of the generators that this many columns make zero.
    noted: u32,
    clearing: Clearing<F, D>,
    /// The merges of blocks at the current grade that may still be taken back.
    merges: Vec<(u32, u32)>,
    /// Tied relations, over versions, that are known to split.
    splits: Vec<Split<F>>,
    sum: Accumulator<F>,
    relation: Vec<F::Term>,
    watch: &'a Watch<'a>,
}

/// Totally diagonalises a matrix with sorted rows and columns and minimal generators.
pub(super) fn sweep<F: Field, const D: usize>(
    matrix: &GradedMatrix<F, D>,
    with_basis: bool,
    watch: &Watch,
) -> Result<Diagonal<F, D>> {
    let (field, height) = (matrix.field, matrix.height());
    let mut held = watch.hold(64 * height)?;
    let mut sweep = Sweep {
        swept: Swept::new(matrix),
        log: Substitutions::new(field, height),
        clearing: Clearing::new(field, height),
        noted: 0,
        merges: vec![],
        splits: vec![],
        sum: Accumulator::new(field, height),
        relation: vec![],
        watch,
    };
    let mut start = 0;
    for batch in matrix.column_grades.chunk_by(|a, b| a == b) {
        sweep.add_batch(batch[0], (start..start + batch.len()).map(|c| &matrix.columns[c]))?;
        start += batch.len();
        watch.advance(batch.len());
        held.set(sweep.swept.bytes() + sweep.log.bytes())?;
    }
    let Sweep { mut swept, log, mut sum, mut relation, .. } = sweep;
    swept.settle(None, &mut sum, &mut relation, watch)?;
    let mut diagonal =
        GradedMatrix::with_room(field, matrix.row_grades.clone(), matrix.width(), 2 * matrix.width());
    for column in (0..swept.basis.len() as u32).filter(|&column| swept.is_relation[column as usize]) {
        diagonal.push(*swept.basis.grade(column), swept.basis.column(column).iter().copied());
    }
    let generators = with_basis.then(|| log.basis(watch)).transpose()?;
    Diagonal::new(diagonal, &swept.blocks, &swept.basis, generators, watch)
}

impl<F: Field, const D: usize> Sweep<'_, F, D> {
    /// Sweeps all relations of one grade.
    fn add_batch<'c>(
        &mut self,
        grade: Grade<D>,
        relations: impl Iterator<Item = &'c [F::Term]>,
    ) -> Result<()> {
        self.swept.settle(Some(&grade), &mut self.sum, &mut self.relation, self.watch)?;
        let first = self.swept.basis.len() as u32;
        for column in std::mem::replace(&mut self.noted, first)..first {
            if let (lead, []) = self.swept.basis.lead_and_tail(column) {
                self.log.note_zero(lead, *self.swept.basis.grade(column));
            }
        }
        for relation in relations {
            self.place(grade, relation, &[])?;
        }
        self.confirm(grade, first)?;
        while let Some(Split { relations, cut }) = self.splits.pop() {
            let first = self.swept.basis.len() as u32;
            for relation in relations.iter().take(cut) {
                self.place(grade, relation, &[])?;
            }
            // The first part now spans a summand, and the second can be cleared from all its blocks.
            let placed = first..self.swept.basis.len() as u32;
            let mut summand: Vec<u32> = placed.map(|column| self.swept.block_of_column(column)).collect();
            summand.sort_unstable();
            for relation in relations.iter().skip(cut) {
                self.place(grade, relation, &summand)?;
            }
            self.confirm(grade, first)?;
        }
        Ok(())
    }

    /// Adds one relation, unless it is redundant, and merges the blocks that it cannot be cleared from.
    fn place(&mut self, grade: Grade<D>, relation: &[F::Term], first_targets: &[u32]) -> Result<()> {
        self.log.catch_up((relation, &grade), &mut self.sum, self.watch)?;
        self.swept.basis.normal_form(&grade, &mut self.sum, &mut self.relation, self.watch)?;
        if !self.relation.is_empty() {
            self.clearing.clear(
                (&mut self.relation, grade),
                first_targets,
                &self.swept,
                &mut self.log,
                self.watch,
            )?;
            self.swept.push(grade, &self.relation, &mut self.merges);
        }
        Ok(())
    }

    /// Commits the relations from column `first` on, but for those that turn out to split.
    ///
    /// Placing tied relations one by one gives a valid decomposition in which no old block can be
    /// cleared. A new block is then indecomposable if it has one new relation or one old block.
    fn confirm(&mut self, grade: Grade<D>, first: u32) -> Result<()> {
        // Echelon form alone often takes a block apart, so it has a round before the algebra does.
        for is_final in [false, true] {
            let Some(groups) = self.doubtful_groups(&grade, first)? else { break };
            self.swept.take_back(first, &mut self.merges);
            for Group { relations, is_doubtful } in groups {
                self.decide(grade, relations, is_doubtful && is_final)?;
            }
        }
        self.swept.commit(first);
        self.merges.clear();
        Ok(())
    }

    /// The relations from column `first` on by block, unless every block is known to be indecomposable.
    fn doubtful_groups(&mut self, grade: &Grade<D>, first: u32) -> Result<Option<Vec<Group<F>>>> {
        let placed = first..self.swept.basis.len() as u32;
        if placed.len() < 2 || self.merges.is_empty() {
            return Ok(None);
        }
        let mut by_block: SmallVec<[_; 16]> =
            placed.map(|column| (self.swept.block_of_column(column), column)).collect();
        by_block.sort_unstable();
        let mut merged: SmallVec<[_; 16]> =
            self.merges.iter().map(|merge| self.swept.blocks.class(merge.0)).collect();
        merged.sort_unstable();
        let is_doubtful = |group: &[(u32, u32)]| group.len() > 1 && merged.binary_search(&group[0].0).is_ok();
        let groups = by_block.chunk_by(|a, b| a.0 == b.0);
        let describe = |group| {
            Ok(Group { relations: self.reduced_echelon_form(group, grade)?, is_doubtful: is_doubtful(group) })
        };
        groups.clone().any(is_doubtful).then(|| groups.map(describe).collect()).transpose()
    }

    fn reduced_echelon_form(&mut self, group: &[(u32, u32)], grade: &Grade<D>) -> Result<Columns<F::Term>> {
        let mut relations = Columns::default();
        for &(_, column) in group {
            let (tail, lead) =
                self.swept.basis.column(column).split_at(self.swept.basis.column(column).len() - 1);
            self.sum.add_scaled(tail, 1);
            self.swept.basis.normal_form(grade, &mut self.sum, &mut self.relation, self.watch)?;
            relations.push(self.relation.iter().chain(lead).copied());
        }
        Ok(relations)
    }

    /// Makes one block of `relations`, or leaves them to be placed again in two parts.
    fn decide(&mut self, grade: Grade<D>, relations: Columns<F::Term>, is_doubtful: bool) -> Result<()> {
        if is_doubtful
            && let Some(Split { relations, cut }) = ties::split(
                (&relations, grade),
                &self.swept,
                &mut self.clearing.map,
                &mut self.sum,
                self.watch,
            )?
        {
            let mut dated = Columns::default();
            relations
                .iter()
                .for_each(|relation| dated.push(relation.iter().map(|&term| self.log.dated(term))));
            self.splits.push(Split { relations: dated, cut });
        } else {
            relations.iter().for_each(|relation| self.swept.push(grade, relation, &mut self.merges));
        }
        Ok(())
    }
}
