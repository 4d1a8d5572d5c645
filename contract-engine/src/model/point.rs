//! What runs have got to, so that a pass can say where none did.

/// The kind of a result.
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "each is named for its value")]
pub enum Gave {
    /// Anything but the values below.
    Other,
    True,
    Some,
    None,
    Ok,
    Err,
}

impl Gave {
    #[inline(always)]
    pub(crate) fn bit(self) -> u64 {
        1 << self as u8
    }

    #[inline(always)]
    pub(crate) fn is_success(self) -> bool {
        matches!(self, Self::True | Self::Some | Self::Ok)
    }
}

/// A variant of a stand-in's result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Variant {
    pub procedure: String,
    /// Such as `Ok(Some(_))`.
    pub pattern: String,
    /// Some run got it. Otherwise a search has ended that could not rule it out.
    pub given: bool,
}
