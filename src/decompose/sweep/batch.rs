//! The sweep: takes the relations in lexicographic order, and keeps what it has passed totally
//! decomposed.

use smallvec::SmallVec;

use super::clear::{Clearing, Request};
use super::solver::Solver;
use super::swept::Swept;
use super::ties::Ties;
use crate::algebra::{Accumulator, Columns, Field, Term};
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

/// The sweep of a matrix with sorted rows and columns and minimal generators. It can pause between grades.
pub(super) struct Sweep<F: Field, const D: usize> {
    /// The columns that have been swept.
    pub(super) done: usize,
    swept: Swept<F, D>,
    log: Substitutions<F, D>,
    /// The log has heard of the generators that this many columns make zero.
    noted: u32,
    clearing: Clearing<F, D>,
    /// A second solver, which only ties need.
    prober: Option<Solver<F, D>>,
    /// The merges of blocks at the current grade that may still be taken back.
    merges: Vec<(u32, u32)>,
    /// Tied relations, over versions, in two parts that are known to lie in complementary summands.
    splits: Vec<[Columns<F::Term>; 2]>,
    echelon: Columns<F::Term>,
    sum: Accumulator<F>,
    relation: Vec<F::Term>,
}

impl<F: Field, const D: usize> Sweep<F, D> {
    pub(super) fn new(matrix: &GradedMatrix<F, D>, watch: &Watch) -> Self {
        let (field, height) = (matrix.field, matrix.height());
        Self {
            done: 0,
            swept: Swept::new(matrix, watch.options().tuning),
            log: Substitutions::new(field, height),
            clearing: Clearing::new(field, height),
            prober: None,
            noted: 0,
            merges: vec![],
            splits: vec![],
            echelon: Columns::default(),
            sum: Accumulator::new(field, height),
            relation: vec![],
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let prober = self.prober.as_ref().map_or(0, |prober| prober.most_bytes);
        self.swept.bytes() + self.log.bytes() + self.clearing.reach.bytes() + prober
    }

    /// Sweeps the columns of the next grade, and tells how many they are.
    #[inline]
    pub(super) fn step(&mut self, matrix: &GradedMatrix<F, D>, watch: &Watch) -> Result<usize> {
        let (start, grade) = (self.done, matrix.column_grades[self.done]);
        let end = start + matrix.column_grades[start..].iter().take_while(|&&other| other == grade).count();
        self.done = end;
        Batch { sweep: self, grade, watch }.add(matrix.columns.some(start..end)).map(|()| end - start)
    }

    pub(super) fn finish(
        self,
        matrix: GradedMatrix<F, D>,
        with_basis: bool,
        watch: &Watch,
    ) -> Result<Diagonal<F, D>> {
        let Self { mut swept, log, mut sum, mut relation, clearing, .. } = self;
        drop(clearing);
        swept.settle(None, &mut sum, &mut relation, watch)?;
        // The input's storage is reused.
        let mut diagonal = matrix;
        diagonal.column_grades.clear();
        diagonal.columns.truncate(0);
        for column in (0..swept.basis.len() as u32).filter(|&column| swept.is_relation[column as usize]) {
            diagonal.push(*swept.basis.grade(column), swept.basis.column(column).iter().copied());
        }
        let generators = with_basis.then(|| log.basis(watch)).transpose()?;
        Diagonal::new(diagonal, &swept.blocks, &swept.basis, generators, watch)
    }
}

/// The sweep at one grade.
struct Batch<'a, F: Field, const D: usize> {
    sweep: &'a mut Sweep<F, D>,
    grade: Grade<D>,
    watch: &'a Watch<'a>,
}

impl<F: Field, const D: usize> Batch<'_, F, D> {
    fn add<'c>(&mut self, relations: impl ExactSizeIterator<Item = &'c [F::Term]>) -> Result<()> {
        let Sweep { swept, log, noted, sum, relation, .. } = self.sweep;
        swept.settle(Some(&self.grade), sum, relation, self.watch)?;
        let first = swept.basis.len() as u32;
        for column in std::mem::replace(noted, first)..first {
            if let (lead, []) = swept.basis.lead_and_tail(column) {
                log.note_zero(lead, *swept.basis.grade(column));
            }
        }
        if relations.len() == 1 {
            return self.add_level(relations);
        }
        let mut echelon = std::mem::take(&mut self.sweep.echelon);
        let leads = self.echelon_form(relations, &mut echelon)?;
        for level in leads.chunk_by(|a, b| a.0 == b.0) {
            self.add_level(level.iter().map(|&(_, n)| &echelon[n as usize]))?;
        }
        self.sweep.echelon = echelon;
        Ok(())
    }

    /// Leaves in `echelon` a basis of the span of the relations, over versions and with distinct leads. Lists
    /// its columns by the grades of those leads, each as the end of its tie.
    ///
    /// No homomorphism raises the grade of a lead. So every endomorphism preserves the span of the *levels* up
    /// to one of these grades, and the levels can be swept one after another as if their own grades differed.
    fn echelon_form<'c>(
        &mut self,
        relations: impl Iterator<Item = &'c [F::Term]>,
        echelon: &mut Columns<F::Term>,
    ) -> Result<SmallVec<[(u32, u32); 16]>> {
        let (Sweep { swept, log, sum, relation, .. }, mut leads) =
            (&mut *self.sweep, SmallVec::<[_; 16]>::new());
        let mut held = self.watch.hold(0)?;
        echelon.truncate(0);
        for column in relations {
            log.catch_up(column, &self.grade, sum, self.watch)?;
            swept.basis.divide::<false>(&self.grade, sum, relation, |_, _| (), self.watch)?;
            let Some(lead) = relation.last() else { continue };
            leads.push((swept.end_of_tie(lead.index()), echelon.len() as u32));
            swept.basis.push(self.grade, relation);
            echelon.push(relation.iter().map(|term| term.moved(log.version(term.index()))));
            held.set(2 * echelon.bytes())?;
        }
        leads.iter().for_each(|_| swept.basis.pop());
        leads.sort_unstable();
        Ok(leads)
    }

    /// Adds relations whose leads have one grade, in every basis of their span.
    #[inline]
    fn add_level<'c>(&mut self, relations: impl Iterator<Item = &'c [F::Term]>) -> Result<()> {
        let first = self.sweep.swept.basis.len() as u32;
        for relation in relations {
            self.place(relation, &|_| true)?;
        }
        self.confirm(first)?;
        while let Some(parts) = self.sweep.splits.pop() {
            self.place_parts(&parts)?;
        }
        Ok(())
    }

    /// Places relations that split.
    ///
    /// The first part then spans a summand, so the second can be cleared from all its blocks. It needs every
    /// block that is left, as the relations together did.
    fn place_parts(&mut self, [one, other]: &[Columns<F::Term>; 2]) -> Result<()> {
        let first = self.sweep.swept.basis.len() as u32;
        one.iter().try_for_each(|relation| self.place(relation, &|_| true))?;
        let swept = &self.sweep.swept;
        let mut summand: Vec<u32> =
            (first..swept.basis.len() as u32).map(|column| swept.block_of_column(column)).collect();
        summand.sort_unstable();
        other
            .iter()
            .try_for_each(|relation| self.place(relation, &|block| summand.binary_search(&block).is_ok()))?;
        self.confirm(first)
    }

    /// Adds one relation, unless it is redundant. It is cleared from the targets, and merges the blocks that stay.
    #[inline]
    fn place(&mut self, column: &[F::Term], is_target: &dyn Fn(u32) -> bool) -> Result<()> {
        let (Sweep { swept, log, clearing, merges, sum, relation, .. }, grade) =
            (&mut *self.sweep, self.grade);
        log.catch_up(column, &grade, sum, self.watch)?;
        swept.basis.normal_form(&grade, sum, relation, self.watch)?;
        if relation.len() > 1 {
            clearing.clear(Request { relation, grade, is_target }, log, swept.view(self.watch))?;
        }
        if !relation.is_empty() {
            swept.push(grade, relation, merges);
        }
        Ok(())
    }

    /// Commits the relations from column `first` on, but for those that turn out to split.
    ///
    /// Placing tied relations one by one gives a valid decomposition in which no old block can be
    /// cleared. A new block is then indecomposable if it has one new relation or one old block.
    fn confirm(&mut self, first: u32) -> Result<()> {
        // Echelon form alone often takes a block apart, so it has a round before the algebra does.
        for is_final in [false, true] {
            let Some(groups) = self.doubtful_groups(first)? else { break };
            self.sweep.swept.take_back(first, &mut self.sweep.merges);
            for Group { relations, is_doubtful } in groups {
                self.decide(relations, is_doubtful && is_final)?;
            }
        }
        self.sweep.swept.commit(first);
        self.sweep.merges.clear();
        Ok(())
    }

    /// The relations from column `first` on by block, unless every block is known to be indecomposable.
    fn doubtful_groups(&mut self, first: u32) -> Result<Option<Vec<Group<F>>>> {
        let placed = first..self.sweep.swept.basis.len() as u32;
        if placed.len() < 2 || self.sweep.merges.is_empty() {
            return Ok(None);
        }
        let mut by_block: SmallVec<[_; 16]> =
            placed.map(|column| (self.sweep.swept.block_of_column(column), column)).collect();
        by_block.sort_unstable();
        let mut merged: SmallVec<[_; 16]> =
            self.sweep.merges.iter().map(|merge| self.sweep.swept.blocks.class(merge.0)).collect();
        merged.sort_unstable();
        let is_doubtful = |group: &[(u32, u32)]| group.len() > 1 && merged.binary_search(&group[0].0).is_ok();
        let groups = by_block.chunk_by(|a, b| a.0 == b.0);
        let describe = |group| {
            Ok(Group { relations: self.reduced_echelon_form(group)?, is_doubtful: is_doubtful(group) })
        };
        groups.clone().any(is_doubtful).then(|| groups.map(describe).collect()).transpose()
    }

    fn reduced_echelon_form(&mut self, group: &[(u32, u32)]) -> Result<Columns<F::Term>> {
        let (Sweep { swept, sum, relation, .. }, mut relations) = (&mut *self.sweep, Columns::default());
        for &(_, column) in group {
            let (&lead, tail) = swept.basis.column(column).split_last().expect("no column is zero");
            sum.add_scaled(tail, 1);
            swept.basis.normal_form(&self.grade, sum, relation, self.watch)?;
            relations.push(relation.iter().copied().chain([lead]));
        }
        Ok(relations)
    }

    /// Makes one block of `relations`, or leaves them to be placed again in parts.
    fn decide(&mut self, relations: Columns<F::Term>, is_doubtful: bool) -> Result<()> {
        let Sweep { swept, log, clearing, prober, merges, splits, .. } = self.sweep;
        if is_doubtful {
            let prober = prober.get_or_insert_with(|| Solver::new(swept.field(), swept.generator_count()));
            if let Some(parts) = (Ties { swept, reach: &mut clearing.reach, prober, watch: self.watch })
                .split(&relations, self.grade)?
            {
                splits.push(parts.map(|part| part.renamed(|generator| log.version(generator))));
                return Ok(());
            }
        }
        relations.iter().for_each(|relation| swept.push(self.grade, relation, merges));
        Ok(())
    }
}
