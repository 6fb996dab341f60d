//! Bad data, and requests that cannot be met.

use indecomp::{ErrorKind, Filtration, Options, Rows};

use super::with;
use crate::support::{INF, refused};

const NAN: f64 = f64::NAN;

fn of_points(
    coordinates: &[f64],
    dimension: usize,
    values: &[f64],
    settings: &str,
) -> indecomp::Result<Filtration> {
    Filtration::from_points(
        Rows::new(coordinates, dimension),
        Rows::new(values, usize::from(!values.is_empty())),
        &with(settings),
    )
}

#[test]
fn bad_points_are_named_by_their_row() {
    refused(of_points(&[0.0, 1.0, 2.0, NAN], 2, &[], "function=dtm"), &["row 1", "NaN"]);
    refused(of_points(&[0.0, 1.0, INF], 1, &[], "bifil=degree"), &["row 2", "inf"]);
    refused(of_points(&[0.0, 1.0], 1, &[0.0, NAN], ""), &["row 1", "function", "NaN"]);
    refused(of_points(&[0.0, 1.0], 1, &[0.0], ""), &["1 rows of values for 2 points"]);
    refused(of_points(&[0.0, 1.0, 2.0], 2, &[], "function=dtm"), &["3 values for 1 points with 2 each"]);
}

#[test]
fn bad_distances_are_named_by_their_row() {
    let of = |distances: &[f64], count| {
        Filtration::from_distances(distances, Rows { count, ..Rows::default() }, &with("bifil=degree"))
    };
    refused(of(&[0.0, 1.0, 2.0, 0.0], 2), &["not symmetric", "row 1 has 2 where row 0 has 1"]);
    refused(of(&[0.0, 1.0, INF, 0.0], 2), &["not symmetric"]);
    refused(of(&[0.0, 1.0, 1.0, 0.5], 2), &["row 1", "diagonal"]);
    refused(of(&[0.0, -1.0, -1.0, 0.0], 2), &["row 0", "negative"]);
    refused(of(&[1.0, 1.0, -1.0], 3), &["row 1", "negative"]);
    refused(of(&[1.0, NAN, 1.0], 3), &["row 0", "NaN"]);
    refused(of(&[1.0, 1.0], 3), &["neither a square nor a triangle"]);
    // Rounding is no fault.
    let module = of(&[-1e-17, 1.0, 1.0 + 1e-15, 1e-17], 2).unwrap().homology(0, &with("")).unwrap();
    assert_eq!(module.relation_grades()[1], 1.0);
}

#[test]
fn bad_images_and_graphs_are_refused() {
    let image = |shape: &[usize], values: &[f64], settings| {
        Filtration::from_image(shape, Rows::new(values, 1), &with(settings))
    };
    refused(image(&[2, 2], &[0.0, 0.0, NAN, 0.0], ""), &["(1, 0)", "NaN"]);
    refused(image(&[2, 2], &[0.0], ""), &["1 rows of values for 4 pixels"]);
    refused(image(&[1; 4], &[0.0], ""), &["1 to 3 axes"]);
    refused(image(&[1 << 20, 1 << 20], &[], ""), &["too many cubes", "scale it down"]);
    refused(image(&[1], &[0.0], "channels=2"), &["no channel 2"]);
    refused(image(&[1], &[0.0], "maxdist=2"), &["maxdist", "an image"]);
    refused(image(&[1], &[0.0], "yreverse=1"), &["axis 2"]);
    let graph = |ends: &[[u32; 2]], values: &[f64]| {
        Filtration::from_graph(
            Rows { count: 3, ..Rows::default() },
            ends,
            Rows::new(values, values.len().min(1)),
            &with(""),
        )
    };
    refused(graph(&[[0, 1], [1, 3]], &[1.0, 1.0]), &["row 1", "vertex 3"]);
    refused(graph(&[[0, 1], [2, 2]], &[1.0, 1.0]), &["row 1", "to itself"]);
    refused(
        graph(&[[0, 1], [1, 0]], &[1.0, 2.0]),
        &["row 1 repeats the edge of row 0", "vertices 0 and 1", "symmetric"],
    );
    refused(graph(&[[0, 1], [1, 2]], &[1.0, NAN]), &["row 1", "NaN"]);
    refused(graph(&[[0, 1]], &[]), &["1 to 32 values"]);
}

#[test]
fn a_request_that_means_nothing_is_refused() {
    for (settings, cause) in [
        ("", "need a function"),
        ("bifil=delaunay", "need a function"),
        ("function=user", "there are none"),
        ("function=column:5", "columns 1 to 4"),
        ("function=dtm bifil=degree", "no function"),
        ("function=dtm bifil=delaunay", "at most 3 coordinates"),
        ("function=dtm function=column:1 bifil=delaunay", "one function"),
        ("function=dtm yreverse=1", "cannot descend"),
        ("function=dtm cliques=1", "\"cliques\" does not apply"),
    ] {
        refused(of_points(&[0.0; 8], 4, &[], settings), &[cause]);
    }
    refused(of_points(&[0.0], 1, &[1.0], "bifil=degree"), &["values were given"]);
    for (name, value) in [
        ("function", "density"),
        ("function", "dtm:0"),
        ("function", "gaussian:x"),
        ("maxdist", "-1"),
        ("maxdist", "nan"),
        ("channels", "0"),
        ("bifil", "rips"),
        ("xbins", "1.5"),
    ] {
        refused(Options::new().set(name, value), &[&value[value.len() - 1..]]);
    }
    refused(Options::new().set("threads", "2"), &["use the method Options::threads"]);
    refused(Options::new().set("bins", "3"), &["no option \"bins\""]);
}

#[test]
fn what_cannot_fit_is_refused_before_any_work() {
    let line: Vec<f64> = (0..1_000_000).map(f64::from).collect();
    for settings in ["function=gaussian", "bifil=degree", "function=dtm maxdist=50000"] {
        let fault = of_points(&line, 1, &[], settings).unwrap_err();
        assert_eq!((fault.kind(), fault.cause()), (ErrorKind::Memory, Some(indecomp::Cause::TooManyEdges)));
    }
    refused(of_points(&line, 1, &[], "function=eccentricity bifil=delaunay"), &["use dtm"]);
}

#[test]
fn the_default_rows_fit_any_number_of_points() {
    let (none, options) = (Rows::default(), with("bifil=degree"));
    let counted = |data: indecomp::Result<Filtration>| data.unwrap().vertex_count();
    assert_eq!(counted(Filtration::from_distances(&[3.0, 4.0, 5.0], none, &options)), 3);
    // 36 numbers are a square or a triangle, and only the diagonal tells which.
    let square: Vec<f64> = (0..36).map(|n: i32| (n / 6 - n % 6).abs().into()).collect();
    assert_eq!(counted(Filtration::from_distances(&square, none, &options)), 6);
    assert_eq!(counted(Filtration::from_distances(&[1.0; 36], none, &options)), 9);
    assert_eq!(counted(Filtration::from_graph(none, &[[0, 4]], Rows::new(&[1.0], 1), &with(""))), 5);
}
