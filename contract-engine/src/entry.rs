//! The function that every generated test calls.

use crate::algebra::plan::Plan;
use crate::harness::test::Test;

/// Runs the test `function` of `module`, whose obligations `plan` lists.
///
/// # Panics
/// With the report, if the check fails.
pub fn test(module: &'static str, function: &'static str, ignored: bool, plan: fn(&mut Plan)) {
    let obligations = || Plan::of(plan).obligations;
    #[cfg(feature = "report")]
    let obligations = || crate::report::with_denotation(obligations());
    let (test, plan) = (Test::start(module, function, ignored, obligations), Plan::of(plan));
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
