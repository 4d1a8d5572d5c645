//! Values of any type, which the engine prints and fingerprints as far as their types allow.

use super::abilities::{Equal, Feed, Format};
use super::erased::Reach;
use super::lookup::known;
use super::quiet::catch;
use super::thread;
use crate::model::digest::Digest;
use crate::model::procedure::Procedure;
use std::fmt::{self, Debug, Formatter};
use std::hash::Hash;

/// A reference to a value, with what its type can do.
pub trait Value {
    /// Whether it has `Debug`.
    fn is_printable(&self) -> bool {
        true
    }

    /// Writes it as `Debug` does, if it can.
    fn print(&self, formatter: &mut Formatter<'_>) -> fmt::Result;

    /// Hashes it. False if it has no `Hash`.
    fn feed(&self, _digest: &mut Digest) -> bool {
        false
    }
}

/// A value that is out of reach.
#[derive(Debug)]
pub struct Unknown;

/// A value that has `Debug`.
#[derive(Debug)]
pub struct Printed<'a, T: ?Sized>(pub(crate) &'a T);

/// A value that has `Debug` and `Hash`.
#[derive(Debug)]
pub struct Hashed<'a, T: ?Sized>(pub(crate) &'a T);

/// Any other value. What the compiler does not know of its type is looked up when it is needed.
#[derive(Debug)]
pub struct Typed<'a, T: ?Sized> {
    pub(crate) value: &'a T,
    pub(crate) format: Format<T>,
    pub(crate) feed: Feed<T>,
    pub(crate) reach: Reach,
}

/// A value with the means to print it that a probe has found.
pub(crate) struct Formatted<'a, T: ?Sized>(pub &'a T, pub Format<T>, pub Feed<T>);

impl Value for Unknown {
    fn is_printable(&self) -> bool {
        false
    }

    fn print(&self, _: &mut Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}

impl<T: Debug + ?Sized> Value for Printed<'_, T> {
    fn print(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

impl<T: Debug + Hash + ?Sized> Value for Hashed<'_, T> {
    fn print(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }

    fn feed(&self, digest: &mut Digest) -> bool {
        self.0.hash(digest);
        true
    }
}

impl<T: ?Sized> Value for Formatted<'_, T> {
    fn is_printable(&self) -> bool {
        self.1.is_some()
    }

    fn print(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let Some(format) = self.1 else { return Ok(()) };
        format(self.0, formatter)
    }

    fn feed(&self, digest: &mut Digest) -> bool {
        let Some(feed) = self.2 else { return false };
        feed(self.0, digest);
        true
    }
}

impl<T: ?Sized> Typed<'_, T> {
    fn formatted(&self) -> Formatted<'_, T> {
        Formatted(self.value, if self.format.is_some() { self.format } else { known(self.reach).format }, None)
    }
}

impl<T: ?Sized> Value for Typed<'_, T> {
    fn is_printable(&self) -> bool {
        self.formatted().is_printable()
    }

    fn print(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.formatted().print(formatter)
    }

    fn feed(&self, digest: &mut Digest) -> bool {
        Formatted(self.value, None, if self.feed.is_some() { self.feed } else { known(self.reach).feed }).feed(digest)
    }
}

/// The value as `Debug` prints it, or `_`.
pub(crate) fn text(value: &dyn Value) -> String {
    struct Shown<'a>(&'a dyn Value);

    impl Debug for Shown<'_> {
        fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
            self.0.print(formatter)
        }
    }

    if !value.is_printable() {
        return "_".to_owned();
    }
    let mut text = None;
    // A value's own `Debug` may panic, fail, or call what has a contract.
    let _ = catch(&mut || {
        thread::mute(true);
        let mut written = String::new();
        text = fmt::write(&mut written, format_args!("{:?}", Shown(value))).ok().map(|()| written);
    });
    text.unwrap_or_else(|| "<its Debug panicked>".to_owned())
}

/// The digest of a value, by `Hash` or else by `Debug`.
pub(crate) fn digest(value: &dyn Value) -> Option<u64> {
    let mut digest = Digest(1);
    if !value.feed(&mut digest) {
        value.is_printable().then(|| std::hash::Hasher::write(&mut digest, text(value).as_bytes()))?;
    }
    Some(digest.0)
}

/// Whether two values are equal, taking a NaN to equal itself. `None` if they cannot be compared.
pub(crate) fn same<T: ?Sized>(first: &T, second: &T, equal: Equal<T>, format: Format<T>) -> Option<bool> {
    match equal {
        Some(equal) if equal(first, second) => Some(true),
        Some(equal) if equal(first, first) => Some(false),
        _ if format.is_none() => None,
        _ => Some(text(&Formatted(first, format, None)) == text(&Formatted(second, format, None))),
    }
}

/// A call as it would be written.
pub(crate) fn call_text(procedure: &Procedure, arguments: &[&dyn Value]) -> String {
    let mut arguments: Vec<String> = arguments.iter().map(|argument| text(*argument)).collect();
    let method = procedure.name.rsplit("::").next().unwrap_or(procedure.name);
    match procedure.parameters.first() {
        Some(&"self") if !arguments.is_empty() => {
            let receiver = arguments.remove(0);
            format!("{receiver}.{method}({})", arguments.join(", "))
        }
        _ => format!("{}({})", procedure.name, arguments.join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Fragile;

    impl Debug for Fragile {
        fn fmt(&self, _: &mut Formatter<'_>) -> fmt::Result {
            panic!("no")
        }
    }

    #[test]
    fn every_value_has_a_text() {
        let looked_up = Typed { value: &7_u16, format: None, feed: None, reach: Reach::Portable };
        let texts = [&Printed("a") as &dyn Value, &looked_up, &Unknown, &Printed(&Fragile)].map(text);
        assert_eq!(texts, ["\"a\"", "7", "_", "<its Debug panicked>"]);
    }

    #[test]
    fn a_digest_needs_hash_or_debug() {
        assert_ne!(digest(&Hashed(&1)), digest(&Hashed(&2)));
        assert_ne!(digest(&Printed(&1.0)), digest(&Printed(&2.0)));
        assert_eq!(digest(&Unknown), None);
    }

    #[test]
    fn a_nan_is_the_same_as_itself() {
        assert_eq!(same(&f64::NAN, &f64::NAN, Some(f64::eq), Some(f64::fmt)), Some(true));
        assert_eq!(same(&1.0, &f64::NAN, Some(f64::eq), Some(f64::fmt)), Some(false));
        assert_eq!(same(&1.0, &1.0, None, None), None);
    }
}
