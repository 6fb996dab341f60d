//! Runs the program.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

pub(crate) const EXAMPLE: &str = include_str!("../../c_examples/working_example.scc");
pub(crate) const TRIANGLE: &str =
    "scc2020\n2\n1 3 3\n4 5 ; 0 1 2\n1 2 ; 0 1\n2 1 ; 0 2\n3 3 ; 1 2\n0 1 ;\n1 0 ;\n1 1 ;\n";

/// A presentation of `count` free summands.
pub(crate) fn free(count: usize) -> String {
    (0..count).fold(format!("scc2020\n2\n0 {count} 0\n"), |file, n| file + &format!("{n} -{n} ;\n"))
}

/// An empty folder for one test.
pub(crate) fn folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("program").join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub(crate) fn start(folder: &Path, arguments: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_indecomp"));
    command.current_dir(folder).args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub(crate) status: Option<i32>,
    pub(crate) out: String,
    pub(crate) messages: String,
}

pub(crate) fn finish(mut child: Child, input: &str) -> Outcome {
    // The program may fail before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [out, messages] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code(), out, messages }
}

pub(crate) fn run(arguments: &str, input: &str) -> Outcome {
    finish(start(Path::new(env!("CARGO_TARGET_TMPDIR")), arguments), input)
}

impl Outcome {
    /// The standard output of a run that succeeded without a message.
    #[track_caller]
    pub(crate) fn done(self) -> String {
        assert_eq!((self.status, self.messages.as_str()), (Some(0), ""));
        self.out
    }

    #[track_caller]
    pub(crate) fn json(self) -> serde_json::Value {
        serde_json::from_str(&self.done()).unwrap()
    }

    #[track_caller]
    pub(crate) fn assert_failed(self, status: i32, cause: &str) {
        assert_eq!((self.status, self.out.as_str()), (Some(status), ""), "{self:?}");
        assert!(self.messages.starts_with("indecomp: ") && self.messages.contains(cause), "{self:?}");
    }
}
