//! Tables that are valid as points, but probably hold something else.

use rustc_hash::FxHashSet;

use super::{Metric, Table};
use crate::control::Watch;
use crate::error::{Cause, Result};

/// Fewer rows may have any pattern by chance.
const FEW_ROWS: usize = 3;

impl Table {
    /// Whether it lists each edge of a graph in both directions, as the TU data sets do.
    fn is_edge_list(&self, watch: &Watch) -> Result<bool> {
        let is_vertex = |&x: &f64| x == f64::from(x as u32);
        if self.width != 2 || !self.values.iter().all(is_vertex) || self.values.iter().all(|&x| x > 1.0) {
            return Ok(false);
        }
        let _held = watch.hold(2 * self.bytes())?;
        let pairs = self.values.as_chunks().0.iter().map(|&[a, b]| (a as u32, b as u32));
        let edges: FxHashSet<_> = pairs.clone().collect();
        watch.tick(16 * self.height)?;
        // A grid of points is symmetric too, but has its whole diagonal.
        let at_loops = pairs.clone().filter(|&(a, _)| edges.contains(&(a, a))).count();
        Ok(2 * at_loops < self.height && pairs.clone().all(|(a, b)| edges.contains(&(b, a))))
    }

    /// Warns if these points look like distances, similarities or edges.
    pub(crate) fn doubt_points(&self, watch: &Watch) -> Result<()> {
        if self.height < FEW_ROWS {
            return Ok(());
        }
        let is_symmetric = Metric::is_symmetric(self);
        if is_symmetric && Metric::has_zero_diagonal(self) {
            let doubt = "the points are a symmetric square with a zero diagonal, like distances";
            watch.warn(Cause::LooksLikeDistances, doubt);
        } else if is_symmetric {
            let doubt = "the points are a symmetric square, like similarities: if they are, turn them into distances \
                         such as 1 - r, and read those as a metric";
            watch.warn(Cause::GuessedLayout, doubt);
        } else if self.is_edge_list(watch)? {
            let doubt = "the points are pairs of whole numbers in both orders, like an edge list";
            watch.warn(Cause::LooksLikeGraph, doubt);
        }
        Ok(())
    }
}
