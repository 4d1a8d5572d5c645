//! Numbers, collections, codecs and algorithms.

use std::collections::BTreeMap;
use std::ops::Range;

use bytes::Buf;
use circular_buffer::CircularBuffer;
use half::f16;
use integer_encoding::VarIntReader;
use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// Hours, minutes, seconds and nanoseconds.
type Clock = (u8, u8, u8, u32);

properties! {
    #[contract(post = |(tried, read)| *tried == Some(*read))]
    fn bytes_get_int(data: Vec<u8>) -> (Option<i64>, i64) {
        let width = data.len().min(size_of::<i64>());
        (data.as_slice().try_get_int(width).ok(), data.as_slice().get_int(width))
    }

    #[contract(post = |equal| *equal == ring(&left).iter().eq(ring(&right).iter()))]
    fn circular_buffer_eq(left: Vec<Option<u8>>, right: Vec<Option<u8>>) -> bool {
        ring(&left) == ring(&right)
    }

    #[contract(post = |(least, wide)| least == wide || least.is_nan() && wide.is_nan())]
    fn half_min(a: u16, b: u16) -> (f32, f32) {
        let a = f16::from_bits(a);
        let b = f16::from_bits(b);
        (a.min(b).to_f32(), a.to_f32().min(b.to_f32()))
    }

    #[contract(post = |(before, after)| before == after)]
    fn hashlink_shrink(added: Vec<u8>, removed: Vec<u8>) -> (Vec<u8>, Vec<u8>) {
        let mut map: hashlink::LinkedHashMap<u8, ()> = added.iter().map(|key| (*key, ())).collect();
        for key in &removed {
            map.remove(key);
        }
        let before = map.keys().copied().collect();
        map.shrink_to_fit();
        (before, map.keys().copied().collect())
    }

    #[contract]
    fn integer_encoding_read(data: Vec<u8>) -> Option<u64> {
        data.as_slice().read_varint().ok()
    }

    #[contract(pre = first <= last, post = |covered| *covered == u64::from(last - first) + 1)]
    fn ipnet_subnets(first: u32, last: u32) -> u64 {
        let subnets = ipnet::Ipv4Subnets::new(first.into(), last.into(), 0);
        subnets.map(|subnet| 1 << (subnet.max_prefix_len() - subnet.prefix_len())).sum()
    }

    #[contract(post = |(low, left, high)| low <= left && high.is_none_or(|high| *left <= high))]
    fn itertools_duplicates(items: Vec<u8>, taken: u8) -> (usize, usize, Option<usize>) {
        let mut duplicates = items.iter().duplicates();
        duplicates.by_ref().take(taken.into()).for_each(drop);
        let (low, high) = duplicates.size_hint();
        (low, duplicates.count(), high)
    }

    #[contract(post = |product| *product == long_product(&a, &b))]
    fn num_bigint_multiply(a: Vec<u32>, b: Vec<u32>) -> Vec<u32> {
        (BigUint::new(a) * BigUint::new(b)).to_u32_digits()
    }

    #[contract(pre = x.is_finite(), post = |back| *back == Some(x))]
    fn num_rational_float(x: f64) -> Option<f64> {
        num_rational::BigRational::from_float(x)?.to_f64()
    }

    #[contract(pre = start < end, post = |gaps| *gaps == uncovered(&entries, start..end))]
    fn rangemap_gaps(entries: Vec<(u8, u8, bool)>, start: u8, end: u8) -> Vec<Range<u8>> {
        let mut map = rangemap::RangeMap::new();
        // `insert` is documented to panic on an empty range.
        for (from, to, value) in entries.into_iter().filter(|(from, to, _)| from < to) {
            map.insert(from..to, value);
        }
        map.gaps(&(start..end)).collect()
    }

    #[contract(post = |patched| *patched == after)]
    fn similar_lcs(before: Vec<u8>, after: Vec<u8>) -> Vec<u8> {
        let steps = similar::capture_diff_slices(similar::Algorithm::Lcs, &before, &after);
        let changes = steps.iter().flat_map(|step| step.iter_changes(&before, &after));
        changes.filter(|change| change.tag() != similar::ChangeTag::Delete).map(|change| change.value()).collect()
    }

    #[contract(post = |(slab, model)| slab == model)]
    fn slab_collect(entries: Vec<(u8, u8)>, added: Vec<u8>) -> (BTreeMap<usize, u8>, BTreeMap<usize, u8>) {
        let entries = entries.iter().map(|(key, value)| (usize::from(*key), *value));
        let mut slab: slab::Slab<u8> = entries.clone().collect();
        let mut model: BTreeMap<usize, u8> = entries.collect();
        for value in added {
            model.insert(slab.insert(value), value);
        }
        (slab.into_iter().collect(), model)
    }

    #[contract]
    fn textwrap_fill(text: String, width: usize) -> String {
        textwrap::fill(&text, width)
    }

    #[contract(post = |back| back.is_none_or(|back| back == to))]
    fn time_subtract(from: Clock, to: Clock) -> Option<Clock> {
        let from = time::Time::from_hms_nano(from.0, from.1, from.2, from.3).ok()?;
        let to = time::Time::from_hms_nano(to.0, to.1, to.2, to.3).ok()?;
        Some((from + (to - from)).as_hms_nano())
    }
}

/// `Some` pushes, and `None` pops.
fn ring(steps: &[Option<u8>]) -> CircularBuffer<4, u8> {
    let mut ring = CircularBuffer::new();
    for step in steps {
        match step {
            Some(item) => ring.push_back(*item),
            None => _ = ring.pop_front(),
        }
    }
    ring
}

fn long_product(a: &[u32], b: &[u32]) -> Vec<u32> {
    let a = BigUint::from_slice(a);
    b.iter().rev().fold(BigUint::default(), |sum, digit| (sum << u32::BITS) + &a * *digit).to_u32_digits()
}

fn uncovered(entries: &[(u8, u8, bool)], within: Range<u8>) -> Vec<Range<u8>> {
    let mut gaps: Vec<Range<u8>> = Vec::new();
    for key in within.filter(|key| !entries.iter().any(|(from, to, _)| (from..to).contains(&key))) {
        match gaps.last_mut() {
            Some(gap) if gap.end == key => gap.end += 1,
            _ => gaps.push(key..key + 1),
        }
    }
    gaps
}
