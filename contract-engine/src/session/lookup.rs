//! Finds out at run time what a type can do, for generic code.

use super::abilities::Abilities;
use super::current;
use super::erased::{Reach, Types};
use super::structure::Structure;
use crate::generate::source::{Enumerate, Source};
use std::fmt::Debug;

/// What the driver of the running check has announced about `T`.
pub(crate) fn announced<T: ?Sized>(reach: Reach) -> Abilities<T> {
    current::session().and_then(|session| session.types.get(reach)).unwrap_or(Abilities::NONE)
}

/// What `T` can do, if it was announced or is a scalar or a string. The driver announces the types of its own
/// procedure, and a generic callee may be given others.
pub(crate) fn known<T: ?Sized>(reach: Reach) -> Abilities<T> {
    let announced = announced::<T>(reach);
    if announced.format.is_some() || announced.draw.is_some() || announced.boxed.is_some() {
        return announced;
    }
    let mut known = announced;
    with_standard(&mut |types| known = types.get(Reach::Portable).unwrap_or(announced));
    known
}

fn with_standard(read: &mut dyn FnMut(&Types)) {
    thread_local!(static STANDARD: Types = standard());
    // A thread that is ending may have dropped its own.
    if STANDARD.try_with(|types| read(types)).is_err() {
        read(&standard());
    }
}

fn standard() -> Types {
    fn of<T: Debug + PartialEq + Clone + Enumerate + Structure>() -> Abilities<T> {
        Abilities {
            format: Some(T::fmt),
            equal: Some(T::eq),
            visit: Some(T::visit),
            boxed: Some(|value| Box::new(value.clone())),
            redraw: Some(|_, source| source.draw()),
            draw: Some(Source::draw),
            exchange: Some(std::mem::swap),
            ..Abilities::NONE
        }
    }
    let mut types = Types::default();
    macro_rules! add {
        ($($type:ty),*) => {$(types.add(of::<$type>());)*};
    }
    add!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, f32, f64, bool, char, String);
    types
}
