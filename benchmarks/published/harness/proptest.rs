//! Runs the property that `PROPERTY` names under proptest, which reads its own `PROPTEST_*` variables.

use std::process::ExitCode;

use properties::Property;
use proptest::test_runner::{Config, TestError, TestRunner};

fn main() -> ExitCode {
    let mut runner = TestRunner::new(Config { failure_persistence: None, ..Config::default() });
    // Shrinking would print a panic for each step.
    std::panic::set_hook(Box::new(|_| {}));
    match (Property::chosen().sample)(&mut runner) {
        Ok(()) => println!("proptest passed"),
        Err(TestError::Abort(why)) => println!("proptest gave up: {why}"),
        Err(TestError::Fail(why, input)) => {
            println!("proptest refuted: {why}\ninput: {input}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
