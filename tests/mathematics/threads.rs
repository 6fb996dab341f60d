//! The number of threads changes nothing, on inputs large enough to be shared out.

use indecomp::{Entry, Options, Presentation, Samples};

use crate::support::cases::Random;
use crate::support::filtration::image;
use crate::support::module::{Module, Shape};
use crate::support::pieces::{cyclic, four_subspaces, irreducible, staircase};
use crate::support::{decompose, shapes};

fn listed<'a>(columns: Option<impl Iterator<Item = &'a [Entry]>>) -> Vec<&'a [Entry]> {
    columns.into_iter().flatten().collect()
}

/// All that can be asked about a module, as text.
fn everything(module: &Presentation, options: &Options) -> Vec<String> {
    let result = module.decompose(options).unwrap();
    let d = module.parameters();
    let points: Vec<f64> = (0..4 * d).map(|n| (n % 7) as f64).collect();
    let mut lines = vec![format!("{:?}", module.minimise(options).unwrap()), format!("{module:?}")];
    for summand in result.summands() {
        let bases = [listed(summand.generator_basis()), listed(summand.relation_basis())];
        lines.push(format!(
            "{summand:?} {:?} {bases:?} {:?}",
            listed(Some(summand.relations())),
            listed(summand.cycles())
        ));
    }
    lines.push(format!("{:?}", result.resolve(options).unwrap()));
    lines.push(format!("{:?}", result.blockcode(Samples::Points(&points), options).unwrap()));
    lines.push(format!("{:?}", result.barcode(&vec![0.0; d], &vec![1.0; d], options).unwrap()));
    lines
}

fn check(module: impl Fn(&Options) -> Presentation) {
    let [one, two, five] = [1, 2, 5].map(|threads| {
        let options = Options::new().threads(threads).basis(true).cycles(true);
        everything(&module(&options), &options)
    });
    assert!(one.len() > 100);
    assert!(one == two && one == five);
}

#[test]
fn many_components() {
    for prime in [2, 5] {
        let random = &mut Random(prime);
        let (mut sum, mut planted) = (Presentation::new(2, prime as u32).unwrap(), vec![]);
        while sum.generator_count() <= 25_000 {
            let tangle = four_subspaces(&irreducible(2, prime, random), prime, random.one_in(2));
            let shift = random.grade(2, 4);
            let pieces = [tangle, cyclic(prime, random), staircase(3, prime, random.one_in(2), random)]
                .map(|piece| piece.regraded(|grade| vec![grade[0] + shift[0], grade[1] + shift[1]]));
            Module::sum(&pieces).scrambled(2, random).append_to(&mut sum);
            planted.extend(pieces.iter().map(Module::shape));
        }
        assert!(shapes(&decompose(&sum)) == Shape::in_order(planted));
        check(|_| sum.clone());
    }
}

#[test]
fn large_complexes() {
    for (degree, prime) in [(0, 3), (1, 2)] {
        let complex = image(100, 2, 3, prime, &mut Random(prime));
        assert!(complex.cell_counts().sum::<usize>() > 50_000);
        check(|options| complex.homology(degree, options).unwrap());
    }
}
