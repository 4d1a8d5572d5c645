//! The model of a digital pin.

use super::bus::ENDLESS;
use super::faults;
use crate::choice::gaps::Gaps;
use crate::generate::pointee::Pointee;
use crate::generate::source::{Enumerate, Source};
use crate::models::call::{Call, Data};
use crate::models::model::{Model, Name, without_invariants};
use crate::models::objects::objects;
use crate::session::structure::{Structure, Visitor};
use embedded_hal::digital::{Error, ErrorKind, ErrorType, InputPin, OutputPin, StatefulOutputPin};
use std::fmt::{self, Debug, Formatter};
use std::marker::PhantomData;

/// Every lawful [`InputPin`], [`OutputPin`] and [`StatefulOutputPin`].
///
/// It starts at either level, and each read may find either, whatever it was set to. Each call may fail, and a change
/// that fails may have taken effect.
pub struct Pin<E = ErrorKind> {
    model: Model,
    is_set_high: bool,
    is_high: bool,
    log: Vec<bool>,
    failed: bool,
    error: PhantomData<fn() -> E>,
}

impl<E> Pin<E> {
    /// The level that it was last set to or read at.
    pub fn is_high(&self) -> bool {
        self.is_high
    }

    /// Each level that it has been set to in the call under check, with `true` for high.
    pub fn log(&self) -> &[bool] {
        &self.log
    }

    /// Whether it has given an error in the call under check.
    pub fn failed(&self) -> bool {
        self.failed
    }
}

impl<E: Error + Enumerate> Pin<E> {
    fn begin(&mut self) -> (Call, Result<(), E>) {
        let mut call = Call::new(&mut self.model);
        let result = faults::any(&mut call);
        self.failed |= result.is_err() && !call.is_preparation();
        (call, result)
    }

    fn set(&mut self, method: &str, level: bool) -> Result<(), E> {
        let (mut call, result) = self.begin();
        let takes_effect = result.is_ok() || call.is_odd();
        if takes_effect {
            (self.is_set_high, self.is_high) = (level, level);
            self.log.extend((!call.is_preparation()).then_some(level));
        }
        let effect = if takes_effect && result.is_err() { ", but takes effect" } else { "" };
        call.trace("Pin", &|| format!("{method}() -> {result:?}{effect}"));
        result
    }

    fn is_at(&mut self, method: &str, level: bool) -> Result<bool, E> {
        let (mut call, result) = self.begin();
        if self.model.readings > ENDLESS {
            call.give_up();
        }
        let result = result.map(|()| {
            self.is_high ^= match call.data(&mut self.model) {
                Data::Drawn(mut source) => source.draw().unwrap_or(false),
                Data::Stuck => false,
                Data::Noise(seed) => seed % 2 == 1,
            };
            self.is_high == level
        });
        call.trace("Pin", &|| format!("{method}() -> {result:?}"));
        result
    }

    fn is_set_to(&mut self, method: &str, level: bool) -> Result<bool, E> {
        let (call, result) = self.begin();
        let result = result.map(|()| self.is_set_high == level);
        call.trace("Pin", &|| format!("{method}() -> {result:?}"));
        result
    }
}

impl<E: Error> ErrorType for Pin<E> {
    type Error = E;
}

impl<E: Error + Enumerate> InputPin for Pin<E> {
    fn is_high(&mut self) -> Result<bool, E> {
        self.is_at("is_high", true)
    }

    fn is_low(&mut self) -> Result<bool, E> {
        self.is_at("is_low", false)
    }
}

impl<E: Error + Enumerate> OutputPin for Pin<E> {
    fn set_low(&mut self) -> Result<(), E> {
        self.set("set_low", false)
    }

    fn set_high(&mut self) -> Result<(), E> {
        self.set("set_high", true)
    }
}

impl<E: Error + Enumerate> StatefulOutputPin for Pin<E> {
    fn is_set_high(&mut self) -> Result<bool, E> {
        self.is_set_to("is_set_high", true)
    }

    fn is_set_low(&mut self) -> Result<bool, E> {
        self.is_set_to("is_set_low", false)
    }
}

impl<E> Enumerate for Pin<E> {
    const GAPS: Gaps = Gaps::MODEL;

    fn enumerate(source: &mut Source) -> Option<Self> {
        let (model, is_high) = (Model::new(source), source.draw()?);
        Some(Self { model, is_set_high: is_high, is_high, log: Vec::new(), failed: false, error: PhantomData })
    }
}

impl<E> Clone for Pin<E> {
    fn clone(&self) -> Self {
        Self { log: self.log.clone(), ..*self }
    }
}

impl<E> Debug for Pin<E> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let failed = if self.failed { ", failed: true" } else { "" };
        write!(formatter, "{} {{ is_high: {}{failed} }}", Name("Pin", self.model.identity), self.is_high)
    }
}

impl<E> Structure for Pin<E> {
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        visitor.lends = true;
        let flags = |pin: &Self| (pin.is_set_high, pin.is_high, pin.failed);
        flags(self).visit(&flags(other), visitor) && self.log.visit(&other.log, visitor)
    }
}

without_invariants!([E] Pin<E>);
objects!(Pointee [E: Error + Enumerate + 'a] [InputPin<Error = E>] [] |source| source.draw::<Pin<E>>()?);
objects!(Pointee [E: Error + Enumerate + 'a] [OutputPin<Error = E>] [] |source| source.draw::<Pin<E>>()?);
