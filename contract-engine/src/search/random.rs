//! A small generator whose sequence never changes, so that a seed means the same in every release.

/// `SplitMix64`.
#[derive(Clone, Default)]
pub(crate) struct Random(pub u64);

impl Random {
    #[inline(always)]
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// A number in `0..count`, or 0 if `count` is.
    pub fn below(&mut self, count: usize) -> usize {
        ((self.next() as u128 * count as u128) >> 64) as usize
    }

    /// A number in `lo..=hi`.
    pub fn between(&mut self, lo: i128, hi: i128) -> i128 {
        let wide = (self.next() as u128) << 64 | self.next() as u128;
        lo.wrapping_add_unsigned(hi.abs_diff(lo).checked_add(1).map_or(wide, |count| wide % count))
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        // As `below(100)` gives, without the call.
        ((self.next() as u128 * 100) >> 64) < chance as u128
    }

    /// One of `options`, which must not be empty.
    pub fn of<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    pub fn any<'a, T>(&mut self, options: &'a [T]) -> Option<&'a T> {
        options.get(self.below(options.len()))
    }
}

/// FNV-1a with a final mix, for fingerprints that must not change between releases or machines.
pub(crate) fn fingerprint(bytes: &[u8]) -> u64 {
    let hash =
        bytes.iter().fold(0xCBF2_9CE4_8422_2325, |hash, byte| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01B3));
    Random(hash).next()
}
