//! Packets on all cores, with results that do not depend on how many there are.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Mutex;

const UNPOISONED: &str = "another thread has panicked";

/// Results on their way to `take`.
struct Queue<T, F> {
    /// The next packet to start, and the next to take.
    started: u64,
    taken: u64,
    /// The first packet that is not wanted.
    end: u64,
    /// Finished while an earlier one was still running.
    early: BTreeMap<u64, T>,
    take: F,
}

/// Runs packets 0 to `count` − 1 on the current rayon pool. `take` gets their results in that
/// order, until it breaks.
///
/// Threads claim one packet at a time and never wait for each other, so that a run that stops early
/// wastes about one packet on each.
pub(crate) fn run_packets<T: Send>(
    count: u64,
    packet: impl Fn(u64) -> T + Sync,
    take: impl FnMut(T) -> ControlFlow<()> + Send,
) {
    let queue =
        Mutex::new(Queue { started: 0, taken: 0, end: count, early: BTreeMap::new(), take });
    on_every_thread(&|| {
        let mut next = queue.lock().expect(UNPOISONED).claim();
        while let Some(number) = next {
            let result = packet(number);
            let mut queue = queue.lock().expect(UNPOISONED);
            queue.deliver(number, result);
            next = queue.claim();
        }
    });
}

fn on_every_thread(work: &(dyn Fn() + Sync)) {
    rayon::scope(|scope| (0..rayon::current_num_threads()).for_each(|_| scope.spawn(|_| work())));
}

impl<T, F: FnMut(T) -> ControlFlow<()>> Queue<T, F> {
    fn claim(&mut self) -> Option<u64> {
        (self.started < self.end).then(|| {
            self.started += 1;
            self.started - 1
        })
    }

    fn deliver(&mut self, number: u64, result: T) {
        self.early.insert(number, result);
        while self.taken < self.end
            && let Some(result) = self.early.remove(&self.taken)
        {
            self.taken += 1;
            if (self.take)(result).is_break() {
                self.end = self.taken;
            }
        }
    }
}
