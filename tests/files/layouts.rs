//! Tables as other programs save them: each gives the module of its plain twin, or says what is in doubt.

use indecomp::Cause::{self, CounterColumn, GuessedLayout};

use crate::common::*;

const POINTS: [&str; 5] = ["0.5,7", "3,1.5", "4,4.25", "-2,3", "9,8"];
const DTM: &str = "function=dtm:2";

fn table(header: &str, row: impl Fn(usize, &str) -> String) -> String {
    POINTS.iter().enumerate().fold(header.to_owned(), |file, (n, point)| file + &row(n, point) + "\n")
}

fn points() -> String {
    table("", |_, point| point.into())
}

#[test]
fn columns_that_number_the_rows_are_no_coordinates() {
    for file in [
        table("spot_id,x,y\n", |n, point| format!("{},{point}", 1000 + 7 * n)),
        table("x,y,TrackID\n", |n, point| format!("{point},{}", 9 - n)),
        table(",Unnamed: 0.1,Unnamed: 0,x,y\n", |n, point| format!("{n},{n},{n},{point}")),
        table("ObjectNumber,x,y\n", |n, point| format!("{},{point}", n + 1)),
    ] {
        assert_twins((file, DTM), (points(), DTM), Some(CounterColumn));
    }
    let counted = table("", |n, point| format!("{n},{point}"));
    assert_warned(&counted, DTM, CounterColumn, "column 1 only counts the rows");
    assert_warned(
        table("well_id,x,y\n", |n, point| format!("{},{point}", n / 2)),
        DTM,
        CounterColumn,
        "groups",
    );
    assert_twins((table("x,refractive index\n", |_, point| point.into()), DTM), (points(), DTM), None);
    // A function keeps its number, and may itself be the counter.
    let valued = table("cell_id,x,y,f\n", |n, point| format!("{n},{point},{}", n * n));
    assert_eq!(labels(&valued, "function=column:4"), "f, distance");
    assert_twins((&counted, "function=column:1"), (&counted, "function=column:1 columns=2,3"), None);
}

#[test]
fn chosen_columns_count_as_in_the_file_and_the_others_may_hold_anything() {
    let valued = table("", |n, point| format!("{point},{}", n * n));
    for (file, settings) in [
        (
            table("id,x,y,kind,f,note\n", |n, p| format!("{n},{p},T cell,{},", n * n)),
            "columns=x,y function=column:f",
        ),
        (
            table("id,x,y,kind,f,note\n", |n, p| format!("{n},{p},NA,{},a", n * n)),
            "columns=2,3 function=column:5",
        ),
        (table("x,y,genes,f\n", |n, p| format!("{p},CD3;CD8,{}", n * n)), "columns=x,y function=column:f"),
        (table("x,y,note,f\n", |n, p| format!("{p},dim\tcell,{}", n * n)), "columns=x,y function=column:f"),
        (
            table("x\ty\tgenes\tf\n", |n, p| format!("{p},CD3;CD8,{}", n * n).replace(',', "\t")),
            "columns=x,y function=column:f",
        ),
        (table("", |n, p| format!("a,{},b,{p}", n * n)), "columns=4 columns=5 function=column:2"),
        (table("x,y,488\n", |n, p| format!("{p},{}", n * n)), "columns=x,y function=column:488"),
        (
            table("x y f\n", |n, p| format!("\"{n}\",{p},{}", n * n).replace(',', " ")),
            "columns=1,2 function=column:3",
        ),
        (table("\"x,1\",y,f\n", |n, p| format!("{p},{}", n * n)), "columns=x,1 columns=y function=column:f"),
    ] {
        assert_twins((file, settings), (&valued, "function=column:3"), None);
    }
    let array = byte_array(&[3, 3], &[9, 0, 0, 1, 3, 4, 5, 0, 1]);
    assert_twins((array, "columns=2,3 function=dtm"), ("0,0\n3,4\n0,1\n", "function=dtm"), None);

    let typed = table("x,y,kind\n", |_, point| format!("{point},tumour"));
    assert_eq!(cause_of(&typed, DTM), Some(Cause::NeedsColumns));
    assert_eq!(cause_of(&typed, "columns=x,kind function=dtm"), None);
    for (settings, words) in [
        ("columns=x,z function=dtm", "the columns are x, y, kind"),
        ("columns=x,1 function=dtm", "chosen twice"),
        ("columns=1 datatype=graph", "not the number or the name of a vertex"),
    ] {
        assert_refused_with(&typed, &with(settings), words);
    }
    assert_refused_with(
        typed + "1\n",
        &with("columns=x,y function=dtm"),
        "line 7: 1 fields, where the table has 3",
    );
    assert_refused_with("1,2\n3,4\n", &with("columns=1 datatype=image"), "does not apply to an image");
}

#[test]
fn names_may_have_signs_in_them() {
    for (header, name) in
        [("dye #2,y", "dye #2"), ("Cell #,y", "Cell #"), ("x;um,y", "x;um"), ("x,y # in um", "x")]
    {
        let file = table(&format!("{header}\n"), |_, point| format!("{point} #1"));
        assert_twins((&file, DTM), (points(), DTM), None);
        assert_eq!(labels(&file, "function=column:1"), format!("{name}, distance"));
    }
    assert_twins((table("x,y;\n", |_, point| point.into()), DTM), (points(), DTM), Some(GuessedLayout));
    assert_warned(table("0,1\n", |_, point| point.into()), DTM, GuessedLayout, "numbers of the columns");
    assert_warned("", DTM, Cause::NoCells, "empty");
}

#[test]
fn distances_come_in_many_shapes() {
    let metric = "datatype=metric function=dtm:2";
    let square = "0,3,7,8\n3,0,2,9\n7,2,0,4\n8,9,4,0\n";
    let numbered = |first: usize| -> String {
        square.lines().zip(first..).map(|(row, number)| format!("{number},{row}\n")).collect()
    };
    for file in [
        "3\n7,2\n8,9,4\n".into(),
        "\n3 \n7 2 \n8 9 4 \n".into(),
        format!("sample,1,2,3,4\n{}", numbered(1)),
        square.replacen("\n3,", "\n3.0000002,", 1),
    ] {
        assert_twins((file, metric), (square, metric), None);
    }
    for file in [
        "3,7,8,2,9,4\n".into(),
        "3\n7\n8\n2\n9\n4\n".into(),
        "0\n3,0\n7,2,0\n8,9,4,0\n".into(),
        "0,3,7,8\n0,2,9\n0,4\n0\n".into(),
        format!("0,1,2,3\n{square}"),
        format!("5,6,7,8\n{}", numbered(5)),
        numbered(0),
    ] {
        assert_twins((file, metric), (square, metric), Some(GuessedLayout));
    }
    assert_refused_with(
        "3\n7,2\n8,9\n",
        &with(metric),
        "line 3: 2 numbers, where a triangle below the diagonal needs 3",
    );
    assert_refused_with("3\n7,-2\n", &with(metric), "line 2: a distance is negative");
    assert_eq!(cause_of("3\n7,2\n8,9,4\n", DTM), Some(Cause::LooksLikeDistances));
    assert_warned("1\ninf,inf\n", "datatype=metric function=dtm:1", Cause::InfiniteFunction, "at 1 points");
}

#[test]
fn edge_lists_with_row_names_or_without_values() {
    let graph = "datatype=graph";
    let ring = "1,2,0.5\n2,3,4\n3,1,2\n";
    let numbered = |header: &str, quote: &str| -> String {
        let rows = ring.lines().zip(1..).map(|(row, n)| format!("{quote}{n}{quote},{row}\n"));
        header.to_owned() + &rows.collect::<String>()
    };
    for file in [numbered("\"u\",\"v\",\"w\"\n", "\""), numbered("", "\""), numbered("id,u,v,w\n", "")] {
        assert_twins((file, graph), (ring, graph), Some(GuessedLayout));
    }
    assert_warned(numbered("u,v,w\n", ""), graph, GuessedLayout, "name it id");
    assert_twins(("well #1,b,1\nb,c #2,2\n", graph), ("a,b,1\nb,c,2\n", graph), None);
    assert_warned("a,b,1\n#c,b,2\n", graph, GuessedLayout, "line 2: a comment looks like an edge");
    assert_twins(("#from,to,w\na,b,1\n#a,b,2\n", graph), ("a,b,1\n", graph), None);
    assert_refused_with("1 2 {}\n2 3 {}\n", &with(graph), "write_weighted_edgelist");

    let (bare, degrees) = ("1 2\n2 1\n2 3\n2 4\n3 4\n5\n", "1 1 1\n2 2 3\n3 3 2\n4 4 2\n5 5 0\n");
    assert_eq!(cause_of(bare, graph), Some(Cause::NeedsValues));
    for degree in ["degree=0", "degree=1"] {
        let [own, given] = ["function=degree", "xreverse=1"].map(|how| format!("{graph} {degree} {how}"));
        assert_twins((bare, &own), (bare.to_owned() + degrees, &given), None);
    }
    assert_eq!(labels(degrees, "datatype=graph function=degree"), "−(degree), vertex value");
    assert_refused_with(points(), &with("function=degree"), "for the datatype graph");
}

#[test]
fn the_files_of_other_tools() {
    let values = [5, 1, 7, 2, 8, 0, 6, 9, 3, 4, 11, 10];
    let column: String = values.iter().map(|value| format!("{value}\n")).collect();
    for sizes in ["2\n4\n3\n", "3\n2\n2\n3\n"] {
        let file = sizes.to_owned() + &column;
        assert_warned(&file, "datatype=image", GuessedLayout, "top cells");
        assert_eq!(cause_of(&file, ""), Some(Cause::LooksLikeImage));
        assert_warned(&file, DTM, Cause::LooksLikeImage, "Perseus");
    }
    assert_refused_with(format!("2\n-4\n3\n{column}"), &with("datatype=image"), "periodic");
    let volume = (byte_array(&[2, 3, 2, 1], &values), "");
    assert_twins((byte_array(&[2, 3, 2], &values), "datatype=volume"), volume, None);
    assert_refused_with(byte_array(&[4, 3], &values), &with("datatype=volume"), "a volume has 3");

    for keyword in ["OFF", "COFF # coloured", "STCN4nOFF", "OFF3 1 0"] {
        assert_refused_with(format!("{keyword}\n{}", points()), &with(DTM), "a mesh in OFF");
    }
    let valued = format!("4,1,3,5,2\n{}", points());
    assert_eq!(cause_of(&valued, ""), Some(Cause::LooksLikeFunction));
    let flagged = format!("--datatype points_fn\n--yreverse\n--num_threads 2\n{valued}");
    assert_twins((flagged, ""), (valued, "datatype=points_fn"), None);
}

#[test]
fn the_values_of_perseus_are_top_cells() {
    let bitmap = |sizes: &str, values: &str| format!("{sizes} {values}").replace(' ', "\n");
    // Four squares that touch at their corners enclose the fifth.
    let ring = bitmap("2 3 3", "9 1 9 1 7 1 9 1 9");
    assert_eq!(shape_with(&ring, &with("datatype=image degree=1")), "1 / 7");
    assert_eq!(shape_with(ring.replace('7', "-1"), &with("datatype=image degree=1")), "1");
    let bright = bitmap("2 3 3", "0 8 0 8 -1 8 0 8 0");
    assert_eq!(shape_with(bright, &with("datatype=image degree=1 xreverse=1")), "-8");
    // The first size is the fastest, and two cubes that share a corner are joined.
    assert_eq!(shape_with(bitmap("2 3 2", "1 9 2 9 9 9"), &with("datatype=image")), "2 / 9 + 1");
    assert_eq!(shape_with(bitmap("3 2 2 2", "1 9 9 9 9 9 9 2"), &with("datatype=image")), "1");
}

#[test]
fn points_that_look_like_something_else_get_a_warning() {
    assert_warned("1 .9 .1\n.9 1 -.3\n.1 -.3 1\n", DTM, GuessedLayout, "like similarities");
    assert_warned("1, 2\n2, 1\n2, 3\n3, 2\n3, 3\n", DTM, Cause::LooksLikeGraph, "edge list");
    let grid: String = (0..16).map(|n| format!("{},{}\n", n / 4, n % 4)).collect();
    assert_twins((&grid, DTM), (&grid, "datatype=points function=dtm:2"), None);
}
