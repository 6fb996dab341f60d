//! The examples of Dey and Xin's paper, and the projective plane.

use std::collections::BTreeMap;

use indecomp::{Algorithm, Complex, Kind, Options, Presentation, Samples};

use crate::summands::check_basis;
use crate::support::dense::from_sparse;
use crate::support::grade::{Grade, grid, leq, split, steps};
use crate::support::module::{Module, Shape};
use crate::support::{INF, PRIMES, decompose, shapes};

/// The complex of these simplices and their faces. A face takes the first grade that reaches it.
fn closure(prime: u64, simplices: &[(Vec<u32>, Grade)]) -> Complex {
    let mut faces = BTreeMap::new();
    for (simplex, grade) in simplices {
        for subset in 1..1 << simplex.len() {
            let mut face: Vec<u32> =
                (0..simplex.len()).filter(|n| (subset >> n) & 1 == 1).map(|n| simplex[n]).collect();
            face.sort_unstable();
            faces.entry(face).or_insert(grade);
        }
    }
    let mut complex = Complex::new(simplices[0].1.len(), prime as u32).unwrap();
    for (face, grade) in faces {
        complex.add_simplex(&face, grade).unwrap();
    }
    complex
}

fn homology(complex: &Complex, degree: usize) -> Presentation {
    complex.homology(degree, &Options::new()).unwrap()
}

fn shape(parameters: usize, generators: &[f64], relations: &[f64]) -> Shape {
    Shape(split(generators, parameters), split(relations, parameters))
}

/// The blue, red and green vertices of the working example, and the edges between them.
const VERTICES: [[f64; 2]; 3] = [[0.0, 1.0], [1.0, 0.0], [1.0, 1.0]];
const EDGES: [([u32; 2], [f64; 2]); 3] = [([0, 1], [1.0, 1.0]), ([0, 2], [1.0, 2.0]), ([1, 2], [2.0, 1.0])];

fn working_example(prime: u64) -> Module {
    let mut module = Module::free(2, prime, VERTICES.map(Vec::from).to_vec());
    for ([a, b], grade) in EDGES {
        module.relate(grade.to_vec(), [(a as usize, 1), (b as usize, prime - 1)]);
    }
    module
}

fn working_summands() -> Vec<Shape> {
    vec![shape(2, &[0.0, 1.0, 1.0, 0.0], &[1.0, 1.0]), shape(2, &[1.0, 1.0], &[1.0, 2.0, 2.0, 1.0])]
}

#[test]
fn working_example_summands_and_basis() {
    let module = working_example(2);
    for algorithm in [Algorithm::Fast, Algorithm::Paper] {
        let result =
            module.presentation().decompose(&Options::new().algorithm(algorithm).basis(true)).unwrap();
        assert!(result.is_total());
        assert_eq!(result.summands().map(Shape::of).collect::<Vec<_>>(), working_summands());
        check_basis(&module, &result);
        let bases: Vec<_> =
            result.summands().map(|s| from_sparse(s.generator_basis().unwrap(), 3, 2)).collect();
        assert_eq!(bases[0], [[1, 0, 0], [0, 1, 0]]);
        // Green plus red, as in the paper, or green plus blue, which is the same class.
        assert!(bases[1] == [[0, 1, 1]] || bases[1] == [[1, 0, 1]]);
    }
}

#[test]
fn working_example_betti_tables() {
    let (module, options) = (working_example(2), Options::new());
    let (parts, whole) =
        (module.decompose().resolve(&options).unwrap(), module.presentation().resolve(&options).unwrap());
    let tables: [(_, _, &[&[f64]]); 3] = [
        (&parts, 0, &[&[0.0, 1.0, 1.0, 0.0], &[1.0, 1.0]]),
        (&parts, 1, &[&[1.0, 1.0], &[1.0, 2.0, 2.0, 1.0], &[2.0, 2.0]]),
        (&whole, 0, &[&[0.0, 1.0, 1.0, 0.0, 1.0, 1.0], &[1.0, 1.0, 1.0, 2.0, 2.0, 1.0], &[2.0, 2.0]]),
    ];
    for (resolution, summand, table) in tables {
        let found: Vec<_> =
            (0..resolution.degree_count(summand)).map(|n| resolution.grades(summand, n)).collect();
        assert_eq!(found, table);
    }
}

#[test]
fn working_example_dimension_functions_and_corners() {
    let (result, axis) = (working_example(2).decompose(), steps(-1, 3));
    let points = grid(&[&axis, &axis]);
    let first = points.iter().map(|u| leq(&[1.0, 0.0], u) || leq(&[0.0, 1.0], u));
    let expected: Vec<u32> = first.chain(points.iter().map(|u| u == &[1.0, 1.0])).map(u32::from).collect();
    assert_eq!(result.blockcode(Samples::Grid(&[&axis, &axis]), &Options::new()).unwrap(), expected);

    let [first, second] = [0, 1].map(|n| result.get(n).unwrap().corners().unwrap());
    assert!(!first.is_rectangle() && second.is_rectangle());
    assert_eq!((first.lower, first.upper), (vec![[0.0, 1.0], [1.0, 0.0]], vec![[INF, INF]]));
    assert_eq!((second.lower, second.upper), (vec![[1.0, 1.0]], vec![[2.0, 2.0]]));
    assert!(result.is_interval_decomposable() && !result.is_block_decomposable(None).unwrap());
    assert!(result.is_block_decomposable(Some([1.0, 1.0])).unwrap_err().to_string().contains("origin"));
}

#[test]
fn working_example_from_simplices() {
    let vertices = (0..).zip(VERTICES).map(|(vertex, grade)| (vec![vertex], grade.to_vec()));
    let simplices: Vec<_> =
        vertices.chain(EDGES.map(|(ends, grade)| (ends.to_vec(), grade.to_vec()))).collect();
    for prime in PRIMES {
        let complex = closure(prime, &simplices);
        assert_eq!(shapes(&working_example(prime).decompose()), working_summands());
        assert_eq!(shapes(&decompose(&homology(&complex, 0))), working_summands());
        assert_eq!(shapes(&decompose(&homology(&complex, 1))), [shape(2, &[2.0, 2.0], &[])]);
    }
}

/// Section 5.2: an empty triangle for each vertex of the working example, and a tunnel for each edge.
#[test]
fn torus() {
    let mut simplices = vec![];
    for (ring, grade) in (0..).zip(VERTICES) {
        simplices.extend((0..3).map(|n| (vec![3 * ring + n, 3 * ring + (n + 1) % 3], grade.to_vec())));
    }
    for ([a, b], grade) in EDGES {
        for (n, next) in [(0, 1), (1, 2), (2, 0)] {
            simplices.extend(
                [3 * a + next, 3 * b + n].map(|third| (vec![3 * a + n, 3 * b + next, third], grade.to_vec())),
            );
        }
    }
    let late = shape(2, &[2.0, 2.0], &[]);
    for prime in PRIMES {
        let complex = closure(prime, &simplices);
        assert_eq!(complex.cell_counts().collect::<Vec<_>>(), [9, 27, 18]);
        assert_eq!(
            shapes(&decompose(&homology(&complex, 1))),
            [working_summands(), vec![late.clone()]].concat()
        );
        assert_eq!(shapes(&decompose(&homology(&complex, 2))), std::slice::from_ref(&late));
    }
}

/// Section 5.3: three paths between two points, one along each axis. Any two make a circle, and the
/// three circles are related although nothing bounds.
#[test]
fn three_parameters_with_cycles_that_are_not_free() {
    let mut simplices = vec![(vec![3], vec![0.0; 3]), (vec![4], vec![0.0; 3])];
    for path in 0..3 {
        let grade: Grade = (0..3).map(|axis| f64::from(axis == path)).collect();
        simplices.extend([3, 4].map(|end| (vec![path, end], grade.clone())));
    }
    for prime in PRIMES {
        let result = decompose(&homology(&closure(prime, &simplices), 1));
        assert_eq!(shapes(&result), [shape(3, &[0.0, 1.0, 1.0, 1.0, 0.0, 1.0, 1.0, 1.0, 0.0], &[1.0; 3])]);
        let summand = result.get(0).unwrap();
        assert_eq!((summand.kind(), summand.relations().next().unwrap().len()), (Kind::NonInterval, 3));
    }
}

/// A Möbius band, and then a disc on its rim.
#[test]
fn projective_plane() {
    let band = (0..5).map(|n| (vec![n, (n + 1) % 5, (n + 2) % 5], vec![0.0, 0.0]));
    let disc = (0..5).map(|n| (vec![n, (n + 2) % 5, 5], vec![1.0, 1.0]));
    let simplices: Vec<_> = band.chain(disc).collect();
    let found =
        |prime| [1, 2].map(|degree| shapes(&decompose(&homology(&closure(prime, &simplices), degree))));
    assert_eq!(found(2), [[shape(2, &[0.0, 0.0], &[])], [shape(2, &[1.0, 1.0], &[])]]);
    assert_eq!(found(3), [vec![shape(2, &[0.0, 0.0], &[1.0, 1.0])], vec![]]);
}
