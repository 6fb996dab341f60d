//! Graphs in text.

use indecomp::Presentation;

use crate::common::*;

const TRIANGLE: &str = "10 20 1 5\n20 30 2 4\n30 10 3 3\n";

#[test]
fn an_edge_list_is_read_however_it_was_saved() {
    for file in [
        TRIANGLE.into(),
        format!("; # an empty row\n{TRIANGLE},, # and another\n"),
        format!("source,target,a,b\n{}", TRIANGLE.replace(' ', ",")),
        format!("{TRIANGLE}20 10 1 5\n40\n50 50\n"),
        "from to a b\nann bo 1 5\nbo cy 2 4\ncy ann 3 3\n".into(),
        ";u;v;a;b\n0;1;2;1,0;5\n1;2;3;2;4\n2;3;1;3;3\n".into(),
        "1.0e1 2.0e1 1 5\n2.0e1 3.0e1 2 4\n3.0e1 1.0e1 3 3\n".into(),
    ] {
        assert_eq!(shape_with(&file, &with("datatype=graph degree=1")), "3 5", "{file}");
        assert_eq!(shape_with(&file, &with("datatype=graph degree=1 cliques=1")), "");
    }
    assert_eq!(labels("u,v,length,cost\n0,1,2,3\n", "datatype=graph yreverse=1"), "length, −(cost)");
}

#[test]
fn a_loop_gives_the_values_of_its_vertex() {
    let file = "7 7 1\n9 9 4\n7 9 2\n";
    assert_eq!(shape_with(file, &with("datatype=graph")), "4 0 / 4 2 + 1 0");
    assert_eq!(labels(file, "datatype=graph"), "vertex value, edge value");
    assert_eq!(shape_with("7 9\n7 7 1 5\n9 9 4 2\n", &with("datatype=graph")), PAIR_SHAPE);
}

#[test]
fn cycles_have_the_vertices_of_the_file() {
    let module =
        Presentation::read(TRIANGLE.as_bytes(), &with("datatype=graph degree=1").cycles(true)).unwrap();
    let edges: Vec<_> =
        module.cycles().unwrap().flatten().map(|term| module.cell(term.index).unwrap()).collect();
    assert_eq!(edges, [[10, 20], [10, 30], [20, 30]]);
}

#[test]
fn a_bad_edge_list_is_named_by_its_line() {
    for (last, cause) in [
        ("1 2 3", "line 4: 1 values, where line 1 has 2"),
        ("1 2 3 nan", "line 4: column 4"),
        ("1 2.5 3 3", "line 4: \"2.5\" is not the number or the name of a vertex"),
        ("20 10 1 6", "line 4 repeats the edge of line 1"),
        ("20 20 1", "line 4 joins a vertex to itself, which gives it values, but vertex \"10\" has none"),
    ] {
        assert_refused_with(format!("{TRIANGLE}{last}\n"), &with("datatype=graph"), cause);
    }
    assert_refused_with(format!("My graph\n{TRIANGLE}"), &with("datatype=graph"), "a title needs a #");
    assert_refused_with(
        format!("u v a b c\n{TRIANGLE}"),
        &with("datatype=graph"),
        "names 3 values, but the rows have 2",
    );
    assert_refused_with(
        format!("A graph of mine\nu v a b\n{TRIANGLE}"),
        &with("datatype=graph"),
        "a title needs a #",
    );
    assert_refused_with("u,v,w\na,b,#DIV/0!\n", &with("datatype=graph"), "\"#DIV/0!\" in the next row");
    assert_refused(format!("--datatype graph\n{TRIANGLE}"), "give it in the call");
    assert_refused_with("0 1\n1 2\n", &with("datatype=graph"), "needs 1 to 32 values");
}
