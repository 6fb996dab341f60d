//! The picture of a blockcode.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::Plot;
use super::svg::{Frame, Scale, Svg, short};
use crate::control::Watch;
use crate::decompose::{Decomposition, Level};
use crate::error::{Nth, Result, ensure};
use crate::invariants::Samples;
use crate::presentation::{Presentation, appears};

/// The side of a panel, in pixels. No shading is finer than one of them.
const SIDE: f64 = 220.0;
const PANEL_HEIGHT: f64 = SIDE + 86.0;
const LEGEND_WIDTH: f64 = 610.0;
const PER_ROW: usize = 3;
/// The lowest dimension that gets each shade, and the shade. Every mark shows on the darkest.
const SHADES: [(u32, &str); 6] =
    [(1, "#d3e4f4"), (2, "#accdea"), (3, "#86b5de"), (5, "#629bd0"), (10, "#4380be"), (50, "#2f66a8")];
/// They differ in lightness, so telling them apart needs no colour vision.
const MARKS: [(&str, &str); 3] =
    [("generators", "#111111"), ("relations", "#e04a1a"), ("syzygies", "#f2b705")];

/// The two axes of the picture, and a point of its plane.
fn plane(module: &Decomposition, plot: &Plot) -> Result<([usize; 2], Vec<f64>)> {
    let (d, axes) = (module.parameters(), plot.axes.unwrap_or([0, 1]));
    let are_distinct = axes[0] != axes[1] && axes[0] < d && axes[1] < d;
    ensure!(are_distinct, Argument, "the axes of a picture must be two different ones of the {d} parameters");
    let (others, mut through) = ((0..d).filter(|axis| !axes.contains(axis)), vec![0.0; d]);
    if let Some(values) = &plot.slice {
        ensure!(values.len() == d - 2, Argument, "a slice needs {} values, not {}", d - 2, values.len());
        for (n, (axis, &value)) in others.zip(values).enumerate() {
            ensure!(!value.is_nan(), Argument, "value {} of the slice is NaN", Nth(n));
            through[axis] = value;
        }
        return Ok((axes, through));
    }
    for axis in others.filter(|_| !module.is_empty()) {
        let mut values: Vec<f64> = coordinates([&module.generators, &module.relations], axis).collect();
        let middle = values.len() / 2;
        through[axis] = *values.select_nth_unstable_by(middle, f64::total_cmp).1;
    }
    Ok((axes, through))
}

fn coordinates(levels: [&Level; 2], axis: usize) -> impl Iterator<Item = f64> {
    levels
        .into_iter()
        .flat_map(move |level| level.grades.iter().skip(axis).step_by(level.parameters).copied())
}

fn present_coordinates(slice: &Presentation, axis: usize) -> impl Iterator<Item = f64> {
    slice
        .generators
        .chunks(2)
        .chain(slice.relations.chunks(2))
        .filter(|grade| appears(grade))
        .map(move |grade| grade[axis])
}

pub(super) fn draw(module: &Decomposition, plot: &Plot, watch: &Watch) -> Result<Svg> {
    let (axes, through) = plane(module, plot)?;
    watch.phase("drawing", 0)?;
    let chosen = plot.choose(module.len(), 6, || {
        let [across, up] =
            axes.map(|axis| Scale::around(coordinates([&module.generators, &module.relations], axis)));
        module.areas((axes, &through), &|[x, y]| (1.0 - across.fraction(x)) * (1.0 - up.fraction(y)), watch)
    })?;
    let slices: Vec<_> =
        chosen.iter().map(|&summand| module.slice(summand..summand + 1, axes, &through)).collect();
    let scales =
        [0, 1].map(|axis| Scale::around(slices.iter().flat_map(|slice| present_coordinates(slice, axis))));

    let (columns, rows) = (chosen.len().min(PER_ROW), chosen.len().div_ceil(PER_ROW));
    let margin = scales[1].margin(SIDE) + 12.0;
    let width = (margin + SIDE + 8.0) * columns as f64 + 20.0;
    let mut svg = Svg::new(width.max(LEGEND_WIDTH), PANEL_HEIGHT * rows as f64 + 60.0);
    let mut title = format!("Blockcode: {} of {} summands", chosen.len(), module.len());
    for axis in (0..through.len()).filter(|axis| !axes.contains(axis)) {
        let _ = write!(title, ", {} = {}", module.labels.shown(axis), short(through[axis]));
    }
    svg.text((12.0, 22.0), r#"font-size="13""#, &title);
    let mut highest = 1;
    for (n, (&index, slice)) in chosen.iter().zip(&slices).enumerate() {
        let left = (margin + SIDE + 8.0) * (n % PER_ROW) as f64 + margin;
        let top = PANEL_HEIGHT * (n / PER_ROW) as f64 + 94.0;
        let frame = Frame { left, top, width: SIDE, height: SIDE };
        let size = module.generators.range(index..index + 1).len();
        let caption =
            format!("{} with {size} generator{}", module.kinds[index], if size == 1 { "" } else { "s" });
        svg.text((left, top - 22.0), r#"font-weight="bold""#, &format!("summand {index}"));
        svg.text((left, top - 8.0), "", &caption);
        highest = highest.max(shade(&mut svg, frame, scales, slice, watch)?);
        svg.horizontal_axis(frame, scales[0], &module.labels.shown(axes[0]));
        svg.vertical_axis(frame, scales[1], &module.labels.shown(axes[1]));
        mark(&mut svg, frame, scales, slice, watch)?;
    }
    legend(&mut svg, highest);
    Ok(svg)
}

/// Shades by dimension, and returns the highest dimension drawn.
fn shade(
    svg: &mut Svg,
    frame: Frame,
    scales: [Scale; 2],
    slice: &Presentation,
    watch: &Watch,
) -> Result<u32> {
    // The dimension changes only at grades. Of those in one pixel, the last decides.
    let [xs, ys] = [0, 1].map(|axis| {
        let mut values: Vec<f64> = present_coordinates(slice, axis).collect();
        values.sort_unstable_by(|a, b| b.total_cmp(a));
        values.dedup_by_key(|value| (scales[axis].fraction(*value) * SIDE) as u32);
        values.reverse();
        values
    });
    let dimensions = slice.sampled(Samples::Grid(&[&xs, &ys]), watch)?;
    let shades: Vec<usize> =
        dimensions.iter().map(|&n| SHADES.partition_point(|&(least, _)| least <= n)).collect();
    let columns: Vec<&[usize]> = shades.chunks(ys.len().max(1)).collect();
    let x = |n: usize| frame.x(scales[0], xs.get(n).copied().unwrap_or(f64::INFINITY)).round();
    let y = |n: usize| frame.y(scales[1], ys.get(n).copied().unwrap_or(f64::INFINITY)).round();
    let (mut paths, mut left) = (vec![String::new(); SHADES.len() + 1], 0);
    for same in columns.chunk_by(|a, b| a == b) {
        let (right, mut bottom) = (left + same.len(), 0);
        for run in same[0].chunk_by(|a, b| a == b) {
            let _ = write!(
                paths[run[0]],
                "M{} {}H{}V{}H{0}z",
                x(left),
                y(bottom),
                x(right),
                y(bottom + run.len())
            );
            bottom += run.len();
        }
        left = right;
    }
    for (path, (_, colour)) in paths[1..].iter().zip(SHADES).filter(|(path, _)| !path.is_empty()) {
        svg.add(format_args!(r#"<path fill="{colour}" shape-rendering="crispEdges" d="{path}"/>"#));
    }
    Ok(dimensions.into_iter().max().unwrap_or(0))
}

/// Marks the Betti grades. Crowded ones get smaller dots, and those that would coincide get one.
fn mark(svg: &mut Svg, frame: Frame, scales: [Scale; 2], slice: &Presentation, watch: &Watch) -> Result<()> {
    let resolution = slice.resolved(watch)?;
    let [across, up] = [0, 1].map(|axis| {
        let at = || present_coordinates(slice, axis).map(|x| SIDE * scales[axis].fraction(x));
        // Even a lone grade has some room.
        at().fold(0.0, f64::max) - at().fold(SIDE, f64::min) + 16.0
    });
    let count: usize = (0..MARKS.len()).map(|degree| resolution.grades(0, degree).len() / 2).sum();
    let (size, pitch) = match across * up / count as f64 {
        300.0.. => (7.0, 1.0),
        50.0.. => (4.4, 1.0),
        8.0.. => (2.4, 1.0),
        _ => (1.6, 2.0),
    };
    for (degree, (_, colour)) in MARKS.iter().enumerate().rev() {
        let cell = |grade: &[f64]| {
            [frame.x(scales[0], grade[0]), frame.y(scales[1], grade[1])].map(|at| (at / pitch).round() as i64)
        };
        let cells: BTreeSet<_> = resolution.grades(0, degree).chunks(2).map(cell).collect();
        let path: String =
            cells.iter().map(|&[x, y]| format!("M{} {}h.01", x as f64 * pitch, y as f64 * pitch)).collect();
        // A higher degree is drawn first and larger, so it still shows around a lower one at its grade.
        let width = size * (0.8 + 0.2 * degree as f64);
        svg.add(format_args!(
            r#"<path stroke="{colour}" stroke-width="{width:.1}" stroke-linecap="round" d="{path}"/>"#
        ));
    }
    Ok(())
}

fn legend(svg: &mut Svg, highest: u32) {
    for ((name, colour), x) in MARKS.iter().zip([16.0, 100.0, 172.0]) {
        svg.add(format_args!(r#"<circle cx="{x}" cy="42" r="3.5" fill="{colour}"/>"#));
        svg.text((x + 8.0, 46.0), "", name);
    }
    svg.text((250.0, 46.0), "", "dimension");
    for (n, &(least, colour)) in SHADES.iter().enumerate().filter(|(_, shade)| shade.0 <= highest) {
        let x = 316.0 + 48.0 * n as f64;
        let is_alone = SHADES.get(n + 1).is_some_and(|next| next.0 == least + 1);
        svg.add(format_args!(r#"<rect x="{x}" y="36" width="12" height="12" fill="{colour}"/>"#));
        svg.text((x + 16.0, 46.0), "", &format!("{least}{}", if is_alone { "" } else { "+" }));
    }
}
