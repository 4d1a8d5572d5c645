//! The model of a future, such as a closure's result.

use crate::choice::gaps::Gaps;
use crate::generate::source::{Enumerate, Source};
use std::pin::Pin;
use std::task::{Context, Poll};

/// A future with any output, which it gives at once.
#[derive(Debug)]
pub struct Ready<T>(Option<T>);

impl<T> Unpin for Ready<T> {}

impl<T> Future for Ready<T> {
    type Output = T;

    fn poll(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<T> {
        Poll::Ready(self.0.take().expect("a future was polled after it had finished"))
    }
}

impl<T: Enumerate> Enumerate for Ready<T> {
    const GAPS: Gaps = Gaps::WAITING;

    fn enumerate(source: &mut Source) -> Option<Self> {
        Some(Self(Some(source.draw()?)))
    }
}
