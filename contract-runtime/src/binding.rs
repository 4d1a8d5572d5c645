//! Binds requirements to providers at compile time, with or without `std`.
//!
//! `#[provides] fn f` emits a module `__provider_of_f`. A requirement looks that name up through a glob import in an
//! inner block, which shadows [`missing`] in the outer one, and so learns at compile time whether it exists.

/// What a lookup finds where nothing provides the name.
pub mod missing {
    /// The path of the marker's module.
    pub const MARKER: &str = "";
    /// Whether the marker is that of a `pub use`.
    pub const REEXPORTED: bool = false;
    /// The provider.
    #[allow(non_upper_case_globals, reason = "it takes the place of a function")]
    pub const call: () = ();
    pub use self::call as twin;

    /// The provider's description.
    #[cfg(feature = "std")]
    pub fn procedure() -> Option<&'static contract_engine::__private::Procedure> {
        None
    }
}

/// Whether two modules have the same parent. Markers travel with any glob import, so one counts only if it was
/// declared where it is looked for.
pub const fn same_parent(first: &str, second: &str) -> bool {
    let (first, second) = (first.as_bytes(), second.as_bytes());
    let length = parent(first);
    let mut at = 0;
    while at < length && at < second.len() && first[at] == second[at] {
        at += 1;
    }
    length > 0 && at == length && parent(second) == length
}

/// Whether `marker` lies directly in a module called `name`.
pub const fn declared_in(marker: &str, name: &str) -> bool {
    let (marker, name) = (marker.as_bytes(), name.as_bytes());
    let home = parent(marker);
    let mut at = 0;
    while at < name.len() && at < home && marker[home - 1 - at] == name[name.len() - 1 - at] {
        at += 1;
    }
    at == name.len() && (at == home || matches!(marker[home - 1 - at], b':' | b'#'))
}

/// The length of the path of the parent of `path`.
const fn parent(path: &[u8]) -> usize {
    let mut end = path.len();
    while end > 0 && path[end - 1] != b':' {
        end -= 1;
    }
    end.saturating_sub(2)
}

/// Picks one of four values of different types.
#[derive(Debug)]
pub struct Pick<const N: usize>;

macro_rules! picks {
    ($($number:tt $type:ident),*) => {$(
        impl Pick<$number> {
            /// The value at this position.
            #[inline(always)]
            pub fn of<A, B, C, D>(values: (A, B, C, D)) -> $type {
                values.$number
            }
        }
    )*};
}

picks!(0 A, 1 B, 2 C, 3 D);

/// The type at a position in a list such as `(A, (B, ()))`.
#[derive(Debug)]
pub struct Fits<const AT: usize, List>(List);

/// Names the default instance of a type parameter.
pub trait Instantiate {
    /// The type.
    type Type;
}

impl<First, Rest> Instantiate for Fits<0, (First, Rest)> {
    type Type = First;
}

macro_rules! positions {
    ($($at:literal)*) => {$(
        impl<First, Rest> Instantiate for Fits<$at, (First, Rest)>
        where
            Fits<{ $at - 1 }, Rest>: Instantiate,
        {
            type Type = <Fits<{ $at - 1 }, Rest> as Instantiate>::Type;
        }
    )*};
}

positions!(1 2 3 4 5 6 7 8 9 10 11 12);

/// The first of some types for which `$prober` says `FITS`. With none, `$refusal` fails the build.
///
/// After `models`, ours follow those types. `$error` is what a bound asks of their `Error`, or `any` for one that
/// suits every trait.
#[doc(hidden)]
#[macro_export]
macro_rules! __first_fit {
    ($prober:ident $refusal:block [$($type:ty,)*]) => {
        <$crate::__private::Fits<{
            use $crate::__private::Unfit as _;
            match $crate::__private::offering(&[$($prober::<$type>::FITS),*]) {
                (_, 0) => $refusal,
                (first, _) => first,
            }
        }, $crate::__first_fit!(@list $($type,)*)> as $crate::__private::Instantiate>::Type
    };
    ($prober:ident $refusal:block [$($type:ty,)*] models $($error:tt)*) => {
        $crate::__with_hal! {
            $prober $refusal [
                $($type,)*
                $crate::models::Reader,
                $crate::models::Writer,
                $crate::__private::Socket,
                $crate::__private::File,
            ] $($error)*
        }
    };
    (@list) => { () };
    (@list $first:ty, $($rest:ty,)*) => { ($first, $crate::__first_fit!(@list $($rest,)*)) };
}

/// Adds the models of embedded-hal to the types of `__first_fit!`.
#[cfg(feature = "embedded-hal")]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_hal {
    ($prober:ident $refusal:block $types:tt any) => {
        $crate::__with_hal! { $prober $refusal $types [$crate::__private::AnyFault] }
    };
    ($prober:ident $refusal:block [$($type:ty,)*] $([$error:ty])?) => {
        $crate::__first_fit! {
            $prober $refusal [
                $($type,)*
                $crate::models::hal::I2c<$($error)?>,
                $crate::models::hal::SpiDevice<$($error)?>,
                $crate::models::hal::SpiBus<$($error)?>,
                $crate::models::hal::Pin<$($error)?>,
                $crate::models::hal::Delay,
            ]
        }
    };
}

/// Without that feature, it adds none.
#[cfg(not(feature = "embedded-hal"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __with_hal {
    ($prober:ident $refusal:block $types:tt $($error:tt)*) => {
        $crate::__first_fit! { $prober $refusal $types }
    };
}

/// Gives the substitute, where an inherent method does not give something better.
pub trait Otherwise: Sized {
    /// The substitute.
    fn __or<S>(self, substitute: S) -> S {
        substitute
    }
}

impl<T> Otherwise for T {}

/// Says `false`, where an inherent constant does not say `true`.
pub trait Unfit {
    /// Whether the type meets the bounds.
    const FITS: bool = false;
}

impl<T> Unfit for T {}

/// What a module has in place of `compose!`, so that its children can bind to its own items without one.
pub mod uncomposed {
    /// Lists no module.
    pub mod __compose_is_missing {
        /// The path of no module.
        pub const MARKER: &str = "";
        pub use crate::__search_nothing as search;
    }
}

/// Searches no module for a provider.
#[doc(hidden)]
#[macro_export]
macro_rules! __search_nothing {
    (offers $($rest:tt)*) => {
        &[]
    };
    (pick $($rest:tt)*) => {
        ()
    };
}

/// The position of the first of `offers` that is true, and how many are.
pub const fn offering(offers: &[bool]) -> (usize, usize) {
    let mut at = offers.len();
    let mut first = usize::MAX;
    let mut count = 0;
    while at > 0 {
        at -= 1;
        if offers[at] {
            first = at;
            count += 1;
        }
    }
    (first, count)
}
