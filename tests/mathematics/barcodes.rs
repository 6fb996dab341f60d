//! Barcodes, against ranks and against the classical algorithm.

use indecomp::Options;

use crate::support::cases::cases;
use crate::support::dense::{Span, Vector};
use crate::support::filtration::Filtration;
use crate::support::grade::{Grade, sorted, steps};
use crate::support::module::Module;
use crate::support::{INF, PRIMES, decompose, summands};

#[test]
fn bars_along_a_line_count_the_ranks_of_their_summand() {
    cases(500, |random, tally| {
        let d = random.between(1, 4);
        let result = Module::random(d, random.pick(&PRIMES), 10, 3, random).decompose();
        let base = random.grade(d, 5);
        let mut direction: Grade = (0..d).map(|_| random.pick(&[0.0, 0.5, 1.0, 2.0])).collect();
        direction[random.below(d)] = random.pick(&[0.5, 1.0, 2.0]);
        let bars = result.barcode(&base, &direction, &Options::new()).unwrap();
        assert!(bars.is_sorted_by_key(|bar| (bar.summand, bar.birth, bar.death)));
        assert!(bars.iter().all(|bar| bar.birth < bar.death && bar.summand < result.len()));

        // Every end of a bar is a multiple of a half, so all of this is exact.
        let times: Vec<f64> = steps(-17, 13).iter().map(|n| n / 2.0).collect();
        let point = |t: f64| base.iter().zip(&direction).map(|(x, speed)| x + t * speed).collect::<Grade>();
        for (n, piece) in summands(&result).iter().enumerate() {
            for (first, &s) in times.iter().enumerate() {
                for t in [s, random.pick(&times[first..])] {
                    let alive = bars.iter().filter(|bar| bar.summand == n && bar.birth <= s && t < bar.death);
                    assert_eq!(alive.count(), piece.rank(&point(s), &point(t)), "from {s} to {t}");
                }
            }
        }
        tally.note("along a wall", direction.contains(&0.0) && bars.iter().any(|bar| bar.death < INF));
        tally.note("two bars of a summand", bars.windows(2).any(|pair| pair[0].summand == pair[1].summand));
    })
    .require(20, &["along a wall", "two bars of a summand"]);
}

/// The standard reduction of boundary matrices in filtration order, with bars as (birth, death).
fn classical(filtration: &Filtration, degree: usize) -> Vec<Grade> {
    let in_order = |dimension: usize| {
        let mut cells: Vec<_> =
            filtration.levels[dimension].grades.iter().map(|g| g[0][0]).zip(0usize..).collect();
        cells.sort_by(|a, b| a.0.total_cmp(&b.0));
        cells
    };
    let (cells, mut deaths) = (in_order(degree), vec![INF; filtration.levels[degree].grades.len()]);
    let mut reduced = Span::of(filtration.prime, []);
    for (time, coface) in in_order(degree + 1) {
        let boundary = &filtration.levels[degree + 1].boundaries[coface];
        let column: Vector = reduced.reduce(cells.iter().map(|&(_, cell)| boundary[cell]).collect());
        if let Some(low) = column.iter().rposition(|&x| x != 0) {
            deaths[low] = time;
            reduced.extend([column]);
        }
    }
    let (mut image, mut bars) = (Span::of(filtration.prime, []), vec![]);
    for ((birth, cell), death) in cells.into_iter().zip(deaths) {
        if image.extend([filtration.levels[degree].boundaries[cell].clone()]) == 0 && birth < death {
            bars.push(vec![birth, death]);
        }
    }
    sorted(bars)
}

#[test]
fn one_parameter_gives_the_classical_barcode() {
    cases(300, |random, tally| {
        let filtration = Filtration::new(1, random.pick(&PRIMES)).simplicial(1, random);
        let complex = filtration.complex(random);
        for degree in 0..complex.cell_counts().len() {
            let result = decompose(&complex.homology(degree, &Options::new()).unwrap());
            let expected = classical(&filtration, degree);
            let ends = summands(&result).into_iter().map(|piece| {
                assert!(piece.generators.len() == 1 && piece.relations.len() <= 1);
                vec![piece.generators[0][0], piece.relations.first().map_or(INF, |grade| grade[0])]
            });
            assert_eq!(sorted(ends.collect()), expected);
            let bars = result.barcode(&[0.0], &[1.0], &Options::new()).unwrap();
            assert_eq!(sorted(bars.iter().map(|bar| vec![bar.birth, bar.death]).collect()), expected);
            tally.note(&format!("finite in degree {degree}"), expected.iter().any(|bar| bar[1] < INF));
        }
    })
    .require(20, &["finite in degree 0", "finite in degree 1", "finite in degree 2"]);
}
