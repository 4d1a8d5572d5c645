//! Prints and compares values whose types may or may not allow it.

use super::procedure::Procedure;
use std::fmt::{self, Debug, Display, Formatter};
use std::marker::PhantomData;

/// Formats a value.
pub type Format<T> = Option<fn(&T, &mut Formatter<'_>) -> fmt::Result>;
pub(super) type Equal<T> = Option<fn(&T, &T) -> bool>;

/// A value and the means to print it, if it has any.
#[derive(Clone, Copy)]
pub struct Shown<'a> {
    /// A `&T` and a `Format<T>`, as bits.
    value: std::mem::MaybeUninit<[*const (); 2]>,
    format: *const (),
    print: Option<unsafe fn(&Shown<'_>, &mut Formatter<'_>) -> fmt::Result>,
    lifetime: PhantomData<&'a ()>,
}

impl<'a> Shown<'a> {
    /// A value that cannot be printed.
    pub const UNKNOWN: Self =
        Self { value: std::mem::MaybeUninit::uninit(), format: std::ptr::null(), print: None, lifetime: PhantomData };

    /// Pairs a value with what a probe found.
    pub fn new<T: ?Sized>(value: &'a T, format: Format<T>) -> Self {
        unsafe fn print<T: ?Sized>(shown: &Shown<'_>, formatter: &mut Formatter<'_>) -> fmt::Result {
            // SAFETY: `new` stored these for the same `T`.
            let (value, format): (&T, fn(&T, &mut Formatter<'_>) -> fmt::Result) =
                unsafe { (shown.value.as_ptr().cast::<&T>().read(), std::mem::transmute_copy(&shown.format)) };
            format(value, formatter)
        }
        let mut shown = Self::UNKNOWN;
        if let Some(format) = format {
            // SAFETY: a reference takes at most two words.
            unsafe { shown.value.as_mut_ptr().cast::<&T>().write(value) };
            shown.format = format as *const ();
            shown.print = Some(print::<T>);
        }
        shown
    }

    pub(crate) fn is_known(&self) -> bool {
        self.print.is_some()
    }
}

impl Display for Shown<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        struct Raw<'a>(Shown<'a>);

        impl Debug for Raw<'_> {
            fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
                // SAFETY: `print` was made for this value.
                self.0.print.map_or(Ok(()), |print| unsafe { print(&self.0, formatter) })
            }
        }

        // A value's own `Debug` may panic, or call what has a contract.
        let text = super::thread::quietly(|| {
            super::thread::current().site = super::thread::Site::GENERATOR;
            format!("{:?}", Raw(*self))
        });
        formatter.write_str(match &text {
            Ok(text) if self.is_known() => text,
            Ok(_) => "_",
            Err(_) => "<its Debug panicked>",
        })
    }
}

impl Debug for Shown<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, formatter)
    }
}

/// A call as it would be written.
pub(crate) fn call_text(procedure: &Procedure, arguments: &[Shown<'_>]) -> String {
    let mut arguments: Vec<String> = arguments.iter().map(Shown::to_string).collect();
    let method = procedure.name.rsplit("::").next().unwrap_or(procedure.name);
    match procedure.parameters.first() {
        Some(&"self") if !arguments.is_empty() => {
            let receiver = arguments.remove(0);
            format!("{receiver}.{method}({})", arguments.join(", "))
        }
        _ => format!("{}({})", procedure.name, arguments.join(", ")),
    }
}

/// Whether two values are equal, taking a NaN to equal itself. `None` if they cannot be compared.
pub fn same<T: ?Sized>(first: &T, second: &T, equal: Equal<T>, format: Format<T>) -> Option<bool> {
    match equal {
        Some(equal) if equal(first, second) => Some(true),
        Some(equal) if equal(first, first) => Some(false),
        _ => format.map(|_| Shown::new(first, format).to_string() == Shown::new(second, format).to_string()),
    }
}
