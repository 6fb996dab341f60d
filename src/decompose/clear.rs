//! Clears blocks from a new relation: the paper's BlockReduce.
//!
//! The part of a relation in block b can be cleared exactly when a homomorphism f from the other
//! blocks to b maps the rest of the relation onto it. Substituting j ↦ j − f(j) then clears it, and
//! leaves the span of the swept relations as it was.

use super::homomorphism::{Goals, Homomorphism, Multiple, Outcome};
use super::substitutions::Substitutions;
use super::swept::Swept;
use crate::algebra::{Accumulator, Field, Term};
use crate::control::Watch;
use crate::error::Result;
use crate::graded::Grade;

pub(super) struct Clearing<F: Field, const D: usize> {
    /// One goal: f(the rest) − 1 × (the block's part) = 0.
    goals: Goals<F, D>,
    pub(super) map: Homomorphism<F>,
    /// The touched blocks, each after its priority.
    targets: Vec<((bool, u32), u32)>,
    sum: Accumulator<F>,
    rest: Vec<F::Term>,
}

impl<F: Field, const D: usize> Clearing<F, D> {
    pub(super) fn new(field: F, generators: usize) -> Self {
        let mut goals = Goals::new(Grade::ZERO);
        goals.multiples.push([Multiple { multiplier: 0, scale: field.neg(1), vector: 1 }]);
        let (map, sum) = (Homomorphism::new(field, generators), Accumulator::new(field, generators));
        Self { goals, map, targets: vec![], sum, rest: vec![] }
    }

    /// Clears from `relation`, which is in normal form, every block that can be cleared. The blocks
    /// in the sorted list `first` are tried first.
    ///
    /// One pass is enough: a block that stays cannot be cleared later from fewer sources.
    pub(super) fn clear(
        &mut self,
        (relation, grade): (&mut Vec<F::Term>, Grade<D>),
        first: &[u32],
        swept: &Swept<F, D>,
        log: &mut Substitutions<F>,
        watch: &Watch,
    ) -> Result<()> {
        let block = |term: &F::Term| swept.blocks.class(term.index());
        if relation.iter().all(|term| block(term) == block(&relation[0])) {
            return Ok(());
        }
        // Homomorphisms run from young generators to old ones, so old blocks are the likelier targets.
        self.targets.clear();
        let priority = |term: &F::Term| (first.binary_search(&block(term)).is_err(), term.index());
        self.targets.extend(relation.iter().map(|term| (priority(term), block(term))));
        self.targets.sort_unstable_by_key(|&(priority, block)| (block, std::cmp::Reverse(priority)));
        self.targets.dedup_by_key(|&mut (_, block)| block);
        self.targets.sort_unstable();
        self.goals.grade = grade;
        for n in 0..self.targets.len() {
            let target = self.targets[n].1;
            self.goals.vectors.truncate(0);
            self.goals.vectors.push(relation.iter().copied().filter(|term| block(term) != target));
            self.goals.vectors.push(relation.iter().copied().filter(|term| block(term) == target));
            watch.tick(relation.len())?;
            if self.clear_block(swept, log, watch)? {
                relation.retain(|term| block(term) != target);
            }
        }
        Ok(())
    }

    fn clear_block(
        &mut self,
        swept: &Swept<F, D>,
        log: &mut Substitutions<F>,
        watch: &Watch,
    ) -> Result<bool> {
        let (field, rest, part) = (self.sum.field(), &self.goals.vectors[0], &self.goals.vectors[1]);
        // Neither a homomorphism nor a normal form raises the lead past the grade of its source.
        let lead = swept.grade(part[part.len() - 1].index());
        if rest.last().is_none_or(|youngest| swept.grade(youngest.index()) < lead) {
            return Ok(false);
        }
        if let Some(source) = self.single_source(swept, watch)? {
            let scale = field.neg(field.inv(source.coefficient()));
            log.substitute(
                source.index(),
                self.goals.vectors[1].iter().map(|&term| field.scaled(term, scale)),
            );
            return Ok(true);
        }
        self.map.reset(&self.goals, swept);
        self.map.system.set(0, 1);
        if self.map.solve(&self.goals, swept, watch)? == Outcome::Constrained {
            return Ok(false);
        }
        for &source in self.map.sources().iter().filter(|&&source| self.map.image(source).next().is_some()) {
            log.substitute(source, self.map.image(source).map(|term| field.scaled(term, field.neg(1))));
        }
        Ok(true)
    }

    /// The commonest answer, found without a system: a generator of the rest that can be sent to
    /// the block's part while all others go to zero.
    fn single_source(&mut self, swept: &Swept<F, D>, watch: &Watch) -> Result<Option<F::Term>> {
        let (rest, part) = (&self.goals.vectors[0], &self.goals.vectors[1]);
        let birth = part.iter().fold(Grade::ZERO, |birth, term| birth.join(swept.grade(term.index())));
        'sources: for source in
            rest.iter().rev().filter(|source| birth.leq(swept.grade(source.index()))).take(4)
        {
            for relation in swept.relations_with(source.index()) {
                self.sum.add_scaled(part, 1);
                swept.basis.normal_form(swept.basis.grade(relation), &mut self.sum, &mut self.rest, watch)?;
                if !self.rest.is_empty() {
                    continue 'sources;
                }
            }
            return Ok(Some(*source));
        }
        Ok(None)
    }
}
