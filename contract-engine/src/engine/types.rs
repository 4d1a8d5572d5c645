//! What can be done with the types of a generic instance.
//!
//! A generic judge knows only its own bounds, and a contract adds none. So the driver, which knows the types,
//! announces what they can do, and the judge looks that up.

use super::probe::Abilities;
use super::shown::Shown;
use crate::search::dictionary::Dictionary;
use std::any::TypeId;
use std::marker::PhantomData;

/// Collects what a driver announces before its first run.
#[derive(Debug, Default)]
pub struct Setup {
    pub(crate) dictionary: Dictionary,
    pub(crate) types: Types,
}

impl Setup {
    /// Announces a constant that the code names.
    pub fn constant(&mut self, value: Shown<'_>) {
        if value.is_known() {
            self.dictionary.read(&value.to_string());
        }
    }

    /// Announces a type.
    pub fn register<T: ?Sized>(&mut self, abilities: Abilities<T>) {
        // SAFETY: `Abilities` is `repr(C)` and holds only optional function pointers, whatever `T` is.
        self.types.0.push((identity::<T>(), unsafe { std::mem::transmute_copy(&abilities) }));
    }
}

#[derive(Debug, Default)]
pub(crate) struct Types(Vec<(TypeId, Abilities<()>)>);

/// What `T` can do, if it was announced or is a scalar or a string. The driver announces the types of its own
/// procedure, and a generic callee may be given others.
pub(crate) fn known<T: ?Sized>() -> Abilities<T> {
    let announced = announced::<T>();
    if announced.format.is_some() || announced.draw.is_some() || announced.boxed.is_some() {
        return announced;
    }
    let wanted = identity::<T>();
    macro_rules! standard {
        ($feed:expr; $($type:ty),*) => {$(
            if wanted == TypeId::of::<$type>() {
                let probe = super::probe::Probe::<$type>::NEW;
                let abilities = Abilities {
                    format: probe.__format(),
                    equal: probe.__equal(),
                    feed: $feed,
                    boxed: probe.__boxed(),
                    redraw: probe.__redraw(),
                    draw: probe.__draw_boxed(),
                    search: None,
                };
                // SAFETY: `T` is this type.
                return unsafe { std::mem::transmute_copy(&abilities) };
            }
        )*};
    }
    // `feed` is given, since a probe for what a type lacks would lead back here.
    standard!(Some(std::hash::Hash::hash); u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, bool, char, String);
    standard!(None; f32, f64);
    announced
}

/// What the driver of the running check has announced about `T`.
pub(crate) fn announced<T: ?Sized>() -> Abilities<T> {
    if let Some(check) = super::thread::current().check() {
        let (known, mut at) = (&check.types.0[..], 0);
        while at < known.len() {
            if known[at].0 == identity::<T>() {
                // SAFETY: it was registered for this type, up to lifetimes. Its functions read or copy a value,
                // or make one that borrows nothing but leaked memory, so they hold for any lifetime.
                return unsafe { std::mem::transmute_copy(&known[at].1) };
            }
            at += 1;
        }
    }
    Abilities::NONE
}

/// The identity of `T` with its lifetimes erased, which `TypeId::of` gives only for `'static` types.
pub(crate) fn identity<T: ?Sized>() -> TypeId {
    trait Identify {
        fn identify(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T: ?Sized> Identify for PhantomData<T> {
        fn identify(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<T>()
        }
    }

    let marker: &dyn Identify = &PhantomData::<T>;
    // SAFETY: the object holds no data, and lifetimes do not exist when its method runs.
    unsafe { std::mem::transmute::<&dyn Identify, &(dyn Identify + 'static)>(marker) }.identify()
}

/// A place for one value, whose type is checked when it is filled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    identity: TypeId,
    place: *mut (),
}

impl Slot {
    /// Lets `fill` put in a `T`.
    pub fn collect<T>(fill: impl FnOnce(Self)) -> Option<T> {
        let mut value = None::<T>;
        fill(Self { identity: identity::<T>(), place: (&raw mut value).cast() });
        value
    }

    /// # Safety
    /// The `collect` that made this slot has not returned, and `value` borrows nothing but leaked memory.
    pub unsafe fn put<T>(self, value: T) {
        if self.identity == identity::<T>() {
            // SAFETY: the place is an `Option<T>`.
            unsafe { *self.place.cast::<Option<T>>() = Some(value) };
        }
    }
}
