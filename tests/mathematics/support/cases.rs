//! Seeded cases, and a count of what they met.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The SplitMix64 generator.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn residue(&mut self, modulus: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mix = |z: u64, shift: u32, factor: u64| (z ^ (z >> shift)).wrapping_mul(factor);
        mix(mix(mix(self.0, 30, 0xbf58_476d_1ce4_e5b9), 27, 0x94d0_49bb_1331_11eb), 31, 1) % modulus
    }

    pub(crate) fn unit(&mut self, prime: u64) -> u64 {
        1 + self.residue(prime - 1)
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.residue(bound as u64) as usize
    }

    /// Both ends are included.
    pub(crate) fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    /// A number from 0 to just below 1.
    pub(crate) fn fraction(&mut self) -> f64 {
        self.below(1 << 30) as f64 / f64::from(1 << 30)
    }

    pub(crate) fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub(crate) fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|n| items.swap(n, self.below(n + 1)));
    }

    pub(crate) fn permutation(&mut self, count: usize) -> Vec<usize> {
        let mut order: Vec<usize> = (0..count).collect();
        self.shuffle(&mut order);
        order
    }

    /// A grade with whole coordinates below `levels`.
    pub(crate) fn grade(&mut self, parameters: usize, levels: usize) -> Vec<f64> {
        (0..parameters).map(|_| self.below(levels) as f64).collect()
    }

    /// A grade at or a little above this one.
    pub(crate) fn above(&mut self, grade: &[f64]) -> Vec<f64> {
        grade.iter().map(|x| x + f64::from(self.one_in(grade.len().max(2)))).collect()
    }
}

/// How often each situation occurred, so that a test cannot pass by never meeting it.
#[derive(Debug, Default)]
pub(crate) struct Tally(BTreeMap<String, usize>);

impl Tally {
    pub(crate) fn note(&mut self, situation: &str, occurred: bool) {
        *self.0.entry(situation.to_owned()).or_default() += usize::from(occurred);
    }

    #[track_caller]
    pub(crate) fn require(&self, least: usize, situations: &[&str]) {
        for &situation in situations {
            let count = self.0.get(situation).copied().unwrap_or(0);
            assert!(count >= least, "{situation:?} should occur {least} times: {self:?}");
        }
    }
}

/// Runs `count` cases, times `INDECOMP_CASES`. A case's number is its seed.
pub(crate) fn cases(count: u64, check: impl Fn(&mut Random, &mut Tally)) -> Tally {
    let multiplier = std::env::var("INDECOMP_CASES").map_or(1, |text| {
        text.parse().ok().filter(|&n: &u64| n > 0).expect("INDECOMP_CASES must be a positive integer")
    });
    let mut tally = Tally::default();
    for seed in 0..count * multiplier {
        let outcome = catch_unwind(AssertUnwindSafe(|| check(&mut Random(seed), &mut tally)));
        assert!(outcome.is_ok(), "the case with seed {seed} failed");
    }
    println!("{tally:?}");
    tally
}
