//! Which runners of a race get the next lap.
//!
//! The work lies in building the largest block, which is the same for all of them. So a runner is judged by its
//! *handicap*: how many times more work than the best it has needed for a block of its present size.

use crate::control::order_by;

/// A lap is one in this many parts of the most work that a runner has done.
pub(super) const LAPS: u64 = 8;
/// A runner's share of the work falls with this power of its handicap, but never below one in `LEAST_SHARE`.
const POWER: usize = 7;
const LEAST_SHARE: f64 = 32.0;
/// A runner whose turn is this many times as far off as the next one's gives its memory back. If its turn does come, it
/// starts again.
const FAR_OFF: f64 = 6.0;
/// So does one that sits out for a while, if it has done at most one in this many parts of the most work.
const LITTLE_TO_LOSE: u64 = 6;
/// A runner that has to start again waits this many times as long, since a short lap would only repeat its last one.
const RESTART: f64 = 3.0;

/// The share of the rows that the largest block had, after some work.
#[derive(Clone, Copy)]
pub(super) struct Record {
    pub(super) share: f64,
    pub(super) spent: u64,
}

/// How a runner has fared.
#[derive(Default)]
pub(super) struct Form {
    pub(super) spent: u64,
    /// Each has a greater share than the one before.
    pub(super) records: Vec<Record>,
    /// The greatest share of the columns that it has swept.
    pub(super) progress: f64,
}

impl Form {
    pub(super) fn share(&self) -> f64 {
        self.records.last().map_or(0.0, |record| record.share)
    }

    /// The work that it needed for a block with this share of the rows, if it has had one.
    fn needed(&self, share: f64) -> Option<u64> {
        self.records
            .get(self.records.partition_point(|record| record.share < share))
            .map(|record| record.spent)
    }
}

/// A runner sweeps on until it has spent `work`. If its last level takes it past the `ration`, the sweep is given up.
#[derive(Clone, Copy)]
pub(super) struct Lap {
    pub(super) work: u64,
    pub(super) ration: u64,
}

pub(super) struct Schedule {
    /// One or two runners, so that two cores can both help.
    pub(super) laps: Vec<(usize, Lap)>,
    pub(super) far_off: Vec<usize>,
}

impl Schedule {
    /// Every runner is taken to have done the `allowance` beforehand, so that its first steps say little about it.
    pub(super) fn new(forms: &[&Form], is_retired: &[bool], allowance: u64) -> Self {
        // The least turn is next. It grows with the runner's work, the faster the greater its handicap is.
        let turn = |(form, &is_retired): (&&Form, &bool)| {
            let best = forms.iter().filter_map(|other| other.needed(form.share())).fold(form.spent, u64::min);
            let handicap = (form.spent + allowance) as f64 / (best + allowance) as f64;
            let delay = [handicap; POWER].iter().product::<f64>().min(LEAST_SHARE);
            (form.spent + allowance) as f64 * delay * if is_retired { RESTART } else { 1.0 }
        };
        let turns: Vec<f64> = forms.iter().zip(is_retired).map(turn).collect();
        let order = order_by(forms.len(), &|a, b| turns[a].total_cmp(&turns[b]));
        let order = order.into_iter().map(|runner| runner as usize);
        let next = turns.iter().copied().fold(f64::INFINITY, f64::min);
        let most = forms.iter().map(|form| form.spent).fold(0, u64::max);
        // One level can take any time. All but the leader give up rather than keep it waiting.
        let leader = (0..forms.len()).rev().max_by(|&a, &b| forms[a].share().total_cmp(&forms[b].share()));
        let lap = |runner: usize| {
            let ration = if Some(runner) == leader { u64::MAX } else { most / LAPS + most / 2 };
            (runner, Lap { work: most / LAPS, ration })
        };
        let is_due = |runner: &usize| turns[*runner] <= 2.0 * next;
        let is_far_off = |runner: &usize| {
            turns[*runner] > FAR_OFF * next
                || !is_due(runner) && forms[*runner].spent <= most / LITTLE_TO_LOSE
        };
        Self {
            laps: order.clone().take(2).filter(is_due).map(lap).collect(),
            far_off: order.filter(is_far_off).collect(),
        }
    }
}
