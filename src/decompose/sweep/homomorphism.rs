//! Finds a homomorphism f between blocks that meets some goals at the sweep's grade.
//!
//! The unknowns are the coordinates of each f(j) in the generators alive at j's grade. The equations
//! are the goals, and f(r) = 0 for each relation r. Neither is ever listed in full: an equation is
//! written only when the current solution violates it, and an unknown when an equation mentions it.

use std::cmp::Reverse;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::swept::Swept;
use crate::algebra::{Accumulator, Columns, Field, NONE, System, Term};
use crate::control::{Watch, bytes_of};
use crate::error::Result;
use crate::graded::Grade;

/// The equations that a refutation may take.
const SHORT_SEARCH: usize = 200;

/// The term multiplier × `scale` × vector in a goal. Multipliers are the first unknowns.
#[derive(Clone, Copy)]
pub(super) struct Multiple {
    pub(super) multiplier: u32,
    pub(super) scale: u32,
    pub(super) vector: usize,
}

/// Goal g says that f(`vectors[g]`) and `multiples[g]` add up to zero at `grade`.
pub(super) struct Goals<F: Field, const D: usize> {
    pub(super) grade: Grade<D>,
    pub(super) vectors: Columns<F::Term>,
    pub(super) multiples: Columns<Multiple>,
    pub(super) multipliers: u32,
    /// The caller wants to hear of equations among this many first multipliers.
    pub(super) watched: u32,
    /// Generators j, ascending, for which f(j) is not to contain j.
    pub(super) off_diagonal: Vec<u32>,
}

impl<F: Field, const D: usize> Goals<F, D> {
    pub(super) fn new(grade: Grade<D>) -> Self {
        let (vectors, multiples) = Default::default();
        Self { grade, vectors, multiples, multipliers: 1, watched: 1, off_diagonal: vec![] }
    }

    /// Whether the coefficient of `target` in f(`source`) is an unknown.
    #[inline]
    pub(super) fn may_map(&self, source: u32, target: u32, swept: &Swept<F, D>) -> bool {
        swept.is_alive(target, swept.grade(source))
            && (source != target || self.off_diagonal.binary_search(&source).is_err())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    /// f is a homomorphism and meets the goals.
    Solved,
    /// The watched multipliers satisfy a new equation. Several have changed to fit it; a lone one
    /// is zero for good, which ends the search.
    Constrained,
    /// The budget of equations ran out.
    Undecided,
}

/// The coefficient of `target` in f(`source`). For a multiplier, `source` is `NONE`.
#[derive(Clone, Copy)]
struct Coordinate {
    source: u32,
    target: u32,
    /// Whether it has been non-zero, and is therefore on its source's list, and the next one there.
    is_listed: bool,
    next: u32,
}

fn key(source: u32, target: u32) -> u64 {
    u64::from(source) << 32 | u64::from(target)
}

/// One vector equation: f(`sources`) and the `multiples` add up to zero at `grade`.
struct Condition<'a, F: Field, const D: usize> {
    sources: &'a [F::Term],
    multiples: &'a [Multiple],
    grade: &'a Grade<D>,
}

pub(super) struct Homomorphism<F: Field> {
    pub(super) system: System<F>,
    coordinates: Vec<Coordinate>,
    unknown_at: FxHashMap<u64, u32>,
    /// For each generator, the first coordinate on its list.
    first_listed: Vec<u32>,
    /// The generators with a list.
    sources: Vec<u32>,
    /// The relations that f may violate.
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
    may_violate_goals: bool,
    sum: Accumulator<F>,
    residual: Vec<F::Term>,
    functional: Vec<F::Term>,
    /// The sources of the condition being enforced, the most burdened first.
    by_burden: Vec<(Reverse<u64>, F::Term)>,
}

impl<F: Field> Homomorphism<F> {
    pub(super) fn new(field: F, generators: usize) -> Self {
        Self {
            system: System::new(field),
            coordinates: vec![],
            unknown_at: FxHashMap::default(),
            first_listed: vec![NONE; generators],
            sources: vec![],
            queue: VecDeque::new(),
            is_queued: vec![],
            may_violate_goals: false,
            sum: Accumulator::new(field, generators),
            residual: vec![],
            functional: vec![],
            by_burden: vec![],
        }
    }

    /// Starts again from f = 0, with every multiplier free and zero.
    pub(super) fn reset<const D: usize>(&mut self, goals: &Goals<F, D>, swept: &Swept<F, D>) {
        self.system.clear();
        if self.unknown_at.capacity() > 16 * self.coordinates.len() + 256 {
            // Clearing costs the capacity, which one thick system must not inflict on the rest.
            self.unknown_at = FxHashMap::default();
        }
        self.unknown_at.clear();
        self.coordinates.clear();
        self.sources.drain(..).for_each(|source| self.first_listed[source as usize] = NONE);
        self.queue.drain(..).for_each(|relation| self.is_queued[relation as usize] = false);
        self.is_queued.resize(swept.basis.len(), false);
        self.may_violate_goals = false;
        for _ in 0..goals.multipliers {
            self.system.unknown();
            self.coordinates.push(Coordinate { source: NONE, target: NONE, is_listed: true, next: NONE });
        }
    }

    /// Whether a short search shows that no homomorphism has `target` in f(`source`).
    pub(super) fn refutes<const D: usize>(
        &mut self,
        (source, target): (u32, u32),
        swept: &Swept<F, D>,
        watch: &Watch,
    ) -> Result<bool> {
        let goals = Goals::new(Grade::ZERO);
        self.reset(&goals, swept);
        self.coordinates[0] = Coordinate { source, target, is_listed: false, next: NONE };
        self.unknown_at.insert(key(source, target), 0);
        self.system.set(0, 1);
        Ok(self.solve(&goals, SHORT_SEARCH, swept, watch)? == Outcome::Constrained)
    }

    /// The generators on which f may be non-zero.
    pub(super) fn sources(&self) -> &[u32] {
        &self.sources
    }

    pub(super) fn image(&self, source: u32) -> impl Iterator<Item = F::Term> {
        let link = |unknown: u32| Some(unknown).filter(|&unknown| unknown != NONE);
        std::iter::successors(link(self.first_listed[source as usize]), move |&u| {
            link(self.coordinates[u as usize].next)
        })
        .filter(|&u| self.system.value(u) != 0)
        .map(|u| Term::new(self.coordinates[u as usize].target, self.system.value(u)))
    }

    /// Works towards a solution with the multipliers as they were set, with about `budget` equations at most.
    pub(super) fn solve<const D: usize>(
        &mut self,
        goals: &Goals<F, D>,
        budget: usize,
        swept: &Swept<F, D>,
        watch: &Watch,
    ) -> Result<Outcome> {
        let (mut held, mut is_constrained) = (watch.hold(0)?, false);
        self.update(goals, swept, watch)?;
        loop {
            while std::mem::take(&mut self.may_violate_goals) {
                for (sources, multiples) in goals.vectors.iter().zip(goals.multiples.iter()) {
                    let goal = Condition { sources, multiples, grade: &goals.grade };
                    is_constrained |= self.enforce(&goal, goals, swept, watch)?;
                    if is_constrained && goals.watched == 1 {
                        return Ok(Outcome::Constrained);
                    }
                    self.update(goals, swept, watch)?;
                    held.set(self.bytes())?;
                }
                if is_constrained {
                    return Ok(Outcome::Constrained);
                }
            }
            // A whole round of relations shares one update and one look at the goals.
            if self.queue.is_empty() {
                return Ok(Outcome::Solved);
            }
            for _ in 0..self.queue.len() {
                let relation = self.queue.pop_front().expect("the round is no longer than the queue");
                self.is_queued[relation as usize] = false;
                let (sources, grade) = (swept.basis.column(relation), swept.basis.grade(relation));
                if self.enforce(&Condition { sources, multiples: &[], grade }, goals, swept, watch)? {
                    if goals.watched > 1 {
                        self.update(goals, swept, watch)?;
                    }
                    return Ok(Outcome::Constrained);
                }
                if self.system.rank() > budget {
                    return Ok(Outcome::Undecided);
                }
                held.set(self.bytes())?;
            }
            self.update(goals, swept, watch)?;
        }
    }

    fn bytes(&self) -> usize {
        self.system.bytes() + 2 * bytes_of(&self.coordinates)
    }

    /// Imposes the coordinates of `condition` that f violates. Tells whether that bound a watched multiplier.
    fn enforce<const D: usize>(
        &mut self,
        condition: &Condition<F, D>,
        goals: &Goals<F, D>,
        swept: &Swept<F, D>,
        watch: &Watch,
    ) -> Result<bool> {
        self.evaluate(condition, goals, swept, watch)?;
        if self.residual.is_empty() {
            return Ok(false);
        }
        self.by_burden.clear();
        self.by_burden
            .extend(condition.sources.iter().map(|&source| (Reverse(swept.burden(source.index())), source)));
        self.by_burden.sort_unstable_by_key(|&(burden, _)| burden);
        let mut is_constrained = false;
        while let Some(violated) = self.residual.pop() {
            self.write_equation(condition, violated.index(), goals, swept, watch)?;
            if self.system.impose(watch)?.is_some_and(|bound| bound < goals.watched) {
                is_constrained = true;
                if goals.watched == 1 {
                    break;
                }
            }
        }
        Ok(is_constrained)
    }

    /// Puts the left side of `condition`, in normal form, in `residual`.
    fn evaluate<const D: usize>(
        &mut self,
        condition: &Condition<F, D>,
        goals: &Goals<F, D>,
        swept: &Swept<F, D>,
        watch: &Watch,
    ) -> Result<()> {
        let (field, mut work) = (self.sum.field(), condition.sources.len());
        for term in condition.sources {
            let mut unknown = self.first_listed[term.at()];
            while let Some(coordinate) = self.coordinates.get(unknown as usize) {
                let value = field.mul(self.system.value(unknown), term.coefficient());
                if value != 0 {
                    self.sum.add(coordinate.target, value);
                }
                (unknown, work) = (coordinate.next, work + 1);
            }
        }
        for multiple in condition.multiples {
            let value = field.mul(self.system.value(multiple.multiplier), multiple.scale);
            if value != 0 {
                self.sum.add_scaled(&goals.vectors[multiple.vector], value);
                work += goals.vectors[multiple.vector].len();
            }
        }
        watch.tick(work)?;
        swept.basis.normal_form(condition.grade, &mut self.sum, &mut self.residual, watch)
    }

    /// Writes one coordinate of `condition` into the system.
    fn write_equation<const D: usize>(
        &mut self,
        condition: &Condition<F, D>,
        coordinate: u32,
        goals: &Goals<F, D>,
        swept: &Swept<F, D>,
        watch: &Watch,
    ) -> Result<()> {
        let field = self.sum.field();
        let youngest = condition.sources[condition.sources.len() - 1].index();
        swept.functional(
            (coordinate, condition.grade),
            youngest,
            &mut self.sum,
            &mut self.functional,
            watch,
        )?;
        // The newest unknown takes the value. The best one sends the least burdened source straight to
        // `coordinate`, so it is made last.
        for target in self.functional.iter().rev() {
            for (_, source) in self
                .by_burden
                .iter()
                .filter(|(_, source)| goals.may_map(source.index(), target.index(), swept))
            {
                let unknown =
                    *self.unknown_at.entry(key(source.index(), target.index())).or_insert_with(|| {
                        let (source, target) = (source.index(), target.index());
                        self.coordinates.push(Coordinate { source, target, is_listed: false, next: NONE });
                        self.system.unknown()
                    });
                self.system.add_term(unknown, field.mul(source.coefficient(), target.coefficient()));
            }
            watch.tick(2 * condition.sources.len())?;
        }
        for multiple in condition.multiples {
            let vector = &goals.vectors[multiple.vector];
            if let Ok(n) = vector.binary_search_by_key(&coordinate, |term| term.index()) {
                self.system.add_term(multiple.multiplier, field.mul(multiple.scale, vector[n].coefficient()));
            }
        }
        watch.tick(2 * condition.multiples.len())
    }

    /// Brings the values up to date, and queues what the changes may have broken.
    pub(super) fn update<const D: usize>(
        &mut self,
        goals: &Goals<F, D>,
        swept: &Swept<F, D>,
        watch: &Watch,
    ) -> Result<()> {
        let mut previous = NONE;
        self.system.update(watch, |unknown| {
            let coordinate = &mut self.coordinates[unknown as usize];
            let source = coordinate.source;
            if !coordinate.is_listed {
                coordinate.is_listed = true;
                coordinate.next = std::mem::replace(&mut self.first_listed[source as usize], unknown);
                if coordinate.next == NONE {
                    self.sources.push(source);
                }
            }
            if source == NONE {
                self.may_violate_goals = true;
            } else if std::mem::replace(&mut previous, source) != source {
                let mut vectors = goals.vectors.iter().take(goals.multiples.len());
                self.may_violate_goals = self.may_violate_goals
                    || vectors
                        .any(|vector| vector.binary_search_by_key(&source, |term| term.index()).is_ok());
                for relation in swept.relations_with(source) {
                    if !std::mem::replace(&mut self.is_queued[relation as usize], true) {
                        self.queue.push_back(relation);
                    }
                }
            }
        })
    }
}
