//! What cargo knows of this test binary. Its folders are its own affair, so each answer here may be "cannot tell".

pub(crate) mod layout;
pub(crate) mod metadata;
pub(crate) mod parent;
