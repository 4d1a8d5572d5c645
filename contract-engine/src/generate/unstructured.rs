//! The domain `arbitrary()`.

use super::functions::Builder;

/// The values that a type's `Arbitrary` makes of drawn bytes.
pub fn arbitrary() -> Arbitrary {
    Arbitrary
}

/// The domain of [`arbitrary()`].
#[derive(Debug)]
pub struct Arbitrary;

impl Builder<()> for Arbitrary {}

#[cfg(feature = "arbitrary")]
mod feature {
    use crate::choice::gaps::Gaps;
    use crate::choice::order::Kind;
    use crate::generate::functions::Builds;
    use crate::generate::leaks;
    use crate::generate::source::Source;
    use arbitrary::{Arbitrary, Unstructured};

    /// The most bytes that are drawn whatever the size.
    const FIXED: usize = 64;

    impl<'a, T: Arbitrary<'a>> Builds<T, &'a ()> for super::Arbitrary {
        fn build(&self, source: &mut Source) -> Option<T> {
            source.leave_out(Gaps::ARBITRARY);
            let start = source.chooser().len;
            // The bytes that every value takes add no size, so that a last field varies as soon as a first.
            let fixed = T::size_hint(0).0.min(FIXED);
            source.landmarks(1, &|_| [vec![fixed as i128], vec![0xFF; fixed]].concat());
            let mut bytes: Vec<u8> = source.vector(Kind::FixedLength, (fixed, fixed), Source::draw)?;
            if T::size_hint(0).1 != Some(fixed) {
                bytes.append(&mut source.draw()?);
            }
            // The value may borrow them.
            T::arbitrary_take_rest(Unstructured::new(leaks::leak(bytes.into_boxed_slice(), source, start))).ok()
        }
    }
}
