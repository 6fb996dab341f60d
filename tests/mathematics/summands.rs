//! Decompositions of small random modules, whose summands are not known in advance.

use indecomp::{Algorithm, Decomposition, Options};

use crate::support::cases::{Random, cases};
use crate::support::dense::{combine, from_sparse, support};
use crate::support::grade::{at_or_below, leq};
use crate::support::module::{Module, Shape, largest_tie};
use crate::support::{PRIMES, refused, shapes, summands};

fn any_module(random: &mut Random) -> Module {
    Module::random(random.between(1, 5), random.pick(&PRIMES), 14, random.between(2, 4), random)
}

/// Checks without `verify` that the basis is a graded map from the sum of the summands onto the input,
/// with equal dimensions at the grade of each generator and relation. That makes it an isomorphism.
pub(crate) fn check_basis(input: &Module, result: &Decomposition) {
    let (rows, prime) = (input.generators.len(), input.prime);
    let mut images = Module::free(input.parameters, prime, vec![]);
    for (summand, piece) in result.summands().zip(summands(result)) {
        let generators = from_sparse(summand.generator_basis().unwrap(), rows, prime);
        let relations = from_sparse(summand.relation_basis().unwrap(), input.relations.len(), prime);
        assert_eq!((generators.len(), relations.len()), (piece.generators.len(), piece.relations.len()));
        for (grade, image) in piece.generators.iter().zip(&generators) {
            assert!(support(image).all(|row| leq(&input.generators[row], grade)));
        }
        for ((grade, column), weights) in piece.relations.iter().zip(&piece.columns).zip(&relations) {
            assert!(support(weights).all(|n| leq(&input.relations[n], grade)));
            assert_eq!(
                combine(&input.columns, weights, rows, prime),
                combine(&generators, column, rows, prime)
            );
        }
        images.relations.extend(piece.generators);
        images.columns.extend(generators);
    }
    for point in input.generators.iter().chain(&input.relations) {
        let present = at_or_below(&images.relations, point).into_iter().map(|n| images.columns[n].clone());
        let dimension: usize = summands(result).iter().map(|piece| piece.dimension(point)).sum();
        assert_eq!([input.relations_at(point).extend(present), dimension], [input.dimension(point); 2]);
    }
}

#[test]
fn summands_are_minimal_indecomposable_and_add_up_to_the_input() {
    cases(3000, |random, tally| {
        let module = any_module(random).scrambled(2, random);
        let result = module.decompose();
        check_basis(&module, &result);
        for piece in summands(&result) {
            assert!(piece.is_minimal() && !piece.splits(random), "{piece:?}");
            tally.note("four generators", piece.generators.len() >= 4);
            tally.note("tied generators", largest_tie(&piece.generators) > 1);
            tally.note("tied relations", largest_tie(&piece.relations) > 1);
        }
    })
    .require(30, &["four generators", "tied generators", "tied relations"]);
}

#[test]
fn the_order_of_axes_and_of_the_input_changes_no_shape() {
    cases(1000, |random, tally| {
        let module = any_module(random);
        let result = module.decompose();
        assert_eq!(shapes(&module.shuffled(random).decompose()), shapes(&result));
        let without_basis = module.presentation().decompose(&Options::new()).unwrap();
        assert_eq!(shapes(&without_basis), shapes(&result));
        let axes = random.permutation(module.parameters);
        let expected = Shape::in_order(summands(&result).iter().map(|piece| piece.with_axes(&axes).shape()));
        assert_eq!(shapes(&module.with_axes(&axes).decompose()), expected);
        tally.note("moved", expected != shapes(&result));
    })
    .require(300, &["moved"]);
}

#[test]
fn minimising_keeps_the_module() {
    cases(500, |random, tally| {
        let module = any_module(random).scrambled(2, random);
        let minimal = Module::of(&module.presentation().minimise(&Options::new()).unwrap());
        assert!(minimal.is_minimal());
        assert_eq!(Shape(minimal.generators.clone(), minimal.relations.clone()), minimal.shape());
        assert_eq!(shapes(&minimal.decompose()), shapes(&module.decompose()));
        tally.note("smaller", !module.is_minimal());
    })
    .require(300, &["smaller"]);
}

fn by_the_paper(module: &Module) -> Decomposition {
    let input = module.presentation();
    let result = input.decompose(&Options::new().algorithm(Algorithm::Paper).basis(true)).unwrap();
    result.verify(&input, &Options::new()).unwrap();
    check_basis(module, &result);
    result
}

#[test]
fn the_papers_algorithm_agrees_on_distinct_grades() {
    cases(500, |random, tally| {
        // Every grade moves up by more than those before it, so relations stay above their generators.
        let mut lift = 0.0;
        let module = any_module(random).regraded(|grade| {
            lift += 1.0 / 64.0;
            grade.iter().map(|x| x + lift).collect()
        });
        let module = module.scrambled(2, random);
        let result = by_the_paper(&module);
        assert!(result.is_total());
        assert_eq!(shapes(&result), shapes(&module.decompose()));
        tally
            .note("several large summands", result.get(1).is_some_and(|second| second.generator_count() > 1));
    })
    .require(20, &["several large summands"]);
}

#[test]
fn the_papers_algorithm_is_valid_but_not_total_on_ties() {
    cases(300, |random, tally| {
        let half = Module::random(random.between(2, 3), random.pick(&PRIMES), 7, 3, random);
        let module = Module::sum(&[half.clone(), half]).scrambled(3, random);
        let (paper, fast) = (by_the_paper(&module), module.decompose());
        assert_eq!(paper.is_total(), fast.is_empty());
        assert!(paper.len() <= fast.len());
        tally.note("coarser", paper.len() < fast.len());
    })
    .require(10, &["coarser"]);
}

#[test]
fn verify_refuses_another_input() {
    cases(500, |random, tally| {
        let module = Module::of(&any_module(random).presentation().minimise(&Options::new()).unwrap());
        let result = module.decompose();
        let mut others = vec![module.regraded(|grade| grade.iter().map(|x| x - 0.5).collect())];
        if module.relations.is_empty() {
            return;
        }
        let (n, mut changed) = (random.below(module.relations.len()), [(); 4].map(|()| module.clone()));
        let row = random.pick(&at_or_below(&module.generators, &module.relations[n]));
        changed[0].columns[n][row] = (module.columns[n][row] + random.unit(module.prime)) % module.prime;
        changed[1].relations[n][0] += 0.5;
        changed[2].relations.pop();
        changed[3].prime = 7;
        others.extend(changed);
        others.push(Module::sum(&[
            module.clone(),
            Module::free(module.parameters, module.prime, vec![module.relations[n].clone()]),
        ]));
        for other in others {
            refused(result.verify(&other.presentation(), &Options::new()), &["does not verify"]);
        }
        let mut forgetful = result;
        forgetful.forget_basis();
        refused(forgetful.verify(&module.presentation(), &Options::new()), &["basis"]);
        tally.note("refused", true);
    })
    .require(200, &["refused"]);
}
