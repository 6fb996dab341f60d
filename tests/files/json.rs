//! The two JSON formats. `samples.rs` pins every key of a rich example.

use indecomp::{Algorithm, Decomposition, Options};
use serde_json::{Value, json};

use crate::common::*;

/// The decomposition and the Betti numbers, as a strict parser reads them.
pub(crate) fn both(decomposition: &Decomposition) -> [Value; 2] {
    let summands = written(|out, options| decomposition.write_json(out, options));
    let betti = written(|out, options| decomposition.resolve(options)?.write_json(out, options));
    [summands, betti].map(|text| serde_json::from_str(&text).unwrap())
}

#[test]
fn infinite_grades_are_strings() {
    let [summands, betti] = both(&decomposed(scc("1 1 0", &["-inf 2.5 ; 0\n-inf 1e-7 ;\n"])));
    let summand = json!({
        "kind": "cyclic", "generators": [["-inf", 1e-7]], "relations": [["-inf", 2.5]], "matrix": [[[0, 1]]],
        "upper_corners": [["inf", 2.5]], "rectangle": true,
    });
    let expected = json!({
        "format": "indecomp-decomposition", "version": 1, "parameters": 2, "prime": 2, "field": 2, "total": true,
        "interval_decomposable": true, "block_decomposable": true, "summands": [summand],
    });
    assert_eq!(summands, expected);
    assert_eq!(betti["summands"], json!([{"betti": [[["-inf", 1e-7]], [["-inf", 2.5]]]}]));
}

#[test]
fn three_parameters_have_no_corners_and_a_longer_resolution() {
    let file = "# prime 3\nscc2020\n3\n3 1\n1 0 0 ; 0\n0 1 0 ; 0:2\n0 0 1 ; 0\n0 0 0 ;\n";
    let [summands, betti] = both(&decomposed(file));
    assert_eq!(summands.get("block_decomposable"), Some(&Value::Null));
    assert_eq!(summands["summands"][0].get("upper_corners"), None);
    let grades = json!([
        [[0, 0, 0]],
        [[0, 0, 1], [0, 1, 0], [1, 0, 0]],
        [[0, 1, 1], [1, 0, 1], [1, 1, 0]],
        [[1, 1, 1]]
    ]);
    let expected = json!({
        "format": "indecomp-betti", "version": 1, "parameters": 3, "prime": 3, "field": 3, "summands": [{"betti": grades}],
    });
    assert_eq!(betti, expected);
}

#[test]
fn any_number_of_summands_is_valid() {
    for count in [0, 1, 10_000] {
        for document in both(&decomposed(strips(count))) {
            assert_eq!(document["summands"].as_array().unwrap().len(), count);
        }
    }
}

#[test]
fn a_decomposition_that_may_not_be_total_says_so() {
    let tied = read(scc("0 2 0", &["1 1 ;\n1 1 ;\n"]));
    let decomposition = tied.decompose(&Options::new().algorithm(Algorithm::Paper)).unwrap();
    assert_eq!(both(&decomposition)[0]["total"], false);
    let sum = written(|out, options| decomposition.write_sccsum(out, options));
    assert!(sum.contains("# The summands may be decomposable"));
    assert_eq!(shape(sum), "1 1 + 1 1");
}
