//! Summands, barcodes and dimension functions as tables.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use indecomp::{Bar, Decomposition, Label, Samples};

/// What the axes stand for, such as `x1 = −(density), x2 = distance`.
pub(crate) fn axes<'a>(labels: impl Iterator<Item = &'a Label>) -> String {
    labels.zip(1..).map(|(label, axis)| format!("x{axis} = {label}")).collect::<Vec<_>>().join(", ")
}

pub(crate) struct Layout {
    separator: &'static str,
    /// Scripts know the columns by name and position, so the axes are explained after the last name.
    note: Option<String>,
}

impl Layout {
    pub(crate) fn new<'a>(file: Option<&Path>, labels: impl Iterator<Item = &'a Label>) -> Self {
        let is_csv =
            file.and_then(Path::extension).is_some_and(|extension| extension.eq_ignore_ascii_case("csv"));
        let labels: Vec<_> = labels.collect();
        let note = labels
            .iter()
            .any(|label| **label != Label::default())
            .then(|| format!("# {}", axes(labels.into_iter())));
        match is_csv {
            true => {
                Self { separator: ",", note: note.map(|note| format!("\"{}\"", note.replace('"', "\"\""))) }
            }
            false => Self { separator: "\t", note },
        }
    }

    fn header(&self, names: impl IntoIterator<Item = String>) -> String {
        names.into_iter().chain(self.note.clone()).collect::<Vec<_>>().join(self.separator)
    }
}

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
    pub(crate) fn write(
        &self,
        out: &mut dyn Write,
        layout: &Layout,
        dimensions: &[u32],
        whole: bool,
    ) -> io::Result<()> {
        let (mut out, count, gap) = (BufWriter::new(out), self.count(), layout.separator);
        let axes = (1..=self.grade(0).len()).map(|axis| format!("x{axis}"));
        writeln!(
            out,
            "{}",
            layout.header(["summand".into()].into_iter().chain(axes).chain(["dimension".into()]))
        )?;
        for (n, dimension) in dimensions.iter().enumerate().filter(|(_, dimension)| whole || **dimension > 0)
        {
            write!(out, "{}{gap}", n / count)?;
            self.grade(n % count).iter().try_for_each(|x| write!(out, "{x:?}{gap}"))?;
            writeln!(out, "{dimension}")?;
        }
        out.flush()
    }
}

pub(crate) fn write_bars(out: &mut dyn Write, layout: &Layout, bars: &[Bar]) -> io::Result<()> {
    let (mut out, gap) = (BufWriter::new(out), layout.separator);
    writeln!(out, "{}", layout.header(["summand", "birth", "death"].map(String::from)))?;
    bars.iter()
        .try_for_each(|bar| writeln!(out, "{}{gap}{:?}{gap}{:?}", bar.summand, bar.birth, bar.death))?;
    out.flush()
}

/// A line for each summand that `ranked` lists with its prominence.
pub(crate) fn write_summands(
    out: &mut dyn Write,
    layout: &Layout,
    summands: &Decomposition,
    ranked: &[(usize, f64)],
) -> io::Result<()> {
    let (mut out, gap) = (BufWriter::new(out), layout.separator);
    writeln!(out, "{}", ["summand", "kind", "generators", "relations", "prominence"].join(gap))?;
    for (index, prominence) in ranked {
        let Some(summand) = summands.get(*index) else { continue };
        let (kind, generators, relations) =
            (summand.kind(), summand.generator_count(), summand.relation_count());
        writeln!(out, "{index}{gap}{kind}{gap}{generators}{gap}{relations}{gap}{prominence:?}")?;
    }
    out.flush()
}
