//! What must hold of every module, however it was made.

use std::time::Duration;

use indecomp::{
    Algorithm, Complex, Decomposition, ErrorKind, Kind, Options, Plot, Presentation, Result, Samples,
};

/// Limits that turn a slow or large input into an error, which is no finding.
pub fn options() -> Options {
    Options::new().threads(1).time_limit(Duration::from_millis(200)).memory_limit(64 << 20)
}

/// The result of a call that may refuse its input. The library catches panics, and calls them internal.
pub fn accepted<T>(result: Result<T>) -> Option<T> {
    result.inspect_err(|fault| assert_ne!(fault.kind(), ErrorKind::Internal, "{fault}")).ok()
}

fn shapes(decomposition: &Decomposition) -> Vec<(Kind, &[f64], &[f64])> {
    let mut shapes: Vec<_> =
        decomposition.summands().map(|s| (s.kind(), s.generator_grades(), s.relation_grades())).collect();
    shapes.sort_by(|a, b| (a.1, a.2, a.0 as u8).partial_cmp(&(b.1, b.2, b.0 as u8)).unwrap());
    shapes
}

/// The summands and their resolutions must add up to the dimension of the module.
fn check_dimensions(module: &Presentation, decomposition: &Decomposition) -> Result<()> {
    let (d, resolution) = (module.parameters(), decomposition.resolve(&options())?);
    resolution.write_json(vec![], &options())?;
    let _ = resolution.to_string();
    let grades = module.relation_grades().chunks(d).chain(module.generator_grades().chunks(d));
    for point in grades.filter(|grade| grade.iter().all(|x| x.is_finite())).take(3) {
        let below = |grades: &[f64]| {
            grades.chunks(d).filter(|grade| grade.iter().zip(point).all(|(x, y)| x <= y)).count() as i64
        };
        let dimensions = decomposition.blockcode(Samples::Points(point), &options())?;
        for (summand, &dimension) in dimensions.iter().enumerate() {
            let terms = (0..=d).map(|j| below(resolution.grades(summand, j)) * [1, -1][j % 2]);
            assert_eq!(terms.sum::<i64>(), i64::from(dimension));
        }
        assert_eq!(module.dimensions(Samples::Points(point), &options())?, [dimensions.iter().sum()]);
    }
    Ok(())
}

fn check_written(module: &Presentation, decomposition: &Decomposition) -> Result<()> {
    let _ = decomposition.to_string();
    decomposition.write_json(vec![], &options())?;
    let [mut picture, mut whole, mut summands]: [Vec<u8>; 3] = Default::default();
    decomposition.write_svg(&mut picture, &Plot::new().top(2), &options())?;
    module.write_svg(&mut picture, &Plot::new(), &options())?;
    decomposition.write_html(vec![], &Plot::new().top(2), None, &options())?;
    assert!(decomposition.prominence(None, &options())?.iter().all(|&prominence| prominence >= 0.0));
    let picture = String::from_utf8(picture).unwrap();
    let mut tags = picture.split('<').filter_map(|element| element.split('>').next());
    assert!(tags.all(|tag| !tag.contains("NaN") && !tag.contains("inf")), "{picture}");
    module.write_scc(&mut whole, &options())?;
    decomposition.write_sccsum(&mut summands, &options())?;
    let mut grouped = vec![];
    decomposition.group(&options())?.write_sccsum(&mut grouped, &options())?;
    for text in [whole, summands, grouped] {
        let again = Presentation::read(&text[..], &options())?.decompose(&options())?;
        assert_eq!(shapes(&again), shapes(decomposition));
    }
    Ok(())
}

fn check_all(module: &Presentation, with_paper: bool) -> Result<()> {
    let decomposition = module.decompose(&options().basis(true))?;
    decomposition.verify(module, &options())?;
    if with_paper {
        let paper = module.decompose(&options().basis(true).algorithm(Algorithm::Paper))?;
        paper.verify(module, &options())?;
        assert!(paper.len() <= decomposition.len());
        assert!(!paper.is_total() || shapes(&paper) == shapes(&decomposition));
    }
    let sum = decomposition.to_presentation();
    assert_eq!(module.isomorphism(&sum, &options().verify(true))?.count(), 1);
    assert_eq!(module.hom(&sum, &options().basis(true))?.count(), sum.hom(module, &options())?.count());
    check_dimensions(module, &decomposition)?;
    check_written(module, &decomposition)
}

/// Once a module exists, only a limit may stop a call on it.
pub fn check(module: &Presentation, with_paper: bool) {
    if let Err(fault) = check_all(module, with_paper) {
        assert!(matches!(fault.kind(), ErrorKind::TimeLimit | ErrorKind::Memory), "{fault}");
    }
}

/// Checks the homology in one degree, if the complex is valid there.
pub fn check_homology(complex: &Complex, degree: usize, with_paper: bool) {
    let Some(module) = accepted(complex.homology(degree, &options().cycles(true))) else { return };
    let (cycles, cells) = (module.cycles().unwrap(), complex.cell_counts().nth(degree).unwrap_or(0));
    assert_eq!(cycles.len(), module.generator_count());
    for cycle in cycles {
        assert!(!cycle.is_empty() && cycle.iter().all(|entry| (entry.index as usize) < cells));
    }
    check(&module, with_paper);
}
