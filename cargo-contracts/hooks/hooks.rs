//! What LLVM's coverage instrumentation calls, and the functions by which the engine reads it.
//!
//! This is compiled alone, to an object without coverage that is linked into every program of a fuzzing build. So it
//! must call nothing of `core`. Any thread may call a hook at any time, and a lost update only loses a hint.

#![no_std]

use core::sync::atomic::Ordering::Relaxed;
use core::sync::atomic::{AtomicBool, AtomicPtr, AtomicU8, AtomicU64, AtomicUsize};

/// The engine's `search/coverage.rs` has the same sizes.
const EDGES: usize = 1 << 13;
const SLOTS: usize = 512;
const WORDS: usize = 9;
const LONGEST: usize = 32;

static COUNTERS: AtomicPtr<u8> = AtomicPtr::new(core::ptr::null_mut());
static COUNT: AtomicUsize = AtomicUsize::new(0);
static LISTENS: AtomicBool = AtomicBool::new(false);
/// In each slot a length, which has 256 added if it is of bytes and not of a number, and then both operands.
static COMPARED: [[AtomicU64; WORDS]; SLOTS] = [const { [const { AtomicU64::new(0) }; WORDS] }; SLOTS];

/// Each module of the program says where the counters of all of them lie.
#[unsafe(no_mangle)]
unsafe extern "C" fn __sanitizer_cov_8bit_counters_init(start: *mut u8, end: *mut u8) {
    let count = end.addr() - start.addr();
    if count > COUNT.load(Relaxed) {
        COUNT.store(0, Relaxed);
        COUNTERS.store(start, Relaxed);
        COUNT.store(count, Relaxed);
    }
}

/// Lists each edge that has been taken since the last call, with about how often in its three lowest bits.
#[unsafe(no_mangle)]
extern "C" fn __contracts_edges(edges: &mut [u32; EDGES]) -> usize {
    const BLOCK: usize = 64;
    let (counters, count) = (COUNTERS.load(Relaxed), COUNT.load(Relaxed));
    let (mut listed, mut at) = (0, 0);
    while at < count {
        let end = if count - at < BLOCK { count } else { at + BLOCK };
        // SAFETY: the block lies within the counters, which last as long as the program.
        if end - at == BLOCK && unsafe { is_zero(counters.add(at)) } {
            at = end;
        }
        while at < end {
            // SAFETY: as above.
            let counter = unsafe { AtomicU8::from_ptr(counters.add(at)) };
            let taken = counter.load(Relaxed);
            if taken != 0 {
                counter.store(0, Relaxed);
                if let Some(edge) = edges.get_mut(listed) {
                    *edge = (at as u32) << 3 | if taken < 4 { taken as u32 - 1 } else { (8 - taken.leading_zeros()).min(7) };
                    listed += 1;
                }
            }
            at += 1;
        }
    }
    listed
}

#[inline(always)]
unsafe fn is_zero(block: *const u8) -> bool {
    // SAFETY: the caller has 64 bytes there.
    let [a, b, c, d, e, f, g, h] = unsafe { block.cast::<[u64; 8]>().read_unaligned() };
    a | b | c | d | e | f | g | h == 0
}

/// Starts or stops taking notes of comparisons.
#[unsafe(no_mangle)]
extern "C" fn __contracts_listen(listens: bool) {
    LISTENS.store(listens, Relaxed);
}

/// Hands over the notes.
#[unsafe(no_mangle)]
extern "C" fn __contracts_compared(compared: &mut [[u64; WORDS]; SLOTS]) {
    for (copy, slot) in compared.iter_mut().zip(&COMPARED) {
        copy[0] = slot[0].swap(0, Relaxed);
        if copy[0] != 0 {
            for (copy, word) in copy.iter_mut().zip(slot).skip(1) {
                *copy = word.load(Relaxed);
            }
        }
    }
}

#[cold]
fn note(length: u64, left: [u64; 4], right: [u64; 4]) {
    let mixed = (left[0] ^ left[1] ^ (right[0] ^ right[1]).rotate_left(29) ^ length).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let slot = &COMPARED[(mixed >> 40) as usize % SLOTS];
    for at in 0..4 {
        slot[1 + at].store(left[at], Relaxed);
        slot[5 + at].store(right[at], Relaxed);
    }
    slot[0].store(length, Relaxed);
}

#[inline(always)]
fn numbers(length: u64, left: u64, right: u64) {
    if LISTENS.load(Relaxed) && left != right {
        note(length, [left, 0, 0, 0], [right, 0, 0, 0]);
    }
}

macro_rules! comparisons {
    ($($variable:ident $constant:ident $type:ty;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C" fn $variable(left: $type, right: $type) {
            numbers(size_of::<$type>() as u64, left as u64, right as u64);
            numbers(size_of::<$type>() as u64, right as u64, left as u64);
        }

        #[unsafe(no_mangle)]
        extern "C" fn $constant(constant: $type, value: $type) {
            numbers(size_of::<$type>() as u64, value as u64, constant as u64);
        }
    )*};
}

comparisons! {
    __sanitizer_cov_trace_cmp1 __sanitizer_cov_trace_const_cmp1 u8;
    __sanitizer_cov_trace_cmp2 __sanitizer_cov_trace_const_cmp2 u16;
    __sanitizer_cov_trace_cmp4 __sanitizer_cov_trace_const_cmp4 u32;
    __sanitizer_cov_trace_cmp8 __sanitizer_cov_trace_const_cmp8 u64;
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __sanitizer_cov_trace_switch(value: u64, cases: *const u64) {
    if LISTENS.load(Relaxed) {
        // SAFETY: LLVM passes the number of cases, their width in bits, and then the cases.
        unsafe {
            for at in 0..(*cases as usize).min(64) {
                numbers(*cases.add(1) / 8, value, *cases.add(2 + at));
            }
        }
    }
}

/// The linker sends calls of `memcmp` and `bcmp` here, which is how texts are compared.
#[cfg(target_os = "linux")]
mod bytes {
    use super::{LISTENS, LONGEST, Relaxed, note};

    unsafe extern "C" {
        fn __real_memcmp(left: *const u8, right: *const u8, length: usize) -> i32;
    }

    unsafe fn words(bytes: *const u8, length: usize) -> [u64; 4] {
        let mut words = [0; 4];
        for at in 0..length {
            // SAFETY: the caller has `length` bytes there.
            words[at / 8 % 4] |= (unsafe { *bytes.add(at) } as u64) << (at % 8 * 8);
        }
        words
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn __wrap_memcmp(left: *const u8, right: *const u8, length: usize) -> i32 {
        // SAFETY: this has the precondition of `memcmp`.
        unsafe {
            let order = __real_memcmp(left, right, length);
            if order != 0 && LISTENS.load(Relaxed) && length <= LONGEST {
                note(256 + length as u64, words(left, length), words(right, length));
                note(256 + length as u64, words(right, length), words(left, length));
            }
            order
        }
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn __wrap_bcmp(left: *const u8, right: *const u8, length: usize) -> i32 {
        // SAFETY: both have one precondition.
        unsafe { __wrap_memcmp(left, right, length) }
    }
}
