//! Pointers to the objects of required traits, each of which leads to a stand-in.

use super::object::StandIn;
use crate::generate::source::Source;

/// Builds what a trait object points to.
pub fn object(source: &mut Source) -> Option<Box<StandIn>> {
    source.draw()
}

/// Gives values to pointers to `dyn $bound`, with any auto traits. `$pointers` are the traits of those pointers.
#[doc(hidden)]
#[macro_export]
macro_rules! __objects {
    ($generics:tt $bound:tt $bounds:tt $pointers:tt) => {
        $crate::__objects!(@each $generics $bound $bounds $pointers []
            [marker::Send] [marker::Sync] [marker::Unpin] [panic::UnwindSafe] [panic::RefUnwindSafe]);
    };
    (@each $generics:tt $bound:tt $bounds:tt $pointers:tt [$($auto:tt)*] [$($next:tt)*] $($rest:tt)*) => {
        $crate::__objects!(@each $generics $bound $bounds $pointers [$($auto)*] $($rest)*);
        $crate::__objects!(@each $generics $bound $bounds $pointers [$($auto)* + ::core::$($next)*] $($rest)*);
    };
    (@each $generics:tt $bound:tt $bounds:tt [$($pointer:ident)*] $auto:tt) => {
        $($crate::__objects!(@one $generics $bound $bounds $pointer $auto);)*
    };
    (@one [$($generics:tt)*] [$($bound:tt)*] [$($bounds:tt)*] $pointer:ident [$($auto:tt)*]) => {
        #[automatically_derived]
        impl<'__a, $($generics)*> $crate::__private::$pointer for dyn $($bound)* $($auto)* + '__a where $($bounds)* {
            #[inline]
            fn boxed(source: &mut $crate::Source) -> ::core::option::Option<$crate::__private::Box<Self>> {
                ::core::option::Option::Some($crate::__private::object(source)?)
            }
        }
    };
}
