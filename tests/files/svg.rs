//! Pictures.

use indecomp::{Options, Plot};

use crate::common::*;

/// Checks that a picture is well-formed and holds only plain shapes, and returns its texts.
pub(crate) fn texts(svg: &str) -> Vec<String> {
    assert!(svg.starts_with("<svg xmlns=\"http://www.w3.org/2000/svg\"") && svg.ends_with("</svg>\n"));
    assert!(!svg.contains(|c: char| c.is_control() && c != '\n'));
    let (mut open, mut texts) = (vec![], vec![]);
    for element in svg.split('<').skip(1) {
        let (tag, text) = element.split_once('>').unwrap();
        let name = tag.split(' ').next().unwrap();
        assert!(tag.matches('"').count() == 2 * tag.matches('=').count(), "{tag}");
        assert!(!tag.contains("NaN") && !tag.contains("inf"), "{tag}");
        match name {
            "svg" | "text" => open.push(name),
            "/svg" | "/text" => assert_eq!(open.pop(), Some(&name[1..])),
            _ => assert!(["rect", "path", "circle"].contains(&name) && tag.ends_with('/'), "{tag}"),
        }
        if name == "text" {
            let text = text.replace("&lt;", "<").replace("&gt;", ">");
            assert_eq!(text.matches('&').count(), text.matches("&amp;").count());
            texts.push(text.replace("&amp;", "&"));
        }
    }
    assert!(open.is_empty());
    texts
}

fn drawn(file: &str, plot: Plot) -> String {
    written(|out, options| decomposed(file).write_svg(out, &plot, options))
}

fn panels(svg: &str) -> Vec<usize> {
    texts(svg).iter().filter_map(|text| text.strip_prefix("summand ")?.parse().ok()).collect()
}

/// The number of shades in use.
fn shades(svg: &str) -> usize {
    svg.matches("crispEdges").count()
}

#[test]
fn the_largest_summands_come_first_unless_others_are_chosen() {
    let file = scc("2 3 0", &["0 9 ; 0\n6 4 ; 1\n0 8 ;\n1 4 ;\n2 0 ;\n"]);
    assert_eq!(panels(&drawn(&file, Plot::new())), [2, 1, 0]);
    assert_eq!(panels(&drawn(&file, Plot::new().top(1))), [2]);
    assert_eq!(panels(&drawn(&file, Plot::new().summands(&[0, 2]))), [0, 2]);
}

#[test]
fn shading_follows_the_dimension() {
    assert_eq!(shades(&drawn(PAIR, Plot::new())), 1);
    assert_eq!(shades(&drawn(&PAIR.replace("4 5 ;", "6 7 ;"), Plot::new())), 2);
}

#[test]
fn one_parameter_gives_a_barcode() {
    let svg = drawn("scc2020\n1\n2 3\n2 ; 0\n30 ; 1\n1 ;\n-inf ;\n10 ;\n", Plot::new().top(2));
    assert_eq!(texts(&svg)[..3], ["Barcode: 2 of 3 summands", "0", "2"]);
}

#[test]
fn three_parameters_give_a_slice() {
    let file = "scc2020\n3\n1 1\n0 0 7 ; 0\n0 0 5 ;\n";
    let at = |value| drawn(file, Plot::new().slice(&[value]));
    assert_eq!([4.0, 5.0, 6.5, 7.0].map(|value| shades(&at(value))), [0, 1, 1, 0]);
    assert_eq!(texts(&at(1e300))[0], "Blockcode: 1 of 1 summands, parameter 3 = 1e300");
    assert!(texts(&drawn(file, Plot::new().axes(2, 0)))[0].ends_with("parameter 2 = 0"));
    let plots =
        [Plot::new().axes(1, 1), Plot::new().axes(0, 3), Plot::new().slice(&[]), Plot::new().summands(&[1])];
    for plot in plots {
        assert!(decomposed(file).write_svg(vec![], &plot, &Options::new()).is_err(), "{plot:?}");
    }
}

#[test]
fn labels_from_a_file_stay_text() {
    let label = "</text><b a=\"1\">r & s]]>";
    let texts = texts(&drawn(&format!("firep\n{label}\x07\n[-] density\n0 1 0\n0 0 ;\n"), Plot::new()));
    assert!(texts.contains(&label.into()) && texts.contains(&"−(density)".into()), "{texts:?}");
}

#[test]
fn axes_are_in_the_units_of_the_input() {
    let texts = texts(&drawn(&scc("0 2 0", &["0.01 3000 ;\n0.05 1000 ;\n"]), Plot::new()));
    assert!(["0.02", "0.04", "1000", "3000"].iter().all(|&tick| texts.contains(&tick.into())), "{texts:?}");
}

#[test]
fn extreme_grades_give_a_picture() {
    for grades in [
        "-inf -inf ;\n-inf -inf ;",
        "-1.7e308 1.7e308 ;\n1.7e308 -1.7e308 ;",
        "0 5e-324 ;\n5e-324 0 ;",
        "1 1.0000000000000002 ;\n1.0000000000000002 1 ;",
    ] {
        assert_eq!(panels(&drawn(&scc("0 2 0", &[grades]), Plot::new())).len(), 2);
    }
    assert_eq!(texts(&drawn(&strips(0), Plot::new()))[0], "Blockcode: 0 of 0 summands");
}

#[test]
fn tiny_grades_are_drawn_like_any_others() {
    let file = |unit: &str| {
        scc("2 1 0", &[&format!("1{unit} 7{unit} ; 0\n3{unit} 2{unit} ; 0\n1{unit} 2{unit} ;\n")])
    };
    let shading = |svg: &str| svg.lines().find(|line| line.contains("crispEdges")).map(str::to_owned);
    let [plain, tiny] = ["", "e-300"].map(|unit| drawn(&file(unit), Plot::new()));
    assert!(shading(&plain).is_some() && shading(&plain) == shading(&tiny), "{tiny}");
    assert!(texts(&tiny).contains(&"parameter 1, in units of 1e-300".into()));
}

#[test]
fn a_box_chooses_the_summands_and_the_axes() {
    let file = scc("2 3 0", &["0 9 ; 0\n6 4 ; 1\n0 8 ;\n1 4 ;\n2 0 ;\n"]);
    let svg = drawn(&file, Plot::new().within(&[0.0, 8.0, 0.9, 8.5]).top(1));
    assert_eq!(panels(&svg), [0]);
    assert!(texts(&svg).contains(&"8.25".into()) && !texts(&svg).contains(&"9".into()), "{svg}");
}

#[test]
fn many_summands_give_a_small_picture() {
    let svg = drawn(&strips(30_000), Plot::new());
    assert_eq!(panels(&svg).len(), 6);
    assert!(svg.len() < 20_000, "{} bytes", svg.len());
}
