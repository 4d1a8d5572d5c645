//! Pointers, and what they can lead to: a value of any type that has values, or a trait object.

use super::leaks;
use super::source::{Enumerate, Shape, Source};
use crate::choice::gaps::Gaps;
use std::pin::Pin;
use std::rc::Rc;
use std::sync::Arc;

macro_rules! pointees {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[diagnostic::on_unimplemented(
            message = "`{Self}` has no values to try",
            note = "add `#[derive(Enumerate)]` to a type, or `#[requires]` to a trait",
            note = "or list values with `#[enumerate(values = ..)]` on the field"
        )]
        pub trait $name {
            /// It is a trait object.
            const IS_OBJECT: bool = true;

            /// Builds one.
            fn boxed(source: &mut Source) -> Option<Box<Self>>;

            /// As for [`Enumerate`].
            fn ends_within(_depth: u32) -> bool {
                true
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: Enumerate> $name for T {
            const IS_OBJECT: bool = false;

            #[inline(always)]
            fn boxed(source: &mut Source) -> Option<Box<T>> {
                T::__boxed(source)
            }

            fn ends_within(depth: u32) -> bool {
                <T as Enumerate>::ends_within(depth)
            }
        }
    )*};
}

// A crate may have its own `impl` for a box or a reference to its trait's object, so those are apart.
pointees! {
    /// What a `Box` or a reference can lead to.
    Pointee;
    /// What an `Rc` or an `Arc` can lead to.
    Counted;
}

macro_rules! pointers {
    ($($type:ty: $pointee:ident, $gaps:ident, |$source:ident, $boxed:ident, $start:pat_param| $build:expr;)*) => {$(
        impl<T: $pointee + ?Sized> Enumerate for $type {
            const GAPS: Gaps = Gaps::$gaps;

            fn enumerate($source: &mut Source) -> Option<Self> {
                let $start = $source.chooser().len;
                let $boxed = T::boxed($source)?;
                $build
            }

            fn ends_within(depth: u32) -> bool {
                T::ends_within(depth)
            }
        }
    )*};
}

pointers! {
    Box<T>: Pointee, NONE, |source, boxed, _| Some(boxed);
    Pin<Box<T>>: Pointee, NONE, |source, boxed, _| Some(Box::into_pin(boxed));
    &T: Pointee, NONE, |source, boxed, start| Some(leaks::leak(boxed, source, start));
    &mut T: Pointee, NONE, |source, boxed, start| Some(leaks::leak(boxed, source, start));
    Rc<T>: Counted, SHARING, |source, boxed, start| shared(Self::from(boxed), !T::IS_OBJECT, source, start);
    Arc<T>: Counted, SHARING, |source, boxed, start| shared(Self::from(boxed), !T::IS_OBJECT, source, start);
}

/// Gives values to every pointer to a type without a size.
macro_rules! targets {
    ($($type:ty, $is_object:literal, |$source:ident| $boxed:expr;)*) => {$(
        $crate::generate::pointee::targets!(@one Pointee $type, $is_object, |$source| $boxed);
        $crate::generate::pointee::targets!(@one Counted $type, $is_object, |$source| $boxed);
    )*};
    (@one $pointee:ident $type:ty, $is_object:literal, |$source:ident| $boxed:expr) => {
        impl $crate::generate::pointee::$pointee for $type {
            const IS_OBJECT: bool = $is_object;

            #[inline]
            fn boxed($source: &mut $crate::generate::source::Source) -> Option<Box<Self>> {
                $boxed
            }
        }
    };
}
pub(super) use targets;

macro_rules! sequences {
    ($([$($generics:tt)*] $type:ty = $inner:ty;)*) => {$(
        impl<$($generics)*> Enumerate for $type {
            const SHAPE: Shape = Shape::Sequence;
            const GAPS: Gaps = Gaps::SHARING;

            fn enumerate(source: &mut Source) -> Option<Self> {
                let start = source.chooser().len;
                shared(Self::from(source.draw::<$inner>()?), true, source, start)
            }
        }
    )*};
}

sequences! {
    [T: Enumerate] Rc<[T]> = Vec<T>;
    [T: Enumerate] Arc<[T]> = Vec<T>;
    [] Rc<str> = String;
    [] Arc<str> = String;
}

/// Gives `pointer` alone, or if it `varies`, in its other form too: with another owner, who never lets go.
fn shared<P: Clone + std::ops::Deref>(pointer: P, varies: bool, source: &Source, start: usize) -> Option<P> {
    if varies && source.form(1)? == 1 {
        leaks::count_since(size_of_val(&*pointer), source, start);
        super::anchor::forget(pointer.clone());
    }
    Some(pointer)
}
