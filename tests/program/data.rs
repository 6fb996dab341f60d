//! From data to summands.

use serde_json::json;

use crate::run::*;

const CLOUD: &str = include_str!("../../c_examples/cloud.csv");
const RECTANGLE: &str = "x,y,f\n0,0,1\n3,0,2\n3,4,3\n0,4,4\n";

#[test]
fn the_sample_has_one_large_loop() {
    for flags in ["--function dtm", "--function dtm --bifil delaunay", "--bifil degree"] {
        let (base, direction) = if flags.contains("degree") { ("-12,0", "0,1") } else { ("0.16,0", "0,1") };
        let bars = run(&format!("barcode - {flags} -H 1 --base {base} --direction {direction}"), CLOUD).out;
        let length = |line: &str| {
            line.split('\t').skip(1).map(|x| x.parse::<f64>().unwrap()).fold(0.0, |earlier, x| x - earlier)
        };
        assert_eq!(bars.lines().skip(1).filter(|line| length(line) > 0.3).count(), 1, "{flags}: {bars}");
    }
    assert!(run("plot - --function dtm --degree 1 -o -", CLOUD).done().contains(">dtm<"));
}

#[test]
fn flags_shape_the_axes() {
    let summand = |flags: &str| {
        run(&format!("decompose - --json --function column:f -H 1 {flags}"), RECTANGLE).json()["summands"][0]
            .clone()
    };
    assert_eq!(summand("")["relations"], json!([[4, 5]]));
    assert_eq!(summand("--xreverse --maxdist 4.5")["generators"], json!([[-1, 4]]));
    assert_eq!(summand("--xgrid 9 --ygrid 4.5,6")["relations"], json!([[9, 6]]));
    assert_eq!(summand("--ygrid 4.5")["kind"], "free");
    assert_eq!(summand("-y 2"), json!(null));
    assert_eq!(summand("--basis --prime 3")["chains"][0].as_array().unwrap().len(), 4);
}

#[test]
fn a_table_keeps_its_columns_whatever_the_axes_are_called() {
    let outcome = run("blockcode - --function column:f --xreverse --ylabel r -H 1 --at 0,4", RECTANGLE);
    assert_eq!(outcome.done(), "summand\tx1\tx2\tdimension\n0\t0.0\t4.0\t1\n");
}

#[test]
fn a_bad_flag_is_bad_usage_and_a_bad_fit_is_bad_input() {
    run("decompose - --function density", RECTANGLE).assert_failed(2, "not a function");
    run("decompose - --bifil alpha", RECTANGLE).assert_failed(2, "delaunay");
    run("decompose -", RECTANGLE).assert_failed(1, "--function dtm");
    run("decompose - --bifil degree --channels 1", RECTANGLE).assert_failed(1, "does not apply");
}
