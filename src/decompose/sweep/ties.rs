//! Decides whether tied relations that join several blocks make one indecomposable.
//!
//! The k relations span a space N, and no block can be cleared from all of them. Let T be the algebra
//! of the k × k matrices t by which endomorphisms of the blocks act on N. The quotient by N is
//! indecomposable exactly when T is local. The entries of t are the watched multipliers of a lazy
//! system, so the matrices that it allows so far always include T.

use super::homomorphism::{Goals, Homomorphism, Multiple, Outcome};
use super::rigid::rigid_generators;
use super::swept::Swept;
use crate::algebra::{Accumulator, Columns, Field, Matrix, Random, Term};
use crate::algebra::{fitting_split, is_local_algebra, is_scalar_plus_nilpotent};
use crate::control::Watch;
use crate::error::Result;
use crate::graded::Grade;

/// Samples to try before looking for a proof that none can split.
const SAMPLES: usize = 4;

/// The relations in another basis, whose first `cut` and whose others lie in complementary summands.
pub(super) struct Split<F: Field> {
    pub(super) relations: Columns<F::Term>,
    pub(super) cut: usize,
}

/// Splits `relations`, which are in reduced echelon form, or proves that they cannot be split.
pub(super) fn split<F: Field, const D: usize>(
    (relations, grade): (&Columns<F::Term>, Grade<D>),
    swept: &Swept<F, D>,
    map: &mut Homomorphism<F>,
    sum: &mut Accumulator<F>,
    watch: &Watch,
) -> Result<Option<Split<F>>> {
    let size = relations.len();
    let _held = watch.hold(12 * Matrix::<F>::bytes_for(size, size) + 3 * relations.bytes())?;
    let mut goals = Goals { vectors: relations.clone(), ..Goals::new(grade) };
    goals.off_diagonal = rigid_generators(relations, swept, map, watch)?;
    let entries = possible_entries(&goals, swept, sum, watch)?;
    let _held = watch.hold(16 * entries.bytes())?;
    write_goals(&mut goals, &entries, swept, sum.field());
    map.reset(&goals, swept);
    let mut search = Search { field: sum.field(), goals, entries, swept, map, random: Random::new(), watch };
    let Some(parts) = search.run()? else { return Ok(None) };
    let mut combined = Columns::default();
    for part in &parts {
        for n in 0..part.height() {
            for (c, scale) in Matrix::<F>::non_zero(part.row(n)) {
                sum.add_scaled(&relations[c], scale);
                watch.tick(relations[c].len())?;
            }
            sum.drain_into(&mut combined, 1);
        }
    }
    Ok(Some(Split { relations: combined, cut: parts[0].height() }))
}

/// For each relation c, the relations p such that f(c) can contain the lead of p. All other entries
/// of t are zero.
fn possible_entries<F: Field, const D: usize>(
    goals: &Goals<F, D>,
    swept: &Swept<F, D>,
    sum: &mut Accumulator<F>,
    watch: &Watch,
) -> Result<Columns<u32>> {
    let relations = &goals.vectors;
    let mut rows: Vec<(u32, u32)> = relations
        .iter()
        .zip(0..)
        .flat_map(|(column, c)| column.iter().map(move |term| (term.index(), c)))
        .collect();
    rows.sort_unstable();
    let rows: Vec<_> = rows.chunk_by(|a, b| a.0 == b.0).collect();
    let youngest = rows[rows.len() - 1][0].0;
    let (mut sources, mut functional, mut held) = (Columns::<u32>::default(), vec![], watch.hold(0)?);
    for (p, column) in relations.iter().enumerate() {
        swept.functional(
            (column[column.len() - 1].index(), &goals.grade),
            youngest,
            sum,
            &mut functional,
            watch,
        )?;
        let mut is_source = vec![false; relations.len()];
        is_source[p] = true;
        for row in &rows {
            if functional.iter().any(|target| goals.may_map(row[0].0, target.index(), swept)) {
                row.iter().for_each(|&(_, c)| is_source[c as usize] = true);
            }
            watch.tick(functional.len() + row.len())?;
        }
        sources.push((0..relations.len() as u32).filter(|&c| is_source[c as usize]));
        held.set(2 * sources.bytes())?;
    }
    Ok(sources.transposed(relations.len()))
}

/// Goal c: f(c) + Σ λ(b) × (the part of c in block b) − Σ t(c, p) × p = 0.
fn write_goals<F: Field, const D: usize>(
    goals: &mut Goals<F, D>,
    entries: &Columns<u32>,
    swept: &Swept<F, D>,
    field: F,
) {
    let block = |term: &F::Term| swept.blocks.class(term.index());
    let mut blocks: Vec<u32> = goals.vectors.items().iter().map(block).collect();
    blocks.sort_unstable();
    blocks.dedup();
    goals.watched = entries.items().len() as u32;
    goals.multipliers = goals.watched + blocks.len() as u32;
    for c in 0..entries.len() {
        for (n, &p) in entries.span(c..c + 1).zip(&entries[c]) {
            goals.multiples.add(Multiple { multiplier: n as u32, scale: field.neg(1), vector: p as usize });
        }
        let mut column = goals.vectors[c].to_vec();
        column.sort_by_key(block);
        for part in column.chunk_by(|a, b| block(a) == block(b)) {
            let multiplier = goals.watched + blocks.partition_point(|&b| b < block(&part[0])) as u32;
            goals.multiples.add(Multiple { multiplier, scale: 1, vector: goals.vectors.len() });
            goals.vectors.push_slice(part);
        }
        goals.multiples.close();
    }
}

struct Search<'a, F: Field, const D: usize> {
    field: F,
    goals: Goals<F, D>,
    /// The entries of t by row. Their positions among all items are their multipliers.
    entries: Columns<u32>,
    swept: &'a Swept<'a, F, D>,
    map: &'a mut Homomorphism<F>,
    random: Random,
    watch: &'a Watch<'a>,
}

impl<F: Field, const D: usize> Search<'_, F, D> {
    /// Two complementary subspaces of N that an element of T separates, or `None` if T is local.
    fn run(&mut self) -> Result<Option<[Matrix<F>; 2]>> {
        // Whether the system is known to allow T and nothing more, and T not to be local.
        let (mut must_split, mut failures) = (false, 0);
        loop {
            let free = self.free();
            if free.len() == 1 {
                // T contains the scalars, so it is the scalars.
                return Ok(None);
            }
            if failures < SAMPLES || must_split {
                free.iter()
                    .for_each(|&entry| self.map.system.set(entry, self.random.below(self.field.order())));
                if let Some(parts) = self.try_sample()? {
                    return Ok(Some(parts));
                }
                failures = if self.free().len() < free.len() { 0 } else { failures + 1 };
                continue;
            }
            let size = self.entries.len();
            let _held = self.watch.hold(Matrix::<F>::bytes_for(size, size).saturating_mul(2 * free.len()))?;
            let basis = free.iter().map(|&entry| self.basis_element(entry)).collect::<Result<Vec<_>>>()?;
            if is_scalar_plus_nilpotent(basis.clone(), &mut self.random, self.watch)? {
                return Ok(None);
            }
            if self.all_extend(&free)? {
                if is_local_algebra(&basis, self.watch)? {
                    return Ok(None);
                }
                must_split = true;
            }
            failures = 0;
        }
    }

    fn free(&self) -> Vec<u32> {
        (0..self.goals.watched).filter(|&entry| self.map.system.is_free(entry)).collect()
    }

    fn matrix(&self, value: impl Fn(u32) -> u32) -> Matrix<F> {
        let mut t = Matrix::zero(self.field, self.entries.len(), self.entries.len());
        for c in 0..self.entries.len() {
            for (n, &p) in self.entries.span(c..c + 1).zip(&self.entries[c]) {
                t.add_at(c, p as usize, value(n as u32));
            }
        }
        t
    }

    fn basis_element(&mut self, free: u32) -> Result<Matrix<F>> {
        let values = self.map.system.basic_solution(free, self.goals.watched);
        self.watch.tick(values.len())?;
        Ok(self.matrix(|entry| values[entry as usize]))
    }

    /// Extends t to an endomorphism, changing it as equations turn up, for as long as it splits N.
    fn try_sample(&mut self) -> Result<Option<[Matrix<F>; 2]>> {
        self.map.update(&self.goals, self.swept, self.watch)?;
        let mut parts = None;
        for round in 1usize.. {
            // With many relations the test costs more than the equations, so it grows rarer.
            let is_tested = self.entries.len() <= 32 || round.is_power_of_two();
            if is_tested {
                parts = self.split_by_sample()?;
                if parts.is_none() {
                    break;
                }
            }
            if self.map.solve(&self.goals, usize::MAX, self.swept, self.watch)? == Outcome::Solved {
                return if is_tested { Ok(parts) } else { self.split_by_sample() };
            }
        }
        Ok(None)
    }

    fn split_by_sample(&mut self) -> Result<Option<[Matrix<F>; 2]>> {
        fitting_split(&self.matrix(|entry| self.map.system.value(entry)), &mut self.random, self.watch)
    }

    /// Whether each element of the basis of allowed matrices comes from an endomorphism.
    fn all_extend(&mut self, free: &[u32]) -> Result<bool> {
        for &one in free {
            free.iter().for_each(|&entry| self.map.system.set(entry, u32::from(entry == one)));
            if self.map.solve(&self.goals, usize::MAX, self.swept, self.watch)? == Outcome::Constrained {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
