//! A trait is implemented for `Label<'static>` alone, so its methods may keep the text. They must get no other.

use crate::FAULTY;
use contract_runtime::{Enumerate, contract};
use std::cell::RefCell;
use std::fmt;
use std::hash::{Hash, Hasher};

const LASTING: &str = "lasting";

thread_local!(static KEPT: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) });

fn keep(text: &'static str) {
    KEPT.with_borrow_mut(|kept| kept.push(text));
}

/// Lends a short-lived text, and says whether only lasting ones were kept. The fault is to deny it for `true`.
fn nothing_escapes(flag: bool, borrower: impl FnOnce(&str)) -> bool {
    borrower(&String::from("passing"));
    KEPT.take().iter().all(|text| *text == LASTING) && !(FAULTY && flag)
}

pub struct Label<'a>(&'a str);

impl Clone for Label<'static> {
    fn clone(&self) -> Self {
        keep(self.0);
        Self(self.0)
    }
}

impl PartialEq for Label<'static> {
    fn eq(&self, other: &Self) -> bool {
        keep(self.0);
        self.0 == other.0
    }
}

impl Hash for Label<'static> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        keep(self.0);
        self.0.hash(hasher);
    }
}

impl fmt::Debug for Label<'static> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        keep(self.0);
        formatter.write_str(self.0)
    }
}

/// Its monitor wants a copy of `value`.
#[contract(post = result == size_of_val(&value), budget = 100)]
fn consume<T>(value: T) -> usize {
    size_of_val(&value)
}

/// Its monitor wants to copy and compare `pair.0`.
#[contract(modifies(pair.1), budget = 100)]
fn raise<T>(pair: &mut (T, bool), _other: &mut T) {
    pair.1 = true;
}

/// Its stand-in wants to show and hash `value`.
#[contract(pure, post = !result, trusted = "only its stand-in matters")]
fn is_special<T>(_value: &T) -> bool {
    false
}

// contract_by_a_copy: postcondition violated | flag = true
#[contract(with(T = Label<'static>), inputs(_sample = [Label(LASTING)]), post = result)]
fn by_a_copy<T>(_sample: T, flag: bool) -> bool {
    nothing_escapes(flag, |text| _ = consume(Label(text)))
}

// contract_by_a_frame: postcondition violated | flag = true
#[contract(with(T = Label<'static>), inputs(_sample = [Label(LASTING)]), post = result)]
fn by_a_frame<T>(_sample: T, flag: bool) -> bool {
    nothing_escapes(flag, |text| raise(&mut (Label(text), false), &mut Label(text)))
}

// contract_by_a_stand_in: postcondition violated | flag = true
#[contract(with(T = Label<'static>), inputs(_sample = [Label(LASTING)]), post = result)]
fn by_a_stand_in<T>(_sample: T, flag: bool) -> bool {
    nothing_escapes(flag, |text| _ = is_special(&Label(text)))
}

// contract_in_nested_types: postcondition violated | flag = true
#[contract(with(T = Vec<Option<Label<'static>>>), inputs(_sample = [vec![Some(Label(LASTING))]]), post = result)]
fn in_nested_types<T>(_sample: T, flag: bool) -> bool {
    nothing_escapes(flag, |text| _ = consume(vec![Some(Label(text))]))
}

type Lasting = Label<'static>;

// contract_behind_an_alias: postcondition violated | flag = true
#[contract(with(T = Lasting), inputs(_sample = [Label(LASTING)]), post = result)]
fn behind_an_alias<T>(_sample: T, flag: bool) -> bool {
    nothing_escapes(flag, |text| _ = consume(Label(text)))
}

// contract_by_recursion: postcondition violated | flag = true
#[contract(with(T = Label<'static>), inputs(sample = [Label(LASTING)], again = [true]))]
#[contract(post = result && size_of_val(&sample) > 0)]
fn by_recursion<T>(sample: T, again: bool, flag: bool) -> bool {
    drop(sample);
    !again || nothing_escapes(flag, |text| _ = by_recursion(Label(text), false, false))
}

#[derive(Debug, Enumerate)]
pub struct Shelf;

#[contract]
impl Shelf {
    #[contract(post = result == size_of_val(&value), budget = 100)]
    fn store<T>(&self, value: T) -> usize {
        size_of_val(&value)
    }

    // contract_Shelf_in_a_method: postcondition violated | flag = true
    #[contract(with(T = Label<'static>), inputs(_sample = [Label(LASTING)]), post = result)]
    fn in_a_method<T>(&self, _sample: T, flag: bool) -> bool {
        nothing_escapes(flag, |text| _ = self.store(Label(text)))
    }
}
