//! Atomics, cells that are set once, and the rarer pointers.

use crate::generate::leaks;
use crate::generate::mapped::{generators, leaves};
use crate::generate::source::{Enumerate, Source};
use std::cell::{OnceCell, UnsafeCell};
use std::pin::Pin;
use std::rc::{self, Rc};
use std::sync::atomic::{self, Ordering};
use std::sync::{self, Arc, Condvar, Once, OnceLock};

macro_rules! atomics {
    ($($bits:literal: $($type:ident),*;)*) => {$($(
        #[cfg(target_has_atomic = $bits)]
        leaves!(atomic::$type, SHARING, |source| source.draw().map(Self::new););
    )*)*};
}
atomics! {
    "8": AtomicBool, AtomicU8, AtomicI8;
    "16": AtomicU16, AtomicI16;
    "32": AtomicU32, AtomicI32;
    "64": AtomicU64, AtomicI64;
    "ptr": AtomicUsize, AtomicIsize;
}

leaves! {
    Ordering, NONE, |source| source.one_of([Self::SeqCst, Self::Relaxed, Self::Acquire, Self::Release, Self::AcqRel]);
    Condvar, SHARING, |_| Some(Self::new());
    Once, SHARING, |source| {
        let once = Self::new();
        if source.draw()? {
            once.call_once(|| {});
        }
        Some(once)
    };
}

generators! {
    [T: Enumerate] OnceCell<T>, SHARING, |source| Some(source.draw::<Option<T>>()?.map_or_else(Self::new, Self::from));
    [T: Enumerate] OnceLock<T>, SHARING, |source| Some(source.draw::<Option<T>>()?.map_or_else(Self::new, Self::from));
    [T: Enumerate] UnsafeCell<T>, SHARING, |source| source.draw().map(Self::new);
    [T: Enumerate] Pin<Rc<T>>, SHARING, |source| source.draw().map(Rc::pin);
    [T: Enumerate] Pin<Arc<T>>, SHARING, |source| source.draw().map(Arc::pin);
    [T: Enumerate] rc::Weak<T>, SHARING, |source| Some(kept(source, Rc::new)?.map_or_else(Self::new, Rc::downgrade));
    [T: Enumerate] sync::Weak<T>, SHARING, |source| Some(kept(source, Arc::new)?.map_or_else(Self::new, Arc::downgrade));
}

/// The owner of what a weak pointer leads to, if it has one. It never lets go.
fn kept<'a, T: Enumerate, P>(source: &mut Source, own: fn(T) -> P) -> Option<Option<&'a P>> {
    let start = source.chooser().len;
    let value = source.draw::<Option<T>>()?;
    Some(value.map(|value| &*leaks::leak(Box::new(own(value)), source, start)))
}
