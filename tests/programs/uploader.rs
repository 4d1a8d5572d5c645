//! Sends a message in frames over a link that may take only a part of what it is offered.

use contract_runtime::{check, compose, contract};

#[contract]
pub mod delivery {
    use contract_runtime::{contract, provides, requires};

    #[requires]
    #[contract(pre = !bytes.is_empty())]
    #[contract(post = match result {
        Ok(taken) => (1..=bytes.len()).contains(&taken) && *wire == [&old(wire.clone()), &bytes[..taken]].concat(),
        Err(_) => *wire == old(wire.clone()),
    })]
    pub fn offer(wire: &mut Vec<u8>, bytes: &[u8]) -> Result<usize, std::io::ErrorKind>;

    #[provides]
    #[contract(budget = 3_000, pre = wire.is_empty() && message.len() < 20)]
    #[contract(post = implies(result.is_ok(), super::unframe(wire) == Some(message)))]
    pub fn send(wire: &mut Vec<u8>, message: &[u8]) -> Result<(), std::io::ErrorKind>;
}

fn unframe(wire: &[u8]) -> Option<&[u8]> {
    let [length, message @ .., sum] = wire else { return None };
    (usize::from(*length) == message.len() && *sum == checksum(message)).then_some(message)
}

fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum.wrapping_add(*byte))
}

pub mod framing {
    use contract_runtime::{contract, provides};

    #[provides]
    #[contract(budget = 3_000, pre = message.len() < 256, post = super::unframe(&result) == Some(message))]
    pub fn frame(message: &[u8]) -> Vec<u8> {
        [&[message.len() as u8], message, &[super::checksum(message)]].concat()
    }
}

pub mod sender {
    use contract_runtime::{contract, provides, requires};
    use std::io::ErrorKind;

    #[requires]
    #[contract(budget = 300, pre = message.len() < 100, post = super::unframe(&result) == Some(message))]
    fn frame(message: &[u8]) -> Vec<u8>;

    #[requires(open)]
    #[contract(budget = 3_000, pre = !bytes.is_empty())]
    #[contract(post = match result {
        Ok(taken) => taken <= bytes.len() && *wire == [&old(wire.clone()), &bytes[..taken]].concat(),
        Err(_) => *wire == old(wire.clone()),
    })]
    fn offer(wire: &mut Vec<u8>, bytes: &[u8]) -> Result<usize, ErrorKind>;

    #[provides]
    #[contract(budget = 3_000, pre = wire.is_empty() && message.len() < 20)]
    #[contract(post = implies(result.is_ok(), super::unframe(wire) == Some(message)))]
    pub fn send(wire: &mut Vec<u8>, message: &[u8]) -> Result<(), ErrorKind> {
        let frame = frame(message);
        let mut rest = &frame[..];
        while !rest.is_empty() {
            match offer(wire, rest) {
                Ok(0) => return Err(ErrorKind::WriteZero),
                Ok(taken) => rest = &rest[taken..],
                Err(ErrorKind::Interrupted) => {}
                Err(other) => return Err(other),
            }
        }
        Ok(())
    }
}

pub mod trusting {
    use contract_runtime::{provides, requires};
    use std::io::ErrorKind;

    #[requires]
    use super::framing::frame;

    #[requires(open)]
    fn offer(wire: &mut Vec<u8>, bytes: &[u8]) -> Result<usize, ErrorKind>;

    #[provides]
    pub fn send(wire: &mut Vec<u8>, message: &[u8]) -> Result<(), ErrorKind> {
        offer(wire, &frame(message)).map(drop)
    }
}

compose!(framing, sender);
check!(design: framing * sender refines delivery);
check!(code: framing * sender implements delivery);
check!(#[should_panic(expected = "-> Ok(1)")] ignores_a_short_write: framing * trusting implements delivery);
