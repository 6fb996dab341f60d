//! Functions that say how dense, or how central, each point is.

use super::{Metric, Neighbours};
use crate::control::{Function, Watch};
use crate::error::{Cause, Result, ensure};
use crate::presentation::Label;

/// The k of the dtm among so many points, unless another is asked for.
pub(crate) fn usual_neighbours(count: usize) -> usize {
    5.max(((count as f64).sqrt() / 2.0).round() as usize)
}

/// The values of a function that is not given, and its name and usual direction.
pub(crate) fn evaluate(function: &Function, metric: &Metric, watch: &Watch) -> Result<(Vec<f64>, Label)> {
    let count = metric.len();
    let or_typical = |scale: Option<f64>| scale.map_or_else(|| typical_distance(metric, watch), Ok);
    let (values, name, descends) = match *function {
        Function::DistanceToMeasure(k) => {
            let k = k.unwrap_or(usual_neighbours(count));
            (of_nearest(metric, k, |distances| power_mean(distances, 2.0), watch)?, "dtm", false)
        }
        Function::NearestNeighbour(k) => {
            let last = |distances: &[f64]| distances.last().copied().unwrap_or(0.0);
            (of_nearest(metric, k.unwrap_or(1), last, watch)?, "knndensity", false)
        }
        Function::BallDensity(radius) => {
            (shares(ball_counts(metric, or_typical(radius)?, watch)?), "balldensity", true)
        }
        Function::Gaussian(width) => {
            let width = or_typical(width)?;
            let weight = |&d: &f64| match d {
                0.0 => 1.0,
                f64::INFINITY => 0.0,
                _ => (-0.5 * (d / width).powi(2)).exp(),
            };
            (shares(of_all(metric, |distances| distances.iter().map(weight).sum(), watch)?), "gaussian", true)
        }
        Function::Eccentricity(p) => (
            of_all(metric, |distances| power_mean(distances, p.unwrap_or(1.0)), watch)?,
            "eccentricity",
            true,
        ),
        Function::User | Function::Column(_) | Function::Degree => {
            unreachable!("they are no functions of distances")
        }
    };
    if let infinite @ 1.. = values.iter().filter(|value| value.is_infinite()).count() {
        let effect = if descends { "are there from the start" } else { "never appear" };
        let doubt =
            format!("infinite distances make {name} infinite at {infinite} points, which then {effect}");
        watch.warn(Cause::InfiniteFunction, doubt);
    }
    Ok((values, Label::new(name, descends)))
}

/// (Σ d^p / n)^(1/p), which is 0 for no distances.
pub(crate) fn power_mean(distances: &[f64], p: f64) -> f64 {
    let greatest = distances.iter().fold(0.0, |greatest, &d| if d > greatest { d } else { greatest });
    if greatest < f64::MIN_POSITIVE || greatest == f64::INFINITY {
        return greatest;
    }
    // Dividing by a power of two is exact, and keeps squares in range.
    let unit = f64::from_bits(greatest.to_bits() >> 52 << 52);
    let mean = |sum: f64| sum / distances.len() as f64;
    match p {
        1.0 => mean(distances.iter().map(|d| d / unit).sum()) * unit,
        2.0 => mean(distances.iter().map(|d| (d / unit).powi(2)).sum()).sqrt() * unit,
        _ => mean(distances.iter().map(|d| (d / greatest).powf(p)).sum()).powf(1.0 / p) * greatest,
    }
}

/// Scales the values so that they add up to 1.
fn shares(mut values: Vec<f64>) -> Vec<f64> {
    let total: f64 = values.iter().sum();
    values.iter_mut().for_each(|value| *value /= total);
    values
}

fn of_each(
    count: usize,
    value: impl Fn(u32, &mut Vec<f64>, &Watch) -> Result<f64> + Sync,
    watch: &Watch,
) -> Result<Vec<f64>> {
    watch.phase("finding densities", count)?;
    let parts = watch.map_with(&watch.chunks(count, 512), Vec::new, |room, points, watch| {
        watch.advance(points.len());
        points.clone().map(|point| value(point as u32, room, watch)).collect::<Result<Vec<_>>>()
    })?;
    Ok(parts.concat())
}

/// A function of the distances to the k nearest other points, or to all if there are fewer.
fn of_nearest(
    metric: &Metric,
    k: usize,
    value: impl Fn(&[f64]) -> f64 + Sync,
    watch: &Watch,
) -> Result<Vec<f64>> {
    let (count, neighbours) = (metric.len().min(k + 1), Neighbours::new(metric, k, watch)?);
    let resolution = metric.resolution();
    of_each(
        metric.len(),
        |point, nearest, watch| {
            neighbours.nearest(point, count, nearest, watch)?;
            let found = value(&nearest[1..]);
            Ok(if found > resolution { found } else { 0.0 })
        },
        watch,
    )
}

/// Refuses to look at more pairs than can be waited for.
fn check_pairs(pairs: usize) -> Result<()> {
    ensure!(
        pairs < 1 << 35,
        Argument,
        "this function needs about {pairs} distances, and the limit is 2^35: use dtm, knndensity, or balldensity with a small radius"
    );
    Ok(())
}

/// A function of the distances to all points.
fn of_all(metric: &Metric, value: impl Fn(&[f64]) -> f64 + Sync, watch: &Watch) -> Result<Vec<f64>> {
    let count = metric.len();
    check_pairs(metric.pairs())?;
    of_each(
        count,
        |point, room, watch| {
            watch
                .tick(4 * count * metric.cost())
                .map(|()| value(metric.distances(point as usize, 0..count, room)))
        },
        watch,
    )
}

fn ball_counts(metric: &Metric, radius: f64, watch: &Watch) -> Result<Vec<f64>> {
    let (count, edges) = (metric.len(), metric.estimate_edges(radius, watch)?);
    check_pairs(edges)?;
    let neighbours = Neighbours::new(metric, 2 * edges / count.max(1), watch)?;
    let value = |point, room: &mut _, watch: &Watch| {
        let mut inside = 0u32;
        neighbours.within((point, radius), count, room, watch, |_| inside += 1)?;
        Ok(inside.into())
    };
    of_each(count, value, watch)
}

/// The distance a fifth of the way up the list of one 0 and all distances. The list is never stored: each
/// pass counts by the next 16 bits.
fn typical_distance(metric: &Metric, watch: &Watch) -> Result<f64> {
    check_pairs(metric.pairs())?;
    let Some(mut position) = ((metric.pairs() + 1) / 5).checked_sub(1) else { return Ok(0.0) };
    watch.phase("finding densities", 0)?;
    let (mut leading, mut room) = (0u64, vec![]);
    for shift in [48, 32, 16, 0] {
        let mut counts = vec![0usize; 1 << 16];
        for point in 0..metric.len() {
            for bits in metric.distances(point, 0..point, &mut room).iter().map(|d| d.to_bits() >> shift) {
                if bits >> 16 == leading {
                    counts[bits as usize & 0xffff] += 1;
                }
            }
            watch.tick(point * metric.cost())?;
        }
        let mut digit = 0;
        while position >= counts[digit] {
            (position, digit) = (position - counts[digit], digit + 1);
        }
        leading = leading << 16 | digit as u64;
    }
    Ok(f64::from_bits(leading))
}
