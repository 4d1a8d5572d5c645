//! Finds out what a type can do, without asking for a bound.
//!
//! Method lookup passes over an `impl` whose bounds do not hold and follows `Deref` to the next, so
//! `Probe<T>` answers from `T`'s traits where the compiler knows of them, and otherwise from what the driver announced.

#![allow(missing_docs, reason = "each `__` method gives one ability, as `Abilities` lists them")]

use super::rebuild::rebuild;
use super::role::Role;
use crate::generate::domain::Domain;
use crate::generate::domain::Integer;
use crate::generate::invariant::{Clause, Inspect, Partly};
use crate::generate::large;
use crate::generate::source::{Enumerate, Shape, Source};
use crate::model::point::Gave;
use crate::session::abilities::{Boxed, Draw, Equal, Exchange, Feed, Format, Redraw, Search, Visit};
use crate::session::erased::{Reach, exchange_texts};
use crate::session::lookup::{announced, known};
use crate::session::setup::Setup;
use crate::session::structure::Structure;
use crate::session::value::{self, Value};
use std::fmt::Debug;
use std::hash::Hash;
use std::marker::PhantomData;
use std::ops::Deref;

macro_rules! levels {
    ($($(#[$doc:meta])* $name:ident($next:ident);)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<T: ?Sized>($next<T>);

        impl<T: ?Sized> Deref for $name<T> {
            type Target = $next<T>;

            #[inline]
            fn deref(&self) -> &$next<T> {
                &self.0
            }
        }
    )*};
}

levels! {
    /// The best answers about `T`.
    Probe(Second);
    /// The next best.
    Second(Last);
}

/// What the driver announced, or nothing.
#[derive(Debug)]
pub struct Last<T: ?Sized>(Reach, PhantomData<fn(&T)>);

impl<T: ?Sized> Probe<T> {
    /// A probe of `T`.
    pub const NEW: Self = Self(Second(Last(Reach::Portable, PhantomData)));

    /// A probe of the type of `value`.
    #[inline]
    pub fn of(_value: &T) -> Self {
        Self::NEW
    }

    /// A probe of the type that `value` may refer to.
    #[inline]
    pub fn inside(_value: &Option<&mut T>) -> Self {
        Self::NEW
    }

    /// The same probe, of a type that is written in the procedure's signature.
    #[inline]
    pub fn within(self, reach: Reach) -> Self {
        Self(Second(Last(reach, PhantomData)))
    }
}

impl<T> Probe<T> {
    /// A probe of the type that `domain` holds.
    #[inline]
    pub fn drawn_from(_domain: &impl Domain<Value = T>) -> Self {
        Self::NEW
    }

    /// A probe of the type that `call` would return.
    pub fn returned_by(_call: impl FnOnce() -> T) -> Self {
        Self::NEW
    }

    #[inline]
    pub fn __exchange(&self) -> Exchange<T> {
        Some(std::mem::swap)
    }
}

impl<T> Probe<[T]> {
    pub fn __exchange(&self) -> Exchange<[T]> {
        Some(|first, second| {
            if first.len() == second.len() {
                first.swap_with_slice(second);
            }
        })
    }
}

/// A type of results that tell of success. With a method for each, a type in error would have all of them.
pub trait Classified: Sized {
    /// Tells the kinds apart.
    const CLASSIFY: Classify<Self>;
}

impl<T> Classified for Option<T> {
    const CLASSIFY: Classify<Self> = Some(|value| if let Some(_) = value { Gave::Some } else { Gave::None });
}

impl<T, E> Classified for Result<T, E> {
    const CLASSIFY: Classify<Self> = Some(|value| if let Ok(_) = value { Gave::Ok } else { Gave::Err });
}

impl Classified for bool {
    const CLASSIFY: Classify<Self> = Some(|value| if *value { Gave::True } else { Gave::Other });
}

impl<T: Integer> Probe<T> {
    pub fn __integer(&self) -> Option<fn(i128) -> Option<T>> {
        Some(|wide| Some(T::narrow(wide)).filter(|value| value.to_wide() == wide))
    }
}

impl<T: Classified> Probe<T> {
    #[inline]
    pub fn __classify(&self) -> Classify<T> {
        T::CLASSIFY
    }
}

impl<T: Debug + ?Sized> Probe<T> {
    #[inline]
    pub fn __format(&self) -> Format<T> {
        Some(T::fmt)
    }
}

impl<T: PartialEq + ?Sized> Probe<T> {
    #[inline]
    pub fn __equal(&self) -> Equal<T> {
        Some(T::eq)
    }

    #[inline]
    pub fn __has_equality(&self) -> bool {
        true
    }
}

impl<T: Hash + ?Sized> Probe<T> {
    #[inline]
    pub fn __feed(&self) -> Feed<T> {
        Some(T::hash)
    }
}

impl<T: Send + Sync + ?Sized> Probe<T> {
    #[inline]
    pub fn __is_shareable(&self) -> bool {
        true
    }
}

impl<T: Structure + ?Sized> Probe<T> {
    #[inline]
    pub fn __visit(&self) -> Visit<T> {
        Some(T::visit)
    }
}

impl<T: Inspect + ?Sized> Probe<T> {
    #[inline]
    pub fn __search(&self) -> Search<T> {
        if T::ANY { Some(T::inspect) } else { None }
    }

    #[inline]
    pub fn __is_searchable(&self) -> bool {
        true
    }
}

impl<T: Partly + ?Sized> Second<T> {
    pub fn __search(&self) -> Search<T> {
        announced::<T>(self.0.0).search.or(Some(T::inspect_partly))
    }
}

impl<T: Clone> Probe<T> {
    #[inline]
    pub fn __copy(&self, value: &T, _: &Role, _: usize) -> Option<T> {
        Some(value.clone())
    }

    #[inline]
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

    pub fn __exchange(&self) -> Exchange<str> {
        Some(exchange_texts)
    }
}

impl<T> Second<T> {
    /// The argument at `index` as it was on entry: a clone, or else the same input built again.
    pub fn __copy(&self, value: &T, role: &Role, index: usize) -> Option<T> {
        known::<T>(self.0.0).boxed.map(|boxed| boxed(value)).or_else(|| rebuild(role, index)).map(|copy| *copy)
    }

    pub fn __clone(&self) -> Option<fn(&T) -> T> {
        None
    }

    pub fn __integer(&self) -> Option<fn(i128) -> Option<T>> {
        None
    }

    pub fn __draw(&self) -> Draw<T> {
        fn unboxed<T>(reach: Reach, source: &mut Source) -> Option<T> {
            known::<T>(reach).draw?(source).map(|value| *value)
        }
        known::<T>(self.0.0).draw?;
        match self.0.0 {
            Reach::Portable => Some(|source| unboxed(Reach::Portable, source)),
            Reach::Declared => Some(|source| unboxed(Reach::Declared, source)),
        }
    }
}

impl<T> Second<[T]> {
    pub fn __rebuilt(&self, role: &Role, index: usize) -> Option<Box<[T]>> {
        rebuild::<Vec<T>>(role, index).map(|items| items.into_boxed_slice())
    }
}

impl<T: Enumerate> Probe<T> {
    #[inline]
    pub fn __draw(&self) -> Draw<T> {
        Some(Source::draw)
    }

    pub fn __draw_boxed(&self) -> Draw<Box<T>> {
        Some(Source::draw)
    }

    #[inline]
    pub fn __redraw(&self) -> Redraw<T> {
        Some(|_, source| source.draw())
    }

    #[inline]
    pub fn __shape(&self) -> Shape {
        T::SHAPE
    }

    #[inline]
    pub fn __has_parts(&self) -> bool {
        T::HAS_PARTS
    }
}

impl<T: Enumerate> Probe<[T]> {
    pub fn __redraw(&self) -> Redraw<[T]> {
        Some(|items, source| large::fixed(source, items.len()).map(Vec::into))
    }
}

impl<T: ?Sized> Last<T> {
    pub fn __classify(&self) -> Classify<T> {
        None
    }

    pub fn __format(&self) -> Format<T> {
        known::<T>(self.0).format
    }

    pub fn __equal(&self) -> Equal<T> {
        known::<T>(self.0).equal
    }

    pub fn __feed(&self) -> Feed<T> {
        known::<T>(self.0).feed
    }

    pub fn __visit(&self) -> Visit<T> {
        known::<T>(self.0).visit
    }

    #[inline]
    pub fn __has_equality(&self) -> bool {
        false
    }

    pub fn __search(&self) -> Search<T> {
        announced::<T>(self.0).search
    }

    #[inline]
    pub fn __is_searchable(&self) -> bool {
        false
    }

    #[inline]
    pub fn __is_shareable(&self) -> bool {
        false
    }

    pub fn __boxed(&self) -> Boxed<T> {
        known::<T>(self.0).boxed
    }

    pub fn __rebuilt(&self, role: &Role, index: usize) -> Option<Box<T>> {
        rebuild(role, index)
    }

    pub fn __draw_boxed(&self) -> Draw<Box<T>> {
        known::<T>(self.0).draw
    }

    pub fn __redraw(&self) -> Redraw<T> {
        known::<T>(self.0).redraw
    }

    pub fn __exchange(&self) -> Exchange<T> {
        known::<T>(self.0).exchange
    }

    pub fn __shape(&self) -> Shape {
        Shape::Other
    }

    pub fn __has_parts(&self) -> bool {
        false
    }
}

/// The first broken invariant in `value`.
#[inline]
pub fn broken<T: ?Sized>(value: &T, search: Search<T>, beside: Search<T>) -> Option<&'static Clause> {
    if let Some(search) = search
        && let found @ Some(_) = search(value)
    {
        return found;
    }
    if let Some(beside) = beside { beside(value) } else { None }
}

/// Tells the kind of a result.
pub type Classify<T> = Option<fn(&T) -> Gave>;

/// The kind of `value`.
#[inline]
pub fn gave<T>(value: &T, classify: Classify<T>) -> Gave {
    if let Some(classify) = classify { classify(value) } else { Gave::Other }
}

/// Announces a constant that the code names.
pub fn constant(setup: &mut Setup, value: &dyn Value) {
    if value.is_printable() {
        setup.dictionary.read(&value::text(value));
    }
}

/// Announces all that the compiler knows a type can do.
///
/// In a closure's signature a lifetime that is left out stands for every lifetime. So what is announced holds for
/// all of them, and not only for one that the compiler found convenient.
#[doc(hidden)]
#[macro_export]
macro_rules! __register {
    ($setup:expr, $type:ty) => {
        (|setup: &mut $crate::__private::Setup, probe: $crate::__private::Probe<$type>| {
            setup.register($crate::__private::Abilities {
                format: probe.__format(),
                equal: probe.__equal(),
                feed: probe.__feed(),
                visit: probe.__visit(),
                boxed: probe.__boxed(),
                redraw: probe.__redraw(),
                draw: probe.__draw_boxed(),
                exchange: probe.__exchange(),
                search: probe.__search(),
            })
        })($setup, $crate::__private::Probe::NEW)
    };
}
