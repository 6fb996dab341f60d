//! A progress bar on standard error.

use std::io::{IsTerminal, Write, stderr};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use indecomp::{Options, Progress};

const WIDTH: usize = 30;
/// A run that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(200);
const CLEAR_LINE: &str = "\r\x1b[K";

/// Makes calls draw a bar, if someone is there to see it.
pub(crate) fn attach(options: Options, start: Instant) -> Options {
    if !stderr().is_terminal() {
        return options;
    }
    options.progress(move |progress| {
        if start.elapsed() > PATIENCE {
            let _ = write!(
                stderr(),
                "{CLEAR_LINE}{:17} {}{:.1} s",
                progress.phase,
                bar(progress),
                start.elapsed().as_secs_f64()
            );
        }
        ControlFlow::Continue(())
    })
}

fn bar(progress: Progress) -> String {
    let Some(percent) = (100 * progress.done).checked_div(progress.total) else { return String::new() };
    format!("[{:WIDTH$}] {percent:3}%  ", "#".repeat(percent as usize * WIDTH / 100))
}

/// Removes the bar, before anything else is printed.
pub(crate) fn erase() {
    if stderr().is_terminal() {
        let _ = write!(stderr(), "{CLEAR_LINE}");
    }
}
