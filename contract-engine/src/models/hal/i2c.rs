//! The model of an I2C bus.

use super::bus::{Bus, Request, bus};
use crate::generate::pointee::Pointee;
use crate::generate::source::{Enumerate, Source};
use crate::models::objects::objects;
use embedded_hal::i2c::{self, AddressMode, Error, Operation};

bus! {
    /// Every lawful [`I2c`](embedded_hal::i2c::I2c), with 7-bit or 10-bit addresses.
    ///
    /// A read gives any data. Each call may fail with any error, and may then have overwritten its buffers.
    I2c in i2c
}

impl<A: AddressMode + Into<u16>, E: Error + Enumerate> i2c::I2c<A> for I2c<E> {
    fn transaction(&mut self, address: A, operations: &mut [Operation<'_>]) -> Result<(), E> {
        self.0.transfer(request(address.into(), operations), &mut |data| fill(operations, data))
    }
}

fn request(address: u16, operations: &[Operation<'_>]) -> Request {
    let method = match operations {
        [Operation::Read(_)] => "read",
        [Operation::Write(_)] => "write",
        [Operation::Write(_), Operation::Read(_)] => "write_read",
        _ => "transaction",
    };
    let mut request = Request { method, address: Some(address), written: Vec::new(), wanted: 0 };
    for operation in operations {
        match operation {
            Operation::Read(buffer) => request.wanted += buffer.len(),
            Operation::Write(bytes) => request.written.extend_from_slice(bytes),
        }
    }
    request
}

fn fill(operations: &mut [Operation<'_>], mut data: &[u8]) {
    for operation in operations {
        if let Operation::Read(buffer) = operation {
            let (part, rest) = data.split_at(buffer.len());
            buffer.copy_from_slice(part);
            data = rest;
        }
    }
}

objects!(Pointee [E: Error + Enumerate + 'a] [i2c::I2c<Error = E>] [] |source| source.draw::<I2c<E>>()?);
