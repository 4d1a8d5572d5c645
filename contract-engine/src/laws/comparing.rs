//! `PartialEq`, `Eq`, `PartialOrd`, `Ord`, `Hash` and `Clone`.

#![allow(clippy::eq_op, clippy::nonminimal_bool, reason = "the operators are what is under check")]

use super::alike::Alike;
use super::trial::{Known, Trial};
use crate::call::run::Run;
use crate::generate::source::Enumerate;
use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

type OfPair<'a, T> = &'a dyn Fn(&Trial, &T, &T) -> Option<()>;
type OfTriple<'a, T> = &'a dyn Fn(&Trial, &T, &T, &T) -> Option<()>;

/// Draws two values or three, so that a report has no more than it needs.
fn several<T: Enumerate>(run: &mut Run, known: &Known<T>, pair: OfPair<'_, T>, triple: OfTriple<'_, T>) -> Option<()> {
    let is_triple = run.alternative(2, false)? == 1;
    let mut alike = Alike::default();
    let (a, b) = (alike.next(run, known)?, alike.next(run, known)?);
    let c = if is_triple { Some(alike.next(run, known)?) } else { None };
    let trial = Trial::begin(run)?;
    match &c {
        Some(c) => triple(&trial, &a, &b, c),
        None => pair(&trial, &a, &b),
    }
}

fn negation<T: PartialEq<U> + ?Sized, U: ?Sized>(trial: &Trial, a: &T, b: &U) -> Option<()> {
    trial.law((a != b) != (a == b), "`a != b` is the opposite of `a == b`", &|| format!("both are {}", a == b))
}

fn symmetry(trial: &Trial, forth: bool, back: bool) -> Option<()> {
    trial.law(forth == back, "symmetry: `a == b` implies `b == a`", &|| {
        format!("`a == b` is {forth}, and `b == a` is {back}")
    })
}

fn equality<T: PartialEq>(trial: &Trial, a: &T, b: &T) -> Option<()> {
    negation(trial, a, b)?;
    symmetry(trial, a == b, b == a)
}

fn transitivity<T>(trial: &Trial, [a, b, c]: [&T; 3], sign: &str, related: fn(&T, &T) -> bool) -> Option<()> {
    if !(related(a, b) && related(b, c)) || related(a, c) {
        return Some(());
    }
    let law = format!("transitivity: `a {sign} b` and `b {sign} c` imply `a {sign} c`");
    trial.law(false, &law, &|| format!("`a {sign} c` is false"))
}

/// `PartialEq`.
pub fn partial_eq<T: Enumerate + PartialEq>(run: &mut Run, known: Known<T>) -> Option<()> {
    several(run, &known, &equality, &|trial, a, b, c| transitivity(trial, [a, b, c], "==", T::eq))
}

/// `Eq`.
pub fn eq<T: Enumerate + Eq>(run: &mut Run, known: Known<T>) -> Option<()> {
    let pair = |trial: &Trial, a: &T, b: &T| {
        trial.law(a == a, "reflexivity: `a == a`", &|| "`a == a` is false".to_owned())?;
        equality(trial, a, b)
    };
    several(run, &known, &pair, &|trial, a, b, c| transitivity(trial, [a, b, c], "==", T::eq))
}

fn operators<T: PartialOrd<U> + ?Sized, U: ?Sized>(trial: &Trial, a: &T, b: &U) -> Option<()> {
    let order = a.partial_cmp(b);
    let agrees = |sign: &str, holds: bool, meant: fn(Ordering) -> bool| {
        if holds == order.is_some_and(meant) {
            return Some(());
        }
        let law = format!("`a {sign} b` agrees with `a.partial_cmp(&b)`");
        trial.law(false, &law, &|| format!("`a {sign} b` is {holds}, and `partial_cmp` gives {order:?}"))
    };
    agrees("==", a == b, Ordering::is_eq)?;
    agrees("<", a < b, Ordering::is_lt)?;
    agrees(">", a > b, Ordering::is_gt)?;
    agrees("<=", a <= b, Ordering::is_le)?;
    agrees(">=", a >= b, Ordering::is_ge)
}

fn duality(trial: &Trial, forth: Option<Ordering>, back: Option<Ordering>) -> Option<()> {
    trial.law(forth == back.map(Ordering::reverse), "duality: `a < b` exactly when `b > a`", &|| {
        format!("`a.partial_cmp(&b)` is {forth:?}, and `b.partial_cmp(&a)` is {back:?}")
    })
}

fn partial_order<T: PartialOrd>(trial: &Trial, a: &T, b: &T) -> Option<()> {
    operators(trial, a, b)?;
    duality(trial, a.partial_cmp(b), b.partial_cmp(a))
}

/// `PartialOrd`.
pub fn partial_ord<T: Enumerate + PartialOrd>(run: &mut Run, known: Known<T>) -> Option<()> {
    several(run, &known, &partial_order, &|trial, a, b, c| {
        transitivity(trial, [a, b, c], "<", T::lt)?;
        transitivity(trial, [a, b, c], "==", T::eq)
    })
}

/// `Ord`.
pub fn ord<T: Enumerate + Ord>(run: &mut Run, known: Known<T>) -> Option<()> {
    let gives = |trial: &Trial, call: &str, given: T, meant: &T| {
        trial.law(given.cmp(meant).is_eq(), "`max`, `min` and `clamp` agree with `cmp`", &|| {
            format!("`{call}` gives {}", known.text(&given))
        })
    };
    let pair = |trial: &Trial, a: &T, b: &T| {
        let (order, partial, own) = (a.cmp(b), a.partial_cmp(b), a.cmp(a));
        trial.law(own.is_eq(), "reflexivity: `a.cmp(&a)` is `Equal`", &|| format!("it is `{own:?}`"))?;
        trial.law(partial == Some(order), "`a.partial_cmp(&b) == Some(a.cmp(&b))`", &|| {
            format!("`partial_cmp` gives {partial:?}, and `cmp` gives {order:?}")
        })?;
        partial_order(trial, a, b)?;
        let (clone, (least, most)) = (known.clone?, if order.is_le() { (a, b) } else { (b, a) });
        gives(trial, "a.max(b)", clone(a).max(clone(b)), most)?;
        gives(trial, "a.min(b)", clone(a).min(clone(b)), least)
    };
    several(run, &known, &pair, &|trial, a, b, c| {
        transitivity(trial, [a, b, c], "<", |a, b| a.cmp(b).is_lt())?;
        transitivity(trial, [a, b, c], "==", |a, b| a.cmp(b).is_eq())?;
        let clone = known.clone.filter(|_| b <= c && b.cmp(c).is_le())?;
        let meant = if a < b {
            b
        } else if a > c {
            c
        } else {
            a
        };
        gives(trial, "a.clamp(b, c)", clone(a).clamp(clone(b), clone(c)), meant)
    })
}

/// Asks whether a `U` can be compared with a `T`. Method lookup finds [`Unmirrored`] where it cannot.
#[derive(Debug)]
pub struct Mirror<T: ?Sized, U: ?Sized>(pub PhantomData<fn(&T, &U)>);

type Reversed<T, U, R> = Option<fn(&U, &T) -> R>;

impl<T: ?Sized, U: PartialEq<T> + ?Sized> Mirror<T, U> {
    /// `==`, the other way round.
    pub fn __eq(&self) -> Reversed<T, U, bool> {
        Some(U::eq)
    }
}

impl<T: ?Sized, U: PartialOrd<T> + ?Sized> Mirror<T, U> {
    /// `partial_cmp`, the other way round.
    pub fn __partial_cmp(&self) -> Reversed<T, U, Option<Ordering>> {
        Some(U::partial_cmp)
    }
}

/// The answers where there is no `impl` the other way round.
pub trait Unmirrored<T: ?Sized, U: ?Sized> {
    /// None.
    fn __eq(&self) -> Reversed<T, U, bool> {
        None
    }

    /// None.
    fn __partial_cmp(&self) -> Reversed<T, U, Option<Ordering>> {
        None
    }
}

impl<T: ?Sized, U: ?Sized> Unmirrored<T, U> for Mirror<T, U> {}

/// `PartialEq<U>`. The values are drawn in their owned forms, `A` and `B`.
pub fn eq_across<T: PartialEq<U> + ?Sized, U: ?Sized, A: Enumerate + Borrow<T>, B: Enumerate + Borrow<U>>(
    run: &mut Run,
    known: (Known<A>, Known<B>),
    reversed: Reversed<T, U, bool>,
) -> Option<()> {
    let (a, b) = (known.0.draw(run, 0)?, known.1.draw(run, 1)?);
    let (trial, a, b): (_, &T, &U) = (Trial::begin(run)?, a.borrow(), b.borrow());
    negation(&trial, a, b)?;
    symmetry(&trial, a == b, reversed?(b, a))
}

/// `PartialOrd<U>`, likewise.
pub fn partial_ord_across<T: PartialOrd<U> + ?Sized, U: ?Sized, A: Enumerate + Borrow<T>, B: Enumerate + Borrow<U>>(
    run: &mut Run,
    known: (Known<A>, Known<B>),
    reversed: Reversed<T, U, Option<Ordering>>,
) -> Option<()> {
    let (a, b) = (known.0.draw(run, 0)?, known.1.draw(run, 1)?);
    let (trial, a, b): (_, &T, &U) = (Trial::begin(run)?, a.borrow(), b.borrow());
    operators(&trial, a, b)?;
    duality(&trial, a.partial_cmp(b), reversed?(b, a))
}

/// The calls that a hasher gets. Only equal calls give equal hashes with every hasher.
#[derive(Default, PartialEq)]
struct Writes(Vec<Vec<u8>>);

impl Hasher for Writes {
    fn write(&mut self, bytes: &[u8]) {
        self.0.push(bytes.to_vec());
    }

    // An `impl` may hash parts on their own, and combine the results.
    fn finish(&self) -> u64 {
        let mut hasher = std::hash::DefaultHasher::new();
        self.0.hash(&mut hasher);
        hasher.finish()
    }
}

const NO_EQUALITY: &str =
    "this trait's laws speak of `==`, which the type lacks; implement `PartialEq`, or remove `#[provides]`";

/// `Hash`.
pub fn hash<T: Enumerate + Hash>(run: &mut Run, known: Known<T>) -> Option<()> {
    let mut alike = Alike::default();
    let (a, b) = (alike.next(run, &known)?, alike.next(run, &known)?);
    let trial = Trial::begin(run)?;
    let Some(equal) = known.equal else { return trial.refuse(NO_EQUALITY) };
    let (mut first, mut second) = (Writes::default(), Writes::default());
    a.hash(&mut first);
    b.hash(&mut second);
    trial.law(first == second || !equal(&a, &b), "`a == b` implies `hash(a) == hash(b)`", &|| {
        format!("`a == b`, but `a` gives the hasher {:?} and `b` gives it {:?}", first.0, second.0)
    })
}

/// `Clone`.
pub fn clone<T: Enumerate + Clone>(run: &mut Run, known: Known<T>) -> Option<()> {
    let is_pair = run.alternative(2, false)? == 1;
    let a = known.draw(run, 0)?;
    let b = if is_pair { Some(known.draw(run, 1)?) } else { None };
    let trial = Trial::begin(run)?;
    if known.equal.is_none() {
        return trial.refuse(NO_EQUALITY);
    }
    let (copy, law) = match b {
        None => (a.clone(), "`a.clone() == a`"),
        Some(mut b) => {
            b.clone_from(&a);
            (b, "after `b.clone_from(&a)`, `b == a`")
        }
    };
    trial.law(known.may_be_equal(&a, &copy), law, &|| format!("the copy is {}", known.text(&copy)))
}
