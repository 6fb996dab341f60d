//! Files of several megabytes, which threads share.

use indecomp::{Options, Presentation};

use crate::common::*;

const COUNT: usize = 120_000;
const THREADS: [usize; 3] = [1, 2, 7];

/// The lines of a large presentation, with comments and blank lines among them.
fn lines() -> Vec<String> {
    let file = strips(COUNT);
    let padded =
        file.lines().enumerate().flat_map(|(n, line)| [line, "# note", ""].into_iter().take(1 + n % 3));
    padded.map(String::from).collect()
}

#[test]
fn any_number_of_threads_reads_and_writes_the_same() {
    let file = lines().join("\r\n");
    assert!(file.len() > 4 << 20);
    for options in THREADS.map(|threads| Options::new().threads(threads)) {
        let module = Presentation::read(file.as_bytes(), &options).unwrap();
        assert!(written(|out, _| module.write_scc(out, &options)) == strips(COUNT));
    }
}

#[test]
fn the_first_bad_line_is_the_one_named() {
    // Some faults show while parsing, and some only when the grades are compared.
    for (fault, after) in [("x", 20), ("x", 170_000), ("x", 470_000), ("-9 -9 ; 0 #", 170_000)] {
        let mut lines = lines();
        let cells: Vec<_> = (after..lines.len()).filter(|&n| lines[n].contains(';')).collect();
        for n in [cells[0], cells[4_000]] {
            lines[n].insert_str(0, fault);
        }
        let (file, number) = (lines.join("\n"), cells[0] + 1);
        let place = if fault == "x" { format!("line {number}:") } else { format!("(line {number})") };
        for threads in THREADS {
            assert_refused_with(&file, &Options::new().threads(threads), &place);
        }
    }
}

#[test]
fn a_late_cell_may_be_the_first_with_several_grades() {
    let vertices: String = (0..COUNT).map(|n| format!("{n} ; 0 0\n")).collect();
    let edges: String = (1..COUNT).map(|n| format!("{} {n} ; 0 0\n", n - 1)).collect();
    let file = format!("--datatype bifiltration\n-H 1\n{vertices}{edges}0 9 ; 1 5 4 2\n");
    for threads in THREADS {
        assert_eq!(shape_with(&file, &Options::new().threads(threads)), PAIR_SHAPE);
    }
}
