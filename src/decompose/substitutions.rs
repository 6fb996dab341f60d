//! The log of changes of generators. A relation catches up with it when the sweep arrives.

use smallvec::{SmallVec, smallvec};

use crate::algebra::{Accumulator, Columns, Field, NONE, Term};
use crate::control::{Watch, bytes_of};
use crate::error::Result;

#[derive(Clone, Copy)]
struct Version {
    generator: u32,
    /// The substitution that ends this version, or `NONE` if it is current.
    ended_by: u32,
}

/// Of n generators, the first versions are numbered like the generators. Substitution s rewrites
/// one version as version n + s of the same generator, plus versions of others.
pub(super) struct Substitutions<F: Field> {
    current: Vec<u32>,
    versions: Vec<Version>,
    others: Columns<F::Term>,
    pending: Accumulator<F>,
}

impl<F: Field> Substitutions<F> {
    pub(super) fn new(field: F, generators: usize) -> Self {
        let current: Vec<u32> = (0..generators as u32).collect();
        let versions = current.iter().map(|&generator| Version { generator, ended_by: NONE }).collect();
        Self { current, versions, others: Columns::default(), pending: Accumulator::new(field, 0) }
    }

    pub(super) fn bytes(&self) -> usize {
        bytes_of(&self.current) + bytes_of(&self.versions) + self.others.bytes()
    }

    /// A term over the current generators, as a term over versions.
    pub(super) fn dated(&self, term: F::Term) -> F::Term {
        term.moved(self.current[term.at()])
    }

    /// Substitutes `generator` ↦ `generator` + `others` in every relation yet to come.
    pub(super) fn substitute(&mut self, generator: u32, others: impl Iterator<Item = F::Term>) {
        let current = &mut self.current;
        self.versions[current[generator as usize] as usize].ended_by = self.others.len() as u32;
        self.others.push(others.map(|term| term.moved(current[term.at()])));
        current[generator as usize] = self.versions.len() as u32;
        self.versions.push(Version { generator, ended_by: NONE });
        self.pending.grow(self.others.len());
    }

    /// Adds a column over versions to `sum`, over the current generators.
    pub(super) fn catch_up(
        &mut self,
        column: &[F::Term],
        sum: &mut Accumulator<F>,
        watch: &Watch,
    ) -> Result<()> {
        let field = sum.field();
        let mut add = |pending: &mut Accumulator<F>, version: usize, value| match self.versions[version] {
            Version { generator, ended_by: NONE } => sum.add(generator, value),
            Version { ended_by, .. } => pending.add(ended_by, value),
        };
        column.iter().for_each(|term| add(&mut self.pending, term.at(), term.coefficient()));
        let mut work = column.len();
        while let Some(step) = self.pending.pop_first() {
            add(&mut self.pending, self.current.len() + step.at(), step.coefficient());
            for term in &self.others[step.at()] {
                add(&mut self.pending, term.at(), field.mul(term.coefficient(), step.coefficient()));
            }
            work += 4 + self.others[step.at()].len();
        }
        watch.tick(work)
    }

    /// Each current generator in terms of the first ones.
    pub(super) fn basis(&self, watch: &Watch) -> Result<Columns<F::Term>> {
        let (field, count) = (self.pending.field(), self.current.len());
        let mut basis: Vec<SmallVec<[F::Term; 4]>> =
            (0..count as u32).map(|n| smallvec![Term::new(n, 1)]).collect();
        let (mut sum, mut held, mut entries) = (Accumulator::new(field, count), watch.hold(0)?, count);
        for (version, others) in self.versions[count..].iter().zip(self.others.iter()) {
            for term in others {
                let other = &basis[self.versions[term.at()].generator as usize];
                sum.add_scaled(other, field.neg(term.coefficient()));
                watch.tick(other.len())?;
            }
            let changed = &mut basis[version.generator as usize];
            sum.add_scaled(changed, 1);
            entries -= changed.len();
            changed.clear();
            changed.extend(sum.drain());
            entries += changed.len();
            held.set(2 * entries * size_of::<F::Term>())?;
            watch.tick(changed.len())?;
        }
        let mut columns = Columns::with_capacity(count, entries);
        basis.iter().for_each(|column| columns.push_slice(column));
        Ok(columns)
    }
}
