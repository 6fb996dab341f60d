//! Independent jobs on threads that end with the call.

use std::ops::Range;
use std::panic::resume_unwind;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread::{self, ScopedJoinHandle};
use std::time::Duration;

use super::Watch;
use super::mailbox::Mailbox;
use crate::error::{Error, ErrorKind, Result};

pub(super) const UNPOISONED: &str = "nothing panics under this lock";

/// Hands out the numbers of some jobs in order.
struct Queue {
    count: usize,
    next: AtomicUsize,
    /// The earliest job that failed, and why.
    failure: Mutex<Option<(usize, Error)>>,
}

impl Queue {
    fn drain(&self, watch: &Watch, work: &mut dyn FnMut(usize) -> Result<()>) {
        loop {
            let job = self.next.fetch_add(1, Ordering::Relaxed);
            if job >= self.count {
                return;
            }
            let Err(reason) = watch.poll().and_then(|()| work(job)) else { continue };
            // Earlier jobs run on, so bad input is always reported at its first place.
            self.next.store(self.count, Ordering::Relaxed);
            if reason.kind() == ErrorKind::Memory {
                let _ = watch.call.stopped.set(reason.clone());
            }
            let mut failure = self.failure.lock().expect(UNPOISONED);
            if failure.as_ref().is_none_or(|(earliest, _)| job < *earliest) {
                *failure = Some((job, reason));
            }
        }
    }
}

impl<'a> Watch<'a> {
    /// The items in a job, for a loop that asks for `size`.
    pub(crate) fn job_size(&self, size: usize) -> usize {
        size.min(self.tuning().longest_job)
    }

    /// `0..count` in jobs of `size`. The cuts do not depend on the number of threads.
    pub(crate) fn chunks(&self, count: usize, size: usize) -> Vec<Range<usize>> {
        let size = self.job_size(size);
        (0..count).step_by(size).map(|start| start..count.min(start + size)).collect()
    }

    /// Runs `work` on every job. The results, or the first failure, come in the order of the jobs.
    pub(crate) fn map<J: Sync, T: Send>(
        &self,
        jobs: &[J],
        work: impl Fn(&J, &Watch<'a>) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        self.map_with(jobs, || (), |(), job, watch| work(job, watch))
    }

    /// Like [`map`](Self::map), with scratch space that each thread makes once. A thread takes its jobs in
    /// their order.
    pub(crate) fn map_with<J: Sync, S, T: Send>(
        &self,
        jobs: &[J],
        scratch: impl Fn() -> S + Sync,
        work: impl Fn(&mut S, &J, &Watch<'a>) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let mut results = Vec::new();
        results.resize_with(jobs.len(), || None);
        let results = Mutex::new(results);
        self.run_jobs(jobs.len(), &|queue, watch| {
            let mut space = scratch();
            queue.drain(watch, &mut |job| {
                let result = work(&mut space, &jobs[job], watch)?;
                results.lock().expect(UNPOISONED)[job] = Some(result);
                Ok(())
            });
        })?;
        let mut done = Vec::with_capacity(jobs.len());
        for result in results.into_inner().expect(UNPOISONED) {
            done.push(result.expect("no job failed"));
        }
        Ok(done)
    }

    /// All of [`map_with`](Self::map_with) that does not depend on its types, so that it is compiled once.
    fn run_jobs(&self, count: usize, serve: &(dyn Fn(&Queue, &Watch<'a>) + Sync)) -> Result<()> {
        let queue = Queue { count, next: AtomicUsize::new(0), failure: Mutex::new(None) };
        self.share(count, &|watch| {
            if queue.next.load(Ordering::Relaxed) < count {
                serve(&queue, watch);
            }
        });
        match queue.failure.into_inner().expect(UNPOISONED) {
            Some((_, reason)) => Err(reason),
            None => self.poll(),
        }
    }

    /// Runs `main` here, and `side` meanwhile on another thread if it `is_long` and there is one, or else afterwards.
    /// The steps of `side` are no part of the phase.
    pub(crate) fn beside<M, S: Send>(
        &self,
        main: impl FnOnce() -> Result<M>,
        is_long: bool,
        side: impl Fn(&Watch<'a>) -> Result<S> + Sync,
    ) -> Result<(M, S)> {
        let call = self.call;
        // Either failure stops the other job, which then reports the same.
        let stop = |reason: Error| call.stopped.get_or_init(|| reason).clone();
        let lent = || {
            let result = side(&Watch::aside(call)).map_err(stop);
            call.lent.store(0, Ordering::Relaxed);
            result
        };
        thread::scope(|scope| {
            let is_lent = is_long && self.threads() > 1;
            call.lent.store(usize::from(is_lent), Ordering::Relaxed);
            let worker = is_lent.then(|| thread::Builder::new().spawn_scoped(scope, lent).ok()).flatten();
            let main = main().map_err(stop);
            let Some(worker) = worker else {
                call.lent.store(0, Ordering::Relaxed);
                return Ok((main?, side(self)?));
            };
            // The callback may cancel, and only this thread can call it.
            while self.options().limits.progress.is_some() && !worker.is_finished() && self.poll().is_ok() {
                thread::sleep(Duration::from_millis(1));
            }
            let side = worker.join().unwrap_or_else(|panic| resume_unwind(panic));
            Ok((main?, side?))
        })
    }

    /// Runs `drain` on this thread and on up to `most - 1` others, and joins them.
    fn share(&self, most: usize, drain: &(dyn Fn(&Watch<'a>) + Sync)) {
        if most < 2 || self.threads() < 2 {
            return drain(self);
        }
        let call = self.call;
        let ended = Mailbox::new();
        let body = || {
            drain(&Watch::new(call, false));
            ended.post(());
        };
        thread::scope(|scope| {
            // If the system refuses a thread, the others do its share.
            let workers: Vec<_> = (1..most.min(self.threads()))
                .map_while(|_| thread::Builder::new().spawn_scoped(scope, body).ok())
                .collect();
            drain(self);
            // The callback may cancel, and only this thread can call it. The workers see the verdict.
            let mut running = if self.options().limits.progress.is_some() { workers.len() } else { 0 };
            // A worker that panics ends without a word.
            while running > 0 && !workers.iter().all(ScopedJoinHandle::is_finished) {
                match ended.take_within(Duration::from_millis(10)) {
                    Some(()) => running -= 1,
                    None => _ = self.poll(),
                }
            }
            for worker in workers {
                worker.join().unwrap_or_else(|panic| resume_unwind(panic));
            }
        });
    }
}
