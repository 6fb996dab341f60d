//! Trivial modules, and grades at the edges of floating point.

use indecomp::{Complex, Kind, Options, Presentation, Samples};

use crate::support::cases::cases;
use crate::support::module::{Module, Shape};
use crate::support::{INF, PRIMES, decompose, shapes, summands};

#[test]
fn zero_modules() {
    let options = Options::new();
    for d in [1, 2, 3, 32] {
        let origin = vec![0.0; d];
        let mut cancelled = Module::free(d, 3, vec![origin.clone()]);
        cancelled.relate(origin.clone(), [(0, 2)]);
        let mut only_a_relation = Module::free(d, 3, vec![]);
        only_a_relation.relate(origin.clone(), []);
        let of_nothing = Complex::new(d, 3).unwrap().homology(0, &options).unwrap();
        for module in [
            Presentation::new(d, 2).unwrap(),
            cancelled.presentation(),
            only_a_relation.presentation(),
            of_nothing,
        ] {
            let result = decompose(&module);
            assert!(result.is_empty() && result.get(0).is_none() && result.is_interval_decomposable());
            assert_eq!(module.resolve(&options).unwrap().degree_count(0), 0);
            assert_eq!(result.resolve(&options).unwrap().summand_count(), 0);
            assert_eq!(module.dimensions(Samples::Points(&origin), &options).unwrap(), [0]);
            assert!(result.blockcode(Samples::Points(&origin), &options).unwrap().is_empty());
            assert!(result.barcode(&origin, &vec![1.0; d], &options).unwrap().is_empty());
        }
    }
}

#[test]
fn free_modules() {
    cases(50, |random, _| {
        let d = random.pick(&[1, 2, 3, 32]);
        let grades: Vec<_> = (0..random.between(1, 20)).map(|_| random.grade(d, 3)).collect();
        let result = Module::free(d, random.pick(&PRIMES), grades.clone()).scrambled(2, random).decompose();
        assert_eq!(
            shapes(&result),
            Shape::in_order(grades.into_iter().map(|grade| Shape(vec![grade], vec![])))
        );
        assert!(result.summands().all(|summand| summand.kind() == Kind::Free));
    });
}

/// Only the order of the values on an axis matters. Equal values other than zeros have equal bits.
#[test]
fn grades_come_back_bit_for_bit() {
    let (tiny, near) = (f64::from_bits(1), 0.1 + 0.2);
    let values = [
        -INF,
        f64::MIN,
        -1e-300,
        -tiny,
        tiny,
        0.3,
        near,
        1.0,
        1.0 + f64::EPSILON,
        9007199254740994.0,
        f64::MAX,
    ];
    cases(300, |random, tally| {
        let module = Module::random(random.between(1, 4), random.pick(&PRIMES), 10, 4, random);
        let starts: Vec<usize> = (0..module.parameters).map(|_| random.below(values.len() - 4)).collect();
        let stretch = |module: &Module| {
            module.regraded(|grade| {
                grade.iter().zip(&starts).map(|(&x, start)| values[start + x as usize]).collect()
            })
        };
        let expected =
            Shape::in_order(summands(&module.decompose()).iter().map(|piece| stretch(piece).shape()));
        assert_eq!(shapes(&stretch(&module).decompose()), expected);
        tally.note("-inf", expected.iter().any(|shape| shape.0.concat().contains(&-INF)));
    })
    .require(20, &["-inf"]);
}

#[test]
fn negative_zero_is_zero() {
    let mut module = Module::free(2, 2, vec![vec![0.0, -0.0], vec![-0.0, 1.0]]);
    module.relate(vec![-0.0, 0.0], [(0, 1)]);
    let result = module.decompose();
    assert_eq!(result.len(), 1);
    let bits: Vec<u64> = result.get(0).unwrap().generator_grades().iter().map(|x| x.to_bits()).collect();
    assert_eq!(bits, [0, 1f64.to_bits()]);
}

#[test]
fn what_lies_at_infinity_never_appears() {
    cases(300, |random, tally| {
        let module = Module::random(random.between(1, 4), random.pick(&PRIMES), 8, 3, random);
        let mut never = random.grade(module.parameters, 3);
        never[random.below(module.parameters)] = INF;
        let mut longer = Module::sum(&[
            module.clone(),
            Module::free(module.parameters, module.prime, vec![never.clone()]),
        ]);
        longer.relate(never, (0..longer.generators.len()).map(|row| (row, 1)));
        let (longer, result) = (longer.shuffled(random).presentation(), module.decompose());
        assert_eq!(shapes(&decompose(&longer)), shapes(&result));
        let limit = vec![INF; module.parameters];
        assert_eq!(
            longer.dimensions(Samples::Points(&limit), &Options::new()).unwrap(),
            [module.dimension(&limit) as u32]
        );
        tally.note("alive in the limit", module.dimension(&limit) > 0);
    })
    .require(50, &["alive in the limit"]);
}

#[test]
fn cells_at_infinite_grades() {
    let mut complex = Complex::new(2, 3).unwrap();
    complex.add_simplex(&[0], &[-INF, -INF]).unwrap();
    complex.add_simplex(&[1], &[INF, 0.0, -INF, 1.0]).unwrap();
    complex.add_simplex(&[2], &[0.0, INF]).unwrap();
    complex.add_simplex(&[0, 1], &[INF, 2.0]).unwrap();
    let expected = [[-INF, -INF], [-INF, 1.0]].map(|grade| Shape(vec![grade.to_vec()], vec![]));
    assert_eq!(shapes(&decompose(&complex.homology(0, &Options::new()).unwrap())), expected);
}
