//! Tells from a type's name whether its lifetimes can matter. In doubt, they can.

use std::any::type_name;
use std::marker::PhantomData;

/// Types of the standard library that hold no lifetime of their own.
const STANDARD: &str = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64 bool char str \
    alloc::string::String alloc::vec::Vec alloc::boxed::Box core::option::Option core::result::Result \
    alloc::collections::vec_deque::VecDeque alloc::collections::btree::map::BTreeMap \
    alloc::collections::btree::set::BTreeSet alloc::vec::into_iter::IntoIter core::ops::range::Bound \
    core::time::Duration std::path::PathBuf std::path::Path";

/// Whether the type with this name has no lifetime at all.
pub(super) fn is_lifetime_free(name: &str) -> bool {
    // Closures, trait objects and raw pointers may all hold a borrow that their names do not show.
    let may_borrow = name.contains(['&', '\'', '{', '*']) || paths(name).any(|path| path == "dyn");
    !may_borrow && (names_show_lifetimes() || is_standard(name))
}

/// Whether the traits of the type with this name are the same for all its lifetimes.
pub(super) fn is_portable(name: &str) -> bool {
    // No user can implement a trait for a type that is standard throughout, and ours and std's do not discriminate.
    is_lifetime_free(name) || is_standard(name)
}

/// Older compilers leave lifetimes out of names.
fn names_show_lifetimes() -> bool {
    struct Borrower<'a>(PhantomData<&'a ()>);
    type_name::<Borrower<'_>>().contains('\'')
}

fn is_standard(name: &str) -> bool {
    paths(name).all(|path| path == "mut" || path.parse::<u64>().is_ok() || STANDARD.split(' ').any(|it| it == path))
}

fn paths(name: &str) -> impl Iterator<Item = &str> {
    name.split(|letter: char| !letter.is_alphanumeric() && letter != '_' && letter != ':')
        .filter(|path| !path.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Owner;
    struct Label<'a>(PhantomData<&'a str>);

    fn kinds<T: ?Sized>() -> (bool, bool) {
        (is_lifetime_free(type_name::<T>()), is_portable(type_name::<T>()))
    }

    #[test]
    fn owned_types_are_free_and_standard_references_are_portable() {
        assert_eq!(kinds::<Vec<(String, [u8; 3], ())>>(), (true, true));
        assert_eq!(kinds::<Option<&mut [&str]>>(), (false, true));
        assert_eq!(kinds::<Owner>(), (names_show_lifetimes(), names_show_lifetimes()));
    }

    #[test]
    fn whatever_may_hide_a_lifetime_is_neither() {
        assert_eq!(kinds::<Vec<Label<'static>>>(), (false, false));
        assert_eq!(kinds::<&Owner>(), (false, false));
        assert_eq!(kinds::<Box<dyn Send>>(), (false, false));
        assert_eq!(kinds::<std::str::Chars<'_>>(), (false, false));
        assert!(!is_portable(std::any::type_name_of_val(&|| 0)));
    }
}
