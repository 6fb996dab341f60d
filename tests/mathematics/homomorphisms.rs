//! Hom, isomorphism and classes, against one dense system for the whole modules.

use indecomp::{Algorithm, Homomorphisms, Options, Presentation};

use crate::support::cases::{Random, cases};
use crate::support::dense::{Span, Vector, combine, support};
use crate::support::grade::{at_or_below, leq};
use crate::support::module::Module;
use crate::support::pieces::{braid, cyclic, four_subspaces, irreducible, staircase, times};
use crate::support::{INF, PRIMES, eager, refused};

/// The image of each generator.
type Map = Vec<Vector>;

fn with_basis() -> Options {
    Options::new().basis(true)
}

/// The matrices, each checked to be a homomorphism in the documented form.
fn maps(found: &Homomorphisms, source: &Module, target: &Module) -> Vec<Map> {
    let size = target.generators.len();
    let dense = |entries: &[indecomp::MapEntry]| {
        assert!(entries.is_sorted_by(|a, b| (a.source, a.target) < (b.source, b.target)));
        let mut map = vec![vec![0; size]; source.generators.len()];
        for entry in entries {
            let (from, to) = (entry.source as usize, entry.target as usize);
            assert!(leq(&target.generators[to], &source.generators[from]));
            assert!((1..source.prime).contains(&entry.coefficient.into()));
            map[from][to] = entry.coefficient.into();
        }
        for (grade, column) in source.relations.iter().zip(&source.columns) {
            assert!(target.relations_at(grade).contains(combine(&map, column, size, source.prime)));
        }
        map
    };
    found.matrices().unwrap().map(dense).collect()
}

/// Both modules are determined by their grades of generators and relations, so it is enough to look there.
fn is_bijective(map: &Map, source: &Module, target: &Module) -> bool {
    let grades = [source, target].into_iter().flat_map(|m| m.generators.iter().chain(&m.relations));
    grades.into_iter().all(|point| {
        let images = at_or_below(&source.generators, point).into_iter().map(|n| map[n].clone());
        let rank = target.relations_at(point).extend(images);
        rank == source.dimension(point) && rank == target.dimension(point)
    })
}

/// The library's verdict. A yes has to come with its proof.
fn are_isomorphic(source: &Module, target: &Module) -> bool {
    let (first, second) = (source.presentation(), target.presentation());
    let found = first.isomorphism(&second, &eager().verify(true)).unwrap();
    let maps = maps(&found, source, target);
    assert!(maps.iter().all(|map| is_bijective(map, source, target)));
    assert_eq!(maps.len() as u64, found.count());
    assert_eq!(second.isomorphism(&first, &Options::new()).unwrap().count(), found.count());
    found.count() == 1
}

fn hom_dimension(source: &Module, target: &Module) -> u64 {
    source.presentation().hom(&target.presentation(), &Options::new()).unwrap().count()
}

#[test]
fn hom_has_the_dense_dimension_and_a_basis() {
    let tally = cases(500, |random, tally| {
        let (parameters, prime) = (random.pick(&[1, 2, 2, 2, 3, 5]), random.pick(&PRIMES));
        let [source, mut target] = [(); 2].map(|()| Module::random(parameters, prime, 12, 4, random));
        if random.one_in(2) {
            target = Module::sum(&[target, source.clone(), source.clone()]).scrambled(2, random);
        }
        let dimension = source.unknowns(&target).len() - source.equations(&target).rank();
        assert_eq!(hom_dimension(&source, &target), dimension as u64);

        let found = source.presentation().hom(&target.presentation(), &with_basis()).unwrap();
        let reduced = |map: Map| -> Vector {
            let images = map.into_iter().zip(&source.generators);
            images.flat_map(|(image, grade)| target.relations_at(grade).reduce(image)).collect()
        };
        let rank = Span::of(prime, maps(&found, &source, &target).into_iter().map(reduced)).rank();
        assert_eq!([found.count() as usize, rank], [dimension; 2]);
        tally.note(if dimension == 0 { "zero" } else { "some" }, true);
    });
    tally.require(30, &["zero", "some"]);
}

#[test]
fn scrambled_copies_are_isomorphic() {
    cases(300, |random, _| {
        let prime = random.pick(&PRIMES);
        let piece = |random: &mut Random| match random.below(5) {
            0 => cyclic(prime, random),
            1 => staircase(random.between(2, 4), prime, random.one_in(2), random),
            2 => Module::random(2, prime, 10, 3, random),
            3 => braid(&irreducible(2, prime, random), prime, 1, &[1, random.residue(prime)]),
            _ => {
                let factor = irreducible(random.between(1, 2), prime, random);
                four_subspaces(&times(&factor, &factor, prime), prime, random.one_in(2))
            }
        };
        let mut pieces: Vec<_> = (0..random.between(1, 2)).map(|_| piece(random)).collect();
        pieces.extend(random.one_in(2).then(|| pieces[0].clone()));
        let sum = Module::sum(&pieces).with_axes(random.pick(&[
            &[0, 1][..],
            &[0, 1],
            &[1, 0, 1],
            &[0, 1, 0, 1, 0],
        ]));
        assert!(are_isomorphic(&sum.scrambled(3, random), &sum.scrambled(3, random)));
    });
}

#[test]
fn four_subspaces_are_told_apart_by_their_polynomials() {
    cases(150, |random, tally| {
        let (prime, degree, is_tied) = (random.pick(&PRIMES), random.between(1, 3), random.one_in(2));
        let [f, g] = [(); 2].map(|()| irreducible(degree, prime, random));
        let [first, second] = [&f, &g].map(|f| four_subspaces(f, prime, is_tied));
        assert_eq!(first.shape(), second.shape());
        assert_eq!(are_isomorphic(&first.scrambled(3, random), &second.scrambled(3, random)), f == g);
        assert_eq!(hom_dimension(&first, &first), degree as u64);
        // Only the multiplicities differ.
        let [left, right] =
            [&first, &second].map(|third| Module::sum(&[first.clone(), second.clone(), third.clone()]));
        assert_eq!(are_isomorphic(&left.scrambled(2, random), &right), f == g);
        tally.note(if f == g { "equal" } else { "different" }, true);
    })
    .require(10, &["equal", "different"]);
}

/// The same grades with other coefficients. Where the library says no, no random homomorphism is bijective.
#[test]
fn no_is_never_wrong() {
    cases(400, |random, tally| {
        let source = Module::random(random.between(2, 3), random.pick(&[3, 5]), 5, 2, random);
        let mut target = source.clone();
        for column in &mut target.columns {
            support(&column.clone()).for_each(|row| column[row] = random.residue(source.prime));
        }
        if are_isomorphic(&source, &target) {
            return tally.note("yes", true);
        }
        let (unknowns, equations) = (source.unknowns(&target), source.equations(&target));
        for _ in 0..30 {
            let mut map = vec![vec![0; target.generators.len()]; source.generators.len()];
            let values = equations.random_solution(unknowns.len(), random);
            unknowns.iter().zip(values).for_each(|(&(from, to), value)| map[from][to] = value);
            assert!(!is_bijective(&map, &source, &target));
        }
        tally.note("no", true);
    })
    .require(50, &["yes", "no"]);
}

#[test]
fn classes_have_the_planted_multiplicities() {
    cases(60, |random, _| {
        let prime = random.pick(&[5, 65521]);
        let mut counts: Vec<u64> = (0..random.between(1, 4)).map(|_| random.between(1, 3) as u64).collect();
        let lines =
            |(slope, &count): (u64, &u64)| vec![four_subspaces(&[slope, 1], prime, false); count as usize];
        let sum = Module::sum(&(0..).zip(&counts).flat_map(lines).collect::<Vec<_>>());
        let summands = sum.scrambled(3, random).decompose();
        let classes = summands.group(&Options::new()).unwrap();
        for (summand, &class) in summands.summands().zip(classes.of_summands()) {
            let first = classes.representatives().get(class as usize).unwrap();
            assert!(are_isomorphic(
                &Module::of(&summand.to_presentation()),
                &Module::of(&first.to_presentation())
            ));
        }
        let mut found = classes.multiplicities().to_vec();
        found.sort_unstable();
        counts.sort_unstable();
        assert_eq!(found, counts);
    });
}

#[test]
fn threads_change_nothing() {
    let module = Module::random(2, 3, 400, 30, &mut Random(1)).presentation();
    let other = module.decompose(&Options::new()).unwrap().to_presentation();
    let [one, two] = [1, 2].map(|threads| {
        let options = with_basis().threads(threads);
        format!(
            "{:?}",
            [module.hom(&other, &options), module.isomorphism(&other, &options)].map(Result::unwrap)
        )
    });
    assert!(one == two);
}

#[test]
fn what_never_appears_has_no_image() {
    let (mut module, zero) = (Presentation::new(1, 2).unwrap(), Presentation::new(1, 2).unwrap());
    module.add_generators(&[INF, -INF]).unwrap();
    module.add_relation(&[INF], &[(0, 1), (1, 1)]).unwrap();
    let found = module.isomorphism(&module, &Options::new().verify(true)).unwrap();
    let entries: Vec<_> = found.matrices().unwrap().flatten().map(|e| (e.source, e.target)).collect();
    assert_eq!(entries, [(1, 1)]);
    let counts = [
        module.hom(&zero, &with_basis()),
        zero.hom(&module, &with_basis()),
        zero.isomorphism(&zero, &with_basis()),
    ];
    assert_eq!(counts.map(|found| found.unwrap().count()), [0, 0, 1]);
}

#[test]
fn what_cannot_be_compared() {
    let (plane, options) = (Presentation::new(2, 2).unwrap(), Options::new());
    refused(plane.hom(&Presentation::new(3, 2).unwrap(), &options), &["numbers of parameters", "2 and 3"]);
    refused(
        plane.isomorphism(&Presentation::over(2, 4).unwrap(), &options),
        &["different fields", "F2 and F4"],
    );
    let tied = Module::free(2, 2, vec![vec![0.0; 2]; 2]).presentation();
    let paper = Options::new().algorithm(Algorithm::Paper);
    refused(tied.decompose(&paper).unwrap().group(&options), &["may be decomposable"]);
}
