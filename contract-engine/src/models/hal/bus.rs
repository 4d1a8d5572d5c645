//! What the buses have in common: transfers, their data and their log.

use super::faults;
use crate::choice::order::Kind;
use crate::generate::source::{Enumerate, Source};
use crate::models::call::{Call, Data};
use crate::models::model::{Model, Name};
use crate::search::random::Random;
use crate::session::structure::{Structure, Visitor};
use std::fmt::{self, Debug, Formatter};

/// A read of up to this many bytes has a choice for each. A longer one has any start, and then one byte repeated.
const SHORT: usize = 32;
/// A run is dropped after this many reads from one bus or pin.
pub(super) const ENDLESS: u32 = 200_000;

/// One call on a bus: a whole transaction, whatever its operations. A word wider than a byte is big-endian here.
#[derive(Clone, PartialEq, Eq)]
pub struct Transfer {
    address: Option<u16>,
    written: Vec<u8>,
    read: Vec<u8>,
    failed: bool,
}

impl Transfer {
    /// The address of the device, on I2C.
    pub fn address(&self) -> Option<u16> {
        self.address
    }

    /// All that the caller gave to be written.
    pub fn written(&self) -> &[u8] {
        &self.written
    }

    /// All that was put into the caller's buffers.
    pub fn read(&self) -> &[u8] {
        &self.read
    }

    /// Whether the call gave an error.
    pub fn failed(&self) -> bool {
        self.failed
    }
}

impl Debug for Transfer {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let address = self.address.map(|address| format!("address: {address:#04x}, ")).unwrap_or_default();
        let failed = if self.failed { ", failed: true" } else { "" };
        write!(formatter, "{{ {address}written: {}, read: {}{failed} }}", hex(&self.written), hex(&self.read))
    }
}

#[derive(Clone)]
pub(super) struct Bus {
    name: &'static str,
    model: Model,
    /// The start of the latest read, which a bus that is stuck repeats.
    latest: Vec<u8>,
    pub log: Vec<Transfer>,
    pub failed: bool,
}

/// What a call asks of a bus.
pub(super) struct Request {
    pub method: &'static str,
    pub address: Option<u16>,
    pub written: Vec<u8>,
    /// How many bytes it reads.
    pub wanted: usize,
}

impl Bus {
    pub fn new(name: &'static str, model: Model) -> Self {
        Self { name, model, latest: Vec::new(), log: Vec::new(), failed: false }
    }

    /// Makes a transfer, and has `fill` put what it reads into the caller's buffers. One that fails may do so too.
    pub fn transfer<E: Enumerate + Debug>(&mut self, request: Request, fill: &mut dyn FnMut(&[u8])) -> Result<(), E> {
        let mut call = Call::new(&mut self.model);
        let result = faults::any(&mut call);
        self.complete(&mut call, request, result.as_ref().err().map(|error| error as &dyn Debug), fill);
        result
    }

    /// Waits for the bus, which may show a fault.
    pub fn flush<E: Enumerate + Debug>(&mut self) -> Result<(), E> {
        let mut call = Call::new(&mut self.model);
        let result = faults::any(&mut call);
        self.failed |= result.is_err() && !call.is_preparation();
        call.trace(self.name, &|| format!("flush() -> {result:?}"));
        result
    }

    fn complete(&mut self, call: &mut Call, request: Request, error: Option<&dyn Debug>, fill: &mut dyn FnMut(&[u8])) {
        let Request { method, address, written, wanted } = request;
        let mut read = Vec::new();
        if wanted > 0 && (error.is_none() || call.is_odd()) {
            read = self.data(call, wanted);
            fill(&read);
        }
        call.trace(self.name, &|| {
            let arguments = [
                address.map(|address| format!("{address:#04x}")),
                (!written.is_empty() || wanted == 0).then(|| hex(&written)),
                (wanted > 0).then(|| format!("[_; {wanted}]")),
            ];
            let outcome = match error {
                None if wanted == 0 => "Ok(())".to_owned(),
                None => format!("Ok({})", hex(&read)),
                Some(error) if read.is_empty() => format!("Err({error:?})"),
                Some(error) => format!("Err({error:?}), and leaves {}", hex(&read)),
            };
            format!("{method}({}) -> {outcome}", Vec::from_iter(arguments.into_iter().flatten()).join(", "))
        });
        if !call.is_preparation() {
            self.failed |= error.is_some();
            self.log.push(Transfer { address, written, read, failed: error.is_some() });
        }
    }

    fn data(&mut self, call: &mut Call, wanted: usize) -> Vec<u8> {
        if self.model.readings > ENDLESS {
            call.give_up();
        }
        match call.data(&mut self.model) {
            Data::Drawn(mut source) => self.latest = drawn(&mut source, wanted).unwrap_or_default(),
            Data::Stuck => {}
            Data::Noise(seed) => self.latest = noise(seed, wanted),
        }
        let mut data = vec![self.latest.last().copied().unwrap_or(0); wanted];
        let start = self.latest.len().min(wanted);
        data[..start].copy_from_slice(&self.latest[..start]);
        data
    }
}

/// The start of a read, whose last byte fills the rest.
fn drawn(source: &mut Source, wanted: usize) -> Option<Vec<u8>> {
    if wanted <= SHORT {
        return source.vector(Kind::FixedLength, (wanted, wanted), Source::draw);
    }
    let mut start = source.vector(Kind::ByteLength, (0, wanted - 1), Source::draw)?;
    start.push(source.draw()?);
    Some(start)
}

/// Often no bit or every bit, since a loop most often waits for some to clear or to be set.
fn noise(seed: u64, wanted: usize) -> Vec<u8> {
    let mut random = Random(seed);
    match seed % 4 {
        0 => vec![0],
        1 => vec![u8::MAX],
        _ => (0..wanted.min(SHORT)).map(|_| random.next() as u8).collect(),
    }
}

fn hex(bytes: &[u8]) -> String {
    format!("[{}]", Vec::from_iter(bytes.iter().map(|byte| format!("{byte:#04x}"))).join(", "))
}

impl Debug for Bus {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        // A report has the log already, as its calls.
        write!(formatter, "{}", Name(self.name, self.model.identity))?;
        match (self.log.len(), self.failed) {
            (0, false) => Ok(()),
            (count, false) => write!(formatter, " {{ transfers: {count} }}"),
            (count, true) => write!(formatter, " {{ transfers: {count}, failed: true }}"),
        }
    }
}

impl Structure for Bus {
    fn visit(&self, other: &Self, visitor: &mut Visitor) -> bool {
        visitor.lends = true;
        visitor.word(self.log.len() as u64, other.log.len() as u64)
            && visitor.word(self.failed.into(), other.failed.into())
            && self.log.iter().zip(&other.log).all(|(mine, theirs)| {
                (mine.address, mine.failed).visit(&(theirs.address, theirs.failed), visitor)
                    && mine.written.visit(&theirs.written, visitor)
                    && mine.read.visit(&theirs.read, visitor)
            })
    }
}

/// Defines the model of a bus whose traits are in embedded-hal's `$module`.
macro_rules! bus {
    ($(#[$doc:meta])* $name:ident in $module:ident) => {
        $(#[$doc])*
        pub struct $name<E = embedded_hal::$module::ErrorKind>(Bus, std::marker::PhantomData<fn() -> E>);

        impl<E> $name<E> {
            /// Its transfers in the call under check, with those that failed.
            pub fn log(&self) -> &[crate::models::hal::bus::Transfer] {
                &self.0.log
            }

            /// Whether it has given an error in the call under check.
            pub fn failed(&self) -> bool {
                self.0.failed
            }
        }

        impl<E: embedded_hal::$module::Error> embedded_hal::$module::ErrorType for $name<E> {
            type Error = E;
        }

        impl<E> Enumerate for $name<E> {
            const GAPS: crate::choice::gaps::Gaps = crate::choice::gaps::Gaps::MODEL;

            fn enumerate(source: &mut crate::generate::source::Source) -> Option<Self> {
                let model = crate::models::model::Model::new(source);
                Some(Self(Bus::new(stringify!($name), model), std::marker::PhantomData))
            }
        }

        impl<E> Clone for $name<E> {
            fn clone(&self) -> Self {
                Self(self.0.clone(), std::marker::PhantomData)
            }
        }

        impl<E> std::fmt::Debug for $name<E> {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Debug::fmt(&self.0, formatter)
            }
        }

        impl<E> crate::session::structure::Structure for $name<E> {
            fn visit(&self, other: &Self, visitor: &mut crate::session::structure::Visitor) -> bool {
                crate::session::structure::Structure::visit(&self.0, &other.0, visitor)
            }
        }

        crate::models::model::without_invariants!([E] $name<E>);
    };
}
pub(super) use bus;
