//! A failure keeps its kind when its input is hard to show.

use crate::project::check;
use crate::ran::Run;

#[test]
fn a_slow_debug_is_waited_for() {
    check("unwieldy::contract_slow").fails().says(&["postcondition violated in", "value = Slow(3)"]);
}

#[test]
fn a_debug_that_does_not_return_is_named() {
    check("unwieldy::contract_cyclic").fails().says(&["postcondition violated in", "its `Debug` did not return"]);
}

#[test]
fn a_listed_input_that_is_too_large_to_replay_is_still_checked() {
    for function in ["too_long", "just_too_long"] {
        let ran = check(&format!("unwieldy::contract_{function}")).env("CONTRACT_TIMEOUT", "100").fails();
        ran.says(&["postcondition violated in", "is false", "larger than a check can build"]).never_says("replay:");
    }
    check("unwieldy::contract_right").arg("--nocapture").passes().says(&["1 run, 0 rejected, every input"]);
}
