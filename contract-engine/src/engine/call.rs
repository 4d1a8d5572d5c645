//! Decides what a call to an annotated function is: monitored, left alone, or answered by a stand-in.

use super::check::{Check, DEDICATED};
use super::fault::{About, Fault, Story};
use super::procedure::Procedure;
use super::role::{Part, Role};
use super::thread::{self, Thread};
use super::violation::report_elsewhere;
use std::sync::atomic::Ordering;

/// Lives as long as a call, to notice a clause that panics even if the caller catches the panic.
#[derive(Debug)]
pub struct Call {
    /// The role for the procedure's judge.
    pub role: Role,
}

impl Call {
    /// A call by the procedure's own name.
    #[inline]
    pub fn enter(procedure: &'static Procedure) -> Self {
        Self::new(procedure, procedure.is(Procedure::REQUIRED))
    }

    /// A call through `#[requires] use`.
    #[inline]
    pub fn required(procedure: &'static Procedure) -> Self {
        Self::new(procedure, true)
    }

    fn new(procedure: &'static Procedure, required: bool) -> Self {
        let thread = thread::current();
        let mut role = Role::new(thread, if thread.site.clause == 0 { Part::Monitor } else { Part::Off });
        match thread.check() {
            Some(check) if check.dictation.is_some() && role.is_looked_up(procedure, required) => {}
            Some(check) if required || check.modular || procedure.is(Procedure::TRUSTED | Procedure::BODILESS) => {
                divert(&mut role, check, thread, procedure, required);
            }
            None if procedure.is(Procedure::TRUSTED) && DEDICATED.load(Ordering::Relaxed) => {
                let why =
                    format!("`{}` is trusted, and a thread that the body spawns has no stand-ins", procedure.path());
                report_elsewhere(Fault::Vacuous, Story(vec![(About::Note, why)]));
            }
            _ => {}
        }
        Self { role }
    }

    /// The result that the judge returned.
    #[inline(always)]
    pub fn finish<T>(self, result: Option<T>) -> T {
        match result {
            Some(result) => result,
            None => thread::unwind(),
        }
    }
}

fn divert(role: &mut Role, check: &mut Check, thread: &Thread, procedure: &'static Procedure, required: bool) {
    let links = &check.obligation.links[..];
    if required && let Some(link) = links.iter().find(|link| std::ptr::eq(link.requirement, procedure)) {
        role.part = Part::Off;
        let routes: *const [_] = &link.routes[..];
        return role.take_one_of(routes, check);
    }
    let replaced =
        required && check.stand_ins || check.modular && thread.site.clause == 0 && procedure.is(Procedure::CONTRACTED);
    if procedure.is(Procedure::TRUSTED | Procedure::BODILESS) {
        role.part = Part::StandIn;
    } else if replaced && !thread.real {
        role.part = Part::StandIn;
        // Nobody can derive `Enumerate` for another crate's error type.
        role.may_run = procedure.is(Procedure::FOREIGN)
            || !procedure.is(Procedure::REQUIRED)
                && !check.obligation.routes.iter().flatten().any(|hop| hop.part == Part::Twin);
        check.progress().tally.stood_in = true;
    }
}

impl Drop for Call {
    #[inline]
    fn drop(&mut self) {
        if std::thread::panicking() {
            let thread = thread::current();
            let (site, outer) = (thread.site, self.role.outer);
            if site.clause != 0 && (site.procedure, site.clause) != (outer.procedure, outer.clause) {
                if let Some(check) = thread.check().filter(|_| thread.catching == 0) {
                    check.clause_panicked(thread.site);
                }
                thread.site = self.role.outer;
            }
        }
    }
}
