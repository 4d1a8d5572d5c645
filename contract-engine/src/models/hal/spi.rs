//! The models of an SPI bus, and of one device on it.

use super::bus::{Bus, Request, bus};
use crate::generate::pointee::Pointee;
use crate::generate::source::{Enumerate, Source};
use crate::models::objects::objects;
use embedded_hal::spi::{self, Error, Operation};

bus! {
    /// Every lawful [`SpiBus`](embedded_hal::spi::SpiBus), with words of `u8`, `u16` or `u32`.
    ///
    /// A read gives any data. Each call may fail with any error, and may then have overwritten its buffer. A `flush` is
    /// no transfer.
    SpiBus in spi
}

bus! {
    /// Every lawful [`SpiDevice`](embedded_hal::spi::SpiDevice), with words of `u8`, `u16` or `u32`.
    ///
    /// A read gives any data. Each transaction may fail with any error, and may then have overwritten its buffers.
    SpiDevice in spi
}

/// What a bus carries.
pub trait Word: Copy + 'static {
    /// Adds the bytes of `words`.
    fn spell(words: &[Self], bytes: &mut Vec<u8>);

    /// The inverse, given just enough bytes.
    fn fill(words: &mut [Self], bytes: &[u8]);
}

impl Word for u8 {
    fn spell(words: &[Self], bytes: &mut Vec<u8>) {
        bytes.extend_from_slice(words);
    }

    fn fill(words: &mut [Self], bytes: &[u8]) {
        words.copy_from_slice(bytes);
    }
}

macro_rules! wide_words {
    ($($type:ty),*) => {$(
        impl Word for $type {
            fn spell(words: &[Self], bytes: &mut Vec<u8>) {
                for word in words {
                    bytes.extend_from_slice(&word.to_be_bytes());
                }
            }

            fn fill(words: &mut [Self], bytes: &[u8]) {
                for (word, bytes) in words.iter_mut().zip(bytes.chunks(size_of::<Self>())) {
                    *word = bytes.iter().fold(0, |word, byte| word << 8 | Self::from(*byte));
                }
            }
        }
    )*};
}

wide_words!(u16, u32);

fn transact<W: Word, E: Error + Enumerate>(bus: &mut Bus, operations: &mut [Operation<'_, W>]) -> Result<(), E> {
    let method = match operations {
        [Operation::Read(_)] => "read",
        [Operation::Write(_)] => "write",
        [Operation::Transfer(..)] => "transfer",
        [Operation::TransferInPlace(_)] => "transfer_in_place",
        _ => "transaction",
    };
    let mut request = Request { method, address: None, written: Vec::new(), wanted: 0 };
    for operation in &*operations {
        let (read, written): (&[W], &[W]) = match operation {
            Operation::Read(read) => (read, &[]),
            Operation::Write(written) => (&[], written),
            Operation::Transfer(read, written) => (read, written),
            Operation::TransferInPlace(words) => (words, words),
            Operation::DelayNs(_) => continue,
        };
        request.wanted += size_of_val(read);
        W::spell(written, &mut request.written);
    }
    bus.transfer(request, &mut |mut data| {
        for operation in &mut *operations {
            if let Operation::Read(words) | Operation::Transfer(words, _) | Operation::TransferInPlace(words) =
                operation
            {
                let (part, rest) = data.split_at(size_of_val(*words));
                W::fill(words, part);
                data = rest;
            }
        }
    })
}

impl<W: Word, E: Error + Enumerate> spi::SpiDevice<W> for SpiDevice<E> {
    fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), E> {
        transact(&mut self.0, operations)
    }
}

impl<W: Word, E: Error + Enumerate> spi::SpiBus<W> for SpiBus<E> {
    fn read(&mut self, words: &mut [W]) -> Result<(), E> {
        transact(&mut self.0, &mut [Operation::Read(words)])
    }

    fn write(&mut self, words: &[W]) -> Result<(), E> {
        transact(&mut self.0, &mut [Operation::Write(words)])
    }

    fn transfer(&mut self, read: &mut [W], write: &[W]) -> Result<(), E> {
        transact(&mut self.0, &mut [Operation::Transfer(read, write)])
    }

    fn transfer_in_place(&mut self, words: &mut [W]) -> Result<(), E> {
        transact(&mut self.0, &mut [Operation::TransferInPlace(words)])
    }

    fn flush(&mut self) -> Result<(), E> {
        self.0.flush()
    }
}

objects!(Pointee [E: Error + Enumerate + 'a] [spi::SpiBus<Error = E>] [] |source| source.draw::<SpiBus<E>>()?);
objects!(Pointee [E: Error + Enumerate + 'a] [spi::SpiDevice<Error = E>] [] |source| source.draw::<SpiDevice<E>>()?);
