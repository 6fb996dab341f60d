//! Fields that are not prime, against the same modules written out over their prime fields.

use indecomp::{Algorithm, Complex, Options, Presentation};

use crate::support::cases::{Random, cases};
use crate::support::dense::{Vector, add_multiple, support};
use crate::support::grade::split;
use crate::support::module::Module;
use crate::support::pieces::{four_subspaces, irreducible};
use crate::support::{decompose, refused, shapes};

/// Primes, and published Conway polynomials without their leading 1.
const CONWAY: [(u64, &[u64]); 5] =
    [(2, &[1, 1]), (2, &[1, 1, 0]), (3, &[2, 2]), (5, &[2, 4]), (3, &[1, 2, 0])];

/// A random module whose entries are codes.
fn over(order: u64, parameters: usize, random: &mut Random) -> Presentation {
    let pattern = Module::random(parameters, order, 8, 3, random);
    let mut module = Presentation::over(parameters, order as u32).unwrap();
    pattern.append_to(&mut module);
    module
}

/// The module over the prime field, with a generator and a relation for each power of the root.
fn restricted(module: &Presentation, conway: &[u64]) -> Module {
    let (prime, degree, d) = (u64::from(module.prime()), conway.len(), module.parameters());
    let repeated = |grades| split(grades, d).into_iter().flat_map(|grade| vec![grade; degree]);
    let mut result = Module::free(d, prime, repeated(module.generator_grades()).collect());
    for (grade, column) in split(module.relation_grades(), d).into_iter().zip(module.relations()) {
        let digits = |code: u32| (0..degree as u32).map(|n| u64::from(code) / prime.pow(n) % prime).collect();
        let mut values: Vec<Vector> = column.iter().map(|entry| digits(entry.coefficient)).collect();
        for _ in 0..degree {
            let rows =
                column.iter().zip(&values).map(|(entry, value)| (entry.index as usize * degree, value));
            result.relate(
                grade.clone(),
                rows.flat_map(|(first, value)| support(value).map(move |n| (first + n, value[n]))),
            );
            for value in &mut values {
                let top = value.pop().unwrap();
                value.insert(0, 0);
                add_multiple(value, (prime - top) % prime, conway, prime);
            }
        }
    }
    result
}

/// Restricting scalars and extending them again gives a summand's conjugates, one for each degree.
#[test]
fn summands_agree_with_those_of_the_restriction() {
    cases(400, |random, tally| {
        let ((prime, conway), parameters) = (random.pick(&CONWAY), random.pick(&[1, 2, 2, 2, 3, 5]));
        let order = prime.pow(conway.len() as u32);
        let module = over(order, parameters, random);
        let summands = decompose(&module);
        let [whole, sum] =
            [&module, &summands.to_presentation()].map(|m| restricted(m, conway).presentation());
        assert_eq!(whole.isomorphism(&sum, &Options::new()).unwrap().count(), 1);
        let extended = whole.decompose(&Options::new().field(order as u32).verify(true)).unwrap();
        let conjugates: Vec<_> =
            shapes(&summands).into_iter().flat_map(|shape| vec![shape; conway.len()]).collect();
        assert_eq!(shapes(&extended), conjugates);

        let found = module.isomorphism(&summands.to_presentation(), &Options::new().verify(true)).unwrap();
        assert_eq!(found.count(), 1);
        let other = over(order, parameters, random);
        let (source, target) = (restricted(&module, conway), restricted(&other, conway));
        let dense = source.unknowns(&target).len() - source.equations(&target).rank();
        let to_conjugates = whole.hom(&other, &Options::new().field(order as u32)).unwrap();
        assert_eq!(to_conjugates.count(), (dense / conway.len()) as u64);
        tally.note("several generators", summands.summands().any(|summand| summand.generator_count() > 1));
    })
    .require(50, &["several generators"]);
}

#[test]
fn a_polynomial_splits_over_the_field_of_its_degree() {
    cases(80, |random, _| {
        let (prime, degree) = (random.pick(&[2, 3, 5]), random.between(2, 3));
        let piece = four_subspaces(&irreducible(degree, prime, random), prime, random.one_in(2));
        let module = piece.scrambled(3, random).presentation();
        let over = |power: usize| Options::new().field(prime.pow(power as u32) as u32).verify(true);
        let counts = [1, degree, 5 - degree, 6].map(|power| module.decompose(&over(power)).unwrap().len());
        assert_eq!(counts, [1, degree, 1, degree]);
        // From the smaller extension to the larger, the roots stay those of the polynomial.
        let roots = module.decompose(&over(degree)).unwrap();
        assert_eq!(roots.group(&Options::new()).unwrap().multiplicities(), vec![1; degree]);
        assert_eq!(roots.to_presentation().isomorphism(&module, &over(6)).unwrap().count(), 1);
        assert_eq!(module.hom(&module, &over(degree)).unwrap().count(), degree as u64);
    });
}

#[test]
fn the_papers_algorithm_agrees() {
    cases(100, |random, _| {
        let (order, mut next) = (random.pick(&[4, 9, 256]), 0.0);
        let distinct = Module::random(2, order, 8, 4, random).regraded(|grade| {
            next += 1e-3;
            grade.iter().map(|x| x + next).collect()
        });
        let mut module = Presentation::over(2, order as u32).unwrap();
        distinct.append_to(&mut module);
        let literal = module.decompose(&Options::new().algorithm(Algorithm::Paper).verify(true)).unwrap();
        assert_eq!(shapes(&literal), shapes(&decompose(&module)));
    });
}

/// In F4 the root times itself is 3, and that times the root is 1.
#[test]
fn a_chain_complex_multiplies_in_its_field() {
    let complex = |last: i64| {
        let mut complex = Complex::over(1, 4).unwrap();
        complex.add_cell(0, &[0.0], &[]).unwrap();
        complex.add_cell(1, &[1.0], &[(0, 2)]).unwrap();
        complex.add_cell(1, &[2.0], &[(0, 1)]).unwrap();
        complex.add_cell(2, &[3.0], &[(0, 3), (1, last)]).unwrap();
        complex
    };
    let loops = complex(1).homology(1, &Options::new().field(16)).unwrap();
    assert_eq!(
        (loops.field(), loops.generator_grades(), loops.relation_grades()),
        (16, &[2.0][..], &[3.0][..])
    );
    refused(complex(2).homology(1, &Options::new()), &["not zero in F4"]);
}

#[test]
fn what_is_no_field_or_no_element() {
    for order in [0, 1, 6, 100, 65535] {
        refused(Presentation::over(2, order), &["power of a prime"]);
    }
    for order in [1 << 17, 257 * 257, 4294967291] {
        refused(Presentation::over(2, order), &["too large"]);
    }
    refused(Presentation::new(2, 4), &["not a prime", "order of a field"]);
    let mut module = Presentation::over(1, 4).unwrap();
    module.add_generator(&[0.0]).unwrap();
    for value in [4, -4, i64::MIN] {
        refused(module.add_relation(&[1.0], &[(0, 1), (0, value)]), &["is not in F4"]);
    }
    module.add_relation(&[1.0], &[(0, 1), (0, -2)]).unwrap();
    assert_eq!(module.relations().flatten().map(|entry| entry.coefficient).collect::<Vec<_>>(), [3]);
    for order in [2, 8, 9] {
        refused(module.decompose(&Options::new().field(order)), &["does not contain F4"]);
    }
}
