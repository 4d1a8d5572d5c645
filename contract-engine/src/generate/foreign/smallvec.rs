//! The vector of `smallvec`.

use crate::generate::invariant::Inspect;
use crate::generate::large;
use crate::generate::mapped::generators;
use crate::generate::parts::Found;
use crate::generate::plain::Plain;
use crate::generate::source::Enumerate;
use smallvec::{Array, SmallVec};

generators! {
    [A: Array<Item: Enumerate>] SmallVec<A>, NONE, Sequence, |source| {
        source.landmarks(2, &|over| large::with_length(A::size() + over));
        let mut items = Self::from_iter(source.draw::<Vec<A::Item>>()?);
        // One that has been longer stays on the heap.
        if !items.spilled() && source.form(1)? == 1 {
            items.reserve_exact(A::size() + 1 - items.len());
        }
        Some(items)
    };
}

// Its argument is an array, and it holds none. So a search goes by way of its items alone.
impl<A: Array<Item: Inspect>> Inspect for SmallVec<A> {
    const ANY: bool = <A::Item as Inspect>::ANY;

    fn inspect(&self) -> Found {
        self.as_slice().inspect()
    }
}

impl<A: Array<Item: Plain>> Plain for SmallVec<A> {}
