//! Makes short byte strings that look like packets, for a decoder of bytes.
//!
//! They are plain choices with no record, which makes a run several times cheaper than a sample.

use super::library::Library;
use super::passage::{self, Passage};
use super::random::Random;
use crate::choice::order::{Choice, Kind};
use crate::choice::tape::{Token, picks};

/// The most bytes that are added to a beginning.
const TAILS: [usize; 8] = [3, 6, 6, 10, 10, 16, 24, 48];
const BOUNDS: [i128; 6] = [1, 0x7F, 0x80, 0xFE, 0xFF, 0xFF];

pub(crate) struct Volley {
    /// The choices before the bytes and after them.
    before: Vec<(Choice, i128)>,
    after: Vec<(Choice, i128)>,
    tags: Vec<i128>,
    words: Vec<Vec<i128>>,
    packets: Vec<Vec<i128>>,
    bytes: Vec<i128>,
}

impl Volley {
    /// For inputs like `frame`, if its first passage is of bytes. `finds` are other inputs that are worth editing.
    pub fn new(frame: &[Token], library: &Library, finds: &[&[Token]]) -> Option<Self> {
        let first = |tokens: &[Token]| Passage::at(tokens, *passage::starts(tokens).first()?);
        let passage = first(frame).filter(|passage| !passage.is_text())?;
        let encoded = |texts: &[Vec<i128>]| Vec::from_iter(texts.iter().map(|text| passage.encoded(text)));
        let mut packets = encoded(&library.samples);
        packets.extend(finds.iter().filter_map(|tokens| first(tokens)).map(|passage| passage.units));
        Some(Self {
            before: picks(&frame[..passage.span.start]),
            after: picks(&frame[passage.span.end..]),
            tags: passage.encoded(&library.chars),
            words: encoded(&library.words),
            packets,
            bytes: Vec::new(),
        })
    }

    /// The choices of one more input.
    pub fn next(&mut self, random: &mut Random) -> Vec<i128> {
        let mut bytes = std::mem::take(&mut self.bytes);
        bytes.clear();
        match random.below(20) {
            0..3 if !self.packets.is_empty() => self.dented(&mut bytes, random),
            3..8 => {
                bytes.extend_from_slice(random.any(&self.words).map_or(&[], Vec::as_slice));
                self.add_tail(&mut bytes, random);
            }
            8 if !self.packets.is_empty() => {
                let packet = &self.packets[random.below(self.packets.len())];
                bytes.extend_from_slice(&packet[..random.below(packet.len() + 1)]);
                self.add_tail(&mut bytes, random);
            }
            _ => self.add_tail(&mut bytes, random),
        }
        let mut choices = Vec::with_capacity(self.before.len() + 1 + bytes.len() + self.after.len());
        add_varied(&self.before, &mut choices, random);
        choices.push(bytes.len() as i128);
        choices.extend_from_slice(&bytes);
        add_varied(&self.after, &mut choices, random);
        self.bytes = bytes;
        choices
    }

    /// A packet with a few fields overwritten, and perhaps cut short.
    fn dented(&self, bytes: &mut Vec<i128>, random: &mut Random) {
        bytes.extend_from_slice(&self.packets[random.below(self.packets.len())]);
        let len = bytes.len();
        for _ in 0..random.of(&[1, 1, 2, 3]) {
            let (at, width) = (random.below(len), random.of(&[1, 1, 1, 2, 4]));
            let value = if random.percent(35) { 0 } else { self.byte(random) };
            bytes[at..len.min(at + width)].fill(value);
        }
        if random.percent(25) {
            bytes.truncate(random.below(len + 1));
        }
    }

    /// Most fields of a header may be zero, so each tail has its own share of zeros.
    fn add_tail(&self, bytes: &mut Vec<i128>, random: &mut Random) {
        let most = random.of(&TAILS);
        let (end, zeros) = (bytes.len() + 1 + most / 2 + random.below(most / 2 + 1), random.of(&[0, 20, 50, 75]));
        while bytes.len() < end {
            match random.below(100) {
                turn if turn < zeros => bytes.push(0),
                96.. if !self.words.is_empty() => bytes.extend_from_slice(&self.words[random.below(self.words.len())]),
                92.. => bytes.resize(bytes.len() + random.of(&[2, 4, 8]), random.of(&[0, 0xFF, 0xFF])),
                _ => bytes.push(self.byte(random)),
            }
        }
    }

    /// A tag or a length is most often small, apart from a flag in its top bit.
    fn byte(&self, random: &mut Random) -> i128 {
        match random.below(10) {
            0..3 => random.below(17) as i128,
            3 => 0x80 + random.below(9) as i128,
            4 | 5 => random.of(&BOUNDS),
            6 | 7 if !self.tags.is_empty() => random.of(&self.tags),
            _ => random.below(256) as i128,
        }
    }
}

/// Adds the other choices of the input. Those that decide its shape stay as they are.
fn add_varied(picks: &[(Choice, i128)], choices: &mut Vec<i128>, random: &mut Random) {
    for &(choice, value) in picks {
        let varies = choice.kind == Kind::Integer && random.percent(50);
        let bits = random.of(&[2, 4, 8]);
        choices.push(if varies { choice.fit(random.below(1 << bits) as i128) } else { value });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::choice::tape::Tag;

    const PORT: Choice = Choice { kind: Kind::Integer, lo: 3, hi: 9 };

    /// The record of a port and an empty passage.
    fn frame(kind: Kind) -> [Token; 4] {
        [
            Token::Pick(PORT, 3),
            Token::Open(Tag::Sequence),
            Token::Pick(Choice { kind, lo: 0, hi: 999 }, 0),
            Token::Close,
        ]
    }

    fn inputs(source: &str) -> Vec<Vec<i128>> {
        let (mut library, mut random) = (Library::new(true), Random(1));
        library.read_source(source);
        let mut volley = Volley::new(&frame(Kind::ByteLength), &library, &[]).unwrap();
        (0..3000).map(|_| volley.next(&mut random)).collect()
    }

    #[test]
    fn each_input_is_a_length_and_that_many_bytes_beside_the_other_choices() {
        for input in inputs(r#"0xFEED; "né"; [200, 1, 2, 3, 4, 5, 6, 7, 8]"#) {
            assert!((3..=9).contains(&input[0]) && input[1] == input.len() as i128 - 2, "{input:?}");
            assert!(input[2..].iter().all(|byte| (0..256).contains(byte)), "{input:?}");
        }
    }

    #[test]
    fn a_packet_is_dented_and_a_magic_number_gets_a_tail_in_either_order() {
        let inputs = inputs(r#"0xFEED; b"\xC8abcdefgh""#);
        let has = |start: &[u8]| {
            inputs.iter().any(|input| input[2..].iter().map(|it| *it as u8).take(start.len()).eq(start.iter().copied()))
        };
        assert!(has(b"\xC8abc\0efgh") && has(b"\xFE\xED\0\0\0") && has(b"\xED\xFE\0\0\0"));
    }

    #[test]
    fn a_text_gets_none() {
        assert!(Volley::new(&frame(Kind::TextLength), &Library::new(false), &[]).is_none());
    }
}
