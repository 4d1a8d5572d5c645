//! The generated functions with which a check runs one instance of a procedure.

use super::run::Run;
use super::sweep::Sweep;
use crate::model::procedure::Instance;
use crate::session::setup::Prepare;
use std::any::Any;

/// The code of an `Instance`.
#[derive(Clone, Copy, Debug)]
pub struct Driver {
    /// Builds the arguments and calls the judge, once.
    pub drive: fn(&mut Run),
    /// Does so for every listed input, if that can be done by plain loops.
    pub sweep: Option<fn(&mut Sweep<'_>)>,
    /// Announces the constants and the types, if there are any.
    pub prepare: Option<Prepare>,
}

impl Driver {
    pub(crate) fn of(instance: &Instance) -> &'static Self {
        let driver: &dyn Any = instance.driver;
        driver.downcast_ref().expect("the macros give every instance a driver")
    }
}
