//! The sizes from which the decomposition's rules for speed apply. None changes the summands.
//!
//! Work is counted as [`Watch::tick`](super::Watch::tick) does.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// The work that a search for a homomorphism may take before it turns to a kept system.
    pub(crate) short_search: u64,
    /// The equations of goals that a kept system has room for.
    pub(crate) slacks: u32,
    /// What kept systems may take beyond their share of the sweep's memory.
    pub(crate) kept_bytes: usize,
    /// With this many generators in a block, narrowing the search for an idempotent pays.
    pub(crate) large_block: usize,
    /// The work that this search may take before it is narrowed further.
    pub(crate) short_tie: u64,
    /// With this many terms in a substitution, a relation may catch up with the log in bulk.
    pub(crate) long_substitution: usize,
    /// The least work that a sweep takes before the other order of the axes is tried.
    pub(crate) head_start: u64,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            short_search: 20_000,
            slacks: 256,
            kept_bytes: 12 << 20,
            large_block: 32,
            short_tie: 20_000,
            long_substitution: 64,
            head_start: 1 << 26,
        }
    }
}

impl Tuning {
    /// Every rule as early as can be, so that tests reach it on small inputs.
    #[cfg(debug_assertions)]
    pub(crate) const EAGER: Self = Self {
        short_search: 0,
        slacks: 12,
        kept_bytes: 4096,
        large_block: 1,
        short_tie: 0,
        long_substitution: 1,
        head_start: 0,
    };
}
