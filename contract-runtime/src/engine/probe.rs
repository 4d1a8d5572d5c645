//! Finds out what a type can do, without asking for a bound.
//!
//! Method lookup passes over an `impl` whose bounds do not hold and follows `Deref` to the next, so
//! `Probe<T>` answers from `T`'s traits where the compiler knows of them, and otherwise from what the driver announced.

#![allow(missing_docs, reason = "each `__` method gives one ability, as `Abilities` lists them")]

use super::procedure::Procedure;
use super::role::Role;
use super::types::{announced, known};
use crate::values::Enumerate;
use crate::values::invariant::{Clause, Inspect, Invariant};
use crate::values::source::Source;
use std::fmt::{self, Debug, Display, Formatter};
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;
use std::ops::Deref;

/// Formats a value.
pub type Format<T> = Option<fn(&T, &mut Formatter<'_>) -> fmt::Result>;
/// Builds a value.
pub type Draw<T> = Option<fn(&mut Source) -> Option<T>>;
/// Builds a value that can take the place of another, which for a slice means one as long.
pub type Redraw<T> = Option<fn(&T, &mut Source) -> Option<Box<T>>>;
type Boxed<T> = Option<fn(&T) -> Box<T>>;
type Equal<T> = Option<fn(&T, &T) -> bool>;
type Feed<T> = Option<fn(&T, &mut Digest)>;
type Search<T> = Option<fn(&T) -> Option<&'static Clause>>;

/// All that a type can do.
#[derive(Debug)]
#[repr(C)]
pub struct Abilities<T: ?Sized> {
    /// `Debug`.
    pub format: Format<T>,
    /// `PartialEq`.
    pub equal: Equal<T>,
    /// `Hash`.
    pub feed: Feed<T>,
    /// `Clone`.
    pub boxed: Boxed<T>,
    /// `Enumerate`.
    pub redraw: Redraw<T>,
    /// `Enumerate`.
    pub draw: Draw<Box<T>>,
    /// Invariants.
    pub search: Search<T>,
}

impl<T: ?Sized> Abilities<T> {
    pub(crate) const NONE: Self =
        Self { format: None, equal: None, feed: None, boxed: None, redraw: None, draw: None, search: None };
}

macro_rules! levels {
    ($($(#[$doc:meta])* $name:ident $(-> $next:ident)?;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<T: ?Sized>(PhantomData<fn(&T)>);

        $(impl<T: ?Sized> Deref for $name<T> {
            type Target = $next<T>;

            #[inline(always)]
            fn deref(&self) -> &$next<T> {
                &$next(PhantomData)
            }
        })?
    )*};
}

levels! {
    /// The best answers about `T`.
    Probe -> Second;
    /// The next best.
    Second -> Last;
    /// What the driver announced, or nothing.
    Last;
}

impl<T: ?Sized> Probe<T> {
    /// A probe of `T`.
    pub const NEW: Self = Self(PhantomData);

    /// A probe of the type of `value`.
    #[inline(always)]
    pub fn of(_value: &T) -> Self {
        Self(PhantomData)
    }

    /// A probe of the type that `value` may refer to.
    #[inline(always)]
    pub fn within(_value: &Option<&mut T>) -> Self {
        Self(PhantomData)
    }
}

impl<T> Probe<T> {
    /// A probe of the type that `domain` holds.
    #[inline(always)]
    pub fn drawn_from(_domain: &impl crate::values::domain::Domain<Value = T>) -> Self {
        Self(PhantomData)
    }

    /// A probe of the type that `call` would return.
    pub fn returned_by(_call: impl FnOnce() -> T) -> Self {
        Self(PhantomData)
    }
}

impl<T> Probe<Option<T>> {
    #[inline(always)]
    pub fn __succeeded(&self, value: &Option<T>) -> bool {
        value.is_some()
    }
}

impl<T, E> Probe<Result<T, E>> {
    #[inline(always)]
    pub fn __succeeded(&self, value: &Result<T, E>) -> bool {
        value.is_ok()
    }
}

impl Probe<bool> {
    #[inline(always)]
    pub fn __succeeded(&self, value: &bool) -> bool {
        *value
    }
}

impl<T: Debug + ?Sized> Probe<T> {
    #[inline(always)]
    pub fn __format(&self) -> Format<T> {
        Some(T::fmt)
    }
}

impl<T: PartialEq + ?Sized> Probe<T> {
    #[inline(always)]
    pub fn __equal(&self) -> Equal<T> {
        Some(T::eq)
    }
}

impl<T: Hash + ?Sized> Probe<T> {
    #[inline(always)]
    pub fn __feed(&self) -> Feed<T> {
        Some(T::hash)
    }
}

impl<T: Inspect + ?Sized> Probe<T> {
    #[inline(always)]
    pub fn __search(&self) -> Search<T> {
        if T::ANY { Some(T::inspect) } else { None }
    }
}

impl<T: Invariant + ?Sized> Second<T> {
    pub fn __search(&self) -> Search<T> {
        announced::<T>().search.or(Some(T::broken))
    }
}

impl<T: Clone> Probe<T> {
    #[inline(always)]
    pub fn __copy(&self, value: &T, _: &Role, _: usize) -> Option<T> {
        Some(value.clone())
    }

    #[inline(always)]
    pub fn __clone(&self) -> Option<fn(&T) -> T> {
        Some(T::clone)
    }

    pub fn __boxed(&self) -> Boxed<T> {
        Some(|value| Box::new(value.clone()))
    }
}

impl<T: Clone> Probe<[T]> {
    pub fn __boxed(&self) -> Boxed<[T]> {
        Some(|items| items.into())
    }
}

impl Probe<str> {
    pub fn __boxed(&self) -> Boxed<str> {
        Some(|text| text.into())
    }
}

impl<T> Second<T> {
    /// The argument at `index` as it was on entry: a clone, or else the same input built again.
    pub fn __copy(&self, value: &T, role: &Role, index: usize) -> Option<T> {
        known::<T>().boxed.map(|boxed| *boxed(value)).or_else(|| role.rebuild(index))
    }

    pub fn __clone(&self) -> Option<fn(&T) -> T> {
        None
    }

    pub fn __rebuilt(&self, role: &Role, index: usize) -> Option<Box<T>> {
        role.rebuild(index).map(Box::new)
    }

    pub fn __draw(&self) -> Draw<T> {
        let unboxed: fn(&mut Source) -> Option<T> = |source| known::<T>().draw?(source).map(|value| *value);
        known::<T>().draw.map(|_| unboxed)
    }
}

impl<T> Second<[T]> {
    pub fn __rebuilt(&self, role: &Role, index: usize) -> Option<Box<[T]>> {
        role.rebuild::<Vec<T>>(index).map(Vec::into)
    }
}

impl<T: Enumerate> Probe<T> {
    #[inline(always)]
    pub fn __draw(&self) -> Draw<T> {
        Some(T::enumerate)
    }

    pub fn __draw_boxed(&self) -> Draw<Box<T>> {
        Some(Source::draw)
    }

    #[inline(always)]
    pub fn __redraw(&self) -> Redraw<T> {
        Some(|_, source| source.draw())
    }

    #[inline(always)]
    pub fn __shape(&self) -> crate::values::Shape {
        T::SHAPE
    }
}

impl<T: Enumerate> Probe<[T]> {
    pub fn __redraw(&self) -> Redraw<[T]> {
        Some(|items, source| {
            source
                .vector(crate::values::choice::Kind::FixedLength, (items.len(), items.len()), T::enumerate)
                .map(Vec::into)
        })
    }
}

impl<T: ?Sized> Last<T> {
    pub fn __succeeded(&self, _: &T) -> bool {
        false
    }

    pub fn __format(&self) -> Format<T> {
        known::<T>().format
    }

    pub fn __equal(&self) -> Equal<T> {
        known::<T>().equal
    }

    pub fn __feed(&self) -> Feed<T> {
        known::<T>().feed
    }

    pub fn __search(&self) -> Search<T> {
        announced::<T>().search
    }

    pub fn __boxed(&self) -> Boxed<T> {
        known::<T>().boxed
    }

    pub fn __rebuilt(&self, _: &Role, _: usize) -> Option<Box<T>> {
        None
    }

    pub fn __draw_boxed(&self) -> Draw<Box<T>> {
        known::<T>().draw
    }

    pub fn __redraw(&self) -> Redraw<T> {
        known::<T>().redraw
    }

    pub fn __shape(&self) -> crate::values::Shape {
        crate::values::Shape::Other
    }
}

/// A value and the means to print it, if it has any.
#[derive(Clone, Copy)]
pub struct Shown<'a> {
    /// A `&T` and a `Format<T>`, as bits.
    value: std::mem::MaybeUninit<[*const (); 2]>,
    format: *const (),
    print: Option<unsafe fn(&Shown<'_>, &mut Formatter<'_>) -> fmt::Result>,
    lifetime: PhantomData<&'a ()>,
}

impl<'a> Shown<'a> {
    /// A value that cannot be printed.
    pub const UNKNOWN: Self =
        Self { value: std::mem::MaybeUninit::uninit(), format: std::ptr::null(), print: None, lifetime: PhantomData };

    /// Pairs a value with what a probe found.
    pub fn new<T: ?Sized>(value: &'a T, format: Format<T>) -> Self {
        unsafe fn print<T: ?Sized>(shown: &Shown<'_>, formatter: &mut Formatter<'_>) -> fmt::Result {
            // SAFETY: `new` stored these for the same `T`.
            let (value, format): (&T, fn(&T, &mut Formatter<'_>) -> fmt::Result) =
                unsafe { (shown.value.as_ptr().cast::<&T>().read(), std::mem::transmute_copy(&shown.format)) };
            format(value, formatter)
        }
        let mut shown = Self::UNKNOWN;
        if let Some(format) = format {
            // SAFETY: a reference takes at most two words.
            unsafe { shown.value.as_mut_ptr().cast::<&T>().write(value) };
            shown.format = format as *const ();
            shown.print = Some(print::<T>);
        }
        shown
    }

    pub(crate) fn is_known(&self) -> bool {
        self.print.is_some()
    }
}

impl Display for Shown<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        struct Raw<'a>(Shown<'a>);

        impl Debug for Raw<'_> {
            fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
                // SAFETY: `print` was made for this value.
                self.0.print.map_or(Ok(()), |print| unsafe { print(&self.0, formatter) })
            }
        }

        // A value's own `Debug` may panic, or call what has a contract.
        let text = super::thread::quietly(|| {
            super::thread::current().site = super::thread::Site::GENERATOR;
            format!("{:?}", Raw(*self))
        });
        formatter.write_str(match &text {
            Ok(text) if self.is_known() => text,
            Ok(_) => "_",
            Err(_) => "<its Debug panicked>",
        })
    }
}

impl Debug for Shown<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}

/// A call as it would be written.
pub(crate) fn call_text(procedure: &Procedure, arguments: &[Shown<'_>]) -> String {
    let mut arguments: Vec<String> = arguments.iter().map(Shown::to_string).collect();
    let method = procedure.name.rsplit("::").next().unwrap_or(procedure.name);
    match procedure.parameters.first() {
        Some(&"self") if !arguments.is_empty() => {
            let receiver = arguments.remove(0);
            format!("{receiver}.{method}({})", arguments.join(", "))
        }
        _ => format!("{}({})", procedure.name, arguments.join(", ")),
    }
}

/// Whether two values are equal, taking a NaN to equal itself. `None` if they cannot be compared.
pub fn same<T: ?Sized>(first: &T, second: &T, equal: Equal<T>, format: Format<T>) -> Option<bool> {
    match equal {
        Some(equal) if equal(first, second) => Some(true),
        Some(equal) if equal(first, first) => Some(false),
        _ => format.map(|_| Shown::new(first, format).to_string() == Shown::new(second, format).to_string()),
    }
}

/// A hasher that is quick without optimisation, and the same in every process.
#[derive(Clone, Copy, Debug, Default)]
pub struct Digest(pub(crate) u64);

impl Digest {
    #[inline(always)]
    pub(crate) fn add(&mut self, word: u64) {
        let product = ((self.0 ^ word) as u128 + 0x2545_F491) * 0x1E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 61) as u64;
    }

    pub(crate) fn of_choices(choices: &[i128]) -> u64 {
        let mut digest = Self(0);
        choices.iter().for_each(|choice| digest.add(*choice as u64 ^ (*choice >> 64) as u64));
        digest.0
    }

    /// The digest of a value, by `Hash` or else by `Debug`.
    pub fn of<T: ?Sized>(value: &T, feed: Feed<T>, format: Format<T>) -> Option<u64> {
        let mut digest = Self(1);
        match feed {
            Some(feed) => feed(value, &mut digest),
            None => fmt::write(&mut digest, format_args!("{}", Shown::new(value, Some(format?)))).ok()?,
        }
        Some(digest.0)
    }
}

impl Hasher for Digest {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        let mut at = 0;
        while at < bytes.len() {
            self.add(bytes[at] as u64);
            at += 1;
        }
    }
}

impl fmt::Write for Digest {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        Hasher::write(self, text.as_bytes());
        Ok(())
    }
}

/// The first broken invariant in `value`.
#[inline(always)]
pub fn broken<T: ?Sized>(value: &T, search: Search<T>) -> Option<&'static Clause> {
    match search {
        Some(search) => search(value),
        None => None,
    }
}

/// All that the compiler knows a type can do.
#[doc(hidden)]
#[macro_export]
macro_rules! __abilities {
    ($type:ty) => {{
        let probe = $crate::__private::Probe::<$type>::NEW;
        $crate::__private::Abilities {
            format: probe.__format(),
            equal: probe.__equal(),
            feed: probe.__feed(),
            boxed: probe.__boxed(),
            redraw: probe.__redraw(),
            draw: probe.__draw_boxed(),
            search: probe.__search(),
        }
    }};
}
