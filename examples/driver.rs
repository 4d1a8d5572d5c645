//! A driver for a temperature sensor on SPI. It is checked against every bus and pin that embedded-hal allows: any
//! data, and a fault at any step.

use contract_runtime::{Enumerate, contract};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiBus;

#[cfg(test)]
use contract_runtime::models::hal;

const STATUS: u8 = 0x00;
const READING: u8 = 0x01;
const READY: u8 = 0x01;

/// Why there is no reading.
#[derive(Debug, PartialEq)]
pub enum Error<B, P> {
    /// The bus failed.
    Bus(B),
    /// The pin that selects the sensor failed.
    Select(P),
    /// The sensor had nothing after three tries.
    Busy,
}

/// The sensor, on a bus that it shares with other devices.
#[derive(Debug, Enumerate)]
pub struct Sensor<B, P> {
    bus: B,
    select: P,
}

#[contract]
impl<B: SpiBus, P: OutputPin> Sensor<B, P> {
    /// The temperature in sixteenths of a degree. Whatever the bus does, it is left free for other devices.
    #[contract(post = |Ok(reading)| (-2048..2048).contains(reading))]
    #[contract(
        given(B = hal::SpiBus, P = hal::Pin),
        post = self.select.is_high() || self.select.failed(),
        post = implies(self.bus.failed(), result.is_err()),
        post = self.bus.log().len() <= 4,
    )]
    pub fn temperature(&mut self, delay: &mut impl DelayNs) -> Result<i16, Error<B::Error, P::Error>> {
        for _ in 0..3 {
            if self.register(STATUS)?[0] & READY != 0 {
                return Ok(i16::from_be_bytes(self.register(READING)?) >> 4);
            }
            delay.delay_ms(10);
        }
        Err(Error::Busy)
    }

    fn register(&mut self, address: u8) -> Result<[u8; 2], Error<B::Error, P::Error>> {
        let mut frame = [address, 0, 0];
        self.select.set_low().map_err(Error::Select)?;
        // A `?` here would return with the sensor still selected, and the check would show the fault that does it.
        let sent = self.bus.transfer_in_place(&mut frame).and_then(|()| self.bus.flush());
        self.select.set_high().map_err(Error::Select)?;
        sent.map_err(Error::Bus)?;
        Ok([frame[1], frame[2]])
    }
}

fn main() {
    println!("This driver needs hardware. `cargo test --example driver` checks it without any.");
}
