//! Warnings: input that is valid, but probably not what its owner meant.

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Cause;

/// A doubt about the input of the call that made a result. It is displayed as its message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    cause: Cause,
    /// Ended by the NUL that C needs. It numbers only lines, so it reads the same in every host.
    message: String,
}

impl Warning {
    /// What is in doubt.
    pub fn cause(&self) -> Cause {
        self.cause
    }

    pub(crate) fn terminated_message(&self) -> &str {
        &self.message
    }

    /// Puts the place in front of the message.
    pub(crate) fn locate(&mut self, place: impl fmt::Display) {
        self.message = format!("{place}: {}", self.message);
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message.trim_end_matches('\0'))
    }
}

/// The warnings of a running call, with their lines. Each cause keeps the earliest, whichever thread found it.
#[derive(Default)]
pub(crate) struct Warnings(Mutex<Vec<(Option<u64>, Warning)>>);

impl Warnings {
    fn list(&self) -> MutexGuard<'_, Vec<(Option<u64>, Warning)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn add(&self, cause: Cause, line: Option<u64>, message: impl fmt::Display) {
        let mut list = self.list();
        list.retain(|(other, warning)| warning.cause != cause || *other <= line);
        if list.iter().all(|(_, warning)| warning.cause != cause) {
            let mut warning = Warning { cause, message: format!("{message}\0") };
            line.iter().for_each(|line| warning.locate(format_args!("line {line}")));
            list.push((line, warning));
        }
    }

    pub(crate) fn take(&self) -> Vec<Warning> {
        self.list().drain(..).map(|(_, warning)| warning).collect()
    }
}
