//! What the caller may ask of a running call: progress, cancellation, limits and threads.

mod options;
mod parallel;
mod recipe;
mod stream;
mod tuning;
mod watch;

pub use options::{Algorithm, CancelToken, Options, Progress};
pub(crate) use parallel::chunks;
pub(crate) use recipe::{Bifiltration, Datatype, Function, Recipe};
pub(crate) use tuning::Tuning;
pub(crate) use watch::{Lease, Watch, bytes_of, supervise};
