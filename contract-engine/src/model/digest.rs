//! Fingerprints, which pick a bucket, and keys, which tell values apart.

use std::hash::Hasher;
use std::rc::Rc;

/// A hasher that is quick without optimisation, and the same in every process.
#[derive(Clone, Copy, Debug, Default)]
pub struct Digest(pub(crate) u64);

impl Digest {
    #[inline(always)]
    pub(crate) fn add(&mut self, word: u64) {
        let product = ((self.0 ^ word) as u128 + 0x2545_F491) * 0x1E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 61) as u64;
    }

    pub(crate) fn of_choices(choices: &[i128]) -> u64 {
        let mut digest = Self(0);
        choices.iter().for_each(|choice| digest.add(*choice as u64 ^ (*choice >> 64) as u64));
        digest.0
    }
}

impl Hasher for Digest {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        let mut at = 0;
        while at < bytes.len() {
            self.add(bytes[at] as u64);
            at += 1;
        }
    }
}

/// Words that stand for one value and no other. The digest only makes most comparisons short.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key {
    pub digest: u64,
    pub words: Rc<[u64]>,
}

impl Key {
    pub fn new(words: &[u64]) -> Self {
        let (mut digest, mut at) = (Digest(0), 0);
        while at < words.len() {
            digest.add(words[at]);
            at += 1;
        }
        Self { digest: digest.0, words: words.into() }
    }
}

/// Adds the words that stand for `choices`.
pub(crate) fn spell_choices(choices: &[i128], words: &mut Vec<u64>) {
    words.push(choices.len() as u64);
    for choice in choices {
        words.push(*choice as u64);
        words.push((*choice >> 64) as u64);
    }
}
