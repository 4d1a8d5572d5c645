//! The functions that generated tests call.

use crate::model::procedure::Procedure;
use crate::suite::plan::Plan;
use crate::suite::test::Test;

/// Runs the test `function` of `module`, whose obligations `plan` lists. The crate was built with `features`.
///
/// # Panics
/// With the report, if the check fails.
pub fn test(module: &'static str, function: &'static str, ignored: bool, features: &'static str, plan: fn(&mut Plan)) {
    run(module, function, ignored, features, &plan);
}

/// The same for the usual test: that the body of `procedure` implements its contract.
///
/// # Panics
/// With the report, if the check fails.
pub fn implements(procedure: &'static Procedure, function: &'static str, features: &'static str) {
    run(procedure.module, function, false, features, &|plan| plan.implements(procedure));
}

fn run(module: &'static str, function: &'static str, ignored: bool, features: &str, plan: &(dyn Fn(&mut Plan) + Sync)) {
    let obligations = || Plan::of(plan).obligations;
    #[cfg(feature = "report")]
    let obligations = || crate::report::with_denotation(obligations());
    let (test, plan) = (Test::start(module, function, ignored, features, obligations), Plan::of(plan));
    if test.replays(&plan) {
        return;
    }
    #[cfg(feature = "report")]
    let recording = crate::report::Recording::begin(test.crate_name, &test.name, &test.settings);
    let verdict = test.run(&plan);
    #[cfg(feature = "report")]
    recording.finish(&plan, &verdict);
    test.announce(verdict);
}
