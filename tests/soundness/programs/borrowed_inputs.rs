//! An input that cannot be cloned borrows another. The spare that `post` reads must not outlive what it borrows.

use crate::FAULTY;
use contract_runtime::{contract, provides};

#[derive(Debug, PartialEq)]
pub struct Cursor<'a>(&'a str);

#[derive(Debug, PartialEq)]
pub struct Window<'a, T>(&'a [T]);

fn commas(text: &str) -> usize {
    text.bytes().filter(|byte| *byte == b',').count()
}

/// The fault is to see nothing, which is also what a clause would see in freed memory.
fn seen(count: usize) -> usize {
    if FAULTY { 0 } else { count }
}

// contract_in_a_function: postcondition violated | text = ","
#[contract(inputs(text = strings("a,", 0..=3), cursor = [Cursor(text)]), post = result == commas(cursor.0))]
fn in_a_function(text: &str, cursor: Cursor<'_>) -> usize {
    seen(commas(text).min(commas(cursor.0)))
}

// contract_in_a_future: postcondition violated | text = ","
#[contract(inputs(text = strings("a,", 0..=3), cursor = [Cursor(text)]), post = result == commas(cursor.0))]
async fn in_a_future(text: &str, cursor: Cursor<'_>) -> usize {
    std::future::ready(()).await;
    seen(commas(text).min(commas(cursor.0)))
}

// contract_beside_a_drawn_input: postcondition violated | text = ","
#[contract(inputs(text = strings("a,", 0..=3), cursor = [Cursor(text)]), budget = 2_000)]
#[contract(post = result == commas(cursor.0) + usize::from(extra))]
fn beside_a_drawn_input(text: &str, cursor: Cursor<'_>, extra: bool) -> usize {
    seen(commas(text).min(commas(cursor.0))) + usize::from(extra)
}

// contract_in_nested_types: postcondition violated | text = ","
#[contract(inputs(text = strings("a,", 0..=3), cursors = [Some(vec![(1, Box::new(Cursor(text)))])]))]
#[contract(post = result == cursors.iter().flatten().map(|(_, cursor)| commas(cursor.0)).sum::<usize>())]
fn in_nested_types(text: &str, cursors: Option<Vec<(u8, Box<Cursor<'_>>)>>) -> usize {
    seen(commas(text) * cursors.map_or(0, |cursors| cursors.len()))
}

// contract_in_a_generic_instance: postcondition violated | items = [41]
#[contract(with(T = u64), inputs(items = vecs([40, 41], 0..=2), window = [Window(items)], key = [41]))]
#[contract(post = result == window.0.iter().filter(|item| *item == key).count())]
fn in_a_generic_instance<T: PartialEq>(items: &[T], window: Window<'_, T>, key: &T) -> usize {
    seen(items.iter().take(window.0.len()).filter(|item| *item == key).count())
}

#[derive(Debug)]
pub struct Mark<'a>(&'a Cursor<'a>);

// contract_through_a_chain: postcondition violated | text = ","
#[contract(inputs(text = strings("a,", 0..=3), cursor = [Cursor(text)], mark = [Mark(cursor)]))]
#[contract(post = result == commas(mark.0.0))]
fn through_a_chain(text: &str, cursor: &Cursor<'_>, mark: Mark<'_>) -> usize {
    seen(commas(text).min(commas(cursor.0)).min(commas(mark.0.0)))
}

#[derive(Debug)]
pub struct Flusher<'a>(&'a str);

impl Drop for Flusher<'_> {
    fn drop(&mut self) {
        assert!(self.0.bytes().all(|byte| b"a,".contains(&byte)), "dropped after what it borrows");
    }
}

// contract_with_a_destructor: postcondition violated | text = ","
#[contract(inputs(text = strings("a,", 0..=3), flusher = [Flusher(text)]), post = result == commas(flusher.0))]
fn with_a_destructor(text: &str, flusher: Flusher<'_>) -> usize {
    seen(commas(text).min(commas(flusher.0)))
}

#[derive(Debug, PartialEq)]
pub struct Scanner<'a> {
    rest: Cursor<'a>,
    steps: u8,
}

// contract_in_a_frame: frame violated | text = "a"
#[contract(inputs(text = strings("a", 0..=3), scanner = [Scanner { rest: Cursor(text), steps: 0 }]))]
#[contract(modifies(scanner.steps))]
fn in_a_frame(text: &str, scanner: &mut Scanner<'_>) {
    scanner.steps += 1;
    if FAULTY {
        scanner.rest.0 = &scanner.rest.0[text.len()..];
    }
}

// contract_in_a_repeated_call: not pure
#[contract(inputs(text = strings("a,", 0..=3), cursor = [Cursor(text)]), pure)]
fn in_a_repeated_call(text: &str, cursor: Cursor<'_>) -> usize {
    static CALLS: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);
    let calls = CALLS.fetch_add(usize::from(FAULTY), std::sync::atomic::Ordering::Relaxed);
    commas(text) + commas(cursor.0) + calls
}

#[derive(Debug, contract_runtime::Enumerate)]
pub struct Counter;

#[contract]
impl Counter {
    // contract_Counter_in_a_method: postcondition violated | text = ","
    #[contract(inputs(text = strings("a,", 0..=3), cursor = [Cursor(text)]), post = result == commas(cursor.0))]
    fn in_a_method(&mut self, text: &str, cursor: Cursor<'_>) -> usize {
        seen(commas(text).min(commas(cursor.0)))
    }
}

#[contract]
pub trait Count {
    #[contract(inputs(text = strings("a,", 0..=3), cursor = [Cursor(text)]), post = result == commas(cursor.0))]
    fn count(&self, text: &str, cursor: Cursor<'_>) -> usize;
}

#[provides]
impl Count for Counter {
    // contract_Counter_Count_count: postcondition violated | text = ","
    fn count(&self, text: &str, cursor: Cursor<'_>) -> usize {
        seen(commas(text).min(commas(cursor.0)))
    }
}
