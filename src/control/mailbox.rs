//! A queue between threads. The standard channels park a thread, which on macOS is not safe in a forked process.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard};
use std::time::Duration;

use super::parallel::UNPOISONED;

struct Contents<T> {
    items: VecDeque<T>,
    is_closed: bool,
}

pub(super) struct Mailbox<T> {
    contents: Mutex<Contents<T>>,
    changed: Condvar,
}

/// Closes a mailbox when it is dropped, even by a panic.
pub(super) struct Closer<'a, T>(&'a Mailbox<T>);

impl<T> Mailbox<T> {
    pub(super) fn new() -> Self {
        Self {
            contents: Mutex::new(Contents { items: VecDeque::new(), is_closed: false }),
            changed: Condvar::new(),
        }
    }

    fn contents(&self) -> MutexGuard<'_, Contents<T>> {
        self.contents.lock().expect(UNPOISONED)
    }

    pub(super) fn post(&self, item: T) {
        self.contents().items.push_back(item);
        self.changed.notify_one();
    }

    /// Waits for the oldest item. There is none if it is empty and closed.
    pub(super) fn take(&self) -> Option<T> {
        let is_idle = |contents: &mut Contents<T>| contents.items.is_empty() && !contents.is_closed;
        self.changed.wait_while(self.contents(), is_idle).expect(UNPOISONED).items.pop_front()
    }

    /// The oldest item, if one is there in time.
    pub(super) fn take_within(&self, time: Duration) -> Option<T> {
        let waited =
            self.changed.wait_timeout_while(self.contents(), time, |contents| contents.items.is_empty());
        waited.expect(UNPOISONED).0.items.pop_front()
    }

    pub(super) fn try_take(&self) -> Option<T> {
        self.contents().items.pop_front()
    }

    pub(super) fn closer(&self) -> Closer<'_, T> {
        Closer(self)
    }
}

impl<T> Drop for Closer<'_, T> {
    fn drop(&mut self) {
        self.0.contents().is_closed = true;
        self.0.changed.notify_all();
    }
}
