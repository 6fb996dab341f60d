//! Each filtration by its definition, with every cell listed.

use std::collections::HashMap;

use indecomp::{Complex, Entry, Options};

use crate::support::cases::{Random, Tally};
use crate::support::filtration::{Filtration, check_cycles};
use crate::support::grade::{Grade, grid, join};
use crate::support::module::Module;
use crate::support::{decompose, shapes, summands};

/// The vertices of a cell, and its grades.
type Cell = (Vec<u32>, Vec<Grade>);

pub(super) struct Plain {
    parameters: usize,
    /// The cells of dimensions 0 to 4, or fewer.
    levels: Vec<Vec<Cell>>,
    is_cubical: bool,
}

pub(super) fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| (x - y) * (x - y)).sum::<f64>().sqrt()
}

pub(super) fn distances(points: &[Grade]) -> Vec<Vec<f64>> {
    points.iter().map(|a| points.iter().map(|b| distance(a, b)).collect()).collect()
}

fn joined(values: &[Grade], vertices: &[u32]) -> Grade {
    vertices.iter().fold(values[vertices[0] as usize].clone(), |grade, &v| join(&grade, &values[v as usize]))
}

fn pairs(simplex: &[u32]) -> impl Iterator<Item = (usize, usize)> {
    (0..simplex.len()).flat_map(move |n| simplex[..n].iter().map(move |&a| (a as usize, simplex[n] as usize)))
}

fn diameter(matrix: &[Vec<f64>], simplex: &[u32]) -> f64 {
    pairs(simplex).fold(0.0, |longest, (a, b)| matrix[a][b].max(longest))
}

fn determinant(rows: &[Vec<i128>]) -> i128 {
    let minor =
        |n: usize| rows[1..].iter().map(|row| [&row[..n], &row[n + 1..]].concat()).collect::<Vec<_>>();
    (0..rows.len()).map(|n| [1, -1][n % 2] * rows[0][n] * determinant(&minor(n))).sum::<i128>()
        + i128::from(rows.is_empty())
}

/// The least of the balls through some of the whole-numbered points that hold all, in exact arithmetic.
fn enclosing_radius(points: &[&Grade]) -> f64 {
    let dot = |a: &[i128], b: &[i128]| a.iter().zip(b).map(|(x, y)| x * y).sum::<i128>();
    let square = |subset: u32| {
        let chosen: Vec<_> = (0..points.len()).filter(|n| subset >> n & 1 == 1).map(|n| points[n]).collect();
        let arm =
            |point: &&Grade| point.iter().zip(chosen[0]).map(|(x, y)| (x - y) as i128).collect::<Vec<_>>();
        let arms: Vec<_> = chosen[1..].iter().map(arm).collect();
        let gram: Vec<Vec<_>> = arms.iter().map(|a| arms.iter().map(|b| dot(a, b)).collect()).collect();
        let weight = |n: usize| {
            let mut rows = gram.clone();
            rows[n] = arms.iter().map(|a| dot(a, a)).collect();
            determinant(&rows)
        };
        // The centre is this over the scale.
        let scale = 2 * determinant(&gram);
        let centre: Vec<i128> = (0..chosen[0].len())
            .map(|axis| (0..arms.len()).map(|n| weight(n) * arms[n][axis]).sum())
            .collect();
        let holds = |point: &&Grade| scale * dot(&arm(point), &arm(point)) <= 2 * dot(&arm(point), &centre);
        (scale != 0 && points.iter().all(holds))
            .then(|| dot(&centre, &centre) as f64 / (scale * scale) as f64)
    };
    (1..1 << points.len()).filter_map(square).fold(f64::INFINITY, f64::min).sqrt()
}

impl Plain {
    /// All simplices up to a dimension that have a grade.
    fn simplicial(
        count: usize,
        parameters: usize,
        top: usize,
        grades: impl Fn(&[u32]) -> Vec<Grade>,
    ) -> Self {
        let (mut levels, mut later) = (Vec::<Vec<Cell>>::new(), vec![vec![]; count]);
        for dimension in 0..=top {
            let extend = |face: &[u32]| -> Vec<Cell> {
                let vertices = match face {
                    [.., _, last] => Vec::clone(&later[*last as usize]),
                    _ => (face.last().map_or(0, |last| last + 1)..count as u32).collect(),
                };
                let simplices = vertices.into_iter().map(|vertex| [face, &[vertex]].concat());
                simplices
                    .filter_map(|s| Some(grades(&s)).filter(|at| !at.is_empty()).map(|at| (s, at)))
                    .collect()
            };
            let cells = levels
                .last()
                .map_or_else(|| extend(&[]), |below| below.iter().flat_map(|face| extend(&face.0)).collect());
            cells
                .iter()
                .filter(|_| dimension == 1)
                .for_each(|edge| later[edge.0[0] as usize].push(edge.0[1]));
            levels.push(cells);
        }
        Self { parameters, levels, is_cubical: false }
    }

    /// A simplex is at its greatest values and its `scale`, unless that is above the `greatest`.
    fn scaled(
        values: &[Grade],
        width: usize,
        greatest: f64,
        top: usize,
        scale: impl Fn(&[u32]) -> f64,
    ) -> Self {
        Self::simplicial(values.len(), width + 1, top, |simplex| {
            let scale = Some(scale(simplex)).filter(|&scale| scale <= greatest && scale.is_finite());
            scale.map(|scale| [joined(values, simplex), vec![scale]].concat()).into_iter().collect()
        })
    }

    pub(super) fn function_rips(matrix: &[Vec<f64>], values: &[Grade], longest: f64, top: usize) -> Self {
        Self::scaled(values, values[0].len(), longest, top, |simplex| diameter(matrix, simplex))
    }

    pub(super) fn cech(points: &[Grade], values: &[Grade], greatest: f64, top: usize) -> Self {
        Self::scaled(values, 1, greatest, top, |simplex| {
            enclosing_radius(&simplex.iter().map(|&v| &points[v as usize]).collect::<Vec<_>>())
        })
    }

    pub(super) fn degree_rips(matrix: &[Vec<f64>], longest: f64, top: usize) -> Self {
        let mut sorted = matrix.to_vec();
        for row in &mut sorted {
            row.retain(|&distance| distance <= longest);
            row.sort_by(f64::total_cmp);
            row.push(f64::INFINITY);
        }
        Self::simplicial(matrix.len(), 2, top, |simplex| {
            let scale = |k: usize| {
                simplex.iter().fold(diameter(matrix, simplex), |r, &v| sorted[v as usize][k].max(r))
            };
            (0..matrix.len())
                .map(|k| vec![0.0 - k as f64, scale(k)])
                .take_while(|grade| grade[1] <= longest && grade[1].is_finite())
                .collect()
        })
    }

    /// `edges` has the values of each edge, under its ascending ends.
    pub(super) fn cliques(
        vertices: &[Grade],
        edges: &HashMap<(usize, usize), Grade>,
        width: usize,
        top: usize,
    ) -> Self {
        let floor: Grade =
            (0..width).map(|n| edges.values().fold(0.0, |least, values| values[n].min(least))).collect();
        Self::simplicial(vertices.len(), vertices[0].len() + width, top, |simplex| {
            let on_edges =
                pairs(simplex).try_fold(floor.clone(), |grade, pair| Some(join(&grade, edges.get(&pair)?)));
            on_edges.map(|on_edges| [joined(vertices, simplex), on_edges].concat()).into_iter().collect()
        })
    }

    pub(super) fn cubical(shape: &[usize], pixels: &[Grade]) -> Self {
        let mut levels = vec![vec![]; 4];
        // A centre with a fraction lies between two pixels.
        for centre in grid(
            &shape.iter().map(|&n| (0..2 * n - 1).map(|x| x as f64 / 2.0).collect()).collect::<Vec<Vec<_>>>(),
        ) {
            let sides: Vec<Vec<f64>> = centre
                .iter()
                .map(|x| if x.fract() == 0.0 { vec![*x] } else { vec![x.floor(), x.ceil()] })
                .collect();
            let number = |corner: &Grade| {
                corner.iter().zip(shape).fold(0, |number, (&x, &n)| number * n as u32 + x as u32)
            };
            let corners: Vec<u32> = grid(&sides).iter().map(number).collect();
            levels[corners.len().ilog2() as usize].push((corners.clone(), vec![joined(pixels, &corners)]));
        }
        Self { parameters: pixels[0].len(), levels, is_cubical: true }
    }

    fn index(&self, dimension: usize) -> HashMap<&[u32], usize> {
        self.levels
            .get(dimension)
            .into_iter()
            .flatten()
            .enumerate()
            .map(|(n, cell)| (&cell.0[..], n))
            .collect()
    }

    fn boundaries(&self, dimension: usize) -> Vec<Vec<(u32, i64)>> {
        let index = self.index(dimension.wrapping_sub(1));
        let face = |vertices: &[u32], keeps: &dyn Fn(usize) -> bool, sign: usize| {
            let kept: Vec<u32> = (0..vertices.len()).filter(|&n| keeps(n)).map(|n| vertices[n]).collect();
            (index[&kept[..]] as u32, [1, -1][sign % 2])
        };
        let boundary = |(vertices, _): &Cell| match (dimension, self.is_cubical) {
            (0, _) => vec![],
            (_, false) => (0..=dimension).map(|omitted| face(vertices, &|n| n != omitted, omitted)).collect(),
            (_, true) => (0..2 * dimension)
                .map(|m| face(vertices, &|n| n >> (m / 2) & 1 == m % 2, m / 2 + m + 1))
                .collect(),
        };
        self.levels[dimension].iter().map(boundary).collect()
    }

    /// Compares the summands with those that the library finds for the listed cells.
    pub(super) fn compare(&self, filtration: &indecomp::Filtration, degree: usize, prime: u64) -> Module {
        let mut complex = Complex::new(self.parameters, prime as u32).unwrap();
        for dimension in 0..self.levels.len().min(degree + 2) {
            for (cell, boundary) in self.levels[dimension].iter().zip(self.boundaries(dimension)) {
                complex.add_cell(dimension, &cell.1.concat(), &boundary).unwrap();
            }
        }
        let options = Options::new().prime(prime as u32);
        let expected = (degree < complex.cell_counts().len())
            .then(|| shapes(&decompose(&complex.homology(degree, &options).unwrap())));
        let module = filtration.homology(degree, &options).unwrap();
        assert_eq!(
            shapes(&decompose(&module)),
            expected.unwrap_or_default(),
            "in degree {degree} over F{prime}"
        );
        Module::of(&module)
    }

    /// Also checks, by dense linear algebra, that the summands' cycles give an isomorphism onto the homology.
    pub(super) fn check(
        &self,
        filtration: &indecomp::Filtration,
        degrees: usize,
        random: &mut Random,
        tally: &mut Tally,
    ) {
        [2, 3].into_iter().for_each(|prime| self.check_over(prime, filtration, degrees, random, tally));
    }

    fn check_over(
        &self,
        prime: u64,
        filtration: &indecomp::Filtration,
        degrees: usize,
        random: &mut Random,
        tally: &mut Tally,
    ) {
        let mut dense = Filtration::new(self.parameters, prime);
        for (dimension, cells) in self.levels.iter().enumerate() {
            let column = |entries: Vec<(u32, i64)>| {
                let mut column =
                    vec![0; dimension.checked_sub(1).map_or(0, |below| self.levels[below].len())];
                entries
                    .into_iter()
                    .for_each(|(face, sign)| column[face as usize] = sign.rem_euclid(prime as i64) as u64);
                column
            };
            dense.levels[dimension].grades = cells.iter().map(|cell| cell.1.clone()).collect();
            dense.levels[dimension].boundaries = self.boundaries(dimension).into_iter().map(column).collect();
        }
        for degree in 0..degrees {
            let module = self.compare(filtration, degree, prime);
            assert!(module.is_minimal());
            tally.note(&format!("H{degree} over F{prime}"), !module.generators.is_empty());
            let result = decompose(
                &filtration.homology(degree, &Options::new().prime(prime as u32).cycles(true)).unwrap(),
            );
            assert_eq!(
                result.summands().map(|summand| summand.generator_count()).sum::<usize>(),
                module.generators.len()
            );
            if result.is_empty() {
                continue;
            }
            let index = self.index(degree);
            let chain = |cycle: &[Entry]| {
                let mut chain = vec![0; index.len()];
                cycle.iter().for_each(|term| {
                    chain[index[result.cell(term.index).unwrap()]] = term.coefficient.into()
                });
                chain
            };
            let cycles: Vec<_> =
                result.summands().flat_map(|summand| summand.cycles().unwrap().map(chain)).collect();
            let mut grades =
                [&module.generators[..], &module.relations, &dense.levels[degree].grades.concat()].concat();
            grades.retain(|grade| !grade.contains(&f64::INFINITY));
            let points: Vec<_> =
                (0..6).map(|_| join(&random.pick(&grades), &random.pick(&module.generators))).collect();
            check_cycles(&dense, degree, &Module::sum(&summands(&result)), &cycles, &points);
        }
    }
}
