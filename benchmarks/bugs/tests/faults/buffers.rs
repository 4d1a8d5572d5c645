//! Ring buffers and sliding windows.

use crate::baseline::arbitrary;
use contract_runtime::{Enumerate, contract};
use twins::twins;

#[contract(invariant = self.invariant())]
#[derive(Clone, Debug, Enumerate)]
struct Ring {
    slots: Vec<u8>,
    head: usize,
    len: usize,
}

arbitrary!(Ring, any::<(Vec<u8>, usize, usize)>().prop_map(|(slots, head, len)| Ring { slots, head, len }));

impl Ring {
    fn invariant(&self) -> bool {
        self.head < self.slots.len() && self.len <= self.slots.len()
    }

    fn contents(&self) -> Vec<u8> {
        self.slots.iter().cycle().skip(self.head).take(self.len).copied().collect()
    }
}

// Moving the shorter part is cheaper, but the part that had wrapped may not fit in the new slots.
#[twins(witness(&mut Ring { slots: vec![0; 5], head: 2, len: 5 }, 1))]
#[contract(
    pre = extra > 0,
    post = ring.slots.len() == old(ring.slots.len()) + usize::from(extra),
    post = ring.contents() == old(ring.contents()),
)]
fn ring_grow(ring: &mut Ring, extra: u8) {
    let (capacity, extra) = (ring.slots.len(), usize::from(extra));
    let wrapped = (ring.head + ring.len).saturating_sub(capacity);
    ring.slots.resize(capacity + extra, 0);
    if fault!(wrapped < capacity - ring.head, wrapped < capacity - ring.head && wrapped <= extra) {
        ring.slots.copy_within(..wrapped, capacity);
    } else {
        ring.slots.copy_within(ring.head..capacity, ring.head + extra);
        ring.head += extra;
    }
}

#[twins(witness(&mut Ring { slots: vec![0], head: 0, len: 1 }, 1))]
#[contract(
    pre = count <= ring.len,
    post = result.len() == count,
    post = [result.clone(), ring.contents()].concat() == old(ring.contents()),
)]
fn ring_read(ring: &mut Ring, count: usize) -> Vec<u8> {
    let capacity = ring.slots.len();
    let first = count.min(capacity - ring.head);
    let bytes = [&ring.slots[ring.head..][..first], &ring.slots[..count - first]].concat();
    ring.head += count;
    if fault!(ring.head > capacity, ring.head >= capacity) {
        ring.head -= capacity;
    }
    ring.len -= count;
    bytes
}

// The counters run freely, so one wraps before the other.
#[twins(witness(u32::MAX, 0))]
#[contract(pre = written.wrapping_sub(read) <= 256, post = result + written.wrapping_sub(read) == 256)]
fn free_slots(read: u32, written: u32) -> u32 {
    256 - fault!(written.saturating_sub(read), written.wrapping_sub(read))
}

/// Bit `n` of `seen` stands for the packet `newest - n`.
#[derive(Clone, Debug, Enumerate)]
struct Window {
    newest: u64,
    seen: u64,
}

arbitrary!(Window, any::<(u64, u64)>().prop_map(|(newest, seen)| Window { newest, seen }));

impl Window {
    fn refuses(&self, packet: u64) -> bool {
        self.newest.checked_sub(packet).is_some_and(|age| age >= 64 || self.seen >> age & 1 == 1)
    }
}

#[twins(witness(&mut Window { newest: 0, seen: 0 }, 64))]
#[contract(post = result != old(window.refuses(packet)), post = window.refuses(packet))]
fn admit_packet(window: &mut Window, packet: u64) -> bool {
    if window.refuses(packet) {
        return false;
    }
    if packet > window.newest {
        let advance = packet - window.newest;
        window.seen = if fault!(advance > 64, advance >= 64) { 0 } else { window.seen << advance };
        window.newest = packet;
    }
    window.seen |= 1 << (window.newest - packet);
    true
}
