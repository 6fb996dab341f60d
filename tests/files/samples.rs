//! Files that releases wrote. They never change, and every release must agree with them.
//!
//! In their module no two generators and no two relations are comparable. So over F2 its matrices
//! and bases are forced, and over another prime they are forced up to scalars.

use std::fs;

use indecomp::{Complex, Decomposition, Filtration, Options, Plot, Presentation, Scale};
use serde_json::Value;

use crate::common::*;
use crate::{json, svg};

const SHAPE: &str = "0 9, 1 8, 2 7 / 2 9 + 3 6, 4 5 / 4 6 + 5 4 / 5 4.5, 5.5 4 + 6.25 -inf";

fn sample(name: &str) -> String {
    fs::read_to_string(format!("{}/tests/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn with_basis_and_cycles() -> Decomposition {
    let options = Options::new().basis(true).cycles(true);
    let complex = Complex::read(sample("module.scc").as_bytes(), &options).unwrap();
    complex.homology(0, &options).unwrap().decompose(&options).unwrap()
}

#[test]
fn modules_are_still_read() {
    for name in ["module.scc", "cycles.scc", "module.sccsum", "basis.sccsum"] {
        let (plain, odd) = (read(sample(name)), read(sample(&name.replace('.', "_f5."))));
        assert_eq!([shape_of(&plain), shape_of(&odd)], [SHAPE; 2], "{name}");
        assert_eq!([plain.prime(), odd.prime()], [2, 5]);
    }
    assert_eq!(entries(&read(sample("module_f5.scc")))[0], [(0, 1), (1, 2), (2, 4)]);
}

#[test]
fn larger_fields_and_multiplicities_are_still_read() {
    let (module, grouped) = (read(sample("module_f9.scc")), read(sample("grouped_f9.sccsum")));
    assert_eq!((module.field(), grouped.field()), (9, 9));
    assert_eq!(entries(&module)[0], [(0, 1), (1, 5), (2, 8)]);
    assert_eq!(shape_of(&grouped), format!("{SHAPE} + 6.25 -inf + 6.25 -inf"));
    assert_eq!(module.isomorphism(&grouped, &Options::new()).unwrap().count(), 1);
}

#[test]
fn json_of_classes_and_homomorphisms_keeps_every_key_and_value() {
    let (module, options) = (read(sample("module_f9.scc")), Options::new().basis(true));
    let classes = module.decompose(&Options::new()).unwrap().group(&options).unwrap();
    let (example, free) = (read(PAIR), read("scc2020\n2\n0 1 0\n0 0 ;\n"));
    let today = [
        written(|out, options| classes.write_json(out, options)),
        written(|out, _| example.hom(&free, &options)?.write_json(out, &options)),
        written(|out, _| example.isomorphism(&example, &options)?.write_json(out, &options)),
    ];
    for (today, name) in today.iter().zip(["grouped_f9.json", "hom.json", "isomorphism.json"]) {
        assert_extends(&serde_json::from_str(today).unwrap(), &serde_json::from_str(&sample(name)).unwrap());
    }
}

#[test]
fn selections_and_empty_sums_are_still_read() {
    assert_eq!(read(sample("empty.sccsum")).parameters(), 3);
    let selection = with_basis_and_cycles().select(&[0, 1]).unwrap();
    assert_eq!(shape_of(&read(sample("selection.sccsum"))), shape_of(&selection.to_presentation()));
    assert_extends(&json::both(&selection)[0], &serde_json::from_str(&sample("selection.json")).unwrap());
}

#[test]
fn labels_and_chains_keep_their_form() {
    let options = with("function=column:3 xreverse=1 xlabel=age").degree(1).cycles(true).basis(true);
    let module = Presentation::read(&b"0,0,1\n3,0,2\n3,4,3\n0,4,4\n"[..], &options).unwrap();
    let summands = module.decompose(&options).unwrap();
    assert!(read(sample("labelled.sccsum")).labels().eq(module.labels()));
    let today = written(|out, options| summands.write_sccsum(out, options));
    let is_newer = |line: &&str| line.starts_with("# scale ") || line.starts_with("# calibration ");
    assert!(today.lines().filter(|line| !is_newer(line)).eq(sample("labelled.sccsum").lines()), "{today}");
    assert_extends(&json::both(&summands)[0], &serde_json::from_str(&sample("labelled.json")).unwrap());
}

#[test]
fn scales_and_features_keep_their_form() {
    let module = read(sample("scaled.sccsum"));
    assert_eq!(module.scales(), [Scale::Log1p, Scale::Log { floor: Some(3.0) }]);
    let data = Filtration::read(&b"0,0\n3,0\n3,4\n0,4\n"[..], &with("bifil=degree")).unwrap();
    let table = data.features(0, 2, None, &Options::new()).unwrap().table();
    let today = written(|out, options| table.write_json(out, options));
    let [today, sample]: [Value; 2] =
        [today, sample("features.json")].map(|text| serde_json::from_str(&text).unwrap());
    assert_extends(&today["scales"], &sample["scales"]);
    let keys = sample["features"][0].as_object().unwrap().keys();
    keys.for_each(|key| assert!(today["features"][0].get(key).is_some(), "{key}"));
}

#[test]
fn a_calibration_is_still_read_and_written() {
    let options = Options::new();
    let summands = read(sample("calibrated.sccsum")).decompose(&options).unwrap();
    let features = summands.features(1, None, None, &options).unwrap();
    // The second channel ends at 8, two of its eight units after the birth.
    assert!(features.iter().map(|feature| (feature.lifetime(), feature.is_cut())).eq([(0.25, true)]));
    assert_eq!(written(|out, options| summands.write_sccsum(out, options)), sample("calibrated.sccsum"));
}

#[test]
fn basis_comments_keep_their_form() {
    let today = written(|out, options| with_basis_and_cycles().write_sccsum(out, options));
    assert_eq!(today, sample("basis.sccsum"));
}

/// Objects may have gained keys. All else is as it was.
fn assert_extends(today: &Value, sample: &Value) {
    match (today, sample) {
        (Value::Object(today), Value::Object(sample)) => {
            sample.iter().for_each(|(key, value)| assert_extends(today.get(key).expect(key), value))
        }
        (Value::Array(today), Value::Array(sample)) if today.len() == sample.len() => {
            today.iter().zip(sample).for_each(|(today, sample)| assert_extends(today, sample))
        }
        _ => assert_eq!(today, sample),
    }
}

#[test]
fn json_keeps_every_key_and_value() {
    for (today, name) in json::both(&with_basis_and_cycles()).iter().zip(["decomposition.json", "betti.json"])
    {
        assert_extends(today, &serde_json::from_str(&sample(name)).unwrap());
    }
}

#[test]
fn the_picture_shows_the_same_summands() {
    let captions = |picture: &str| {
        let mut texts = svg::texts(picture);
        texts.retain(|text| text.contains("summand") || text.contains(" with "));
        texts.sort();
        texts
    };
    let today = written(|out, options| with_basis_and_cycles().write_svg(out, &Plot::new(), options));
    assert_eq!(captions(&today).len(), 9);
    assert_eq!(captions(&today), captions(&sample("blockcode.svg")));
}
