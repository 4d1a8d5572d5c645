//! The locks of `tokio`.

use crate::generate::mapped::{generators, leaves};
use crate::generate::parts::{containers, once};
use crate::generate::source::Enumerate;
use tokio::sync::{Mutex, Notify, OnceCell, RwLock, Semaphore};

generators! {
    [T: Enumerate] Mutex<T>, SHARING, |source| source.draw().map(Self::new);
    [T: Enumerate] RwLock<T>, SHARING, |source| source.draw().map(Self::new);
    [T: Enumerate] OnceCell<T>, SHARING, |source| source.draw().map(Self::new_with);
}

leaves! {
    Semaphore, SHARING, |source| Some(Self::new(source.integer(0, Self::MAX_PERMITS as i128)? as usize));
    Notify, SHARING, |source| {
        let notify = Self::new();
        if source.draw()? {
            notify.notify_one();
        }
        Some(notify)
    };
}

containers! {
    |cell, search| once(cell, &mut || search(cell.get()?)) => [T] OnceCell<T>;
    |lock, search| once(lock, &mut || search(&*lock.try_lock().ok()?)) => [T: ?Sized] Mutex<T>;
    |lock, search| once(lock, &mut || search(&*lock.try_read().ok()?)) => [T: ?Sized] RwLock<T>;
}
