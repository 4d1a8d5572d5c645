//! The model of a delay.

use crate::choice::gaps::Gaps;
use crate::generate::pointee::Pointee;
use crate::generate::source::{Enumerate, Source};
use crate::models::call::Call;
use crate::models::model::{Model, Name, without_invariants};
use crate::models::objects::objects;
use crate::session::structure::{Structure, Visitor};
use embedded_hal::delay::DelayNs;
use std::fmt::{self, Debug, Formatter};
use std::time::Duration;

/// A [`DelayNs`] that takes no time.
#[derive(Clone)]
pub struct Delay {
    model: Model,
    log: Vec<Duration>,
}

impl Delay {
    /// Each pause that it has been asked for in the call under check.
    pub fn log(&self) -> &[Duration] {
        &self.log
    }

    fn pause(&mut self, method: &str, count: u32, nanoseconds: u64) {
        let call = Call::new(&mut self.model);
        call.trace("Delay", &|| format!("{method}({count})"));
        if !call.is_preparation() {
            self.log.push(Duration::from_nanos(u64::from(count) * nanoseconds));
        }
    }
}

impl DelayNs for Delay {
    fn delay_ns(&mut self, count: u32) {
        self.pause("delay_ns", count, 1);
    }

    fn delay_us(&mut self, count: u32) {
        self.pause("delay_us", count, 1_000);
    }

    fn delay_ms(&mut self, count: u32) {
        self.pause("delay_ms", count, 1_000_000);
    }
}

impl Enumerate for Delay {
    const GAPS: Gaps = Gaps::MODEL;

    fn enumerate(source: &mut Source) -> Option<Self> {
        Some(Self { model: Model::new(source), log: Vec::new() })
    }
}

impl Debug for Delay {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", Name("Delay", self.model.identity))?;
        match self.log.iter().sum() {
            Duration::ZERO => Ok(()),
            total => write!(formatter, " {{ total: {total:?} }}"),
        }
    }
}

impl Structure for Delay {
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        visitor.lends = true;
        self.log.visit(&other.log, visitor)
    }
}

without_invariants!([] Delay);
objects!(Pointee [] [DelayNs] [] |source| source.draw::<Delay>()?);
