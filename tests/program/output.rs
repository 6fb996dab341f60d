//! Files, pipes and standard error.

use std::fs;
use std::io::Write;
use std::time::Duration;

use crate::run::*;

#[test]
fn out_gets_what_standard_output_would() {
    let folder = folder("out");
    fs::write(folder.join("données.firep"), EXAMPLE).unwrap();
    for command in ["plot", "decompose --json", "decompose", "betti", "present"] {
        assert_eq!(finish(start(&folder, &format!("{command} données.firep --output out")), "").done(), "");
        let expected = run(&format!("{command} - -o -"), EXAMPLE).done();
        assert_eq!(fs::read_to_string(folder.join("out")).unwrap(), expected);
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 2);
}

#[test]
fn a_failed_or_killed_run_leaves_out_untouched() {
    let folder = folder("untouched");
    fs::write(folder.join("out"), "earlier").unwrap();
    // The last of these fails while it is writing.
    for arguments in ["decompose - --prime 4", "present - --time-limit 1e-9", "plot - --summands 9"] {
        for out in ["out", "new"] {
            assert_eq!(finish(start(&folder, &format!("{arguments} -o {out}")), EXAMPLE).status, Some(1));
        }
    }
    // More than a pipe holds, so the program is at work when it is killed.
    let mut child = start(&folder, "decompose - -o out");
    child.stdin.as_mut().unwrap().write_all(free(50_000).as_bytes()).unwrap();
    child.kill().unwrap();
    assert!(!child.wait().unwrap().success());
    assert_eq!(fs::read_to_string(folder.join("out")).unwrap(), "earlier");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link_and_its_target_keeps_its_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = folder("link");
    let target = folder.join("target");
    fs::write(&target, TRIANGLE).unwrap();
    fs::set_permissions(&target, fs::Permissions::from_mode(0o600)).unwrap();
    symlink("target", folder.join("link")).unwrap();
    finish(start(&folder, "decompose link --degree 1 -o link"), "").done();
    assert!(folder.join("link").is_symlink() && fs::read(&target).unwrap().starts_with(b"scc2020sum"));
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o600);
}

#[test]
fn a_reader_that_leaves_early_is_no_error() {
    let mut child = start(&folder("pipe"), "decompose - -o -");
    drop(child.stdout.take());
    finish(child, &free(20_000)).done();
}

#[test]
fn a_long_run_shows_no_progress_without_a_terminal() {
    let child = start(&folder("progress"), "decompose -");
    // Longer than a terminal waits for its bar.
    std::thread::sleep(Duration::from_millis(500));
    assert!(finish(child, &free(20_000)).done().starts_with("20000 summands"));
}
