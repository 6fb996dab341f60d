//! The cells of one dimension.

use std::ops::Range;

use crate::algebra::{Columns, Entry};
use crate::control::bytes_of;

/// How much of a dimension a file gave, or was asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Detail {
    #[default]
    Full,
    /// The file has only their number, as for the lowest block of a firep.
    Ungraded,
    /// The degree that was read does not need them. Simplices keep their vertices.
    Skipped,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Cells {
    pub(crate) count: usize,
    pub(crate) detail: Detail,
    /// The grades of one cell after another.
    pub(crate) grades: Vec<f64>,
    /// Where each cell's grades end, counted in grades. Empty while every cell has exactly one.
    grade_ends: Vec<u32>,
    /// For a chain complex, a column per cell.
    pub(crate) boundary: Columns<Entry>,
    /// For a simplicial complex, the ascending vertices of one simplex after another.
    pub(crate) vertices: Vec<u32>,
    /// The cells of a file whose line does not follow that of the cell before, with their lines.
    lines: Vec<(usize, u64)>,
}

impl Cells {
    pub(crate) fn counted(count: usize, detail: Detail) -> Self {
        Self { count, detail, ..Self::default() }
    }

    pub(crate) fn without_grades(self) -> Self {
        Self { detail: Detail::Skipped, grades: vec![], grade_ends: vec![], ..self }
    }

    pub(crate) fn is_multi_critical(&self) -> bool {
        !self.grade_ends.is_empty()
    }

    /// The positions of a cell's grades among all grades.
    #[inline]
    pub(crate) fn appearances(&self, cell: usize) -> Range<usize> {
        match self.grade_ends.get(cell) {
            None => cell..cell + 1,
            Some(&end) => {
                cell.checked_sub(1).map_or(0, |previous| self.grade_ends[previous] as usize)..end as usize
            }
        }
    }

    /// Counts one more cell, which takes the next `grades` grades.
    #[inline]
    pub(crate) fn close_cell(&mut self, grades: usize) {
        if grades != 1 && self.grade_ends.is_empty() {
            self.grade_ends.extend(1..=self.count as u32);
        }
        if grades != 1 || self.is_multi_critical() {
            self.grade_ends.push(self.grade_ends.last().unwrap_or(&0).wrapping_add(grades as u32));
        }
        self.count += 1;
    }

    /// Records the line of the next cell.
    #[inline]
    pub(crate) fn note_line(&mut self, line: u64) {
        if self.lines.last().is_none_or(|&(cell, start)| start + (self.count - cell) as u64 != line) {
            self.lines.push((self.count, line));
        }
    }

    pub(crate) fn line(&self, cell: usize) -> Option<u64> {
        let (first, start) = self.lines[..self.lines.partition_point(|&(first, _)| first <= cell)].last()?;
        (*start != 0).then(|| start + (cell - first) as u64)
    }

    /// Marks the next cells as not from a file.
    pub(crate) fn end_lines(&mut self) {
        if self.lines.last().is_some_and(|&(_, start)| start != 0) {
            self.lines.push((self.count, 0));
        }
    }

    /// Makes room for `count` cells like these, in at most `most` numbers each way, since growing a
    /// long vector copies it. A refusal is no error.
    pub(crate) fn expect(&mut self, count: usize, most: usize) {
        let more = count.saturating_sub(self.count);
        let like = |so_far: usize| so_far.div_ceil(self.count.max(1)).saturating_mul(more).min(most);
        let _ = self.boundary.try_reserve(more.min(most), like(2 * self.boundary.items().len()));
        let _ = self.grades.try_reserve_exact(like(self.grades.len()));
    }

    /// Adds the cells of `other` after these.
    pub(crate) fn absorb(&mut self, other: Self) {
        if self.count == 0 {
            *self = other;
            return;
        }
        self.lines.extend(other.lines.iter().map(|&(cell, line)| (self.count + cell, line)));
        if self.is_multi_critical() || other.is_multi_critical() {
            (0..other.count).for_each(|cell| self.close_cell(other.appearances(cell).len()));
        } else {
            self.count += other.count;
        }
        self.grades.extend_from_slice(&other.grades);
        self.boundary.append(&other.boundary);
        self.vertices.extend_from_slice(&other.vertices);
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes_of(&self.grades) + bytes_of(&self.grade_ends) + self.boundary.bytes() + bytes_of(&self.vertices)
    }
}
