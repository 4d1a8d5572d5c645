//! `FromStr`.

use super::trial::{Known, Trial};
use crate::call::run::Run;
use crate::generate::source::Enumerate;
use std::str::FromStr;

/// A type that can be printed.
#[diagnostic::on_unimplemented(
    message = "the law of `FromStr` is that it parses what `Display` prints, and `{Self}` has no `Display`",
    note = "implement `Display`, or write `#[contract]` in place of `#[provides]`"
)]
pub trait Printed: ToString {}

#[diagnostic::do_not_recommend]
impl<T: std::fmt::Display> Printed for T {}

/// `FromStr`.
pub fn from_str<T: Enumerate + FromStr + Printed>(run: &mut Run, known: Known<T>, error: Known<T::Err>) -> Option<()> {
    let value = known.draw(run, 0)?;
    let trial = Trial::begin(run)?;
    let text = value.to_string();
    let parsed = text.parse::<T>();
    let holds = parsed.as_ref().is_ok_and(|parsed| match known.equal {
        Some(_) => known.may_be_equal(&value, parsed),
        None => parsed.to_string() == text,
    });
    trial.law(holds, "`from_str` parses what `Display` prints", &|| match &parsed {
        Ok(parsed) => format!("it prints as {text:?}, which parses as {}", known.text(parsed)),
        Err(why) => format!("it prints as {text:?}, which parses as Err({})", error.text(why)),
    })
}
