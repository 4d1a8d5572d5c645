//! Models of the traits of embedded-hal 1: any data, and a fault at any step.
//!
//! Each has an `Error` of its trait's own `ErrorKind`, or of any other type that has values: a `Pin<Infallible>` never
//! fails. After 32 reads the usual data is no longer zeros but noise, so a loop that polls gets to its end.

mod bus;
mod delay;
pub(super) mod faults;
mod i2c;
mod pin;
mod spi;

pub use bus::Transfer;
pub use delay::Delay;
pub use i2c::I2c;
pub use pin::Pin;
pub use spi::{SpiBus, SpiDevice};
