//! Short forms for the many types whose values are made of other types' values.

/// Implements `Enumerate`. Each is inline, so that it costs a build nothing unless it is used.
macro_rules! generators {
    ($([$($generics:tt)*] $type:ty, $gaps:ident $(, $shape:ident)?, |$source:pat_param| $build:expr;)*) => {$(
        impl<$($generics)*> $crate::generate::source::Enumerate for $type {
            const GAPS: $crate::choice::gaps::Gaps = $crate::choice::gaps::Gaps::$gaps;
            $(const SHAPE: $crate::generate::source::Shape = $crate::generate::source::Shape::$shape;)?

            #[inline]
            fn enumerate($source: &mut $crate::generate::source::Source) -> Option<Self> {
                $build
            }
        }
    )*};
}

/// The same for types that hold no invariant and borrow nothing.
macro_rules! leaves {
    ($($type:ty, $gaps:ident $(, $shape:ident)?, |$source:pat_param| $build:expr;)*) => {$(
        $crate::generate::mapped::generators!([] $type, $gaps $(, $shape)?, |$source| $build;);
        $crate::generate::invariant::without_parts!($type);
        impl $crate::generate::plain::Plain for $type {}
    )*};
}

pub(super) use {generators, leaves};
