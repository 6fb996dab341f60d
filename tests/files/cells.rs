//! Each cell of a table stays in its row and its column, whatever the cells beside it hold.

use indecomp::Cause::{GuessedLayout, NeedsColumns};

use crate::common::*;

const PLAIN: (&str, &str) = ("0,0\n1,0\n3,0.5\n3,4\n", "function=dtm:2");
const BY_NAME: &str = "columns=x,y function=dtm:2";

/// The plain points between two columns of text.
fn noted(first: [&str; 4], last: [&str; 4]) -> String {
    let rows = PLAIN
        .0
        .lines()
        .zip(first)
        .zip(last)
        .map(|((point, first), last)| format!("{first},{point},{last}\n"));
    "note,x,y,other\n".to_owned() + &rows.collect::<String>()
}

#[test]
fn an_empty_cell_counts_between_any_separators() {
    for first in [["a", "", "b", ""], ["", "a", "", "b"], [""; 4]] {
        for separator in [",", ";", "\t"] {
            let file = noted(first, ["", "7", "#00ff00", ""]).replace(',', separator);
            assert_twins((&file, BY_NAME), PLAIN, None);
            assert_twins((file.replacen("note", "", 1), "columns=2,3 function=dtm:2"), PLAIN, None);
        }
    }
    let indented: String = PLAIN.0.lines().map(|row| format!("\t{}\n", row.replace(',', "\t"))).collect();
    assert_twins((indented, PLAIN.1), PLAIN, None);
    assert_refused_with("x\ty\n0\t0\n\t1\n", &with(PLAIN.1), "line 3: column 1 is empty");
    assert_refused_with("x,y,z\n0,0,\n1,0,\n", &with(PLAIN.1), "line 2: column 3 is empty");
    assert_eq!(cause_of("x,y,z\n0,0,\n1,0,\n", PLAIN.1), Some(NeedsColumns));
}

#[test]
fn a_row_of_another_length_is_refused() {
    for (row, words) in [("0,70", "line 3: 2 fields"), ("1,000,0,70", "line 3: 4 fields")] {
        for separator in [",", ";", "\t"] {
            let file = format!("x,y,z\n0,0,50\n{row}\n3,0,90\n").replace(',', separator);
            assert_refused_with(file, &with(BY_NAME), words);
        }
    }
    assert_warned("x y kind\n0 0 B\n1 0 T cell\n", BY_NAME, GuessedLayout, "line 3: 4 fields");
}

#[test]
fn a_row_that_passes_for_a_comment_or_holds_totals_gets_a_word() {
    for name in ["#ff0000", "#000000", "#1", "#"] {
        assert_warned(noted(["a", "b", name, "c"], ["d"; 4]), BY_NAME, GuessedLayout, "line 4");
        assert_twins((noted(["a", "b", &format!("\"{name}\""), "c"], ["d"; 4]), BY_NAME), PLAIN, None);
    }
    assert_warned("a,5,0\nb,1,0\n#c,3,0\n", PLAIN.1, GuessedLayout, "line 3");
    for cell in ["#SPILL!", "#CALC!", "#WERT!", "#NAME?", "#N/A"] {
        assert_refused_with(
            format!("{}{cell},1\n", PLAIN.0),
            &with(PLAIN.1),
            "line 5: column 1 has a spreadsheet's",
        );
    }
    assert_twins((format!("#NOTE! in metres\n{}#7,1\n", PLAIN.0), PLAIN.1), PLAIN, None);
    assert_warned(noted(["a", "b", "c", "Total"], ["d"; 4]), BY_NAME, GuessedLayout, "line 5: the last row");
    assert_twins((noted(["a", "total", "b", "c"], ["d"; 4]), BY_NAME), PLAIN, None);
}

#[test]
fn quotes_hold_line_breaks_and_quotes() {
    let notes = ["\"two\nlines\"", "\"a \"\"b\"\",\r\n\n# c\"", "5\" disc", "\"\n\""];
    assert_twins((noted(notes, notes), BY_NAME), PLAIN, None);
    assert_eq!(labels("x,\"size\n5\"\" disc\"\n0,1\n2,3\n", "function=column:2"), "size 5\" disc, distance");
    let graph = "datatype=graph";
    assert_twins(
        ("\"an\nna\",bo,1\nbo,cy,2\ncy,\"an\nna\",3\n", graph),
        ("a,b,1\nb,c,2\nc,a,3\n", graph),
        None,
    );
    assert_refused_with(
        noted(["a", "\"b", "c", "d"], ["e"; 4]),
        &with(BY_NAME),
        "line 3: a quote opens here",
    );
}

#[test]
fn lines_keep_their_numbers_however_the_file_is_cut_into_pieces() {
    let rows =
        |note: &str| -> String { (0..3000).map(|n| format!("{note},{n}.5,{}\n", n * n % 17)).collect() };
    let (broken, plain) = ("note,x,y\n".to_owned() + &rows("\"a\nb\""), "note,x,y\n".to_owned() + &rows("a"));
    for way in ["", "eager=1"] {
        let settings = format!("columns=x,y function=column:y maxdist=0 {way}");
        assert_twins((&broken, &settings), (&plain, &settings), None);
        assert_refused_with(broken.clone() + "c,1,?\n", &with(&settings), "line 6002: column 3");
    }
}

#[test]
fn a_name_is_found_in_another_letter_case_if_only_one_fits() {
    assert_twins((noted(["a"; 4], ["b"; 4]), "columns=X,Y function=dtm:2"), PLAIN, None);
    assert_refused_with("ab,AB\n0,1\n", &with("columns=Ab function=dtm"), "there is no column");
}
