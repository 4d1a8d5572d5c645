//! One bounded choice: its options, their order and their sizes.

/// The size of an option that does not exist.
pub(crate) const NEVER: u64 = u64::MAX;
/// Sizes are capped here, so that summing a tape's sizes cannot overflow.
pub(crate) const HUGE: u64 = 1 << 44;
/// The size up to which an input counts as small.
pub(crate) const SMALL: u64 = 16;

/// The first choice of a large buffer. No length is this.
pub(crate) const SPARSE: i128 = -1;
/// The first characters in size order. The others follow by code point.
const FIRST_CHARS: [char; 12] = ['a', ' ', '0', 'b', 'A', 'é', '1', '-', '\n', '.', '€', '😀'];
static FIRST_POSITIONS: [i128; FIRST_CHARS.len()] = {
    let (mut positions, mut at) = ([0; FIRST_CHARS.len()], 0);
    while at < positions.len() {
        positions[at] = plain_position(FIRST_CHARS[at] as i128);
        at += 1;
    }
    positions
};
/// In a path, this stands for a byte that is not UTF-8. It is the `lo` of a choice of such a character.
pub(crate) const NOT_UTF8: i128 = -1;
/// The first characters of a path in size order, which the others follow as in any text.
pub(crate) const FIRST_IN_PATHS: [i128; 4] = ['a' as i128, '/' as i128, '.' as i128, NOT_UTF8];
const SURROGATES: i128 = 0x800;
const CHARS: i128 = 0x11_0000 - SURROGATES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Integer,
    /// The length of a collection.
    Length,
    /// The length of a string.
    TextLength,
    /// The length of a collection of `u8`.
    ByteLength,
    /// The length of an array, which adds no size.
    FixedLength,
    /// An enum's variant: 0 is the base case, and every other has size 1.
    Variant,
    /// A `bool`.
    Flag,
    /// One of several options, all of size 0.
    Free,
    /// A position in a list.
    Index,
    /// A switch to the far end of a type.
    Far,
    Char,
    /// The bits of an `f64`. `lo` is the width of the type that is wanted.
    Float,
    /// A stand-in's outcome: a rank in size order, or below zero, one found outside the small scope.
    Answer,
    /// The seed of a proptest strategy.
    #[cfg_attr(not(feature = "proptest"), expect(dead_code))]
    Seed,
    /// A step of a strategy's own shrinking.
    Step,
    /// Which form a value takes, or which way a call goes: 0 is the usual one, and every other has size 1.
    /// A `v1` replay token holds none of these.
    Form,
    /// No choice, but a sign that a large buffer follows. Its one option is [`SPARSE`].
    Sparse,
}

/// A request for a choice in `lo..=hi`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    pub kind: Kind,
    pub lo: i128,
    pub hi: i128,
}

/// An option, with its size and the size of the one after it.
pub(crate) struct Nth {
    pub value: i128,
    pub size: u64,
    pub next: u64,
}

impl Kind {
    pub fn is_length(self) -> bool {
        matches!(self, Self::Length | Self::TextLength | Self::ByteLength | Self::FixedLength)
    }
}

impl Choice {
    /// The option at position `k` in size order. Written without calls: this runs unoptimised, for every choice.
    #[inline(always)]
    pub fn nth(&self, k: u64) -> Nth {
        let (lo, hi, wide) = (self.lo, self.hi, k as i128);
        match self.kind {
            // The usual signed integer, far from its ends.
            Kind::Integer if lo < -wide && wide < hi => {
                let size = (k + 1) >> 1;
                Nth { value: if k & 1 == 1 { size as i128 } else { -(size as i128) }, size, next: (k >> 1) + 1 }
            }
            Kind::Integer if lo >= 0 => {
                Nth { value: lo + wide, size: k, next: if lo + wide < hi { k + 1 } else { NEVER } }
            }
            Kind::Integer if hi <= 0 => {
                Nth { value: hi - wide, size: k, next: if hi - wide > lo { k + 1 } else { NEVER } }
            }
            Kind::Integer => {
                let both = if hi + lo < 0 { hi } else { -lo };
                let half = (k + 1) >> 1;
                let (size, up) = if half as i128 <= both { (half, k & 1 == 1) } else { (k - both as u64, hi != both) };
                let next = if (k >> 1) as i128 >= both { k + 1 - both as u64 } else { (k >> 1) + 1 };
                let more = next as i128 <= hi || -(next as i128) >= lo;
                Nth {
                    value: if up { size as i128 } else { -(size as i128) },
                    size,
                    next: if more { next } else { NEVER },
                }
            }
            Kind::Length | Kind::TextLength | Kind::ByteLength => {
                let size = lo as u64 + k;
                Nth { value: size as i128, size, next: if (size as i128) < hi { size + 1 } else { NEVER } }
            }
            Kind::FixedLength | Kind::Sparse => Nth { value: lo, size: 0, next: NEVER },
            Kind::Variant | Kind::Flag | Kind::Form => {
                Nth { value: wide, size: (k > 0) as u64, next: if wide < hi { 1 } else { NEVER } }
            }
            Kind::Free | Kind::Step => Nth { value: wide, size: 0, next: if wide < hi { 0 } else { NEVER } },
            Kind::Index | Kind::Answer | Kind::Seed => {
                Nth { value: wide, size: k, next: if wide < hi { k + 1 } else { NEVER } }
            }
            Kind::Far => Nth { value: wide, size: k * HUGE, next: if k == 0 { HUGE } else { NEVER } },
            Kind::Char if lo < 0 => {
                Nth { value: nth_in_path(k), size: k, next: if wide < CHARS { k + 1 } else { NEVER } }
            }
            Kind::Char => Nth { value: nth_char(k), size: k, next: if wide + 1 < CHARS { k + 1 } else { NEVER } },
            Kind::Float => Nth { value: bits(nth_float(k)), size: k.div_ceil(2), next: k / 2 + 1 },
        }
    }

    /// The option of least size.
    pub fn origin(&self) -> i128 {
        match self.kind {
            Kind::Integer if self.lo >= 0 => self.lo,
            Kind::Integer if self.hi >= 0 => 0,
            _ => self.nth(0).value,
        }
    }

    /// The exact size of an option.
    pub fn distance(&self, value: i128) -> u128 {
        match self.kind {
            Kind::Integer => value.abs_diff(self.origin()),
            Kind::Length | Kind::TextLength | Kind::ByteLength | Kind::Index => value as u128,
            Kind::FixedLength | Kind::Sparse | Kind::Free | Kind::Seed | Kind::Step => 0,
            Kind::Variant | Kind::Flag | Kind::Form => u128::from(value > 0),
            Kind::Far => (value as u128) << 127,
            Kind::Char if self.lo < 0 => rank_in_path(value),
            Kind::Char => char_rank(value),
            Kind::Float => plain_float_size(float(value)).unwrap_or_else(|| spelt_float_size(float(value))),
            Kind::Answer if value < 0 => 2 * u128::from(SMALL) + value.unsigned_abs(),
            Kind::Answer => value as u128,
        }
    }

    /// The size of an option, capped at [`HUGE`].
    pub fn size(&self, value: i128) -> u64 {
        let distance = match self.kind {
            Kind::Integer if self.lo > 0 => value.abs_diff(self.lo),
            Kind::Integer if self.hi >= 0 => value.unsigned_abs(),
            Kind::Float => plain_float_size(float(value)).unwrap_or(u128::MAX),
            _ => self.distance(value),
        };
        if distance < HUGE as u128 { distance as u64 } else { HUGE }
    }

    /// The allowed option nearest to `value`.
    pub fn fit(&self, value: i128) -> i128 {
        match self.kind {
            Kind::Char if matches!(value, 0..0xD800 | 0xE000..0x11_0000) => value,
            Kind::Char if value == self.lo => value,
            Kind::Char => 'a' as i128,
            Kind::Float if self.lo == 32 => bits(f64::from(float(value) as f32)),
            Kind::Float => i128::from(value as u64),
            _ if value < self.lo => self.lo,
            _ if value > self.hi => self.hi,
            _ => value,
        }
    }
}

pub(crate) fn bits(value: f64) -> i128 {
    i128::from(value.to_bits())
}

pub(crate) fn float(bits: i128) -> f64 {
    f64::from_bits(bits as u64)
}

/// 0, 1, -1, 0.5, -0.5, 2, -2, 1.5, ...
fn nth_float(k: u64) -> f64 {
    let size = k.div_ceil(2);
    let magnitude = match size {
        0 => return 0.0,
        _ if size % 2 == 1 => size.div_ceil(2) as f64,
        _ => (size / 2) as f64 - 0.5,
    };
    if k % 2 == 1 { magnitude } else { -magnitude }
}

/// The size of a float that `nth_float` reaches.
fn plain_float_size(value: f64) -> Option<u128> {
    let halves = value.abs() * 2.0;
    match halves as u64 {
        _ if value.to_bits() == 0 => Some(0),
        count if count == 0 || count >= HUGE || count as f64 != halves => None,
        count if count % 2 == 0 => Some(u128::from(count) - 1),
        count => Some(u128::from(count) + 1),
    }
}

/// Any other float is the simpler the fewer digits it has, and then the nearer to 1 it is.
fn spelt_float_size(value: f64) -> u128 {
    let text = format!("{:e}", value.abs());
    let (digits, exponent) = text.split_once('e').unwrap_or(("", "400"));
    u128::from(HUGE)
        + 1000 * digits.len().max(1) as u128
        + u128::from(exponent.parse::<i32>().unwrap_or(0).unsigned_abs())
}

/// Code points in order, from the first printable one, with the controls moved to the end of ASCII.
fn plain_char(position: i128) -> i128 {
    match position {
        0..128 => (position + 32) % 128,
        128..0xD800 => position,
        _ => position + SURROGATES,
    }
}

const fn plain_position(code: i128) -> i128 {
    match code {
        0..128 => (code + 96) % 128,
        128..0xD800 => code,
        _ => code - SURROGATES,
    }
}

fn first_chars_before(position: i128) -> i128 {
    let (mut count, mut at) = (0, 0);
    while at < FIRST_POSITIONS.len() {
        count += (FIRST_POSITIONS[at] < position) as i128;
        at += 1;
    }
    count
}

fn nth_char(k: u64) -> i128 {
    if k < FIRST_CHARS.len() as u64 {
        return FIRST_CHARS[k as usize] as i128;
    }
    let wanted = i128::from(k) - FIRST_CHARS.len() as i128;
    let mut position = wanted;
    while position != wanted + first_chars_before(position + 1) {
        position = wanted + first_chars_before(position + 1);
    }
    plain_char(position)
}

fn char_rank(code: i128) -> u128 {
    let mut rank = 0;
    while rank < FIRST_CHARS.len() {
        if FIRST_CHARS[rank] as i128 == code {
            return rank as u128;
        }
        rank += 1;
    }
    let position = plain_position(code);
    (position - first_chars_before(position)) as u128 + FIRST_CHARS.len() as u128
}

/// The ranks in any text of the characters that a path has earlier, in order.
fn moved_in_paths() -> [u128; 2] {
    [char_rank('.' as i128), char_rank('/' as i128)]
}

fn nth_in_path(k: u64) -> i128 {
    if k < FIRST_IN_PATHS.len() as u64 {
        return FIRST_IN_PATHS[k as usize];
    }
    let mut rank = k + 1 - FIRST_IN_PATHS.len() as u64;
    for moved in moved_in_paths() {
        rank += u64::from(u128::from(rank) >= moved);
    }
    nth_char(rank)
}

fn rank_in_path(code: i128) -> u128 {
    if let Some(rank) = FIRST_IN_PATHS.iter().position(|first| *first == code) {
        return rank as u128;
    }
    let rank = char_rank(code);
    rank + FIRST_IN_PATHS.len() as u128 - 1 - moved_in_paths().iter().filter(|moved| **moved < rank).count() as u128
}
