//! Some of the summands, as a decomposition of their own.

use super::{Basis, Decomposition, Level};
use crate::algebra::Columns;

impl Level {
    /// Also returns the basis elements that were taken.
    fn select(&self, summands: &[u32]) -> (Self, Vec<u32>) {
        let (mut level, mut elements) = (Self::empty(self.parameters, 0), vec![]);
        for alone in summands.iter().map(|&summand| summand as usize..summand as usize + 1) {
            level.grades.extend_from_slice(self.grades_of(alone.clone()));
            elements.extend(self.range(alone).map(|element| element as u32));
            level.starts.push(elements.len());
        }
        (level, elements)
    }
}

impl Decomposition {
    /// Bases and cycles come along, but they no longer add up to a change of basis.
    pub(crate) fn select(&self, summands: &[u32]) -> Self {
        let ((generators, rows), (relations, columns)) =
            (self.generators.select(summands), self.relations.select(summands));
        let select = |basis: &Basis| Basis {
            generators: basis.generators.select(&rows),
            relations: basis.relations.select(&columns),
            cancelled: vec![],
            redundant: vec![],
            syzygies: Columns::default(),
        };
        Self {
            field: self.field.clone(),
            labels: self.labels.clone(),
            is_total: self.is_total,
            kinds: summands.iter().map(|&summand| self.kinds[summand as usize]).collect(),
            generators,
            relations: Level { columns: self.relations.columns.select(&columns), ..relations },
            basis: self.basis.as_ref().map(select),
            cycles: self.cycles.as_ref().map(|cycles| cycles.select(&rows)),
            cells: self.cells.clone(),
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
