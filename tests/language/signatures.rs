//! Every shape of signature keeps compiling, and its check passes.

use contract_runtime::{Enumerate, contract};
use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::{self, Debug, Display};
use std::pin::Pin;
use std::rc::Rc;

#[contract(post = result.len() == old(cells.len()))]
#[allow(mismatched_lifetime_syntaxes)]
pub fn hidden_lifetime(cells: &mut [bool; 2]) -> std::slice::IterMut<bool> {
    cells.iter_mut()
}

#[derive(Clone, Debug, PartialEq, Enumerate)]
pub struct Entry(pub u8);

#[contract(post = *counter == result.0)]
pub fn result_only_sounds_borrowed(counter: &mut u8) -> Entry {
    *counter /= 2;
    Entry(*counter)
}

#[contract(post = input.len() + result.len() == old(input.len()))]
pub fn advances_a_slice<'a>(input: &mut &'a [bool]) -> &'a [bool] {
    let (head, rest) = input.split_at(input.len() / 2);
    *input = rest;
    head
}

#[contract(post = out.len() == old(out.len()) + 1, budget = 200)]
pub fn keeps_a_borrow<'a>(out: &mut Vec<&'a str>, word: &'a str) {
    out.push(word);
}

#[contract(post = result.len() <= text.len(), budget = 200)]
pub fn cow_out(text: &str) -> Cow<'_, str> {
    Cow::Borrowed(text.trim())
}

#[contract(post = result == text.len(), budget = 200)]
pub fn cow_in(text: Cow<'_, str>) -> usize {
    text.len()
}

#[contract(post = result == words.len(), budget = 200)]
pub fn nested_borrows(words: &[&str]) -> usize {
    words.len()
}

#[contract(post = result == pair.0.len(), budget = 200)]
pub fn borrows_in_a_tuple(pair: (&str, &bool)) -> usize {
    pair.0.len()
}

#[contract(post = *result == *first || *result == *second)]
pub fn outlives<'a, 'b>(first: &'a bool, second: &'b bool) -> &'a bool
where
    'b: 'a,
{
    if *first { first } else { second }
}

#[contract(post = !result.is_empty() && *seen, budget = 200)]
pub fn static_result(seen: &mut bool) -> &'static str {
    *seen = true;
    "seen"
}

#[contract(post = result == value.to_string())]
#[contract(with(T = str), with(T = u8), budget = 200)]
pub fn maybe_unsized<T: Display + ?Sized>(value: &T) -> String {
    format!("{value}")
}

#[contract(post = result >= 1)]
pub fn unsized_object(value: &dyn Debug) -> usize {
    format!("{value:?}").len()
}

#[contract(post = result <= 255)]
pub fn converts(value: impl Into<u64>) -> u64 {
    value.into()
}

#[contract(inputs(items = [[true, false].into_iter()]), post = result == old(items.len()))]
pub fn takes_an_iterator(items: impl ExactSizeIterator<Item = bool>) -> usize {
    items.count()
}

#[contract(post = result.len() <= 1, budget = 200)]
pub fn associated_item<I>(items: I) -> Vec<I::Item>
where
    I: IntoIterator,
    I::Item: Clone,
{
    items.into_iter().take(1).collect()
}

#[contract(inputs(step = [u8::reverse_bits as fn(u8) -> u8, |n| !n]), post = result == n)]
pub fn closure_twice(n: u8, step: impl Fn(u8) -> u8) -> u8 {
    step(step(n))
}

#[contract(inputs(keep = [|n: &u8| *n > 3, |_: &u8| true]), post = result.is_none_or(|n| keep(&n)))]
pub fn named_closure<F: Fn(&u8) -> bool>(n: u8, keep: F) -> Option<u8> {
    Some(n).filter(keep)
}

#[contract(inputs(step = [|n: u8| n / 2, |n: u8| n / 3]), post = result <= n)]
pub fn closure_object(n: u8, step: &dyn Fn(u8) -> u8) -> u8 {
    step(n)
}

#[contract(inputs(step = [u8::isqrt, u8::reverse_bits]), post = result == step(n))]
pub fn function_pointer(n: u8, step: fn(u8) -> u8) -> u8 {
    step(n)
}

#[contract(inputs(sink = [Vec::<u8>::new()]), post = result.is_ok())]
pub fn writes(sink: &mut dyn std::io::Write, byte: u8) -> std::io::Result<()> {
    sink.write_all(&[byte])
}

#[contract(inputs(sink = [String::new()]), post = result.is_ok())]
pub fn formats<W: fmt::Write>(sink: &mut W, byte: u8) -> fmt::Result {
    write!(sink, "{byte}")
}

#[contract(post = slot.as_deref().is_none_or(|set| *set))]
pub fn optional_slot(slot: Option<&mut bool>) {
    if let Some(slot) = slot {
        *slot = true;
    }
}

#[contract(post = *left == old(*right) && *right == old(*left))]
pub fn mutable_pair((left, right): &mut (bool, bool)) {
    std::mem::swap(left, right);
}

#[contract(post = result == (whole.0 == first))]
pub fn bound_pattern(whole @ (first, _): (bool, bool)) -> bool {
    whole.0 == first
}

#[contract(post = result == count)]
pub fn newtype_pattern(Entry(count): Entry) -> u8 {
    count
}

#[contract(post = text.len() == old(text.len()), budget = 200)]
pub fn mutable_str(text: &mut str) {
    text.make_ascii_uppercase();
}

#[contract(post = result == shared.len() + boxed.len(), budget = 200)]
pub fn unsized_pointers(shared: Rc<str>, boxed: Box<[bool]>) -> usize {
    shared.len() + boxed.len()
}

#[contract(post = result == map.get(key).copied(), budget = 200)]
pub fn keyed<K: Ord, V: Copy + PartialEq>(map: &BTreeMap<K, V>, key: &K) -> Option<V> {
    map.iter().find(|entry| entry.0 == key).map(|entry| *entry.1)
}

#[contract(post = result == a + b, pre = a < T::from(9) && b < T::from(9), budget = 200)]
pub fn arithmetic<T: std::ops::Add<Output = T> + Copy + PartialOrd + From<u8>>(a: T, b: T) -> T {
    b + a
}

#[contract(post = result.len() == R * C, with(R = 2, C = { 1 + 1 }), budget = 200)]
pub fn grid<const R: usize, const C: usize>(cells: [[bool; C]; R]) -> Vec<bool> {
    cells.concat()
}

#[contract(post = result == kept)]
pub fn conditional_parameter(#[cfg(false)] gone: Missing, #[cfg(true)] kept: bool) -> bool {
    kept
}

#[contract(post = result.clone().count() == flags.len(), budget = 200)]
pub fn opaque_borrow(flags: &[bool]) -> impl Iterator<Item = &bool> + Clone {
    flags.iter()
}

#[contract(post = result.is_some() == flag)]
pub fn nested_opaque(flag: bool) -> Option<impl Fn() -> bool> {
    flag.then_some(move || flag)
}

#[contract(post = *count == 0 && result.len() == usize::from(old(*count)), budget = 200)]
pub fn opaque_without_borrow(count: &mut u8) -> impl ExactSizeIterator<Item = u8> + use<> {
    0..std::mem::take(count)
}

#[contract(post = result.is_ok() == text.parse::<u8>().is_ok(), budget = 200)]
pub fn boxed_error(text: &str) -> Result<u8, Box<dyn std::error::Error + Send + Sync>> {
    Ok(text.parse()?)
}

#[contract(post = result.as_ref().ok() == text.parse::<T>().ok().as_ref(), budget = 200)]
pub fn parses<T: std::str::FromStr + PartialEq>(text: &str) -> Result<T, T::Err> {
    text.parse()
}

#[contract(pre = n > 0, budget = 200)]
pub fn boxed_future(n: u8) -> Pin<Box<dyn Future<Output = u8> + Send>> {
    Box::pin(async move { n - 1 })
}

#[contract(post = result <= text.len(), budget = 200)]
pub async fn async_generic<T: Send>(text: &str, _unused: T) -> usize {
    text.trim().len()
}

#[contract(inputs(path = ["a/b", "/"]), post = result <= 2)]
pub fn path(path: &std::path::Path) -> usize {
    path.components().count()
}

#[contract(inputs(cell = [std::ptr::null::<u8>()]), post = result == cell.is_null())]
pub fn raw_pointer(cell: *const u8) -> bool {
    cell.is_null()
}

#[contract(post = result == role && call == met)]
pub fn names_that_we_use(role: bool, call: (), met: (), run: bool, attempt: bool) -> bool {
    let _ = (run, attempt, call, met);
    role
}

#[contract(post = result == n)]
#[allow(non_snake_case)]
pub fn Capitalised(n: u8) -> u8 {
    n
}

#[derive(Clone, Debug, Enumerate)]
pub struct Gate(pub bool);

#[contract]
impl Gate {
    #[contract(post = result == old(self.0), budget = 200)]
    pub fn pinned(mut self: Pin<&mut Self>) -> bool {
        std::mem::take(&mut self.0)
    }

    #[contract(post = self.0, budget = 200)]
    pub fn pinned_and_named(mut self: Pin<&mut Self>) {
        self.0 = true;
    }

    #[contract(post = result == self.0, budget = 200)]
    pub fn boxed(self: Box<Self>) -> bool {
        self.0
    }

    #[contract(post = result == self.0, budget = 200)]
    pub fn shared(self: &Rc<Self>) -> bool {
        self.0
    }

    #[contract(post = result.0 == open, budget = 200)]
    pub fn chained(&mut self, open: bool) -> &mut Self {
        self.0 = open;
        self
    }

    #[contract(post = self.0 != old(self.0), budget = 200)]
    pub async fn toggle(&mut self) {
        self.0 = !std::future::ready(self.0).await;
    }

    #[contract(post = result == self.0)]
    pub const fn constant(&self) -> bool {
        self.0
    }

    #[contract(post = result.len() == 1, budget = 200)]
    pub fn opaque(&self) -> impl ExactSizeIterator<Item = &bool> {
        std::iter::once(&self.0)
    }

    #[contract(post = result.is_some() == self.0, budget = 200)]
    pub fn generic<T>(&self, value: T) -> Option<T> {
        self.0.then_some(value)
    }
}

#[derive(Clone, Debug, Enumerate)]
pub struct Scanner<'a> {
    pub rest: &'a str,
}

#[contract]
impl<'a> Scanner<'a> {
    #[contract(post = result.rest == text, budget = 200)]
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    #[contract(post = result.len() + self.rest.len() == old(self.rest.len()), modifies(self.rest), budget = 200)]
    pub fn word(&mut self) -> &'a str {
        let (word, rest) = self.rest.split_at(self.rest.find(' ').unwrap_or(self.rest.len()));
        self.rest = rest;
        word
    }
}

#[contract]
impl Display for Scanner<'_> {
    #[contract(trusted = "only the formatting machinery can make a `Formatter`", post = result.is_ok())]
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.rest)
    }
}

#[test]
#[expect(deprecated, reason = "the warning that `before` gets no test")]
fn a_contract_can_stand_on_a_nested_function() {
    #[contract(pre = n > 0)]
    fn before(n: u8) -> u8 {
        n.wrapping_sub(1)
    }
    assert!(std::panic::catch_unwind(|| before(0)).is_err());
}
