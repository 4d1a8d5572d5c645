//! Values of any type, which the engine prints and tells apart as far as their types allow.

use super::abilities::{Abilities, Boxed, Equal, Feed, Format, Visit};
use super::erased::{Kept, Pattern, Reach};
use super::hook::install_hook;
use super::lookup::known;
use super::printing::untimed;
use super::structure::{Structure, Visitor};
pub(crate) use super::text::abridge::abridged;
use super::text::{Printer, written};
use crate::model::procedure::Procedure;
use std::fmt::{self, Debug, Formatter};

/// A reference to a value, with what its type can do.
pub trait Value {
    /// Whether it has `Debug`.
    fn is_printable(&self) -> bool {
        true
    }

    /// Writes it as `Debug` does, if it can.
    fn print(&self, formatter: &mut Formatter<'_>) -> fmt::Result;

    /// Shows it to `visitor`.
    fn show(&self, visitor: &mut Visitor) {
        visitor.hidden();
    }

    /// Whether it matches a pattern of `calls!`. `None` if that is for another type.
    fn matches(&self, _pattern: &Pattern) -> Option<bool> {
        None
    }

    /// A copy for `equals`, if it has `Clone` and `PartialEq`.
    fn keep(&self) -> Option<Kept> {
        None
    }

    /// Whether `PartialEq` says that it is the value that was kept.
    fn equals(&self, _kept: &Kept) -> bool {
        false
    }
}

/// A value that is out of reach.
#[derive(Debug)]
pub struct Unknown;

/// A value that has `Debug`.
#[derive(Debug)]
pub struct Printed<'a, T: ?Sized>(pub(crate) &'a T);

/// A value that has `Debug` and `Structure`.
#[derive(Debug)]
pub struct Structured<'a, T: ?Sized>(pub(crate) &'a T);

/// Any other value. What the compiler does not know of its type is looked up when it is needed.
#[derive(Debug)]
pub struct Typed<'a, T: ?Sized> {
    pub(crate) value: &'a T,
    pub(crate) format: Format<T>,
    pub(crate) feed: Feed<T>,
    pub(crate) visit: Visit<T>,
    pub(crate) reach: Reach,
}

/// A value with the means to print it that a probe has found.
pub(crate) struct Formatted<'a, T: ?Sized>(pub &'a T, pub Format<T>);

/// An argument of a `pure` procedure, which `PartialEq` may tell from others where its parts cannot be seen.
/// The flag says that its type is `Send` and `Sync`.
pub struct Comparable<'a, T: ?Sized>(pub &'a dyn Value, pub &'a T, pub Equal<T>, pub Boxed<T>, pub bool);

impl<T: ?Sized> Debug for Comparable<'_, T> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0.print(formatter)
    }
}

impl<T: ?Sized> Value for Comparable<'_, T> {
    fn matches(&self, pattern: &Pattern) -> Option<bool> {
        pattern.matches(self.1)
    }

    fn is_printable(&self) -> bool {
        self.0.is_printable()
    }

    fn print(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0.print(formatter)
    }

    fn show(&self, visitor: &mut Visitor) {
        self.0.show(visitor);
    }

    fn keep(&self) -> Option<Kept> {
        // A value that holds a NaN does not equal itself.
        let boxed = self.3.filter(|_| self.2.is_some_and(|equal| equal(self.1, self.1)))?;
        Kept::new(|| boxed(self.1), self.4)
    }

    fn equals(&self, kept: &Kept) -> bool {
        self.2.zip(kept.get()).is_some_and(|(equal, kept)| equal(self.1, kept))
    }
}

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

impl<T: Debug + Structure + ?Sized> Value for Structured<'_, T> {
    fn matches(&self, pattern: &Pattern) -> Option<bool> {
        pattern.matches(self.0)
    }

    fn print(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }

    fn show(&self, visitor: &mut Visitor) {
        self.0.visit(self.0, visitor);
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
}

impl<T: ?Sized> Typed<'_, T> {
    fn formatted(&self) -> Formatted<'_, T> {
        Formatted(self.value, if self.format.is_some() { self.format } else { known(self.reach).format })
    }
}

impl<T: ?Sized> Value for Typed<'_, T> {
    fn matches(&self, pattern: &Pattern) -> Option<bool> {
        pattern.matches(self.value)
    }

    fn is_printable(&self) -> bool {
        self.formatted().is_printable()
    }

    fn print(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.formatted().print(formatter)
    }

    fn show(&self, visitor: &mut Visitor) {
        let known = if self.visit.is_some() { Abilities::NONE } else { known(self.reach) };
        match self.visit.or(known.visit) {
            Some(visit) => visit(self.value, self.value, visitor),
            None => visitor.opaque([self.value; 2], None, self.format.or(known.format), self.feed.or(known.feed)),
        };
    }
}

/// The value as a report shows it.
pub(crate) fn text(value: &dyn Value) -> String {
    abridged(&text_up_to(value, usize::MAX))
}

/// The value as `Debug` prints it, or `_`. It ends soon after `most` bytes.
pub(crate) fn text_up_to(value: &dyn Value, most: usize) -> String {
    if !value.is_printable() {
        return "_".to_owned();
    }
    install_hook();
    untimed(&|| written(format_args!("{:?}", Printer(&|formatter| value.print(formatter))), most))
}

/// The name of a type without its modules, for a value that cannot be printed.
pub(crate) fn short_name(name: &str) -> String {
    if name.ends_with("{{closure}}") {
        return "a closure".to_owned();
    }
    let words = name.split_inclusive(|letter: char| !letter.is_alphanumeric() && letter != '_' && letter != ':');
    words.map(|word| word.rsplit("::").next().unwrap_or(word)).collect()
}

/// A call as it would be written.
pub(crate) fn call_text(procedure: &Procedure, arguments: &[&dyn Value]) -> String {
    abridged(&whole_call_text(procedure, arguments))
}

/// The same with nothing abridged, as replay tokens know it.
pub(crate) fn whole_call_text(procedure: &Procedure, arguments: &[&dyn Value]) -> String {
    let mut arguments: Vec<String> = arguments.iter().map(|argument| text_up_to(*argument, usize::MAX)).collect();
    let method = procedure.method();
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
        let looked_up = Typed { value: &7_u16, format: None, feed: None, visit: None, reach: Reach::Portable };
        let texts = [&Printed("a") as &dyn Value, &looked_up, &Unknown, &Printed(&Fragile)].map(text);
        assert_eq!(texts, ["\"a\"", "7", "_", "<its Debug panicked>"]);
    }
}
