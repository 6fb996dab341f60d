//! A linear system in the coordinates of a homomorphism f.

use rustc_hash::FxHashMap;

use crate::algebra::{Field, NONE, System, Term};
use crate::control::bytes_of;

/// The coefficient of `target` in f(`source`).
#[derive(Clone, Copy)]
pub(super) struct Coordinate {
    pub(super) source: u32,
    pub(super) target: u32,
    /// The next on its source's list, or `UNLISTED` if it has not been non-zero.
    pub(super) next: u32,
}

pub(super) const UNLISTED: u32 = NONE - 1;

/// A linear system, and what its unknowns after the multipliers stand for.
pub(in crate::decompose::sweep) struct Equations<F: Field> {
    pub(super) system: System<F>,
    pub(super) multipliers: u32,
    pub(super) coordinates: Vec<Coordinate>,
    /// It is quick to make again, so a system is put aside without it.
    unknown_at: FxHashMap<u64, u32>,
}

#[inline]
fn key(source: u32, target: u32) -> u64 {
    u64::from(source) << 32 | u64::from(target)
}

impl<F: Field> Equations<F> {
    pub(in crate::decompose::sweep) fn new(field: F, multipliers: u32) -> Self {
        let (system, unknown_at) = (System::new(field), FxHashMap::default());
        let mut equations = Self { system, multipliers, coordinates: vec![], unknown_at };
        equations.clear(multipliers);
        equations
    }

    pub(in crate::decompose::sweep) fn bytes(&self) -> usize {
        self.system.bytes() + bytes_of(&self.coordinates) + 24 * self.unknown_at.len()
    }

    pub(super) fn clear(&mut self, multipliers: u32) {
        self.system.clear();
        self.coordinates.clear();
        self.forget_unknowns();
        self.multipliers = multipliers;
        (0..multipliers).for_each(|_| _ = self.system.unknown());
    }

    fn forget_unknowns(&mut self) {
        if self.unknown_at.capacity() > 16 * self.unknown_at.len() + 256 {
            // Clearing costs the capacity, which one thick system must not inflict on the rest.
            self.unknown_at = FxHashMap::default();
        }
        self.unknown_at.clear();
    }

    /// Takes the place of a system that was put aside.
    pub(super) fn resume(&mut self, other: Self) {
        self.forget_unknowns();
        *self = Self { unknown_at: std::mem::take(&mut self.unknown_at), ..other };
        self.unknown_at
            .extend(self.coordinates.iter().map(|at| key(at.source, at.target)).zip(self.multipliers..));
    }

    /// Gives up the equations, with the solution f = 0.
    pub(super) fn put_aside(&mut self) -> Self {
        let mut aside = std::mem::replace(self, Self::new(self.system.field(), 0));
        std::mem::swap(&mut self.unknown_at, &mut aside.unknown_at);
        aside.coordinates.iter_mut().for_each(|coordinate| coordinate.next = UNLISTED);
        aside.system.return_to_zero();
        aside
    }

    /// The unknown of a coordinate, which is made when it is first asked for.
    #[inline]
    pub(super) fn unknown(&mut self, source: u32, target: u32) -> u32 {
        *self.unknown_at.entry(key(source, target)).or_insert_with(|| {
            self.coordinates.push(Coordinate { source, target, next: UNLISTED });
            self.system.unknown()
        })
    }

    /// The coordinates that are not zero on the list that starts at `next`.
    #[inline]
    pub(super) fn list(&self, mut next: u32) -> impl Iterator<Item = F::Term> {
        std::iter::from_fn(move || {
            loop {
                let coordinate = self.coordinates.get(next as usize)?;
                let value =
                    self.system.value(self.multipliers + std::mem::replace(&mut next, coordinate.next));
                if value != 0 {
                    return Some(Term::new(coordinate.target, value));
                }
            }
        })
    }
}
