//! What the program says of a doubtful input, and of the names of its outputs.

use std::fs;

use crate::run::*;

const CYCLIC: &str = "scc2020\n2\n2 1 0\n1 3 ; 0\n3 1 ; 0\n0 0 ;\n";
const REVERSED: &str = "--datatype bifiltration\n--xreverse\n--xlabel a, \"b\"\n0 ; 3 0\n";

#[test]
fn warnings_go_to_standard_error_with_a_flag_as_the_remedy() {
    for command in ["decompose", "present", "betti --whole", "barcode"] {
        let outcome = run(&format!("{command} - --degree 1"), CYCLIC);
        assert_eq!((outcome.status, outcome.messages.lines().count()), (Some(0), 1), "{outcome:?}");
        assert!(outcome.messages.starts_with("indecomp: warning: the file is a presentation"), "{outcome:?}");
        assert!(outcome.messages.ends_with("(leave out --degree)\n"), "{outcome:?}");
    }
    assert!(
        run("present -", REVERSED)
            .messages
            .starts_with("indecomp: warning: the file will not record that x1 = −(")
    );
}

#[test]
fn every_summary_says_what_was_taken() {
    let resolution = CYCLIC.replace("2 1 0\n", "1 2 1 0\n3 3 ; 0 1\n");
    let cases = [
        ("", CYCLIC, "the module that is presented"),
        ("--degree 1", CYCLIC, "degree 1, the kernel of the presentation's matrix"),
        ("", &resolution, "degree 0, the module that is resolved"),
        ("--degree 0", TRIANGLE, "the homology in degree 0"),
        ("--degree 1 --bifil degree --xbins 2", "0 5\n1 5\n1 6\n0 6\n", "the homology in degree 1"),
    ];
    for (flags, file, taken) in cases {
        for command in ["decompose", "betti", "betti --whole"] {
            let out = run(&format!("{command} - {flags}"), file).out;
            assert!(out.lines().any(|line| line == format!("taken: {taken}")), "{out}");
        }
    }
}

#[test]
fn tables_are_rectangles_and_json_explains_their_axes() {
    for command in
        ["blockcode - --at 5,1", "barcode -", "features - --table", "decompose - --table", "measure -"]
    {
        let table = run(command, REVERSED).done();
        let widths: Vec<usize> = table.lines().map(|line| line.split('\t').count()).collect();
        assert!(widths.len() > 1 && widths.iter().all(|&width| width == widths[0]), "{table}");
    }
    assert!(run("barcode - --json", REVERSED).done().contains(r#"a, \"b\""#));
}

#[test]
fn an_output_has_the_format_of_its_name_or_is_not_written() {
    let folder = folder("names");
    let written = |arguments: &str, name: &str, input| {
        finish(start(&folder, &format!("{arguments} - -o {name}")), input).done();
        fs::read_to_string(folder.join(name)).unwrap()
    };
    assert_eq!(written("decompose", "x.JSON", CYCLIC), run("decompose - --json", CYCLIC).done());
    assert_eq!(written("betti", "b.json", CYCLIC), run("betti - --json", CYCLIC).done());
    assert_eq!(written("barcode", "x.csv", REVERSED), "summand,birth,death\n0,0.0,inf\n");
    let refused = [
        ("plot", "png"),
        ("present", "json"),
        ("decompose", "svg"),
        ("decompose", "scc.gz"),
        ("barcode", "svg"),
    ];
    for (command, extension) in refused {
        finish(start(&folder, &format!("{command} - -o no.{extension}")), CYCLIC)
            .assert_failed(2, "end the name in");
        assert!(!folder.join(format!("no.{extension}")).exists());
    }
}
