//! A fixed pseudo-random sequence (SplitMix64), so that every run takes the same steps.

pub(crate) struct Random(u64);

impl Random {
    pub(crate) fn new() -> Self {
        Self(0)
    }

    /// One of many sequences that are independent for all practical purposes.
    pub(crate) fn numbered(sequence: usize) -> Self {
        Self(Self(sequence as u64).next())
    }

    fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb)
    }

    pub(crate) fn below(&mut self, bound: u32) -> u32 {
        (((self.next() >> 32) * u64::from(bound)) >> 32) as u32
    }

    /// A number strictly between 0 and 1.
    pub(crate) fn fraction(&mut self) -> f64 {
        const STEPS: f64 = (1u64 << 52) as f64;
        ((self.next() >> 12) as f64 + 0.5) / STEPS
    }
}
