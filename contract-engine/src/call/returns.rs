//! What the type of a result can do, found in one step. The levels work as those of a probe do.

use super::probe::Probe;
use crate::generate::source::{Enumerate, Integers, Source};
use crate::session::abilities::{Draw, Format, Visit};
use crate::session::erased::Reach;
use crate::session::structure::Structure;
use crate::session::value::Typed;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::Deref;

/// What the compiler knows that the type of a result can do. The rest is looked up when it is needed.
#[derive(Debug)]
pub struct Returns<R> {
    format: Format<R>,
    visit: Visit<R>,
    draw: Draw<R>,
    pub(super) integers: Integers<R>,
}

impl<R> Returns<R> {
    pub(super) fn value<'a>(&self, value: &'a R, reach: Reach) -> Typed<'a, R> {
        Typed { value, format: self.format, feed: None, visit: self.visit, reach }
    }

    pub(super) fn format(&self, reach: Reach) -> Format<R> {
        if let Some(_) = self.format { self.format } else { Probe::<R>::NEW.within(reach).__format() }
    }

    pub(super) fn draw(&self, reach: Reach) -> Draw<R> {
        if let Some(_) = self.draw { self.draw } else { Probe::<R>::NEW.within(reach).__draw() }
    }
}

macro_rules! levels {
    ($($(#[$doc:meta])* $name:ident $(-> $next:ident)? [$($bounds:tt)*] { $format:expr, $visit:expr, $draw:expr, $integers:expr })*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        pub struct $name<R>(PhantomData<fn(&R)>);

        impl<R: $($bounds)*> $name<R> {
            /// The abilities that this level stands for.
            #[inline]
            pub fn __returns(&self) -> Returns<R> {
                Returns { format: $format, visit: $visit, draw: $draw, integers: $integers }
            }
        }

        $(impl<R> Deref for $name<R> {
            type Target = $next<R>;

            #[inline]
            fn deref(&self) -> &$next<R> {
                &$next(PhantomData)
            }
        })?
    )*};
}

levels! {
    /// The type of a result.
    Output -> Unstructured [Debug + Structure + Enumerate] { Some(R::fmt), Some(R::visit), Some(Source::draw), R::INTEGERS }
    /// It may lack `Structure`.
    Unstructured -> Undrawn [Debug + Enumerate] { Some(R::fmt), None, Some(Source::draw), None }
    /// It may lack `Enumerate`.
    Undrawn -> Unprinted [Debug] { Some(R::fmt), None, None, None }
    /// It may lack `Debug`.
    Unprinted -> Opaque [Enumerate] { None, None, Some(Source::draw), None }
    /// It may lack both.
    Opaque [Sized] { None, None, None, None }
}

impl<R> Output<R> {
    /// The first level.
    pub const NEW: Self = Self(PhantomData);
}
