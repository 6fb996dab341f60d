//! Choosing summands by prominence.

use indecomp::{Decomposition, Options};

#[derive(Default)]
pub(crate) struct Choice {
    pub(crate) top: Option<usize>,
    pub(crate) least: Option<f64>,
    pub(crate) corners: Option<Vec<f64>>,
    /// Whether the summands were named instead.
    pub(crate) is_listed: bool,
}

impl Choice {
    pub(crate) fn selects(&self) -> bool {
        self.top.is_some() || self.least.is_some()
    }

    /// The chosen summands and their prominence, from the greatest down.
    pub(crate) fn ranked(
        &self,
        summands: &Decomposition,
        options: &Options,
    ) -> indecomp::Result<Vec<(usize, f64)>> {
        let mut ranked: Vec<_> =
            summands.prominence(self.corners.as_deref(), options)?.into_iter().enumerate().collect();
        ranked.retain(|&(_, prominence)| self.least.is_none_or(|least| prominence >= least));
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        ranked.truncate(self.top.unwrap_or(usize::MAX));
        Ok(ranked)
    }

    pub(crate) fn positions(
        &self,
        summands: &Decomposition,
        options: &Options,
    ) -> indecomp::Result<Vec<usize>> {
        Ok(self.ranked(summands, options)?.into_iter().map(|(summand, _)| summand).collect())
    }
}
