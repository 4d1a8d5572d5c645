//! The buffers of `bytes`.

use crate::generate::leaks;
use crate::generate::mapped::leaves;
use bytes::{Bytes, BytesMut};

leaves! {
    Bytes, SHARING, Sequence, |source| {
        let start = source.chooser().len;
        let bytes = Self::from(source.draw::<Vec<u8>>()?);
        // Its other form has another owner, who never lets go.
        if source.form(1)? == 1 {
            leaks::count_since(bytes.len(), source, start);
            crate::generate::anchor::forget(bytes.clone());
        }
        Some(bytes)
    };
    BytesMut, NONE, Sequence, |source| Some(Self::from(&source.draw::<Vec<u8>>()?[..]));
}
