//! Homology of random complexes, against plain ranks.

use indecomp::{Options, Presentation};

use crate::support::cases::{Random, Tally, cases};
use crate::support::dense::from_sparse;
use crate::support::filtration::{Filtration, check_cycles};
use crate::support::grade::{Grade, join, leq};
use crate::support::module::Module;
use crate::support::{PRIMES, decompose, shapes, summands};

/// Checks the cycles of a presentation of the homology, and those of its summands.
fn check_all_cycles(filtration: &Filtration, degree: usize, homology: &Presentation, points: &[Grade]) {
    let (cells, prime) = (filtration.levels[degree].grades.len(), filtration.prime);
    check_cycles(
        filtration,
        degree,
        &Module::of(homology),
        &from_sparse(homology.cycles().unwrap(), cells, prime),
        points,
    );
    for result in [decompose(homology), homology.decompose(&Options::new()).unwrap()] {
        if !result.is_empty() {
            let cycles =
                from_sparse(result.summands().flat_map(|summand| summand.cycles().unwrap()), cells, prime);
            check_cycles(filtration, degree, &Module::sum(&summands(&result)), &cycles, points);
        }
    }
}

fn check(filtration: &Filtration, random: &mut Random, tally: &mut Tally) {
    let (complex, d) = (filtration.complex(random), filtration.parameters);
    for degree in 0..complex.cell_counts().len() {
        let [plain, with_cycles] =
            [false, true].map(|cycles| complex.homology(degree, &Options::new().cycles(cycles)).unwrap());
        assert!(plain.cycles().is_none());
        assert_eq!(shapes(&decompose(&plain)), shapes(&decompose(&with_cycles)));
        let module = Module::of(&plain);
        assert!(module.is_minimal());

        // Homology changes only at joins of the cells' grades.
        let grades: Vec<Grade> =
            filtration.levels[degree..degree + 2].iter().flat_map(|cells| cells.grades.concat()).collect();
        let mut points = vec![vec![9.0; d], random.grade(d, 3)];
        points.extend((0..12).map(|_| join(&random.pick(&grades), &random.pick(&grades))));
        for from in &points {
            for to in [from.clone(), join(from, &random.pick(&points))] {
                let rank = filtration.rank(degree, from, &to);
                assert_eq!(module.rank(from, &to), rank, "degree {degree} from {from:?} to {to:?}");
                tally.note(
                    "a map of neither full nor zero rank",
                    0 < rank && rank < module.dimension(from).min(module.dimension(&to)),
                );
            }
        }
        check_all_cycles(filtration, degree, &with_cycles, &points);
        tally.note(&format!("relations in degree {degree}"), !module.relations.is_empty());
        tally
            .note(&format!("higher relations in {d} parameters"), degree > 0 && !module.relations.is_empty());
    }
    let mut cells = filtration.levels.iter().flat_map(|cells| &cells.grades);
    tally.note("incomparable grades", cells.any(|g| g.len() > 1 && !leq(&g[0], &g[1]) && !leq(&g[1], &g[0])));
}

fn random_complexes(build: fn(Filtration, usize, &mut Random) -> Filtration, most_grades: usize) {
    let tally = cases(200, |random, tally| {
        let empty = Filtration::new(random.between(1, 4), random.pick(&PRIMES));
        check(&build(empty, most_grades, random), random, tally);
    });
    tally.require(20, &["a map of neither full nor zero rank"]);
    tally.require(if most_grades > 1 { 100 } else { 0 }, &["incomparable grades"]);
    (0..3).for_each(|degree| tally.require(20, &[&format!("relations in degree {degree}")]));
    (1..5).for_each(|d| tally.require(20, &[&format!("higher relations in {d} parameters")]));
}

#[test]
fn simplicial_complexes() {
    random_complexes(Filtration::simplicial, 1);
}

#[test]
fn multi_critical_simplicial_complexes() {
    random_complexes(Filtration::simplicial, 4);
}

#[test]
fn chain_complexes() {
    random_complexes(Filtration::cellular, 1);
}

#[test]
fn multi_critical_chain_complexes() {
    random_complexes(Filtration::cellular, 4);
}
