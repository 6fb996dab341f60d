//! `--field`, `--group`, `hom` and `isomorphic`.

use std::fs;

use serde_json::json;

use crate::run::*;

/// Four planes in a space of dimension 4, whose endomorphisms are F4.
const PLANES: &str = "scc2020\n2\n8 4 0\n1 4 ; 0\n1 4 ; 1\n2 3 ; 2\n2 3 ; 3\n3 2 ; 0 2\n3 2 ; 1 3\n4 1 ; 0 3\n\
                      4 1 ; 1 2 3\n0 0 ;\n0 0 ;\n0 0 ;\n0 0 ;\n";
const REPEATED: &str = "scc2020\n1\n0 3 0\n1 ;\n0 ;\n1 ;\n";

/// Runs the program on standard input, beside the file `other`.
fn beside(test: &str, other: &str, arguments: &str, input: &str) -> Outcome {
    let folder = folder(test);
    fs::write(folder.join("other"), other).unwrap();
    finish(start(&folder, arguments), input)
}

#[test]
fn a_larger_field_splits_more() {
    assert!(run("decompose -", PLANES).done().starts_with("1 summand (2 parameters, over F2)"));
    assert!(run("decompose - --field 4", PLANES).done().starts_with("2 summands (2 parameters, over F4)"));
    let found = run("betti - --field 4 --json", PLANES).json();
    assert_eq!([&found["version"], &found["prime"], &found["field"]], [2, 2, 4]);
    run("decompose - --prime 4", PLANES).assert_failed(1, "use --field");
    run("decompose - --field 6", PLANES).assert_failed(1, "power of a prime");
}

#[test]
fn isomorphic_answers_on_its_first_line() {
    let split = run("decompose - --field 4 -o -", PLANES).done();
    let ask = |other: &str, flags: &str| {
        beside("isomorphic", other, &format!("isomorphic - other {flags}"), PLANES)
    };
    assert_eq!(ask(&split, "--field 4").done(), "isomorphic\n");
    assert!(ask(&split, "--field 4 --verify").messages.starts_with("verified"));
    assert_eq!(ask(EXAMPLE, "").done().lines().next(), Some("not isomorphic"));
    let found = ask(EXAMPLE, "--json").json();
    assert_eq!([&found["isomorphic"], &found["maps"]], [&json!(false), &json!([])]);
    ask(&split, "").assert_failed(1, "different fields: F2 and F4");
    ask(REPEATED, "").assert_failed(1, "different numbers of parameters");
    run("isomorphic -", PLANES).assert_failed(2, "two inputs");
    run("hom - -", PLANES).assert_failed(2, "only one");
}

#[test]
fn hom_prints_the_dimension() {
    assert_eq!(beside("hom", PLANES, "hom other -", PLANES).done(), "2\n");
    let found = beside("hom", &free(1), "hom - other --json", EXAMPLE).json();
    assert_eq!(
        [&found["dimension"], &found["maps"]],
        [&json!(1), &json!([[[0, 0, 1], [1, 0, 1], [2, 0, 1]]])]
    );
}

#[test]
fn group_lists_each_class_once_and_loses_nothing() {
    assert!(run("decompose - --group", REPEATED).done().starts_with("3 summands in 2 isomorphism classes"));
    let found = run("decompose - --group --json --basis", REPEATED).json();
    let second = &found["summands"][1];
    assert_eq!([&second["multiplicity"], &second["generator_basis"]], [&json!(2), &json!([[[0, 1]]])]);
    let grouped = run("decompose - --group -o -", REPEATED).done();
    assert_eq!(grouped.lines().nth(1), Some("2"));
    assert_eq!(beside("group", &grouped, "isomorphic - other", REPEATED).done(), "isomorphic\n");
}
