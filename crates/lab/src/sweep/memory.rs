//! Starting instances only as memory allows.

use std::sync::{Condvar, Mutex};

/// The machine's memory, lent to workers. A worker holds at most one loan, so none can deadlock.
pub(super) struct MemoryPool {
    total: u64,
    lent: Mutex<u64>,
    returned: Condvar,
}

pub(super) struct Loan<'a> {
    pool: &'a MemoryPool,
    bytes: u64,
}

impl MemoryPool {
    pub(super) fn new(total: u64) -> Self {
        MemoryPool {
            total,
            lent: Mutex::new(0),
            returned: Condvar::new(),
        }
    }

    pub(super) fn total(&self) -> u64 {
        self.total
    }

    /// Waits until so much is free. A request for more than the total waits until it can run alone.
    pub(super) fn borrow(&self, bytes: u64) -> Loan<'_> {
        let bytes = bytes.min(self.total);
        let lent = self.lent.lock().expect("counting does not panic");
        let waited = self
            .returned
            .wait_while(lent, |lent| self.total - *lent < bytes);
        *waited.expect("counting does not panic") += bytes;
        Loan { pool: self, bytes }
    }
}

impl Loan<'_> {
    /// The same loan if it covers `bytes`; otherwise it is returned before waiting for a larger one.
    pub(super) fn at_least(self, bytes: u64) -> Self {
        if bytes <= self.bytes {
            return self;
        }
        let pool = self.pool;
        drop(self);
        pool.borrow(bytes)
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        *self.pool.lent.lock().expect("counting does not panic") -= self.bytes;
        self.pool.returned.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
    use std::thread;

    use super::*;

    #[test]
    fn loans_never_exceed_the_total_and_all_are_granted() {
        let (pool, held) = (MemoryPool::new(100), AtomicU64::new(0));
        thread::scope(|scope| {
            for bytes in [30, 60, 70, 500] {
                let (pool, held) = (&pool, &held);
                scope.spawn(move || {
                    for _ in 0..20 {
                        let loan = pool.borrow(10).at_least(bytes);
                        assert!(held.fetch_add(loan.bytes, SeqCst) + loan.bytes <= 100);
                        thread::sleep(std::time::Duration::from_micros(200));
                        held.fetch_sub(loan.bytes, SeqCst);
                    }
                });
            }
        });
        assert_eq!(*pool.lent.lock().unwrap(), 0);
    }
}
