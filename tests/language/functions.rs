//! Clauses are ordinary Rust, and constants of any sort may stand in a body.

use contract_runtime::{Enumerate, contract, contract as checked};
use std::collections::BTreeSet;

#[checked(post = result == n)]
pub fn renamed_attribute(n: u8) -> u8 {
    n
}

#[contract(post = matches!(result, Some(half) if half <= n) && format!("{result:?}{n}").len() > 4)]
pub fn macros(n: u8) -> Option<u8> {
    Some(n / 2)
}

#[contract(post = if let Some(half) = result && half > 0 { half * 2 <= n } else { n < 2 })]
pub fn let_chain(n: u8) -> Option<u8> {
    Some(n / 2)
}

#[contract(post = { let Some(next) = result else { return n == 255 }; next > n })]
pub fn let_else(n: u8) -> Option<u8> {
    n.checked_add(1)
}

#[contract(post = (|| Some(result? - 1 == n))().unwrap_or(true))]
pub fn question_mark(n: u8) -> Option<u8> {
    n.checked_add(1)
}

// Under `--all-features` serde_json is linked, and then no narrower integer has `==` with its own type alone.
#[contract(post = result == bits.iter().map(|bit| u128::from(*bit)).sum())]
pub fn inferred_sum(bits: [bool; 3]) -> u128 {
    bits.into_iter().filter(|bit| *bit).count() as u128
}

#[contract(post = result == n.into(), post = result.wrapping_sub(n.into()) == Default::default())]
pub fn inferred_conversion(n: u8) -> u128 {
    u128::from(n)
}

#[contract(post = result == bits.iter().copied().collect())]
pub fn inferred_collection(bits: [bool; 2]) -> BTreeSet<bool> {
    BTreeSet::from(bits)
}

#[contract(post = result == [n, n], post = result == vec![n; 2], post = result[..] == [n, n][..])]
#[contract(post = result != [], budget = 200)]
pub fn mixed_equalities(n: u128) -> Vec<u128> {
    vec![n, n]
}

#[contract(post = implies(on, result == "on") && implies(!on, result == String::new()), budget = 200)]
pub fn text_equalities(on: bool) -> String {
    if on { "on" } else { "" }.to_owned()
}

#[contract(post = result == if on { Some(text.to_owned()) } else { None }, budget = 200)]
pub fn conditional_value(on: bool, text: &str) -> Option<String> {
    on.then(|| text.into())
}

#[contract(post = result == (name.clone(), 1), post = result.0 == name, budget = 200)]
pub fn moved_argument(name: String) -> (String, u8) {
    (name, 1)
}

#[derive(Debug, PartialEq)]
pub enum Refusal {
    Zero,
    Large(u8),
}

#[contract(post = match n { 0 => result == Err(Refusal::Zero), 1..=9 => result == Ok(n), _ => result == Err(Refusal::Large(n)) })]
pub fn result_without_values(n: u8) -> Result<u8, Refusal> {
    match n {
        0 => Err(Refusal::Zero),
        1..=9 => Ok(n),
        _ => Err(Refusal::Large(n)),
    }
}

#[contract(post = |(low, high)| low <= high, post = |&(low, _)| low == a.min(b))]
#[contract(post = |r: &(bool, bool)| -> bool { r.1 == a.max(b) })]
pub fn result_patterns(a: bool, b: bool) -> (bool, bool) {
    (a && b, a || b)
}

#[contract(post = (0..2).all(|i| cells[i] == old(*cells)[1 - i]))]
#[contract(post = old(cells.iter().filter(|cell| **cell).count()) <= 2, budget = 200)]
pub fn old_in_a_closure(cells: &mut [bool; 2]) {
    cells.reverse();
}

#[contract(post = cells.len() == old(cells).len(), post = *cells == old(cells))]
#[contract(post = old(cells.first().copied()) == cells.first().copied(), budget = 200)]
pub fn old_of_a_reference(cells: &mut Vec<bool>) {
    cells.shrink_to_fit();
}

#[contract(post = result == old(stack.last().copied()))]
#[contract(post = stack[..] == old(stack[..stack.len().saturating_sub(1)]), budget = 200)]
pub fn old_of_a_slice(stack: &mut Vec<bool>) -> Option<bool> {
    stack.pop()
}

#[contract(post = result == old(name.len()) && old(name) == old(name.clone()), budget = 200)]
pub fn old_of_a_moved_value(name: String) -> usize {
    name.into_bytes().len()
}

#[contract(post = { let mut seen = 0; for bit in &bits { seen += u8::from(*bit); } seen == result })]
pub fn loop_in_a_clause(bits: [bool; 2]) -> u8 {
    u8::from(bits[0]) + u8::from(bits[1])
}

#[contract(pre = 1 << shift < 200_u32, pre = (shift as usize) < 8)]
#[contract(post = result as u32 == 1 << shift, inputs(shift = 0..9))]
pub fn literals_on_the_left(shift: u32) -> u8 {
    1 << shift
}

#[contract(pre = x.is_finite() && x >= 0.0 && x < 1e9, post = (result * result - x).abs() <= 1e-3, budget = 100)]
pub fn floats(x: f64) -> f64 {
    x.sqrt()
}

#[contract(pure, budget = 100)]
pub fn pure_nan(x: f32) -> (f32, Vec<f32>) {
    (x - x, vec![f32::NAN])
}

#[contract(pre = ('a'..='z').contains(&letter), pre = word != "" && word < "b", post = result, budget = 100)]
pub fn ranges_of_other_types(letter: char, word: &str) -> bool {
    letter.is_lowercase() && !word.is_empty()
}

#[contract(pre = limit == None || n < limit.unwrap(), pre = n <= u8::try_from(300).unwrap_or(9), pre = n >= Default::default())]
pub fn inferred_bounds(limit: Option<u8>, n: u8) {
    assert!(n < 10 && limit != Some(0));
}

#[derive(Clone, Copy, Debug, Enumerate)]
#[repr(C, packed)]
pub struct Header {
    pub tag: bool,
    pub length: u16,
}

#[contract(pre = n < { header.length }, post = result == { header.length }, budget = 100)]
pub fn packed_fields(header: Header, n: u16) -> u16 {
    header.length.max(n)
}

#[contract(pre = i < 3 && j < 3, modifies(cells[i], cells[j]), post = cells[i] == old(cells[j]), budget = 200)]
pub fn overlapping_places(cells: &mut [bool; 3], i: usize, j: usize) {
    cells.swap(i, j);
}

#[contract(pre = n <= cells.len(), modifies(cells[..n]), post = cells[..n].iter().all(|cell| !cell), budget = 200)]
pub fn range_of_places(cells: &mut [bool], n: usize) {
    cells[..n].fill(false);
}

#[derive(Clone, Debug, PartialEq, Enumerate)]
pub struct Probe {
    pub reading: f32,
    pub log: Vec<bool>,
}

#[contract(modifies(probe.log[0], probe.log), pre = !probe.log.is_empty(), budget = 200)]
pub fn place_within_a_place(probe: &mut Probe) {
    probe.log.clear();
}

#[contract(forall(k: u8), pre = k != n, post = set.contains(&k) == old(set.contains(&k)), budget = 300)]
pub fn logical_variable(set: &mut BTreeSet<u8>, n: u8) {
    set.insert(n);
}

#[contract(forall(i: usize, j: usize), pre = i < j && j < 3, post = result[i] <= result[j])]
#[contract(post = old(cells[i]) == cells[i], budget = 300)]
pub fn two_logical_variables(mut cells: [bool; 3]) -> [bool; 3] {
    cells.sort_unstable();
    cells
}

#[contract(case = zero, pre = n == 0, panics = true)]
#[contract(case = r#else, pre = n > 0, post = result == 255 / n, pure)]
pub fn cases(n: u8) -> u8 {
    255 / n
}

#[contract(inputs(v = vecs(0..2, 1..=2), i = 0..v.len(), name = ["a", "bc"], unit = [None, Some("x".to_owned())]), post = result == v[i])]
pub fn dependent_domains(v: &[u8], i: usize, name: &str, unit: Option<&str>) -> u8 {
    assert!(!name.is_empty() && unit != Some(""));
    v[i]
}

#[contract(trusted = "it would wait for ever", post = result == *first, post = *first == old(*first) + 1)]
#[contract(post = *name == "done")]
pub fn solved_places(first: &mut u8, name: &mut String) -> u8 {
    loop {
        std::hint::black_box((&first, &name));
    }
}

pub mod constants {
    use contract_runtime::contract;
    use std::sync::atomic::{AtomicU8, Ordering};
    use std::sync::{LazyLock, Mutex};

    pub trait Limit {
        const MOST: u8;
    }

    impl Limit for bool {
        const MOST: u8 = 1;
    }

    pub struct Ring<const N: usize>;

    impl<const N: usize> Ring<N> {
        const SIZE: usize = N;
    }

    pub struct Slot<T>(Option<T>);

    impl<T> Slot<T> {
        const VACANT: Self = Self(None);
    }

    #[allow(clippy::upper_case_acronyms)]
    pub struct RGB {
        pub red: u8,
    }

    #[allow(clippy::upper_case_acronyms)]
    pub enum Mode {
        IO { port: u8 },
        DMA(u8),
        OFF,
    }

    #[allow(clippy::upper_case_acronyms)]
    type ID = u8;

    const LIMIT: u8 = 9;
    static CALLS: AtomicU8 = AtomicU8::new(0);
    static mut SCRATCH: u8 = 0;
    static NAMES: Mutex<Vec<u8>> = Mutex::new(Vec::new());
    static TABLE: LazyLock<[u8; 2]> = LazyLock::new(|| [1, 2]);
    #[cfg(false)]
    const ABSENT: u8 = 1;
    thread_local!(static DEPTH: u8 = const { 0 });

    fn vacant(slot: Slot<u8>) -> bool {
        slot.0.is_none()
    }

    #[contract(post = result <= LIMIT)]
    pub fn statics(n: ID) -> ID {
        CALLS.store(n, Ordering::Relaxed);
        let _ = (&raw const SCRATCH, NAMES.lock().is_ok(), TABLE[0], DEPTH.with(|depth| *depth));
        #[cfg(false)]
        let n = ABSENT;
        n.min(LIMIT)
    }

    #[contract(post = result)]
    pub fn inferred_owner() -> bool {
        vacant(Slot::VACANT) && Ring::<2>::SIZE == 2 && <bool as Limit>::MOST == bool::MOST
    }

    #[contract(post = result == n)]
    pub fn capitalised_variants(n: u8) -> u8 {
        let (red, port) = (n, n);
        let RGB { red } = RGB { red };
        let modes = [Mode::IO { port }, Mode::OFF].into_iter().chain(Some(red).map(Mode::DMA));
        modes
            .filter(|mode| matches!(mode, Mode::IO { .. }))
            .map(|mode| if let Mode::IO { port } = mode { port } else { 0 })
            .sum()
    }

    #[contract(post = result == 3)]
    pub fn local_items() -> u8 {
        use std::f32::consts;
        const LOCAL: u8 = 3;
        LOCAL.min(consts::PI as u8)
    }

    #[contract(post = result == T::MOST, with(T = bool), budget = 200)]
    pub fn of_a_parameter<T: Limit>() -> u8 {
        T::MOST
    }

    #[contract(post = result)]
    pub fn under_a_false_condition() -> bool {
        size_of::<u8>() == 1 || option_env!("HOME").is_none() || stringify!(a::B).is_empty()
    }
}

macro_rules! bounded {
    ($name:ident, $ty:ty, $limit:path, $($clause:meta),*) => {
        $(#[$clause])*
        #[contract(post = result <= $limit, inputs(n = [0, <$ty>::MAX]))]
        pub fn $name(n: $ty) -> $ty {
            n.min($limit)
        }
    };
}

bounded!(made_by_a_macro, u8, u8::MAX, inline, contract(pure));

macro_rules! wrapped {
    ($($item:item)*) => { $(#[contract(pure)] $item)* };
}

wrapped! {
    pub fn passed_as_an_item(n: u8) -> u8 { n }
}
