//! Labels, and cycles on the input's vertices, in what is written.

use indecomp::{Label, Presentation};
use serde_json::json;

use crate::common::*;
use crate::json;

const LOOP: &str = "bifiltration\n[-] \"dense\" \\ = 1\nscale\n10 ; 0 0\n20 ; 0 0\n30 ; 0 0\n10 20 ; 0 1\n20 30 ; 0 1\n10 30 ; -1 1\n";
const LABELS: &str = "−(\"dense\" \\ = 1), scale";

fn with_cycles(prime: u32) -> Presentation {
    Presentation::read(LOOP.as_bytes(), &degree(1).cycles(true).prime(prime)).unwrap()
}

#[test]
fn labels_reach_every_output() {
    let summands = decomposed(LOOP);
    for document in json::both(&summands) {
        assert_eq!(
            document["axes"],
            json!([{"name": "\"dense\" \\ = 1", "negated": true}, {"name": "scale", "negated": false}])
        );
    }
    let resolution = summands.resolve(&with("")).unwrap();
    assert!(
        [summands.to_string(), resolution.to_string()]
            .iter()
            .all(|text| text.contains(&format!("axes: {LABELS}")))
    );
    assert_eq!(labels(written(|out, options| summands.write_sccsum(out, options)), ""), LABELS);
    assert_eq!(
        labels(written(|out, options| with_cycles(2).write_scc(out, options)), "ylabel=r"),
        LABELS.replace("scale", "r")
    );
    // AIDA reads no comment in a presentation.
    assert!(!written(|out, options| read(LOOP).write_scc(out, options)).contains('#'));
}

#[test]
fn any_module_can_be_reversed_and_named() {
    let file = "scc2020\n3\n0 1 0\n1 2 3 ;\n# axis 3 negated = depth\n";
    assert_eq!(shape_with(file, &with("reverse=1,3")), "-1 2 -3");
    assert_eq!(labels(file, "reverse=1,3 ylabel=time"), "−(value), time, depth");
    assert_refused_with(file, &with("reverse=4"), "axis 4");
    let mut module = read(file);
    module.set_label(1, Label::new(" two\nlines\0 ", true)).unwrap();
    assert_eq!(
        labels(written(|out, options| module.write_scc(out, options)), ""),
        "value, −(two lines), −(depth)"
    );
    assert!(module.set_label(3, Label::default()).is_err());
}

#[test]
fn cycles_are_written_on_their_vertices() {
    let module = with_cycles(2);
    assert!(
        written(|out, options| module.write_scc(out, options))
            .ends_with("# cycle 0 = 0 1 2\n# chain 0 = 10-20 20-30 10-30\n")
    );
    let summands = module.decompose(&with("")).unwrap();
    assert!(
        written(|out, options| summands.write_sccsum(out, options))
            .ends_with("# summand 0 chain 0 = 10-20 20-30 10-30\n")
    );
    let chain = &json::both(&with_cycles(3).decompose(&with("")).unwrap())[0]["summands"][0]["chains"][0];
    let signed = |a, b| json!([[[10, 20], a], [[20, 30], a], [[10, 30], b]]);
    assert!([signed(1, 2), signed(2, 1)].contains(chain), "{chain}");
}
