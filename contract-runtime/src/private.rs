//! What generated code uses. None of it is public: it may change in any release.

pub use crate::binding::{
    Fits, Instantiate, Otherwise, Pick, Unfit, declared_in, missing, offering, same_parent, uncomposed,
};
pub use crate::typing::{Awaited, Snapshot, any, clause, evaluate, given_never, inference, like};
pub use contract_macros::{__covers as covers, __expand as instrument, __provided_impl as provided_impl};
pub use core::clone::Clone;
pub use core::option::Option::{self, None, Some};

#[cfg(not(feature = "std"))]
pub use crate::placeholder::domains::{arbitrary, vecs_of};
#[cfg(feature = "std")]
pub use {crate::typing::Lend, contract_engine::__private::*};

/// The functions that `inputs`, `outputs` and `values` have in scope.
#[cfg(not(feature = "std"))]
pub mod domains {
    pub use crate::placeholder::domains::{strings, vecs};
}

/// The methods that clauses have in scope, for where `alloc` and `std` do not supply them.
#[cfg(not(feature = "std"))]
pub mod fallbacks {
    pub use crate::placeholder::methods::{Bytes as _, Float as _, Pieces as _, Slice as _, Text as _};
    pub use crate::placeholder::owned::Owned as _;
}
