//! Homomorphisms f from any blocks into a small one. This is the transpose of [`from_small`](super::from_small).
//!
//! A vector is a linear form in f: at each generator c of the sources, a functional on the target at c's grade. Its
//! rows are the target's generators that are alive there. Each Gröbner column r that c leads gives columns of the
//! system, one for each coordinate of the equation f(r) = 0. So a functional on vectors that vanishes on all columns
//! is a homomorphism.
//!
//! A word has a bit for each generator of the target, and then one for each such equation of c, which passes to the
//! tail of its r.

use std::ops::Range;

use smallvec::SmallVec;

use super::elimination::{Elimination, Side};
use super::fibres::Fibres;
use super::frontier::Frontier;
use super::local::{Local, Locals};
use crate::algebra::{Field, Mask, NONE, Term, Word};
use crate::control::bytes_of;
use crate::decompose::sweep::hom::{Answer, Condition, Homomorphism};
use crate::decompose::sweep::index::{Column, Generator};
use crate::decompose::sweep::swept::View;
use crate::error::Result;

/// One coordinate of f(`column`) = 0.
#[derive(Clone, Copy)]
struct Equation {
    column: Column,
    coordinate: u32,
}

/// Some coordinates of f(`column`) = 0.
struct Equations {
    column: Column,
    coordinates: Range<u32>,
}

/// It follows the equations of each generator.
const END: Equation = Equation { column: Column(NONE), coordinate: NONE };

pub(super) struct SmallTarget<F: Field, const D: usize, const W: usize> {
    fibres: Fibres<F, D, W>,
    equations: Vec<Equation>,
    /// The equations for which their generators had no bits left. A refutation holds without them, and a solution is
    /// checked against them.
    left_out: Vec<Equations>,
    /// The homomorphism that ascends, as a sum of values on generators.
    values: Vec<(Generator, F::Word<W>)>,
    /// For each column, the change in the image of its tail that its lead has yet to collect.
    images: Frontier<F, W>,
    /// The solution, as such a sum.
    solution: Vec<(Generator, F::Word<W>)>,
    /// The most bytes that it has taken.
    pub(super) most_bytes: usize,
}

struct IntoSmall<'a, F: Field, const D: usize, const W: usize> {
    small: &'a mut SmallTarget<F, D, W>,
    view: View<'a, F, D>,
}

impl<F: Field, const D: usize, const W: usize> SmallTarget<F, D, W> {
    pub(super) fn new(field: F) -> Self {
        Self {
            fibres: Fibres::new(field),
            equations: vec![],
            left_out: vec![],
            values: vec![],
            images: Frontier::new(field, 0),
            solution: vec![],
            most_bytes: 0,
        }
    }

    fn bytes(&self) -> usize {
        let values = bytes_of(&self.values) + bytes_of(&self.solution);
        let equations = bytes_of(&self.equations) + bytes_of(&self.left_out);
        self.fibres.bytes() + equations + self.images.bytes() + values
    }

    /// Takes one coordinate of the goal after another. A homomorphism that changes it, and none of those before, is
    /// added to the solution until it has the wanted value. If there is none, the goal cannot be met.
    pub(super) fn find(
        &mut self,
        target: &[Generator],
        goal: Condition<F, D>,
        found: &mut Homomorphism<F>,
        elimination: &mut Elimination<F, W>,
        view: View<F, D>,
    ) -> Result<Answer> {
        if !self.fibres.set(target, view) {
            return Ok(Answer::Undecided);
        }
        self.equations.clear();
        self.left_out.clear();
        self.images.grow(view.end().at());
        self.solution.clear();
        let field = view.field();
        let [start, end] = self.fibres.at(goal.grade, view.watch).coordinates;
        let mut missing = self.fibres.word(goal.wanted, target);
        while let Some(n) = (start..end).find(|&n| self.fibres.coordinate(n).dot(&missing, field) != 0) {
            let coordinate = self.fibres.coordinate(n).clone();
            for term in goal.sources {
                elimination.vector.add(term.index(), &coordinate, term.coefficient());
            }
            let mut side = IntoSmall { small: self, view };
            let (descent, stuck) = elimination.reduce_goal(&mut side, view.watch)?;
            self.most_bytes = self.most_bytes.max(self.bytes());
            let Some(stuck) = stuck else { return Ok(Answer::Refuted) };
            let scale = field.div(coordinate.dot(&missing, field), stuck.value());
            elimination.keep(descent, stuck, view.watch);
            for (generator, value) in self.values.drain(..) {
                let value = value.scaled(scale, field);
                missing.add_scaled(&value, field.neg(generator.coefficient_in(goal.sources)), field);
                self.solution.push((generator, value));
            }
            debug_assert_eq!(coordinate.dot(&missing, field), 0);
        }
        self.solution.iter().for_each(|(generator, value)| elimination.vector.add(generator.0, value, 1));
        if !self.meets_left_out(&elimination.vector, view)? {
            return Ok(Answer::Undecided);
        }
        elimination.vector.drain(|source, value| {
            for bit in value.support().bits() {
                found.push((Generator(source), target[target.len() - 1 - bit].times(value.get(bit))));
            }
        });
        Ok(Answer::Solved)
    }

    /// Whether the values `f` on the generators meet the equations that were left out.
    fn meets_left_out(&self, f: &Frontier<F, W>, view: View<F, D>) -> Result<bool> {
        let field = view.field();
        for Equations { column, coordinates } in &self.left_out {
            let mut image = F::Word::<W>::default();
            for term in view.terms(*column) {
                image.add_scaled(f.at(term.index()), term.coefficient(), field);
            }
            view.watch.spend(view.terms(*column).len() + coordinates.len())?;
            if coordinates.clone().any(|n| self.fibres.coordinate(n).dot(&image, field) != 0) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl<F: Field, const D: usize, const W: usize> Side<F, W> for IntoSmall<'_, F, D, W> {
    fn local(&mut self, generator: Generator, locals: &mut Locals<F, W>) -> Local<W> {
        let SmallTarget { fibres, equations, left_out, .. } = self.small;
        let watch = self.view.watch;
        let mut local = locals.open(fibres.at(self.view.grade(generator), watch).alive);
        local.note = equations.len() as u32;
        let most = fibres.generator_count + W * watch.tuning().equations_per_word;
        let mut bits = fibres.generator_count..most.min(Mask::<W>::BITS);
        // The first columns become the pivots, whose tails every descent takes on. So the shortest come first.
        let mut by_length: SmallVec<[(usize, Equations); 8]> = SmallVec::new();
        for (column, grade) in self.view.led_by(generator) {
            let [start, end] = fibres.at(grade, watch).coordinates;
            if start < end {
                let length = self.view.tail(column).len();
                let place = by_length.iter().take_while(|(other, _)| *other < length).count();
                by_length.insert(place, (length, Equations { column, coordinates: start..end }));
            }
            watch.count(6);
        }
        for (_, Equations { column, coordinates }) in by_length {
            if coordinates.len() > bits.len() {
                let first = coordinates.start + bits.len() as u32;
                left_out.push(Equations { column, coordinates: first..coordinates.end });
            }
            for (coordinate, bit) in coordinates.zip(&mut bits) {
                // To restrict a functional to an earlier grade is to forget what is not alive there.
                let mut word = fibres.coordinate(coordinate).within(local.rows);
                word.add(bit, 1, fibres.field);
                locals.add(&mut local, word, !Mask::EMPTY, watch);
                equations.push(Equation { column, coordinate });
            }
        }
        equations.push(END);
        local
    }

    fn pass_down(&mut self, _: Generator, local: &Local<W>, word: &F::Word<W>, vector: &mut Frontier<F, W>) {
        let SmallTarget { fibres, equations, .. } = &*self.small;
        let equation = |bit: usize| equations[local.note as usize + bit - fibres.generator_count];
        let mut bits = (word.support() & !Mask::below(fibres.generator_count)).bits().peekable();
        while let Some(column) = bits.peek().map(|&bit| equation(bit).column) {
            let mut functional = F::Word::<W>::default();
            while let Some(bit) = bits.next_if(|&bit| equation(bit).column == column) {
                functional.add_scaled(
                    fibres.coordinate(equation(bit).coordinate),
                    word.get(bit),
                    fibres.field,
                );
            }
            for term in self.view.tail(column) {
                let restricted = functional.within(fibres.grades.below(self.view.grade(Generator::of(term))));
                if !restricted.is_zero() {
                    vector.add(term.index(), &restricted, term.coefficient());
                }
            }
            self.view.watch.count(4 + 3 * self.view.tail(column).len());
        }
    }

    fn pass_up(
        &mut self,
        at: Generator,
        local: &Local<W>,
        change: &F::Word<W>,
        functional: &mut Frontier<F, W>,
    ) {
        let value = change.within(local.rows);
        if value.is_zero() {
            return;
        }
        let occurrences = self.view.occurrences(at);
        for occurrence in occurrences {
            self.small.images.add(occurrence.column.0, &value, occurrence.lead.coefficient());
            functional.visit(occurrence.lead.index());
        }
        self.view.watch.count(occurrences.len());
        self.small.values.push((at, value));
    }

    fn has_uncollected(&self, at: Generator) -> bool {
        for (column, _) in self.view.led_by(at) {
            if !self.small.images.at(column.0).is_zero() {
                return true;
            }
        }
        false
    }

    fn collect(&mut self, local: &Local<W>, change: &mut F::Word<W>) {
        let SmallTarget { fibres, equations, images, .. } = self.small;
        let own =
            equations[local.note as usize..].iter().take_while(|equation| equation.column != END.column);
        let mut previous = END.column;
        let mut image = F::Word::<W>::default();
        for (&Equation { column, coordinate }, bit) in own.zip(fibres.generator_count..) {
            if std::mem::replace(&mut previous, column) != column {
                image = images.take(column.0);
            }
            change.add(bit, fibres.coordinate(coordinate).dot(&image, fibres.field), fibres.field);
        }
    }

    fn start_ascent(&mut self) {
        self.small.values.clear();
        self.small.images.clear();
    }
}
