//! Rows of numbers, which know where they came from.

use crate::control::bytes_of;
use crate::control::order_by;
use crate::error::{Nth, Result, ensure, error};
use crate::presentation::{MAX_CELLS, reserve};

/// A table without rows could otherwise have columns that no memory justifies.
const MAX_WIDTH: usize = 1 << 24;

/// A borrowed table of numbers. The default has no columns, and fits any number of rows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Rows<'a> {
    /// The number of rows.
    pub count: usize,
    /// The number of values in each.
    pub width: usize,
    /// One row after another.
    pub values: &'a [f64],
}

impl<'a> Rows<'a> {
    /// Cuts `values` into rows of this width.
    pub fn new(values: &'a [f64], width: usize) -> Self {
        Self { count: values.len().checked_div(width).unwrap_or(0), width, values }
    }

    /// These rows, or in place of the default so many without values.
    pub(super) fn or_count(self, count: usize) -> Self {
        if (self.count, self.width) == (0, 0) { Self { count, ..self } } else { self }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Table {
    pub(crate) height: usize,
    pub(crate) width: usize,
    /// One row after another.
    pub(crate) values: Vec<f64>,
    /// The name of each column, or none.
    pub(crate) names: Vec<String>,
    /// The line of each row in its file, or none.
    pub(crate) lines: Vec<u64>,
}

/// A row in a message, by its line if it has one.
pub(super) fn place(row: usize, line: Option<u64>) -> String {
    line.map_or_else(|| format!("row {}", Nth(row)), |line| format!("line {line}"))
}

impl Table {
    pub(crate) fn new(height: usize, width: usize, values: Vec<f64>) -> Self {
        Self { height, width, values, ..Self::default() }
    }

    /// A copy of the caller's rows, of which there must be one for each of `count` `items`, if they have values.
    pub(super) fn copied(rows: Rows, count: usize, items: &str) -> Result<Self> {
        let Rows { count: height, width, values } = rows;
        ensure!(count <= MAX_CELLS, Argument, "{count} {items} are too many: the limit is 2^31 - 1");
        ensure!(
            height == count || width == 0,
            Argument,
            "there are {height} rows of values for {count} {items}"
        );
        ensure!(
            height.checked_mul(width) == Some(values.len()),
            Argument,
            "there are {} values for {height} {items} with {width} each",
            values.len()
        );
        ensure!(
            width <= MAX_WIDTH,
            Argument,
            "{width} columns for the {items} are too many: the limit is 2^24"
        );
        let mut copy = vec![];
        reserve(&mut copy, values.len())?;
        copy.extend_from_slice(values);
        Ok(Self::new(count, width, copy))
    }

    pub(super) fn of_columns(height: usize, columns: &[Vec<f64>]) -> Self {
        let values = (0..height).flat_map(|row| columns.iter().map(move |column| column[row]));
        Self::new(height, columns.len(), values.collect())
    }

    #[inline]
    pub(crate) fn row(&self, row: usize) -> &[f64] {
        &self.values[row * self.width..][..self.width]
    }

    pub(crate) fn column(&self, column: usize) -> impl Iterator<Item = f64> + Clone {
        self.values.iter().skip(column).step_by(self.width.max(1)).copied()
    }

    pub(crate) fn name(&self, column: usize) -> Option<&str> {
        self.names.get(column).map(String::as_str).filter(|name| !name.is_empty())
    }

    pub(crate) fn select_rows(&self, rows: &[u32]) -> Self {
        let values = rows.iter().flat_map(|&row| self.row(row as usize)).copied().collect();
        Self { names: self.names.clone(), ..Self::new(rows.len(), self.width, values) }
    }

    pub(crate) fn select_columns(&self, columns: &[usize]) -> Self {
        let values =
            (0..self.height).flat_map(|row| columns.iter().map(move |&column| self.row(row)[column]));
        Self {
            names: columns.iter().map(|&column| self.name(column).unwrap_or_default().to_owned()).collect(),
            lines: self.lines.clone(),
            ..Self::new(self.height, columns.len(), values.collect())
        }
    }

    /// The rows in lexicographic order, ties in their given order.
    pub(super) fn ascending_rows(&self) -> Vec<u32> {
        order_by(self.height, &|a, b| self.row(a).partial_cmp(self.row(b)).expect("there is no NaN"))
    }

    /// A row in a message.
    pub(crate) fn place(&self, row: usize) -> String {
        place(row, self.lines.get(row).copied())
    }

    /// Refuses the first value that does not `fit`, and turns -0 into 0.
    pub(super) fn check(&mut self, what: &str, fit: impl Fn(f64) -> bool) -> Result<()> {
        if let Some(n) = self.values.iter().position(|&x| !fit(x)) {
            return Err(error!(Argument, "{}: {what} is {}", self.place(n / self.width), self.values[n]));
        }
        self.values.iter_mut().for_each(|x| *x += 0.0);
        Ok(())
    }

    pub(super) fn negate(&mut self, column: usize) {
        self.values.iter_mut().skip(column).step_by(self.width).for_each(|x| *x = 0.0 - *x);
    }

    /// Negates a column of the caller's values, among which +inf masks whichever way the axis runs.
    pub(super) fn negate_unmasked(&mut self, column: usize) {
        let values = self.values.iter_mut().skip(column).step_by(self.width);
        values.filter(|x| **x != f64::INFINITY).for_each(|x| *x = 0.0 - *x);
    }

    /// Appends the greatest value of each column among these rows.
    #[inline]
    pub(super) fn push_join(&self, rows: impl Iterator<Item = u32> + Clone, grade: &mut Vec<f64>) {
        grade.extend((0..self.width).map(|column| self.greatest(column, rows.clone())));
    }

    #[inline]
    pub(super) fn greatest(&self, column: usize, rows: impl Iterator<Item = u32>) -> f64 {
        let values = rows.map(|row| self.values[row as usize * self.width + column]);
        values.fold(f64::NEG_INFINITY, |a, b| if b > a { b } else { a })
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes_of(&self.values) + bytes_of(&self.lines)
    }
}
