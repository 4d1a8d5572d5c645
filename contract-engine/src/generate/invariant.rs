//! Invariants, and the search for a broken one inside a value.

/// A clause as its author wrote it.
#[derive(Debug)]
pub struct Clause {
    /// The clause's source text.
    pub text: &'static str,
    /// The file that holds it.
    pub file: &'static str,
    /// Its line.
    pub line: u32,
    /// Its column.
    pub column: u32,
}

/// A type with `#[contract(invariant = ..)]`.
pub trait Invariant {
    /// The first of the type's own clauses that is false.
    fn broken(&self) -> Option<&'static Clause>;
}

/// A type that can be searched for broken invariants.
pub trait Inspect {
    /// False if there is nothing to find, so that a collection of such values need not be read.
    const ANY: bool = true;

    /// A clause that is false of this value or of a part of it.
    fn inspect(&self) -> Option<&'static Clause>;
}

/// A generic type of the user's, which can be searched apart from what its type parameters stand for.
pub trait Partly {
    /// A clause that is false of this value, or of a part of it whose type is no parameter.
    fn inspect_partly(&self) -> Option<&'static Clause>;
}

macro_rules! without_parts {
    ($($type:ty),*) => {$(
        impl $crate::generate::invariant::Inspect for $type {
            const ANY: bool = false;

            #[inline(always)]
            fn inspect(&self) -> Option<&'static $crate::generate::invariant::Clause> {
                None
            }
        }
    )*};
}

without_parts!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char, (), str, String);
without_parts!(std::time::Duration, std::cmp::Ordering, std::path::PathBuf, std::path::Path, std::time::SystemTime);
without_parts!(std::io::Error, std::io::ErrorKind, std::fmt::Error, std::convert::Infallible);
without_parts!(dyn std::error::Error + '_, dyn std::error::Error + Send + Sync + '_);
without_parts!(dyn std::error::Error + Send + '_, std::ffi::OsString, std::ffi::OsStr, std::ffi::CStr);
pub(super) use without_parts;
