//! A vector with a word at each index, and quick access to either end.

use crate::algebra::{Accumulator, F2, Field, Word};
use crate::control::bytes_of;

pub(super) struct Frontier<F: Field, const W: usize> {
    field: F,
    /// The indices that are to be visited, which include those with a word that is not zero.
    queue: Accumulator<F2>,
    /// Narrow words lie at their own indices. Wide ones would take too much room, and are given a place while they are
    /// queued. The place 0 is for all others, and stays zero.
    words: Vec<F::Word<W>>,
    places: Vec<u32>,
    vacant: Vec<u32>,
}

impl<F: Field, const W: usize> Frontier<F, W> {
    const IS_NARROW: bool = size_of::<F::Word<W>>() <= size_of::<u64>();

    pub(super) fn new(field: F, size: usize) -> Self {
        let queue = Accumulator::new(F2, 0);
        let mut zero = Self { field, queue, words: vec![Default::default()], places: vec![], vacant: vec![] };
        zero.grow(size);
        zero
    }

    pub(super) fn bytes(&self) -> usize {
        self.words.capacity() * size_of::<F::Word<W>>() + bytes_of(&self.places)
    }

    /// Makes room for the indices below `size`.
    #[inline]
    pub(super) fn grow(&mut self, size: usize) {
        self.queue.grow(size);
        if Self::IS_NARROW && self.words.len() < size {
            self.words.resize(size, Default::default());
        } else if !Self::IS_NARROW && self.places.len() < size {
            self.places.resize(size, 0);
        }
    }

    /// Has an index visited, even if its word is zero.
    #[inline(always)]
    pub(super) fn visit(&mut self, index: u32) {
        self.queue.insert(index);
    }

    #[inline(always)]
    pub(super) fn add(&mut self, index: u32, word: &F::Word<W>, scale: u32) {
        self.queue.insert(index);
        let place = if Self::IS_NARROW { index } else { self.make_place(index) };
        self.words[place as usize].add_scaled(word, scale, self.field);
    }

    #[inline]
    fn make_place(&mut self, index: u32) -> u32 {
        let place = &mut self.places[index as usize];
        if *place == 0 {
            *place = self.vacant.pop().unwrap_or_else(|| {
                self.words.push(Default::default());
                self.words.len() as u32 - 1
            });
        }
        *place
    }

    #[inline(always)]
    pub(super) fn at(&self, index: u32) -> &F::Word<W> {
        let place = if Self::IS_NARROW { index } else { self.places[index as usize] };
        &self.words[place as usize]
    }

    /// Removes the word at an index, which stays queued.
    #[inline(always)]
    pub(super) fn take(&mut self, index: u32) -> F::Word<W> {
        let place = if Self::IS_NARROW { index } else { std::mem::take(&mut self.places[index as usize]) };
        if !Self::IS_NARROW && place != 0 {
            self.vacant.push(place);
        }
        std::mem::take(&mut self.words[place as usize])
    }

    #[inline(always)]
    pub(super) fn pop_first(&mut self) -> Option<(u32, F::Word<W>)> {
        let index = self.queue.pop_first()?;
        Some((index, self.take(index)))
    }

    #[inline(always)]
    pub(super) fn pop_last(&mut self) -> Option<(u32, F::Word<W>)> {
        let index = self.queue.pop_last()?;
        Some((index, self.take(index)))
    }

    /// Removes every word, in ascending order. Some may be zero.
    #[inline]
    pub(super) fn drain(&mut self, mut each: impl FnMut(u32, F::Word<W>)) {
        let Self { queue, words, places, vacant, .. } = self;
        queue.drain(|index| {
            let place = if Self::IS_NARROW { index } else { std::mem::take(&mut places[index as usize]) };
            each(index, std::mem::take(&mut words[place as usize]));
        });
        if !Self::IS_NARROW {
            words.truncate(1);
            vacant.clear();
        }
    }

    pub(super) fn clear(&mut self) {
        self.drain(|_, _| ());
    }
}
