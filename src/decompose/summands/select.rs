//! Some of the summands, as a decomposition of their own.

use super::{Basis, Combination, Decomposition, Level};
use crate::algebra::Columns;
use crate::error::{Nth, Result, ensure, error};
use crate::presentation::MAX_CELLS;

#[derive(Clone, Debug)]
pub(crate) struct Whole {
    pub(crate) range: Vec<f64>,
    /// The number of its summands that the selection lacks.
    pub(crate) left_out: usize,
}

impl Level {
    /// The positions of these summands' basis elements.
    fn elements(&self, summands: &[u32]) -> Vec<u32> {
        summands.iter().flat_map(|&n| self.range(n as usize..n as usize + 1)).map(|n| n as u32).collect()
    }

    /// Their grades, without columns.
    fn select(&self, summands: &[u32]) -> Self {
        let mut level = Self::empty(self.parameters, 0);
        for &summand in summands {
            level.grades.extend_from_slice(self.grades_of(summand as usize..summand as usize + 1));
            level.starts.push(level.grades.len() / self.parameters);
        }
        level
    }
}

impl Decomposition {
    /// The summands at these positions, in this order, with their bases and cycles. It keeps the
    /// [`range`](Self::range), so their prominence stays the same, and its files say how many were left out.
    pub fn select(&self, summands: &[usize]) -> Result<Self> {
        let summands = self.checked(summands)?;
        let size = |level: &Level| {
            summands
                .iter()
                .map(|&n| level.range(n as usize..n as usize + 1).len())
                .fold(0, usize::saturating_add)
        };
        let is_small = size(&self.generators).max(size(&self.relations)) <= MAX_CELLS;
        ensure!(is_small, Argument, "the selection has too many cells: the limit is 2^31 - 1");
        let is_taken = self.among(summands.iter().map(|&summand| summand as usize));
        let left_out = self.left_out() + is_taken.into_iter().filter(|&is| !is).count();
        Ok(Self { whole: Some(Whole { range: self.range(), left_out }), ..self.taken(&summands) })
    }

    /// For a selection that a host hands back.
    pub(crate) fn restore_whole(&mut self, range: &[f64], left_out: usize) -> Result<()> {
        let (low, high) = range.split_at(self.parameters());
        let is_box =
            low.iter().zip(high).all(|(low, high)| low <= high && low.is_finite() && high.is_finite());
        ensure!(is_box, Argument, "the range of the whole must be two finite corners, the lower first");
        self.whole = Some(Whole { range: range.to_vec(), left_out });
        self.calibrate();
        Ok(())
    }

    pub(crate) fn left_out(&self) -> usize {
        self.whole.as_ref().map_or(0, |whole| whole.left_out)
    }

    /// For each summand, whether it is one of these.
    pub(crate) fn among(&self, summands: impl IntoIterator<Item = usize>) -> Vec<bool> {
        let mut is_among = vec![false; self.len()];
        summands.into_iter().for_each(|summand| is_among[summand] = true);
        is_among
    }

    /// Positions, if there are such summands.
    pub(crate) fn checked(&self, summands: &[usize]) -> Result<Vec<u32>> {
        match summands.iter().find(|&&index| index >= self.len()) {
            Some(&index) => {
                Err(error!(Argument, "there is no summand {}: there are {}", Nth(index), self.len()))
            }
            None => Ok(summands.iter().map(|&index| index as u32).collect()),
        }
    }

    /// Bases and cycles come along, but they no longer add up to a change of basis.
    pub(crate) fn taken(&self, summands: &[u32]) -> Self {
        let select =
            |which, level: &Level| self.combinations(which).map(|all| all.select(&level.elements(summands)));
        let basis = self.basis.as_ref().map(|_| Basis {
            generators: select(Combination::Generators, &self.generators).unwrap_or_default(),
            relations: select(Combination::Relations, &self.relations).unwrap_or_default(),
            ..Basis::default()
        });
        let cycles = self.cycles.as_ref().map(|all| all.select(&self.generators.elements(summands)));
        Self { basis, cycles, cells: self.cells.clone(), ..self.presented(summands) }
    }

    /// These summands' presentations alone.
    pub(crate) fn presented(&self, summands: &[u32]) -> Self {
        let columns = self.relations.columns.select(&self.relations.elements(summands));
        Self {
            field: self.field.clone(),
            labels: self.labels.clone(),
            is_total: self.is_total,
            kinds: summands.iter().map(|&summand| self.kinds[summand as usize]).collect(),
            generators: self.generators.select(summands),
            relations: Level { columns, ..self.relations.select(summands) },
            basis: None,
            cycles: None,
            cells: None,
            whole: self.whole.clone(),
            warnings: vec![],
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        let basis =
            self.basis.iter().flat_map(|basis| [&basis.generators, &basis.relations, &basis.syzygies]);
        self.generators.bytes()
            + self.relations.bytes()
            + basis.chain(&self.cycles).map(Columns::bytes).sum::<usize>()
    }
}
