//! Types that stand for every lawful implementation of other crates' traits.
//!
//! Each is the default instance for its bounds: a function that takes `impl Read` is checked with a [`Reader`]. Name
//! one in `given` to let clauses ask what became of it. Closures and iterators have models too, which need no name.

mod call;
mod closure;
mod duplex;
mod fields;
mod future;
#[cfg(feature = "embedded-hal")]
pub mod hal;
mod items;
mod model;
mod objects;
pub(crate) mod private;
mod reader;
mod stream;
mod writer;

pub use reader::Reader;
pub use writer::Writer;
