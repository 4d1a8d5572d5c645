//! Gives values to pointers to the objects of std's traits, each of which leads to a model.

use super::closure::Closure;
use super::future::Ready;
use super::items::Items;
use super::reader::Reader;
use super::writer::Writer;
use crate::generate::pointee::{Counted, Pointee};
use crate::generate::source::{Enumerate, Source};
use crate::session::structure::Structure;
use crate::session::value::{Printed, Structured};
use std::fmt::{self, Debug};
use std::io;

/// Implements `$pointee` for the object, alone and with the usual auto traits, which then bind the `$held` types too.
macro_rules! objects {
    ($pointee:ident $generics:tt $object:tt $held:tt |$source:ident| $build:expr) => {
        objects!(@one $pointee $generics $object $held [] |$source| $build);
        objects!(@one $pointee $generics $object $held [+ Send] |$source| $build);
        objects!(@one $pointee $generics $object $held [+ Send + Sync] |$source| $build);
    };
    (@one $pointee:ident [$($generics:tt)*] [$($object:tt)*] [$($held:ident)?] [$($auto:tt)*] |$source:ident| $build:expr) => {
        impl<'a, $($generics)*> $pointee for dyn $($object)* $($auto)* + 'a where objects!(@held $($held)?): 'a $($auto)* {
            #[inline]
            fn boxed($source: &mut Source) -> Option<Box<Self>> {
                Some(Box::new($build))
            }
        }
    };
    (@held) => { () };
    (@held $held:ident) => { $held };
}
#[cfg(feature = "embedded-hal")]
pub(super) use objects;

objects!(Pointee [] [io::Read] [] |source| source.draw::<Reader>()?);
objects!(Pointee [] [io::BufRead] [] |source| source.draw::<Reader>()?);
objects!(Pointee [] [io::Write] [] |source| source.draw::<Writer>()?);
objects!(Pointee [] [fmt::Write] [] |source| source.draw::<Writer>()?);
objects!(Pointee [T: Enumerate] [Iterator<Item = T>] [T] |source| source.draw::<Items<T, false>>()?);
objects!(Pointee [T: Enumerate] [Future<Output = T>] [T] |source| source.draw::<Ready<T>>()?);

/// The closures of one signature. A parameter's may have any, since generated code makes that.
macro_rules! closures {
    ($($make:ident($($name:ident: $type:ident $(by $and:tt $sized:ident)?),*);)*) => {$(
        fn $make<$($type: Debug + Structure $(+ ?$sized)?,)* R: Enumerate + Debug>(
            closure: Closure,
        ) -> impl Fn($($($and)? $type),*) -> R + Send + Sync {
            move |$($name),*| {
                let mut invocation = closure.call(&[$(&Structured::<$type>(&$name)),*]);
                let result = invocation.result(Some(Source::draw::<R>));
                invocation.returned(&Printed(&result));
                result
            }
        }
        closures!(@kinds $make [$($type: Debug + Structure $(+ ?$sized)? + 'a,)* R: Enumerate + Debug + 'a] ($($($and)? $type),*));
    )*};
    (@kinds $make:ident $generics:tt $inputs:tt) => {
        objects!(Pointee $generics [Fn $inputs -> R] [] |source| $make(Closure::new(source, true)));
        objects!(Counted $generics [Fn $inputs -> R] [] |source| $make(Closure::new(source, true)));
        objects!(Pointee $generics [FnMut $inputs -> R] [] |source| $make(Closure::new(source, false)));
        objects!(Pointee $generics [FnOnce $inputs -> R] [] |source| $make(Closure::new(source, false)));
    };
}

#[allow(coherence_leak_check, reason = "`Fn(&A)` is for all lifetimes, and `Fn(A)` is not")]
const _: () = {
    closures! {
        of_none();
        of_one(first: A);
        of_one_borrowed(first: A by & Sized);
        of_two(first: A, second: B);
        of_two_borrowed(first: A by & Sized, second: B by & Sized);
    }
};
