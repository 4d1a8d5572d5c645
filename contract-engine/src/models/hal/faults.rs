//! The errors that buses and pins give.

use crate::choice::gaps::Gaps;
use crate::generate::source::{Enumerate, Source};
use crate::models::call::{Call, Way};
use crate::models::model::without_invariants;
use crate::session::structure::{Structure, Visitor};
use embedded_hal::digital::ErrorKind as DigitalFault;
use embedded_hal::i2c::ErrorKind as I2cFault;
use embedded_hal::i2c::NoAcknowledgeSource;
use embedded_hal::spi::ErrorKind as SpiFault;
use embedded_hal::{digital, i2c, spi};
use std::fmt::{self, Debug, Display, Formatter};

const I2C: [I2cFault; 7] = [
    I2cFault::Other,
    I2cFault::NoAcknowledge(NoAcknowledgeSource::Address),
    I2cFault::NoAcknowledge(NoAcknowledgeSource::Data),
    I2cFault::NoAcknowledge(NoAcknowledgeSource::Unknown),
    I2cFault::Bus,
    I2cFault::ArbitrationLoss,
    I2cFault::Overrun,
];
const SPI: [SpiFault; 5] =
    [SpiFault::Other, SpiFault::Overrun, SpiFault::ModeFault, SpiFault::FrameFormat, SpiFault::ChipSelectFault];

/// The error of a driver that asks for the same one from a bus and a pin, or for a `std::error::Error`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct AnyFault(usize);

/// Fails the call with any `E`, or lets it go on. A type without values never fails it.
pub(super) fn any<E: Enumerate>(call: &mut Call) -> Result<(), E> {
    if !E::ends_within(8) || call.way(&[Way::Usual, Way::Failing]) == Way::Usual {
        return Ok(());
    }
    call.source().and_then(Source::draw).map_or(Ok(()), Err)
}

macro_rules! listed {
    ($($type:ty = $values:expr;)*) => {$(
        impl Enumerate for $type {
            const GAPS: Gaps = Gaps::NONE;

            fn enumerate(source: &mut Source) -> Option<Self> {
                Some($values[source.__variant($values.len(), 0)?])
            }
        }

        impl Structure for $type {
            fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
                let position = |value| $values.iter().position(|known| known == value).unwrap_or(usize::MAX) as u64;
                visitor.word(position(self), position(other))
            }
        }

        without_invariants!([] $type);
    )*};
}

listed! {
    I2cFault = I2C;
    SpiFault = SPI;
    DigitalFault = [DigitalFault::Other];
    digital::PinState = [digital::PinState::Low, digital::PinState::High];
    AnyFault = [0, 1, 2, 3, 4, 5, 6].map(AnyFault);
}

impl i2c::Error for AnyFault {
    fn kind(&self) -> I2cFault {
        I2C[self.0]
    }
}

impl spi::Error for AnyFault {
    fn kind(&self) -> SpiFault {
        SPI[self.0 % SPI.len()]
    }
}

impl digital::Error for AnyFault {
    fn kind(&self) -> DigitalFault {
        DigitalFault::Other
    }
}

impl Debug for AnyFault {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self.0 {
            0 => formatter.write_str("Other"),
            _ => write!(formatter, "{:?} or {:?}", i2c::Error::kind(self), spi::Error::kind(self)),
        }
    }
}

impl Display for AnyFault {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self:?}")
    }
}

impl std::error::Error for AnyFault {}
