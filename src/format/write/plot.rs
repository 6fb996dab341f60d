//! What a picture shows, and the barcode of a module with one parameter.

use std::io::Write;

use super::svg::{Frame, Scale, Svg};
use super::{blockcode, failed};
use crate::control::{Options, Watch, supervise};
use crate::decompose::Decomposition;
use crate::error::{Nth, Result, ensure, error};

/// What [`Decomposition::write_svg`] draws.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Plot {
    summands: Option<Vec<usize>>,
    top: Option<usize>,
    pub(super) axes: Option<[usize; 2]>,
    pub(super) slice: Option<Vec<f64>>,
}

impl Plot {
    /// The most prominent summands: the 6 that fill most of the plane, or the 40 longest bars.
    pub fn new() -> Self {
        Self::default()
    }

    /// Draws this many of the most prominent summands.
    pub fn top(self, count: usize) -> Self {
        Self { top: Some(count), summands: None, ..self }
    }

    /// Draws the summands at these positions.
    pub fn summands(self, summands: &[usize]) -> Self {
        Self { summands: Some(summands.to_vec()), ..self }
    }

    /// The parameters that run across and up, counted from 0. The default is the first two.
    pub fn axes(self, across: usize, up: usize) -> Self {
        Self { axes: Some([across, up]), ..self }
    }

    /// The values of the other parameters, in their order. The default is each one's median.
    pub fn slice(self, values: &[f64]) -> Self {
        Self { slice: Some(values.to_vec()), ..self }
    }

    /// The summands to draw, out of `count`.
    pub(super) fn choose(
        &self,
        count: usize,
        default: usize,
        prominence: impl FnOnce() -> Result<Vec<f64>>,
    ) -> Result<Vec<usize>> {
        if let Some(chosen) = &self.summands {
            return match chosen.iter().find(|&&index| index >= count) {
                Some(&index) => {
                    Err(error!(Argument, "there is no summand {}: there are {count}", Nth(index)))
                }
                None => Ok(chosen.clone()),
            };
        }
        let (prominence, mut order) = (prominence()?, (0..count).collect::<Vec<_>>());
        order.sort_by(|&a, &b| prominence[b].total_cmp(&prominence[a]));
        order.truncate(self.top.unwrap_or(default));
        Ok(order)
    }
}

impl Decomposition {
    /// Draws the blockcode: a panel per summand, shaded by dimension, with its Betti grades marked.
    /// One parameter gives a barcode, and three or more give a plane slice.
    pub fn write_svg(&self, mut out: impl Write, plot: &Plot, options: &Options) -> Result<()> {
        let draw = if self.parameters() == 1 { barcode } else { blockcode::draw };
        let picture = supervise(options, |watch| draw(self, plot, watch))?.finish();
        out.write_all(picture.as_bytes()).and_then(|()| out.flush()).map_err(failed)
    }
}

fn barcode(module: &Decomposition, plot: &Plot, watch: &Watch) -> Result<Svg> {
    ensure!(
        plot.axes.is_none() && plot.slice.as_ref().is_none_or(Vec::is_empty),
        Argument,
        "a barcode has no axes or slice to choose"
    );
    let mut bars = module.bars(&[0.0], &[1.0], watch)?;
    let scale = Scale::around(bars.iter().flat_map(|bar| [bar.birth, bar.death]));
    let chosen = plot.choose(module.len(), 40, || {
        let mut lengths = vec![0.0; module.len()];
        bars.iter()
            .for_each(|bar| lengths[bar.summand] += scale.fraction(bar.death) - scale.fraction(bar.birth));
        Ok(lengths)
    })?;
    let mut is_chosen = vec![false; module.len()];
    chosen.iter().for_each(|&summand| is_chosen[summand] = true);
    bars.retain(|bar| is_chosen[bar.summand]);
    bars.sort_by(|a, b| a.birth.total_cmp(&b.birth).then(b.death.total_cmp(&a.death)));

    let frame = Frame { left: 72.0, top: 36.0, width: 560.0, height: 12.0 * bars.len() as f64 + 12.0 };
    let mut svg = Svg::new(660.0, frame.height + 84.0);
    svg.text(
        (frame.left, 22.0),
        r#"font-size="13""#,
        &format!("Barcode: {} of {} summands", chosen.len(), module.len()),
    );
    for (bar, row) in bars.iter().zip(1u32..) {
        let (from, to, y) =
            (frame.x(scale, bar.birth), frame.x(scale, bar.death), frame.top + 12.0 * f64::from(row));
        svg.add(format_args!(
            r##"<path d="M{from:.1} {y}H{:.1}" stroke="#5b4a9b" stroke-width="6"/>"##,
            to.max(from + 1.0)
        ));
        if bar.death.is_infinite() {
            svg.add(format_args!(r##"<path d="M{to} {}l9 5l-9 5z" fill="#5b4a9b"/>"##, y - 5.0));
        }
        svg.text((frame.left - 6.0, y + 3.0), r#"text-anchor="end" font-size="9""#, &bar.summand.to_string());
    }
    svg.horizontal_axis(frame, scale, &module.labels.shown(0));
    svg.vertical_label(frame, 60.0, "summand");
    Ok(svg)
}
