//! What generated code names of domains.

pub use crate::generate::functions::AsUnavailable;
pub use crate::generate::functions::vecs_of;
pub use crate::generate::repeat::{Derived, Nest, Uncopied};
pub use crate::generate::steering::{Range, Step};
pub use crate::generate::unavailable::{Field, Unavailable};
pub use crate::generate::unstructured::arbitrary;
pub use crate::generate::values::Values;

/// The functions that `inputs`, `outputs` and `values` have in scope.
pub mod domains {
    pub use crate::generate::functions::{AsBuilder as _, AsConverted as _, AsFunction as _};
    pub use crate::generate::sequences::{strings, vecs};
    #[cfg(feature = "proptest")]
    pub use crate::generate::strategy::AsStrategy as _;
    pub use crate::generate::values::{
        AsInclusive as _, AsIntegerVecs as _, AsListed as _, AsRange as _, AsStrings as _, AsVecs as _,
    };
}
