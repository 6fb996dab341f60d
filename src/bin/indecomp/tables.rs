//! Barcodes and dimension functions as tab-separated tables.

use std::io::{self, BufWriter, Write};

use indecomp::{Bar, Samples};

/// Where the command line asks for dimensions.
#[derive(Default)]
pub(crate) struct Places {
    pub(crate) points: Vec<Vec<f64>>,
    pub(crate) grid: Vec<Vec<f64>>,
}

impl Places {
    /// Evaluates a dimension function in this many parameters.
    pub(crate) fn sample(
        &self,
        parameters: usize,
        evaluate: impl FnOnce(Samples) -> indecomp::Result<Vec<u32>>,
    ) -> Result<Vec<u32>, Box<dyn std::error::Error>> {
        if let Some(point) = self.points.iter().find(|point| point.len() != parameters) {
            return Err(format!("--at {point:?} needs {parameters} coordinates").into());
        }
        let (points, axes): (_, Vec<_>) =
            (self.points.concat(), self.grid.iter().map(Vec::as_slice).collect());
        Ok(evaluate(if axes.is_empty() { Samples::Points(&points) } else { Samples::Grid(&axes) })?)
    }

    fn count(&self) -> usize {
        if self.grid.is_empty() { self.points.len() } else { self.grid.iter().map(Vec::len).product() }
    }

    /// The n-th sample.
    fn grade(&self, mut n: usize) -> Vec<f64> {
        let mut grade = self.points.get(n).cloned().unwrap_or_else(|| vec![0.0; self.grid.len()]);
        for (x, axis) in grade.iter_mut().zip(&self.grid).rev() {
            (*x, n) = (axis[n % axis.len()], n / axis.len());
        }
        grade
    }

    /// A line for each value that is not zero. With `whole` there is one summand, and zeros are written too.
    pub(crate) fn write(&self, out: &mut dyn Write, dimensions: &[u32], whole: bool) -> io::Result<()> {
        let (mut out, count) = (BufWriter::new(out), self.count());
        let axes: String = (1..=self.grade(0).len()).map(|axis| format!("x{axis}\t")).collect();
        writeln!(out, "summand\t{axes}dimension")?;
        for (n, dimension) in dimensions.iter().enumerate().filter(|(_, dimension)| whole || **dimension > 0)
        {
            write!(out, "{}\t", n / count)?;
            self.grade(n % count).iter().try_for_each(|x| write!(out, "{x:?}\t"))?;
            writeln!(out, "{dimension}")?;
        }
        out.flush()
    }
}

pub(crate) fn write_bars(out: &mut dyn Write, bars: &[Bar]) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    writeln!(out, "summand\tbirth\tdeath")?;
    bars.iter().try_for_each(|bar| writeln!(out, "{}\t{:?}\t{:?}", bar.summand, bar.birth, bar.death))?;
    out.flush()
}
