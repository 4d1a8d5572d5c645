//! Turns values into words and back. Both ends are the same program, so the encoding has no version.

use std::borrow::Cow;
use std::slice::Iter;

/// The most bytes of one text that are kept.
const LONGEST: usize = 1 << 15;

pub(crate) trait Wire: Sized {
    fn put(&self, words: &mut Vec<u64>);
    /// `None` if the words hold no such value.
    fn take(words: &mut Iter<'_, u64>) -> Option<Self>;
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl Wire for $type {
            fn put(&self, words: &mut Vec<u64>) {
                words.push(*self as u64);
            }

            fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
                words.next().map(|word| *word as Self)
            }
        }
    )*};
}

numbers!(u8, u32, u64, usize);

impl Wire for bool {
    fn put(&self, words: &mut Vec<u64>) {
        words.push(u64::from(*self));
    }

    fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
        words.next().map(|word| *word != 0)
    }
}

impl Wire for i128 {
    fn put(&self, words: &mut Vec<u64>) {
        words.push(*self as u64);
        words.push((*self >> 64) as u64);
    }

    fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
        Some(Self::from(*words.next()?) | Self::from(*words.next()?) << 64)
    }
}

fn put_text(text: &str, words: &mut Vec<u64>) {
    let bytes = &text.as_bytes()[..text.len().min(LONGEST)];
    bytes.len().put(words);
    words.extend(bytes.chunks(8).map(|chunk| chunk.iter().rev().fold(0, |word, byte| word << 8 | u64::from(*byte))));
}

impl Wire for String {
    fn put(&self, words: &mut Vec<u64>) {
        put_text(self, words);
    }

    fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
        let len = usize::take(words)?;
        let bytes: Vec<u8> = words.take(len.div_ceil(8)).flat_map(|word| word.to_le_bytes()).collect();
        Some(Self::from_utf8_lossy(bytes.get(..len)?).into_owned())
    }
}

impl Wire for Cow<'static, str> {
    fn put(&self, words: &mut Vec<u64>) {
        put_text(self, words);
    }

    fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
        String::take(words).map(Cow::Owned)
    }
}

impl<T: Wire> Wire for Option<T> {
    fn put(&self, words: &mut Vec<u64>) {
        self.is_some().put(words);
        if let Some(value) = self {
            value.put(words);
        }
    }

    fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
        Some(if bool::take(words)? { Some(T::take(words)?) } else { None })
    }
}

impl<T: Wire> Wire for Vec<T> {
    fn put(&self, words: &mut Vec<u64>) {
        self.len().put(words);
        for item in self {
            item.put(words);
        }
    }

    fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
        let mut items = Self::new();
        for _ in 0..usize::take(words)? {
            items.push(T::take(words)?);
        }
        Some(items)
    }
}

impl<const N: usize> Wire for [u64; N] {
    fn put(&self, words: &mut Vec<u64>) {
        words.extend_from_slice(self);
    }

    fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
        let (numbers, rest) = words.as_slice().split_first_chunk()?;
        *words = rest.iter();
        Some(*numbers)
    }
}

impl<A: Wire, B: Wire> Wire for (A, B) {
    fn put(&self, words: &mut Vec<u64>) {
        self.0.put(words);
        self.1.put(words);
    }

    fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
        Some((A::take(words)?, B::take(words)?))
    }
}
