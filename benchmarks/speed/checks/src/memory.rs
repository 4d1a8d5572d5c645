//! Checks for the memory section: each input once with references inside it, and once without.

use contract_runtime::{Enumerate, contract};
use std::hint::black_box;

#[contract(post = result <= numbers.len())]
fn owned_numbers(numbers: Vec<u32>) -> usize {
    black_box(numbers.iter().filter(|number| **number == 0).count())
}

#[contract(post = result <= numbers.len())]
fn borrowed_numbers(numbers: Vec<&u32>) -> usize {
    black_box(numbers.iter().filter(|number| ***number == 0).count())
}

#[contract(post = result <= words.len())]
fn owned_words(words: Vec<String>) -> usize {
    black_box(words.iter().filter(|word| word.is_empty()).count())
}

#[contract(post = result <= words.len())]
fn borrowed_words(words: Vec<&str>) -> usize {
    black_box(words.iter().filter(|word| word.is_empty()).count())
}

#[derive(Debug, Enumerate)]
struct OwnedPacket {
    urgent: bool,
    payload: Vec<u8>,
}

#[contract(post = result >= packet.payload.len())]
fn owned_packet(packet: &OwnedPacket) -> usize {
    black_box(packet.payload.len() + usize::from(packet.urgent))
}

#[derive(Debug, Enumerate)]
struct BorrowedPacket<'a> {
    urgent: bool,
    payload: &'a [u8],
}

#[contract(post = result >= packet.payload.len())]
fn borrowed_packet(packet: &BorrowedPacket<'_>) -> usize {
    black_box(packet.payload.len() + usize::from(packet.urgent))
}
