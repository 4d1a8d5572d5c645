//! Small enums and wrappers.

use crate::generate::mapped::{generators, leaves};
use crate::generate::parts::{containers, holds, inspects};
use crate::generate::source::Enumerate;
use std::mem::{Discriminant, ManuallyDrop};
use std::ops::ControlFlow;
use std::panic::AssertUnwindSafe;
use std::task::Poll;

leaves! {
    std::num::FpCategory, NONE, |source| {
        source.one_of([Self::Zero, Self::Normal, Self::Subnormal, Self::Infinite, Self::Nan])
    };
    std::fmt::Alignment, NONE, |source| source.one_of([Self::Left, Self::Right, Self::Center]);
    std::marker::PhantomPinned, NONE, |_| Some(Self);
}

generators! {
    [B: Enumerate, C: Enumerate] ControlFlow<B, C>, NONE, |source| {
        source.draw::<Result<C, B>>().map(|either| either.map_or_else(Self::Break, Self::Continue))
    };
    // What is ready comes first, so that a loop which polls a stand-in ends.
    [T: Enumerate] Poll<T>, NONE, |source| Some(source.draw::<Result<T, ()>>()?.map_or(Self::Pending, Self::Ready));
    [T: Enumerate] ManuallyDrop<T>, NONE, |source| source.draw().map(Self::new);
    [T: Enumerate] AssertUnwindSafe<T>, NONE, |source| source.draw().map(Self);
    [T: Enumerate] Discriminant<T>, NONE, |source| source.draw().as_ref().map(std::mem::discriminant);
    [T: Enumerate] std::slice::Iter<'_, T>, NONE, Sequence, |source| source.draw().map(<[T]>::iter);
    [H] std::hash::BuildHasherDefault<H>, NONE, |_| Some(Self::default());
}

containers! {
    |poll, search| if let Poll::Ready(value) = poll { search(value) } else { None } => [T] Poll<T>;
    |wrapper, search| search(wrapper) => [T] ManuallyDrop<T>, [T] AssertUnwindSafe<T>;
    |error, search| search(&error.0) => [T] std::sync::mpsc::SendError<T>;
    |cursor, search| search(cursor.get_ref()) => [T] std::io::Cursor<T>;
}
holds!([B, C] ControlFlow<B, C>, 0 B, |flow, search| if let ControlFlow::Break(it) = flow { search(it) } else { None });
holds!([B, C] ControlFlow<B, C>, 1 C, |flow, search| if let ControlFlow::Continue(it) = flow { search(it) } else { None });
inspects!([B, C] ControlFlow<B, C>, 0 B, 1 C);
