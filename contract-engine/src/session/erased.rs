//! Passes values between code that knows their type and generic code that cannot name it.
//!
//! `Any` does this for `'static` types only, and a contract adds no bound. So types are compared here without their
//! lifetimes, and each of the holders below has its own reason why those cannot matter.

use super::abilities::Abilities;
use super::lifetimes::{is_lifetime_free, is_portable};
use super::local::Local;
use std::any::{TypeId, type_name};
use std::cell::{Cell, RefCell};
use std::marker::PhantomData;
use std::rc::Rc;

/// The identity of `T` with its lifetimes erased.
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

/// Whether `T` has no lifetime, and so can borrow nothing.
pub(crate) fn borrows_nothing<T: ?Sized>() -> bool {
    is_lifetime_free(type_name::<T>())
}

trait Anything {}

impl<T> Anything for T {}

/// A value without its type. Its holder drops it before anything that it borrows.
struct Erased {
    identity: TypeId,
    value: Box<dyn Anything>,
}

impl Erased {
    fn new<'a, T: 'a>(value: T) -> Self {
        // SAFETY: only the lifetime changes, and the holders in this file answer for that.
        let value = unsafe { std::mem::transmute::<Box<dyn Anything + 'a>, Box<dyn Anything>>(Box::new(value)) };
        Self { identity: identity::<T>(), value }
    }

    fn get<T>(&self) -> Option<&T> {
        // SAFETY: the value is a `T` but for lifetimes, and the holders in this file answer for those.
        (self.identity == identity::<T>()).then(|| unsafe { &*(&raw const *self.value).cast::<T>() })
    }

    fn movable<T>(value: T) -> Self {
        Self::new(Cell::new(Some(value)))
    }

    fn take<T>(&self) -> Option<T> {
        self.get::<Cell<Option<T>>>()?.take()
    }
}

/// Which announced types a lookup may find.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reach {
    /// Those whose traits do not depend on lifetimes.
    Portable,
    /// Any. The type in question is written in the signature of the procedure under check, so it was announced
    /// itself, for all the lifetimes that it can have here.
    Declared,
}

/// What the types of a generic instance can do. The function pointers borrow nothing.
#[derive(Default)]
pub(crate) struct Types {
    known: Vec<(Erased, Reach)>,
    /// Some type in the signature could not be announced, so being in it proves nothing.
    partial: bool,
}

impl Types {
    pub fn add<T: ?Sized>(&mut self, abilities: Abilities<T>) {
        let needs = if is_portable(type_name::<T>()) { Reach::Portable } else { Reach::Declared };
        self.known.push((Erased::new(abilities), needs));
    }

    pub fn mark_partial(&mut self) {
        self.partial = true;
    }

    pub fn get<T: ?Sized>(&self, reach: Reach) -> Option<Abilities<T>> {
        self.find(identity::<Abilities<T>>(), reach)?.get().copied()
    }

    fn find(&self, identity: TypeId, reach: Reach) -> Option<&Erased> {
        let (abilities, needs) = self.known.iter().find(|(abilities, _)| abilities.identity == identity)?;
        (*needs == Reach::Portable || reach == Reach::Declared && !self.partial).then_some(abilities)
    }
}

/// A value that borrows from no frame, on its way to a caller that asked for it by type.
pub(crate) struct Parcel(Erased);

impl Parcel {
    /// Packs a value whose type has no lifetime, and drops any other.
    pub fn owned<T>(value: T) -> Option<Self> {
        borrows_nothing::<T>().then(|| Self(Erased::movable(value)))
    }

    /// Packs an argument that a second run of a driver has built, for the judge that the first run called.
    ///
    /// Its type has no lifetime, or no other argument went into it: any that might borrow one has [`Spares`], and is
    /// never built again. So it is valid wherever the first run's argument is.
    pub fn rebuilt<T>(value: T) -> Self {
        Self(Erased::movable(value))
    }

    pub fn open<T>(self) -> Option<T> {
        self.0.take()
    }
}

/// A copy of a value whose type has no lifetime, to compare later ones with.
pub struct Kept(Local<Erased>);

impl std::fmt::Debug for Kept {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Kept")
    }
}

impl Kept {
    pub(crate) fn new<T: ?Sized>(copy: impl FnOnce() -> Box<T>, is_shareable: bool) -> Option<Self> {
        borrows_nothing::<T>().then(|| Self(Local::new(Erased::new(copy()), is_shareable)))
    }

    pub(crate) fn get<T: ?Sized>(&self) -> Option<&T> {
        self.0.get()?.get::<Box<T>>().map(|boxed| &**boxed)
    }
}

/// A pattern of `calls!`. It can keep nothing of what it is shown, so it is the same for all lifetimes.
pub struct Pattern(Erased);

impl std::fmt::Debug for Pattern {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("Pattern")
    }
}

impl Pattern {
    pub(crate) fn new<T>(matches: fn(&T) -> bool) -> Self {
        Self(Erased::new(matches))
    }

    /// Whether `value`, or a reference to it, matches. `None` if the pattern is for another type.
    pub(crate) fn matches<T: ?Sized>(&self, value: &T) -> Option<bool> {
        // Written out, `fn(&&T)` would be for all lifetimes of the inner reference, which is another type.
        self.matches_itself(value).or_else(|| self.matches_itself(&value))
    }

    fn matches_itself<T: ?Sized>(&self, value: &T) -> Option<bool> {
        self.0.get::<fn(&T) -> bool>().map(|matches| matches(value))
    }
}

/// Function pointers whose types are those of no borrower.
#[derive(Default)]
pub(crate) struct Functions(Vec<Erased>);

impl Functions {
    /// Adds `function`, whose type has no lifetime of its own unless `T` has.
    pub fn add<T, F: Copy>(&mut self, function: F) {
        self.0.extend(borrows_nothing::<T>().then(|| Erased::new(function)));
    }

    pub fn all<F: Copy>(&self) -> Vec<F> {
        self.0.iter().filter_map(|function| function.get().copied()).collect()
    }
}

/// The spare copies of each argument that may borrow another, by the parameter's position.
#[derive(Clone, Default)]
pub(crate) struct Stock(Rc<RefCell<Vec<Shelf>>>);

type Shelf = (usize, Vec<Erased>);

impl Stock {
    /// Whether the argument at `index` may borrow another.
    pub fn has(&self, index: usize) -> bool {
        self.0.borrow().iter().any(|(known, _)| *known == index)
    }

    /// A spare, for the judge that the driver has called with the argument itself. The driver's frame, which holds
    /// all that either borrows, outlives that call.
    pub fn take<T>(&self, index: usize) -> Option<T> {
        let spare = self.0.borrow_mut().iter_mut().find(|(known, _)| *known == index)?.1.pop()?;
        spare.take()
    }
}

/// Owns the spares of one argument. It lives in the driver's frame, where its destructor makes the compiler see to it
/// that what a `T` borrows outlives them.
pub(crate) struct Spares<T> {
    stock: Stock,
    index: usize,
    owns: PhantomData<(T, fn(T))>,
}

impl<T> Spares<T> {
    pub fn new(stock: &Stock, index: usize) -> Self {
        stock.0.borrow_mut().push((index, Vec::new()));
        Self { stock: stock.clone(), index, owns: PhantomData }
    }

    /// Adds a spare, and tells how many there are.
    pub fn add(&mut self, value: T) -> usize {
        let (spare, mut stock) = (Erased::movable(value), self.stock.0.borrow_mut());
        stock.iter_mut().find(|(known, _)| *known == self.index).map_or(0, |(_, spares)| {
            spares.push(spare);
            spares.len()
        })
    }
}

impl<T> Drop for Spares<T> {
    fn drop(&mut self) {
        let mut stock = self.stock.0.borrow_mut();
        let unused = stock.iter().position(|(known, _)| *known == self.index).map(|at| stock.remove(at));
        // Their destructors are user code, which may ask for a spare.
        drop(stock);
        drop(unused);
    }
}

/// Exchanges two texts of one length.
pub(crate) fn exchange_texts(first: &mut str, second: &mut str) {
    if first.len() == second.len() {
        // SAFETY: each ends up with all the bytes of a valid text.
        unsafe { first.as_bytes_mut().swap_with_slice(second.as_bytes_mut()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Label<'a>(&'a str);

    fn printable<T: ?Sized>() -> Abilities<T> {
        Abilities { format: Some(|_, formatter| formatter.write_str("value")), ..Abilities::NONE }
    }

    #[test]
    fn a_type_with_a_lifetime_is_found_only_where_it_is_declared() {
        let mut types = Types::default();
        types.add(printable::<Label<'static>>());
        types.add(printable::<[&str]>());
        assert!(types.get::<[&str]>(Reach::Portable).is_some() && types.get::<[u8]>(Reach::Declared).is_none());
        assert!(types.get::<Label<'_>>(Reach::Portable).is_none() && types.get::<Label<'_>>(Reach::Declared).is_some());
        types.mark_partial();
        assert!(types.get::<Label<'_>>(Reach::Declared).is_none());
    }

    #[test]
    fn a_parcel_opens_only_as_its_own_type() {
        assert_eq!(Parcel::owned(String::from("a")).and_then(Parcel::open::<String>).as_deref(), Some("a"));
        assert_eq!(Parcel::owned(1_u8).and_then(Parcel::open::<i8>), None);
        assert!(Parcel::owned(Label("a")).is_none());
    }

    #[test]
    fn spares_are_gone_with_their_guard() {
        let (stock, text) = (Stock::default(), String::from("lent"));
        let mut spares = Spares::new(&stock, 1);
        assert_eq!((spares.add(Label(&text)), spares.add(Label(&text))), (1, 2));
        assert_eq!(stock.take::<Label<'_>>(1).map(|label| label.0), Some("lent"));
        assert!(stock.has(1) && stock.take::<Label<'_>>(0).is_none());
        drop(spares);
        assert!(!stock.has(1) && stock.take::<Label<'_>>(1).is_none());
    }
}
