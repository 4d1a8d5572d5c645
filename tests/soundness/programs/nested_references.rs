//! A reference inside an input has no owner in the test. What it points to must not pile up as the runs go on.

use crate::FAULTY;
use contract_runtime::{Enumerate, Source, contract, requires};
use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering};

const PAGE: usize = 16 << 10;
/// A quarter of what the runs of one check below build.
const MOST_BYTES: usize = 80 << 20;

static LIVE_PAGES: AtomicUsize = AtomicUsize::new(0);

pub struct Page {
    number: u32,
    bytes: [u8; PAGE],
}

impl Enumerate for Page {
    fn enumerate(source: &mut Source) -> Option<Self> {
        let number = source.draw()?;
        LIVE_PAGES.fetch_add(1, Ordering::Relaxed);
        Some(Self { number, bytes: [0; PAGE] })
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        LIVE_PAGES.fetch_sub(1, Ordering::Relaxed);
    }
}

impl fmt::Debug for Page {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Page({})", self.number)
    }
}

/// The fault is to be wrong about 3.
fn number(page: &Page) -> u32 {
    assert!(LIVE_PAGES.load(Ordering::Relaxed) * PAGE < MOST_BYTES, "the pages of earlier runs are still alive");
    page.number + u32::from(page.bytes[0]) + u32::from(FAULTY && page.number == 3)
}

// contract_in_an_option: postcondition violated | Some(Page(3))
#[contract(post = result == page.map(|page| page.number), budget = 20_000)]
fn in_an_option(page: Option<&Page>) -> Option<u32> {
    page.map(number)
}

// contract_in_a_vector: postcondition violated | [Page(3)]
#[contract(post = result == pages.first().map(|page| page.number), budget = 20_000)]
fn in_a_vector(pages: &[&Page]) -> Option<u32> {
    pages.first().map(|page| number(page))
}

// contract_as_a_mutable_reference: postcondition violated | Page(3)
#[contract(post = result == old(pair.0.number), budget = 20_000)]
fn as_a_mutable_reference(pair: (&mut Page, bool)) -> u32 {
    number(pair.0)
}

#[derive(Debug, Enumerate)]
pub struct Chapter<'a> {
    pages: &'a [Page],
}

#[contract]
impl Chapter<'_> {
    // contract_Chapter_as_a_slice: postcondition violated | [Page(3)]
    #[contract(post = result == self.pages.first().map(|page| page.number), budget = 20_000)]
    fn as_a_slice(&self) -> Option<u32> {
        self.pages.first().map(number)
    }
}

thread_local!(static KEPT: std::cell::Cell<Option<&'static [u8]>> = const { std::cell::Cell::new(None) });

// contract_kept_for_ever: postcondition violated | Some([3])
#[contract(post = result == bytes.map(<[u8]>::to_vec), budget = 2_000)]
fn kept_for_ever(bytes: Option<&'static [u8]>) -> Option<Vec<u8>> {
    // The type lets a body keep it, so it must not be freed after its run.
    std::hint::black_box(KEPT.replace(bytes).map(<[u8]>::to_vec));
    bytes.map(|bytes| bytes.iter().map(|byte| byte + u8::from(FAULTY && *byte == 3)).collect())
}

#[requires(open)]
#[contract(post = result.is_none_or(|bytes| bytes.len() == 1))]
fn lookup() -> Option<&'static [u8]>;

// contract_kept_from_a_stand_in: postcondition violated
#[contract(post = result <= 1, budget = 2_000)]
fn kept_from_a_stand_in() -> usize {
    let bytes = lookup();
    std::hint::black_box(KEPT.replace(bytes).map(<[u8]>::to_vec));
    bytes.map_or(0, |bytes| bytes.len() + usize::from(FAULTY))
}
