//! One bounded choice, and the records of a run's choices.

pub(crate) mod bands;
pub(crate) mod gaps;
pub(crate) mod mirror;
pub(crate) mod odometer;
pub(crate) mod order;
pub(crate) mod tape;
