//! Finds a homomorphism f between blocks that meets the goals of some [`Problem`].
//!
//! The unknowns are the coordinates of each f(j) in the generators alive at j's grade. The equations
//! are the goals, and f(r) = 0 for each relation r. Neither is ever listed in full: an equation is
//! written only when the current solution violates it, and an unknown when an equation mentions it.

mod equations;
mod transpose;
mod writer;

use std::collections::VecDeque;

pub(super) use equations::Equations;
use equations::{Coordinate, UNLISTED};
use writer::Writer;

use super::swept::View;
use crate::algebra::{Accumulator, Field, NONE, System, Term};
use crate::control::Watch;
use crate::error::Result;
use crate::graded::Grade;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    /// f is a homomorphism and meets the goals.
    Solved,
    /// An equation has turned up that the problem wants to hear of.
    Constrained,
    /// The budget ran out.
    Undecided,
}

/// What is asked of f. The first unknowns of the system are the problem's own, its *multipliers*.
pub(super) trait Problem<F: Field, const D: usize> {
    /// Enforces the goals until f meets them, or there is a reason to stop.
    fn enforce_goals(&mut self, solver: &mut Solver<F, D>, view: View<F, D>) -> Result<Option<Outcome>>;

    /// Imposes the left side that has been written, equal to `wanted`. It belongs to a condition at `grade`.
    fn impose(
        &mut self,
        system: &mut System<F>,
        wanted: u32,
        grade: &Grade<D>,
        watch: &Watch,
    ) -> Result<Option<Outcome>>;

    /// Hears that the coefficient of `target` in f(`source`) has changed, and tells whether it is part of f.
    fn notice(&mut self, _source: u32, _target: u32, _view: View<F, D>) -> bool {
        true
    }

    fn notice_multiplier(&mut self, _multiplier: u32) {}

    /// Hears that f has changed on a relation, and tells whether f has to kill it.
    fn binds(&mut self, _relation: u32) -> bool {
        true
    }

    /// In its own block, f(`source`) has only generators below this one.
    fn limit(&mut self, _source: u32, _view: View<F, D>) -> Result<u32> {
        Ok(NONE)
    }
}

/// f(`sources`) = `wanted` at `grade`, where `wanted` is in normal form.
#[derive(Clone, Copy)]
pub(super) struct Condition<'a, F: Field, const D: usize> {
    pub(super) sources: &'a [F::Term],
    pub(super) wanted: &'a [F::Term],
    pub(super) grade: &'a Grade<D>,
}

pub(super) struct Solver<F: Field, const D: usize> {
    equations: Equations<F>,
    /// For each generator, the first coordinate on its list.
    first_listed: Vec<u32>,
    /// The generators with a list.
    listed: Vec<u32>,
    /// The relations that f may violate.
    queue: VecDeque<u32>,
    is_queued: Vec<bool>,
    pub(super) sum: Accumulator<F>,
    writer: Writer<F, D>,
    /// The most bytes that it has taken, which its vectors keep, and half as many for their outgrown copies.
    pub(super) most_bytes: usize,
}

impl<F: Field, const D: usize> Solver<F, D> {
    pub(super) fn new(field: F, generators: usize) -> Self {
        Self {
            equations: Equations::new(field, 0),
            first_listed: vec![NONE; generators],
            listed: vec![],
            queue: VecDeque::new(),
            is_queued: vec![],
            sum: Accumulator::new(field, generators),
            writer: Writer::new(generators),
            most_bytes: 0,
        }
    }

    pub(super) fn system(&mut self) -> &mut System<F> {
        &mut self.equations.system
    }

    #[inline]
    pub(super) fn value(&self, multiplier: u32) -> u32 {
        self.equations.system.value(multiplier)
    }

    pub(super) fn bytes(&self) -> usize {
        self.equations.bytes() + self.writer.bytes()
    }

    /// Starts again without equations, with every multiplier free and zero.
    pub(super) fn restart(&mut self, multipliers: u32) {
        self.equations.clear(multipliers);
        self.forget_solution();
    }

    /// Starts again from f = 0, with equations that were put aside.
    pub(super) fn resume(&mut self, equations: Equations<F>) {
        self.forget_solution();
        self.equations.resume(equations);
    }

    /// Gives up the equations. The next search has to restart or resume.
    pub(super) fn put_aside(&mut self) -> Equations<F> {
        self.equations.put_aside()
    }

    fn forget_solution(&mut self) {
        self.listed.drain(..).for_each(|source| self.first_listed[source as usize] = NONE);
        self.queue.drain(..).for_each(|relation| self.is_queued[relation as usize] = false);
    }

    /// The generators on which f may be non-zero.
    pub(super) fn support(&self) -> &[u32] {
        &self.listed
    }

    #[inline]
    pub(super) fn image(&self, source: u32) -> impl Iterator<Item = F::Term> {
        self.equations.list(self.first_listed[source as usize])
    }

    /// Adds f(`vector`) to the sum.
    #[inline]
    pub(super) fn add_image(&mut self, vector: &[F::Term], watch: &Watch) -> Result<()> {
        let (field, mut work) = (self.sum.field(), vector.len());
        for term in vector {
            for part in self.equations.list(self.first_listed[term.at()]) {
                self.sum.add(part.index(), field.mul(part.coefficient(), term.coefficient()));
                work += 2;
            }
        }
        watch.tick(work)
    }

    /// Works towards a solution with the multipliers as they were set, for about `budget` work at most.
    pub(super) fn solve(
        &mut self,
        problem: &mut impl Problem<F, D>,
        budget: u64,
        view: View<F, D>,
    ) -> Result<Outcome> {
        // Its owner answers for what it has taken before.
        let (mut held, before, start) = (view.watch.hold(0)?, self.most_bytes, view.watch.work());
        loop {
            // A whole round of relations shares one update and one look at the goals.
            self.update(problem, view)?;
            if let Some(outcome) = problem.enforce_goals(self, view)? {
                return Ok(outcome);
            } else if self.queue.is_empty() {
                return Ok(Outcome::Solved);
            }
            for _ in 0..self.queue.len() {
                if view.watch.work() - start > budget {
                    return Ok(Outcome::Undecided);
                }
                let relation = self.queue.pop_front().expect("the round is no longer than the queue");
                self.is_queued[relation as usize] = false;
                let (sources, grade) = (view.basis.column(relation), view.basis.grade(relation));
                if let Some(outcome) =
                    self.enforce(Condition { sources, wanted: &[], grade }, problem, view)?
                {
                    // Some of its coordinates may have been passed over.
                    self.is_queued[relation as usize] = true;
                    self.queue.push_front(relation);
                    return Ok(outcome);
                }
                self.most_bytes = self.most_bytes.max(self.bytes() * 3 / 2);
                held.set(self.most_bytes - before)?;
            }
        }
    }

    /// Imposes the coordinates of a condition that f violates.
    #[inline]
    pub(super) fn enforce(
        &mut self,
        Condition { sources, wanted, grade }: Condition<F, D>,
        problem: &mut impl Problem<F, D>,
        view: View<F, D>,
    ) -> Result<Option<Outcome>> {
        self.add_image(sources, view.watch)?;
        self.sum.add_scaled(wanted, self.sum.field().neg(1));
        self.find_violations(sources, grade, problem, view)?;
        while let Some(coordinate) = self.write_next_violation(grade, view)? {
            let value = wanted
                .binary_search_by_key(&coordinate, |term| term.index())
                .map_or(0, |n| wanted[n].coefficient());
            if let Some(outcome) = problem.impose(self.system(), value, grade, view.watch)? {
                return Ok(Some(outcome));
            }
        }
        Ok(None)
    }

    /// Takes the sum, which has f(`sources`) in it and should be zero at `grade`.
    #[inline]
    pub(super) fn find_violations(
        &mut self,
        sources: &[F::Term],
        grade: &Grade<D>,
        problem: &mut impl Problem<F, D>,
        view: View<F, D>,
    ) -> Result<()> {
        let violated = self.writer.new_agenda();
        view.basis.normal_form(grade, &mut self.sum, violated, view.watch)?;
        if violated.is_empty() { Ok(()) } else { self.choose_sources(sources, problem, view) }
    }

    /// Writes the left side of a coordinate that is violated, and tells which.
    #[inline]
    pub(super) fn write_next_violation(&mut self, grade: &Grade<D>, view: View<F, D>) -> Result<Option<u32>> {
        self.writer.write_next(&mut self.equations, grade, view)
    }

    /// Says which vector the next equations are about.
    pub(super) fn choose_sources(
        &mut self,
        sources: &[F::Term],
        problem: &mut impl Problem<F, D>,
        view: View<F, D>,
    ) -> Result<()> {
        self.writer.choose_sources(sources, problem, view)
    }

    /// Writes one coordinate of the image of the chosen vector into the system.
    pub(super) fn write(&mut self, coordinate: u32, grade: &Grade<D>, view: View<F, D>) -> Result<()> {
        self.writer.new_agenda().push(Term::new(coordinate, 1));
        self.write_next_violation(grade, view).map(drop)
    }

    /// Brings the values up to date, and queues what the changes may have broken.
    pub(super) fn update(&mut self, problem: &mut impl Problem<F, D>, view: View<F, D>) -> Result<()> {
        let Equations { system, multipliers, coordinates, .. } = &mut self.equations;
        // The last source, if none of its relations was passed over.
        let (mut exhausted, mut work) = (NONE, 0);
        self.is_queued.resize(self.is_queued.len().max(view.basis.len()), false);
        system.update(view.watch, |unknown| {
            let Some(position) = unknown.checked_sub(*multipliers) else {
                return problem.notice_multiplier(unknown);
            };
            let Coordinate { source, target, next } = &mut coordinates[position as usize];
            if !problem.notice(*source, *target, view) {
                return;
            }
            if *next == UNLISTED {
                *next = std::mem::replace(&mut self.first_listed[*source as usize], position);
                self.listed.extend((*next == NONE).then_some(*source));
            }
            if std::mem::replace(&mut exhausted, *source) == *source {
                return;
            }
            for relation in view.relations_with(*source) {
                work += 1;
                if self.is_queued[relation as usize] {
                    continue;
                } else if view.basis.kills(*target, view.basis.grade(relation)) {
                    exhausted = NONE;
                } else if problem.binds(relation) {
                    self.is_queued[relation as usize] = true;
                    self.queue.push_back(relation);
                }
            }
        })?;
        view.watch.tick(work)
    }
}
