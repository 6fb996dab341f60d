//! Points and distances in text: plain tables, and RIVET's inputs in both styles.

use crate::common::*;

/// The corners of a 3 by 4 rectangle, whose loop is born with the last of them.
const LOOP: &str = "1.5 4 / 1.5 5";
const ROWS: [&str; 4] = ["0,0,0.5", "3,0,1", "3,4,1.5", "0,4,-1"];
const SQUARE: &str = "0 3 5 4\n3 0 4 5\n5 4 0 3\n4 5 3 0\n";
const TRIANGLE: &str = "3 5 4\n4 5\n3\n";
const FUNCTION: &str = "0.5 1 1.5 -1\n";

fn table(header: &str, row: impl Fn(usize, &str) -> String) -> String {
    ROWS.iter().enumerate().fold(header.to_owned(), |file, (n, line)| file + &row(n, line) + "\n")
}

fn plain(header: &str) -> String {
    table(header, |_, row| row.into())
}

#[test]
fn a_table_is_read_however_it_was_saved() {
    let named = [
        plain("x,y,f\n"),
        plain(",, # an empty row\nx,y,f\n") + ",, # and another\n",
        plain("\"x\",\"y\",\"f\"\n,,\n") + ",,\n",
        table("x;y;f\r\n", |_, row| row.replace(',', ";").replace('.', ",") + "\r"),
        table("x\ty (in m)\tf\n", |_, row| row.replace(',', "\t").replace('-', "\u{2212}")),
        table("x, y, f,\n", |_, row| row.replace(',', ", ") + ", # a corner"),
        table("x y f\n", |_, row| format!("\"{}\"", row.replace(',', "\"  \""))),
        // Row names from pandas, from R's write.csv and write.table, and from people.
        table(",x,y,f\n", |n, row| format!("{n},{row}")),
        table("\tx\ty\tf\n", |n, row| format!("{n},{row}").replace(',', "\t")),
        table("\"\",\"x\",\"y\",\"f\"\n", |n, row| format!("\"{n}\",{row}")),
        table("\"x\" \"y\" \"f\"\n", |n, row| format!("\"{n}\",{row}").replace(',', " ")),
        table("ID,x,y,f\n", |n, row| format!("{},{row}", 7 * n)),
        table("town,x,y,f\n", |n, row| format!("\"St. {n}, north; #{n}\",{row}")),
    ];
    for file in &named {
        assert_eq!(shape_with(file, &with("function=column:f degree=1")), LOOP, "{file}");
        assert_eq!(labels(file, "function=column:3"), "f, distance");
    }
    for file in [
        plain(""),
        plain("# x,y,f\n\n"),
        table("", |n, row| format!("p{n},{row}")),
        table("", |_, row| row.replace(',', " \t ")),
    ] {
        assert_eq!(shape_with(&file, &with("function=column:3 degree=1")), LOOP, "{file}");
    }
}

#[test]
fn a_bad_table_is_named_by_its_line() {
    let with_row = |bad: &str| table("x,y,f\n", |n, row| if n == 2 { bad.into() } else { row.into() });
    for (file, cause) in [
        (with_row("3,4"), "line 4: 2 numbers, where the first row has 3"),
        (with_row("3,,1"), "line 4: column 2 is empty"),
        (with_row("3,NaN,1"), "line 4: column 2 has \"NaN\""),
        (with_row("3,inf,1"), "line 4: a coordinate is inf"),
        (with_row("3,1e999,1"), "too large"),
        (with_row("#DIV/0!,4,1"), "line 4: column 1 has a spreadsheet's error"),
        (plain("x,y,f\nabout 2,1,2\n"), "line 3: column 1 has a number here and a word in the first row"),
        (plain(",1.5,2\n"), "line 1: column 1 is empty"),
        (plain("x,y,f,g\n"), "it has 4 fields, and the next row has 3"),
        ("a,1,2\nb,3,4\nTotal,4,6\n".into(), "line 3: this seems to be a row of totals"),
        (plain("NA,1,2\n"), "line 1: column 1 has \"NA\""),
        (plain("a,1,2\n"), "line 1: \"a,1,2\" is neither"),
        (plain("My points\n"), "a title needs a #"),
        (plain("Points, all\n"), "a title needs a #"),
        (plain("My points,,\nx,y,f\n"), "a title needs a #"),
        (table("", |_, row| row.replace(',', " ").replace('.', ",")), "decimal comma"),
        (table("", |_, row| row.replace(',', "\t").replace('.', ",")), "decimal comma"),
        (format!("0,1,2\n{}", "0.5,1.5,2.5\n".repeat(9)), "numbers of the columns"),
        (TRIANGLE.into(), "the datatype metric"),
    ] {
        assert_refused_with(file, &with("function=dtm"), cause);
    }
    assert_refused_with(plain("x,y,f\n"), &with("function=column:g"), "the columns are x, y, f");
}

#[test]
fn a_table_needs_to_be_told_what_to_build() {
    assert_refused(plain("x,y,f\n"), "4 points in dimension 3");
    assert_refused(plain(""), "need a function");
    assert_refused(SQUARE, "the datatype metric");
    assert_refused_with(SQUARE, &with("datatype=metric"), "distances among 4 points");
    assert_refused_with(SQUARE, &with("bifil=degree"), "metric or points");
    assert_eq!(shape_with(SQUARE, &with("bifil=degree datatype=points maxdist=1")), "0 0 + 0 0 + 0 0 + 0 0");
    assert_refused_with(PAIR, &with("function=dtm"), "does not apply to a complex or a module");
    assert_refused_with(PAIR, &with("datatype=points"), "takes no datatype");
    for file in ["", "x,y,f\n"] {
        assert_eq!(shape_with(file, &with("function=column:f")), "");
    }
}

#[test]
fn a_matrix_is_full_or_a_triangle() {
    let named = ",a,b,c,d\na,0,3,5,4\nb,3,0,4,5\nc,5,4,0,3\nd,4,5,3,0\n";
    let numbered = named.replace('a', "17").replace('b', "9").replace('c', "30").replace('d', "8");
    for file in [SQUARE, TRIANGLE, named, &numbered, "3;5;4\n4;5;\n3,0;;\n"] {
        assert_eq!(shape_with(file, &with("datatype=metric bifil=degree degree=1")), "-2 4 / -2 5", "{file}");
    }
    for (file, cause) in [
        (SQUARE.replace("5 4 0", "5 4.5 0"), "not symmetric: line 3 has 4.5 where line 2 has 4"),
        (TRIANGLE.replace("4 5", "4 -5"), "line 2: a distance is negative"),
        (TRIANGLE.replace("4 5", "4"), "line 2: 1 numbers, where a triangle above the diagonal needs 2"),
        (SQUARE.replace("4 5 3 0\n", ""), "3 rows"),
        (FUNCTION.to_owned() + TRIANGLE, "the datatype is metric_fn"),
        ("1 1 1 1\n".to_owned() + SQUARE, "the datatype is metric_fn"),
    ] {
        assert_refused_with(file, &with("datatype=metric bifil=degree"), cause);
    }
}

#[test]
fn rivet_files_in_both_styles() {
    let points = "0 0\n3\t0\n3 4\n0 4\n";
    for file in [
        format!("--datatype points_fn\n-H 1\n0.5,1,1.5,-1,\n{points}"),
        format!("--homology 1\n--datatype metric_fn\n--maxdist inf\n{FUNCTION}{SQUARE}"),
        format!(
            "--datatype metric_fn,,\n-H 1,,\n,,\n--bifil function\n--function user\n{FUNCTION}{TRIANGLE}"
        ),
        table("-H 1\npoints\n2\n10\nheight\n", |_, row| row.replace(',', " ")),
        format!("-H 1\nmetric\nheight\n{FUNCTION}length\n10\n3 5\n4 4 5 3\n"),
    ] {
        assert_eq!(shape(&file), LOOP, "{file}");
        // The caller overrides the file.
        assert_eq!(shape_with(&file, &with("maxdist=4.5 xreverse=1")), "1 4");
        assert_eq!(shape_with(&file, &with("function=knndensity")), "3 4 / 3 5");
        assert_eq!(shape_with(&file, &with("bifil=degree")), "-2 4 / -2 5");
        assert_eq!(shape_with(&file, &with("xbins=1 ybins=2")), "");
        assert_eq!(shape_with(&file, &with("degree=0 maxdist=0")), "-1 0 + 0.5 0 + 1 0 + 1.5 0");
    }
    for file in [
        format!("--maxdist 9\n{points}"),
        format!("--datatype metric\n{TRIANGLE}"),
        format!("points\n2\n9\nno function\n{points}"),
        format!("metric\nno function\n4\nscale\n9\n{TRIANGLE}"),
    ] {
        assert_eq!(shape_with(&file, &degree(1)), "-2 4 / -2 5", "{file}");
        assert_eq!(shape_with(&file, &with("degree=1 function=knndensity")), "3 4 / 3 5");
    }
    let old = format!("metric\n[-] height\n{FUNCTION}length\n4\n{TRIANGLE}");
    assert_eq!([shape_with(&old, &degree(1)), labels(&old, "")], ["1 4", "−(height), length"]);
    assert_eq!(labels(&old, "bifil=degree ylabel=r"), "−(degree), r");
    assert_eq!(shape_with(format!("{FUNCTION}{points}"), &with("datatype=points_fn degree=1")), LOOP);
}

#[test]
fn bad_rivet_data_is_refused() {
    for (file, cause) in [
        (
            "--datatype points_fn\n1 2 3\n0 0\n1 1\n",
            "line 2: the function has 3 values, but there are 2 points",
        ),
        ("--datatype metric_fn\n1 2 3\n5\n", "3 values, but there are 2 points"),
        ("--maxdist far\n0 0\n", "line 1: the option \"maxdist\" takes a distance"),
        ("--function density\n0 0\n", "line 1: \"density\" is not a function"),
        ("points\n2\n1\nf\n0 0 1\n0 0\n", "line 6: 2 numbers, where the header announces 3"),
        ("points\n2000000000\n1\nf\n0 0\n", "the header announces 2000000001"),
        ("points\ntwo\n", "line 2"),
        ("metric\nno function\n2000000000\nd\n1\n1 2 3\n", "there are 3 distances"),
        ("metric\nf\n1 2 3\nd\n9\n1\n2 -3\n", "line 7: a distance is negative"),
    ] {
        assert_refused(file, cause);
    }
}

#[test]
fn a_complex_may_lack_its_header() {
    assert_eq!(shape_with("0 ; 1 5\n1 ; 4 2\n0 1 ; 4 5\n", &with("datatype=bifiltration")), PAIR_SHAPE);
    assert_eq!(shape_with("1 2 0\n4 5 ; 0 1\n1 5 ;\n4 2 ;\n", &with("datatype=firep")), PAIR_SHAPE);
}
