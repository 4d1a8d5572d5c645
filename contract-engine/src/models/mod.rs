//! Types that stand for every lawful implementation of other crates' traits.

pub(crate) mod private;
