//! Runs pieces of work side by side on the caller's rayon pool.

/// The closures are not generic, so that rayon's machinery is compiled once.
fn join(one: &mut (dyn FnMut() + Send), other: &mut (dyn FnMut() + Send)) {
    rayon::join(one, other);
}

/// Does `work` on every part. A single part stays on this thread, and needs no pool.
pub(crate) fn for_each_part<P: Send>(parts: &mut [P], work: &(dyn Fn(&mut P) + Sync)) {
    match parts {
        [] => {}
        [part] => work(part),
        _ => {
            let (low, high) = parts.split_at_mut(parts.len() / 2);
            join(&mut || for_each_part(low, work), &mut || {
                for_each_part(high, work)
            });
        }
    }
}
