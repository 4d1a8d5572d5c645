//! A driver for a temperature sensor, checked against every bus that keeps the trait's contract: any byte, and a
//! fault at any step.

use contract_runtime::{Enumerate, contract, requires};

#[derive(Clone, Copy, Debug, PartialEq, Enumerate)]
enum BusError {
    Timeout,
    Parity,
}

#[requires]
trait Bus {
    #[contract(pure)]
    fn is_selected(&self) -> bool;

    #[contract(pre = !self.is_selected(), post = self.is_selected())]
    fn select(&mut self);

    #[contract(pre = self.is_selected(), post = !self.is_selected())]
    fn release(&mut self);

    #[contract(pre = self.is_selected() && register < 0x80, post = self.is_selected())]
    fn read(&mut self, register: u8) -> Result<u8, BusError>;
}

const STATUS: u8 = 0x00;
const HIGH: u8 = 0x01;
const LOW: u8 = 0x02;
const READY: u8 = 0x01;

#[derive(Debug, PartialEq)]
enum Error {
    Bus(BusError),
    Busy,
}

/// The temperature in sixteenths of a degree. Whatever happens, the bus is left free for other devices.
#[contract(
    pre = !bus.is_selected(),
    post = !bus.is_selected(),
    post = result.as_ref().ok().is_none_or(|reading| (-2048..2048).contains(reading)),
)]
fn temperature(bus: &mut impl Bus) -> Result<i16, Error> {
    bus.select();
    // A `?` here would return with the device still selected, and the check would show the fault that does it.
    let reading = read_when_ready(bus);
    bus.release();
    reading
}

fn read_when_ready(bus: &mut impl Bus) -> Result<i16, Error> {
    for _ in 0..3 {
        if bus.read(STATUS).map_err(Error::Bus)? & READY != 0 {
            let bytes = [bus.read(HIGH).map_err(Error::Bus)?, bus.read(LOW).map_err(Error::Bus)?];
            return Ok(i16::from_be_bytes(bytes) >> 4);
        }
    }
    Err(Error::Busy)
}

/// A bus with one sensor on it.
#[derive(Clone, Debug, Enumerate)]
struct Loopback {
    selected: bool,
    registers: [u8; 3],
}

#[contract_runtime::provides]
impl Bus for Loopback {
    fn is_selected(&self) -> bool {
        self.selected
    }

    fn select(&mut self) {
        self.selected = true;
    }

    fn release(&mut self) {
        self.selected = false;
    }

    fn read(&mut self, register: u8) -> Result<u8, BusError> {
        self.registers.get(usize::from(register)).copied().ok_or(BusError::Timeout)
    }
}

fn main() {
    let mut bus = Loopback { selected: false, registers: [READY, 0x19, 0x80] };
    println!("{:?} degrees", temperature(&mut bus).map(|sixteenths| f32::from(sixteenths) / 16.0));
}
