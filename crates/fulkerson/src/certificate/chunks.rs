//! Shares a check out among threads.

use std::ops::Range;
use std::sync::OnceLock;

/// A shorter chunk is done before another thread has woken.
pub(super) const LEAST: usize = if cfg!(test) { 1 << 10 } else { 1 << 18 };

/// Does `work` on up to `threads` ranges that make up `0..len`. A single range uses no pool.
pub(super) fn map<T: Send + Sync>(
    len: usize,
    threads: usize,
    work: &(dyn Fn(Range<usize>) -> T + Sync),
) -> Vec<T> {
    let chunks = threads.min(len / LEAST);
    if chunks <= 1 {
        return vec![work(0..len)];
    }
    let start = |chunk: usize| (len.div_ceil(chunks) * chunk).min(len);
    let results: Vec<_> = (0..chunks).map(|_| OnceLock::new()).collect();
    for_each(chunks, &|chunk| {
        results[chunk].get_or_init(|| work(start(chunk)..start(chunk + 1)));
    });
    results
        .into_iter()
        .filter_map(OnceLock::into_inner)
        .collect()
}

/// Does the first task on this thread, and the others in the pool. It is not generic, so rayon's
/// code is compiled once.
fn for_each(tasks: usize, work: &(dyn Fn(usize) + Sync)) {
    rayon::in_place_scope(|scope| {
        (1..tasks).for_each(|task| scope.spawn(move |_| work(task)));
        work(0);
    });
}
