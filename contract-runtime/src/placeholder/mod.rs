//! What takes the place of the engine, and of `std`, in a build without them. It is type-checked and never run.

/// Declares methods by their signatures alone.
macro_rules! signatures {
    ($($vis:vis fn $name:ident $([$($generics:tt)*])? ($($parameters:tt)*) $(-> $result:ty)?;)*) => {$(
        $vis fn $name $(<$($generics)*>)? ($($parameters)*) $(-> $result)? {
            unreachable!("this code is only type-checked")
        }
    )*};
}

pub mod domains;
pub mod methods;
pub mod owned;
pub mod stand_in;
pub mod string;
pub mod values;
pub mod vec;
