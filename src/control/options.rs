//! The settings of a call.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::{Recipe, Tuning};
use crate::error::Result;

/// How to decompose.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Total on every input, and fast.
    #[default]
    Fast,
    /// Dey and Xin's algorithm as written: slow, and total only when no grades are tied.
    Paper,
}

/// Stops calls from any thread. Clones share one flag, which stays set.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that has not been cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every call that holds this token fail with [`ErrorKind::Cancelled`](crate::ErrorKind).
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How far a call has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// A word for a person, such as "decomposing". The set of phases may change.
    pub phase: &'static str,
    /// The steps done in this phase.
    pub done: u64,
    /// The steps in this phase, or 0 if that is unknown.
    pub total: u64,
}

type Callback = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

/// Settings for any call. Each call uses those that concern it, and limits count from its start.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) threads: usize,
    pub(crate) time_limit: Option<Duration>,
    pub(crate) memory_limit: Option<usize>,
    pub(crate) cancel_token: Option<CancelToken>,
    pub(crate) progress: Option<Arc<Callback>>,
    pub(crate) algorithm: Algorithm,
    pub(crate) basis: bool,
    pub(crate) verify: bool,
    pub(crate) cycles: bool,
    /// Whether the C ABI writes a file whatever its name.
    pub(crate) any_extension: bool,
    /// The conventions of R and MATLAB, for pictures: summands count from 1, and an image's fastest axis runs down.
    pub(crate) one_based: bool,
    pub(crate) column_major: bool,
    pub(crate) prime: Option<u32>,
    pub(crate) field: Option<u32>,
    pub(crate) degree: Option<usize>,
    pub(crate) recipe: Recipe,
    pub(crate) tuning: Tuning,
}

impl Options {
    /// The defaults: every core, no limits, no basis change.
    pub fn new() -> Self {
        Self::default()
    }

    /// The most threads to use, the caller's included; 0 means one per core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Fails a call that runs longer than this.
    pub fn time_limit(self, limit: Duration) -> Self {
        Self { time_limit: Some(limit), ..self }
    }

    /// Fails a call that needs more than this many bytes, its input included.
    pub fn memory_limit(self, bytes: usize) -> Self {
        Self { memory_limit: Some(bytes), ..self }
    }

    /// Fails a call once the token is cancelled.
    pub fn cancel_token(self, token: CancelToken) -> Self {
        Self { cancel_token: Some(token), ..self }
    }

    /// Calls back on the calling thread, at the start and then about every 25 ms. `Break` cancels.
    pub fn progress(self, callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// How to decompose.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Whether a decomposition expresses its generators and relations in the input's, and whether
    /// homomorphisms come with their matrices.
    pub fn basis(self, basis: bool) -> Self {
        Self { basis, ..self }
    }

    /// Whether a decomposition or an isomorphism is checked before it is returned. It then has its
    /// [`basis`](Self::basis).
    pub fn verify(self, verify: bool) -> Self {
        Self { verify, ..self }
    }

    /// Whether homology keeps a representative cycle for each generator.
    pub fn cycles(self, cycles: bool) -> Self {
        Self { cycles, ..self }
    }

    /// The prime of a file that does not name one. The default is 2.
    pub fn prime(self, prime: u32) -> Self {
        Self { prime: Some(prime), ..self }
    }

    /// The order of the field to work over: a prime below 2^31, or a power of one up to 2^16. Reading, homology,
    /// minimising, decomposing and comparing extend the scalars of their input to it.
    pub fn field(self, order: u32) -> Self {
        Self { field: Some(order), ..self }
    }

    /// The homology degree to read from a file.
    pub fn degree(self, degree: usize) -> Self {
        Self { degree: Some(degree), ..self }
    }

    /// Says how data becomes a module, when it is read or a [`Filtration`](crate::Filtration) is made.
    /// Names and values are those of the program's flags, and override a RIVET file's.
    ///
    /// | Name | Value |
    /// |---|---|
    /// | `datatype` | `points`, `points_fn`, `metric`, `metric_fn`, `bifiltration`, `firep`, `image` or `graph` |
    /// | `bifil` | `function`, `degree` or `delaunay` |
    /// | `function` | `dtm`, `knndensity`, `balldensity`, `gaussian` or `eccentricity`, each with an optional `:PARAMETER`; `column:NAME`, `column:N` or `user`. Each use adds an axis |
    /// | `maxdist` | the greatest scale |
    /// | `channels` | an image's channels, counted from 1, such as `1,3` |
    /// | `cliques` | `1` fills the cliques of a graph |
    /// | `xreverse`, `yreverse` | `1` makes the first or second axis descend |
    /// | `reverse` | axes that descend, counted from 1, such as `1,3` |
    /// | `xlabel`, `ylabel` | the name of the first or second axis |
    /// | `xbins`, `ybins` | the number of bins for the first or second axis; `0` for none |
    pub fn set(mut self, name: &str, value: &str) -> Result<Self> {
        // For tests, and absent from a release build.
        #[cfg(debug_assertions)]
        if name == "eager" {
            return Ok(Self { tuning: Tuning::EAGER, ..self });
        }
        self.recipe.set(name, value).map(|()| self)
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("threads", &self.threads)
            .field("time_limit", &self.time_limit)
            .field("memory_limit", &self.memory_limit)
            .field("algorithm", &self.algorithm)
            .field("basis", &self.basis)
            .field("verify", &self.verify)
            .field("cycles", &self.cycles)
            .field("prime", &self.prime)
            .field("field", &self.field)
            .field("degree", &self.degree)
            .field("recipe", &self.recipe)
            .finish_non_exhaustive()
    }
}
