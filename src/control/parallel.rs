//! Independent jobs on threads that end with the call.

use std::ops::Range;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use super::Watch;
use crate::error::{Error, ErrorKind, Result};

/// `0..count` in runs of `size`. The cuts do not depend on the number of threads.
pub(crate) fn chunks(count: usize, size: usize) -> Vec<Range<usize>> {
    (0..count).step_by(size).map(|start| start..count.min(start + size)).collect()
}

impl<'a> Watch<'a> {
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
        let results: Vec<_> = jobs.iter().map(|_| std::sync::Mutex::new(None)).collect();
        let next = AtomicUsize::new(0);
        self.share(jobs.len(), &|watch| {
            let mut space = None;
            loop {
                let n = next.fetch_add(1, Ordering::Relaxed);
                let Some(job) = jobs.get(n) else { break };
                let result = watch.poll().and_then(|()| work(space.get_or_insert_with(&scratch), job, watch));
                if let Err(reason) = &result {
                    // Earlier jobs run on, so bad input is always reported at its first place.
                    next.store(jobs.len(), Ordering::Relaxed);
                    if reason.kind() == ErrorKind::Memory {
                        let _ = watch.call.stopped.set(reason.clone());
                    }
                }
                *results[n].lock().expect("only this thread has the job") = Some(result);
            }
        });
        let results = results.into_iter().map_while(|slot| slot.into_inner().ok().flatten());
        let results = results.collect::<Result<Vec<T>>>()?;
        self.poll()?;
        Ok(results)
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
            while self.options().progress.is_some() && !worker.is_finished() && self.poll().is_ok() {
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
        thread::scope(|scope| {
            let (running, all_done) = channel::<()>();
            // If the system refuses a thread, the others do its share.
            let workers: Vec<_> = (1..most.min(self.threads()))
                .map_while(|_| {
                    let running = running.clone();
                    let body = move || {
                        drain(&Watch::new(call, false));
                        drop(running);
                    };
                    thread::Builder::new().spawn_scoped(scope, body).ok()
                })
                .collect();
            drop(running);
            drain(self);
            // The callback may cancel, and only this thread can call it. The workers see the verdict.
            while self.options().progress.is_some()
                && all_done.recv_timeout(Duration::from_millis(10)) == Err(RecvTimeoutError::Timeout)
            {
                let _ = self.poll();
            }
            for worker in workers {
                worker.join().unwrap_or_else(|panic| resume_unwind(panic));
            }
        });
    }
}
