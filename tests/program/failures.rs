//! Exit statuses and messages.

use crate::run::*;

#[test]
fn bad_usage_is_status_2() {
    for (arguments, cause) in [
        ("", "name a command"),
        ("split -", "not a command"),
        ("decompose", "name the input"),
        ("decompose - other", "other"),
        ("decompose - --fast", "--fast"),
        ("decompose - --degree", "--degree"),
        ("decompose - --degree -1", "--degree"),
        ("decompose - --prime two", "--prime"),
        ("decompose - --threads 1.5", "--threads"),
        ("decompose - --algorithm best", "fast or paper"),
        ("decompose - --time-limit 0", "--time-limit"),
        ("decompose - --time-limit nan", "--time-limit"),
        ("decompose - --memory-limit lots", "--memory-limit"),
        ("decompose - --json=no", "--json"),
        ("betti - --top 3", "--top"),
        ("present - --json", "--json"),
        ("betti - --verify", "--verify"),
        ("plot -", "-o OUT.svg"),
        ("plot - -o - --axes 0,1", "--axes"),
        ("plot - -o - --summands 1,x", "--summands"),
    ] {
        run(arguments, EXAMPLE).assert_failed(2, cause);
    }
}

#[test]
fn bad_input_is_status_1() {
    for (arguments, input, cause) in [
        ("decompose missing.scc", "", "missing.scc: cannot open"),
        ("decompose .", "", "cannot"),
        ("betti -", "", "the file is empty"),
        ("present -", TRIANGLE, "--degree"),
        ("decompose -", "scc2020\n1\n1 1\n5 ; 0:2\n0 ;\n", "--prime"),
        ("decompose - --prime 4", EXAMPLE, "4 is not"),
        ("decompose -", "scc2020\n2\n2000000000 1 0\n1 1 ; 0\n", "the file ends"),
        ("plot - -o - --summands 2", EXAMPLE, "no summand 2"),
        ("decompose - -o missing/out", EXAMPLE, "missing/out: cannot write"),
    ] {
        run(arguments, input).assert_failed(1, cause);
    }
}

#[test]
fn a_limit_is_status_1() {
    let file = free(50_000);
    for command in ["decompose", "present", "betti", "plot"] {
        run(&format!("{command} - -o - --time-limit 1e-9"), &file).assert_failed(1, "time limit");
        run(&format!("{command} - -o - --memory-limit 100K"), &file).assert_failed(1, "memory limit");
    }
}
