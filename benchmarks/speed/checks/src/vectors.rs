//! Every vector of a given length, as one would list them by hand.

/// Visits the vectors over `0..=top` in one buffer.
#[inline(always)]
pub fn each_vector(length: usize, top: u8, mut visit: impl FnMut(&[u8])) {
    let mut v = vec![0; length];
    loop {
        visit(&v);
        let mut at = 0;
        while at < length && v[at] == top {
            v[at] = 0;
            at += 1;
        }
        if at == length {
            return;
        }
        v[at] += 1;
    }
}

/// How often each value occurs, packed so that comparing two allocates nothing. Holds 15 each of `0..=15`.
pub fn census(v: &[u8]) -> u64 {
    let mut counts = 0;
    for element in v {
        counts += 1 << (4 * element);
    }
    counts
}
