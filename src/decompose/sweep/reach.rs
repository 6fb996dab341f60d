//! Whether a homomorphism takes one vector to another, in a block that the first has no part in.
//!
//! Most searches end after an equation or two. A block that was dear to clear from a larger one is substituted
//! into later relations and asked about again, so its equations f(r) = 0 are kept: they stay true whatever the
//! sweep does later.

use rustc_hash::FxHashMap;

use super::outlook::Outlook;
use super::solver::{Condition, Equations, Outcome, Problem, Solver};
use super::swept::View;
use crate::algebra::{Field, System, Term};
use crate::control::Watch;
use crate::error::Result;
use crate::graded::Grade;

/// The multiplier that is 1. An equation that binds it is a contradiction.
const ONE: u32 = 0;

/// Starts again without equations, and with [`ONE`] as the only multiplier.
#[inline]
pub(super) fn restart_with_one<F: Field, const D: usize>(solver: &mut Solver<F, D>) {
    solver.restart(ONE + 1);
    solver.system().preset(ONE, 1);
}

/// Imposes an equation whose right side is a multiple of [`ONE`].
#[inline]
pub(super) fn impose_constant<F: Field>(
    system: &mut System<F>,
    wanted: u32,
    watch: &Watch,
) -> Result<Option<Outcome>> {
    if wanted != 0 {
        system.add_term(ONE, system.field().neg(wanted));
    }
    Ok((system.impose(watch)? == Some(ONE)).then_some(Outcome::Constrained))
}

/// The one goal, and whether f may violate it.
struct Goal<'a, F: Field, const D: usize> {
    condition: Condition<'a, F, D>,
    is_doubtful: bool,
}

impl<F: Field, const D: usize> Goal<'_, F, D> {
    #[inline]
    fn notice(&mut self, source: u32) {
        self.is_doubtful = self.is_doubtful
            || self.condition.sources.binary_search_by_key(&source, |term| term.index()).is_ok();
    }
}

fn enforce_goal<'a, F: Field, const D: usize, P: Problem<F, D> + AsMut<Goal<'a, F, D>>>(
    problem: &mut P,
    solver: &mut Solver<F, D>,
    view: View<F, D>,
) -> Result<Option<Outcome>> {
    while std::mem::take(&mut problem.as_mut().is_doubtful) {
        if let Some(outcome) = solver.enforce(problem.as_mut().condition, problem, view)? {
            return Ok(Some(outcome));
        }
        solver.update(problem, view)?;
    }
    Ok(None)
}

impl<'a, F: Field, const D: usize> AsMut<Goal<'a, F, D>> for Goal<'a, F, D> {
    fn as_mut(&mut self) -> &mut Self {
        self
    }
}

/// The goal in a system of its own.
impl<F: Field, const D: usize> Problem<F, D> for Goal<'_, F, D> {
    fn enforce_goals(&mut self, solver: &mut Solver<F, D>, view: View<F, D>) -> Result<Option<Outcome>> {
        enforce_goal(self, solver, view)
    }

    #[inline]
    fn impose(
        &mut self,
        system: &mut System<F>,
        wanted: u32,
        _: &Grade<D>,
        watch: &Watch,
    ) -> Result<Option<Outcome>> {
        impose_constant(system, wanted, watch)
    }

    #[inline]
    fn notice(&mut self, source: u32, _: u32, _: View<F, D>) -> bool {
        self.notice(source);
        true
    }
}

/// The goal in a system that is kept.
///
/// An equation at the sweep's grade holds only for now: it is a goal, or a relation that may be taken
/// back. So it is set equal to a *slack*, a multiplier older than all before it, that has the wanted value.
/// Afterwards the slack is an unknown like any other, and the equation says nothing.
struct Revisit<'a, F: Field, const D: usize> {
    goal: Goal<'a, F, D>,
    /// The blocks of the sources, ascending, and that of the target.
    sources: &'a [u32],
    target: u32,
    /// The slacks of this search.
    slacks: std::ops::Range<u32>,
}

impl<'a, F: Field, const D: usize> AsMut<Goal<'a, F, D>> for Revisit<'a, F, D> {
    fn as_mut(&mut self) -> &mut Goal<'a, F, D> {
        &mut self.goal
    }
}

impl<F: Field, const D: usize> Problem<F, D> for Revisit<'_, F, D> {
    fn enforce_goals(&mut self, solver: &mut Solver<F, D>, view: View<F, D>) -> Result<Option<Outcome>> {
        enforce_goal(self, solver, view)
    }

    fn impose(
        &mut self,
        system: &mut System<F>,
        wanted: u32,
        grade: &Grade<D>,
        watch: &Watch,
    ) -> Result<Option<Outcome>> {
        if grade == self.goal.condition.grade {
            let Some(slack) = self.slacks.start.checked_sub(1) else { return Ok(Some(Outcome::Undecided)) };
            self.slacks.start = slack;
            system.preset(slack, wanted);
            system.add_term(slack, system.field().neg(1));
        }
        let is_contradiction = system
            .impose(watch)?
            .is_some_and(|bound| self.slacks.contains(&bound) && !system.is_settled(bound));
        Ok(is_contradiction.then_some(Outcome::Constrained))
    }

    /// Old equations tie in maps between other blocks, which are no concern of this search.
    #[inline]
    fn notice(&mut self, source: u32, target: u32, view: View<F, D>) -> bool {
        self.goal.notice(source);
        view.blocks.class(target) == self.target
            && self.sources.binary_search(&view.blocks.class(source)).is_ok()
    }
}

struct Kept<F: Field> {
    equations: Equations<F>,
    /// The slacks below this are unused.
    slacks: u32,
    last_use: u64,
}

pub(super) struct Reach<F: Field, const D: usize> {
    pub(super) solver: Solver<F, D>,
    outlook: Outlook<F>,
    kept: FxHashMap<u32, Kept<F>>,
    /// The bytes that the kept systems take, and the number of times that one was used.
    bytes: usize,
    uses: u64,
    blocks: Vec<u32>,
}

impl<F: Field, const D: usize> Reach<F, D> {
    pub(super) fn new(field: F, generators: usize) -> Self {
        Self {
            solver: Solver::new(field, generators),
            outlook: Outlook::new(field, generators),
            kept: FxHashMap::default(),
            bytes: 0,
            uses: 0,
            blocks: vec![],
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes + self.solver.most_bytes
    }

    /// Looks for a homomorphism that meets the goal, and shows it to `found`. Tells whether there is one.
    #[inline]
    pub(super) fn search(
        &mut self,
        goal: Condition<F, D>,
        view: View<F, D>,
        mut found: impl FnMut(&Solver<F, D>),
    ) -> Result<bool> {
        if self.outlook.refutes(goal, view)? {
            return Ok(false);
        }
        let mut report = |outcome, solver: &Solver<F, D>| {
            if outcome == Outcome::Solved {
                found(solver);
            }
            outcome
        };
        let (target, size) = (view.blocks.class(goal.wanted[0].index()), |block| view.blocks.size(block));
        // Into a larger block the sources differ every time, and with them the equations.
        let recurs = goal.sources.iter().any(|term| size(view.blocks.class(term.index())) >= size(target));
        let budget = if recurs { view.tuning.short_search } else { u64::MAX };
        let mut outcome = report(self.afresh(goal, budget, view)?, &self.solver);
        if outcome == Outcome::Undecided {
            let Kept { equations, mut slacks, .. } = self.take(target, view);
            self.solver.resume(equations);
            outcome = report(self.revisit(goal, &mut slacks, view)?, &self.solver);
            match outcome {
                // The slacks are used up, and the system goes.
                Outcome::Undecided => outcome = report(self.afresh(goal, u64::MAX, view)?, &self.solver),
                _ => self.keep(target, slacks, view),
            }
        }
        Ok(outcome == Outcome::Solved)
    }

    #[inline]
    fn afresh(&mut self, condition: Condition<F, D>, budget: u64, view: View<F, D>) -> Result<Outcome> {
        restart_with_one(&mut self.solver);
        self.solver.solve(&mut Goal { condition, is_doubtful: true }, budget, view)
    }

    fn revisit(&mut self, condition: Condition<F, D>, slacks: &mut u32, view: View<F, D>) -> Result<Outcome> {
        self.blocks.clear();
        self.blocks.extend(condition.sources.iter().map(|term| view.blocks.class(term.index())));
        self.blocks.sort_unstable();
        self.blocks.dedup();
        let target = view.blocks.class(condition.wanted[0].index());
        let mut problem = Revisit {
            goal: Goal { condition, is_doubtful: true },
            sources: &self.blocks,
            target,
            slacks: *slacks..*slacks,
        };
        let outcome = self.solver.solve(&mut problem, u64::MAX, view)?;
        *slacks = problem.slacks.start;
        Ok(outcome)
    }

    fn take(&mut self, target: u32, view: View<F, D>) -> Kept<F> {
        let (kept, slacks) = (self.kept.remove(&target), view.tuning.slacks);
        kept.unwrap_or_else(|| Kept { equations: Equations::new(view.field(), slacks), slacks, last_use: 0 })
    }

    /// Blocks that have merged into others lose their systems. Then those that were not used for the longest
    /// make room, so that memory follows the input.
    fn keep(&mut self, target: u32, slacks: u32, view: View<F, D>) {
        self.uses += 1;
        self.kept.insert(target, Kept { equations: self.solver.put_aside(), slacks, last_use: self.uses });
        self.kept.retain(|&block, _| view.blocks.class(block) == block);
        self.bytes = self.kept.values().map(|kept| kept.equations.bytes()).sum();
        while self.bytes > view.tuning.kept_bytes + view.bytes() / 2 {
            let oldest =
                *self.kept.iter().min_by_key(|kept| kept.1.last_use).expect("some system has those bytes").0;
            self.bytes -= self.kept.remove(&oldest).map_or(0, |kept| kept.equations.bytes());
        }
    }
}
