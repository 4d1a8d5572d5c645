//! The command that starts this test binary again: through cargo's `runner`, as long as that works.

use super::cargo_runner::CargoRunner;
use super::display::say;
use super::journals::program;
use super::sys;
use super::tools::{self, Stop};
use crate::verdict::wording;
use std::io;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{LazyLock, Once};

/// With `panic = "abort"`, libtest runs a test in yet another process, which would have no journal, unless this names it.
const INVOKE: &str = "__RUST_TEST_INVOKE";

/// Valgrind cannot run under itself.
static RUNNER: LazyLock<Option<CargoRunner>> =
    LazyLock::new(|| CargoRunner::find().filter(|runner| !tools::valgrind_follows(&runner.arguments)));
static RUNNER_FAILED: AtomicBool = AtomicBool::new(false);

/// Whether a panic ends this worker. Only then does libtest take its variable away. Our own `cfg` may differ from the test's.
pub(super) fn cannot_unwind() -> bool {
    std::env::var_os(INVOKE).is_none()
}

/// How workers are started.
#[derive(Clone, Copy)]
pub(super) enum Launch {
    Direct,
    Through(&'static CargoRunner),
}

impl Launch {
    pub fn preferred() -> Self {
        RUNNER.as_ref().filter(|_| !RUNNER_FAILED.load(Ordering::Relaxed)).map_or(Self::Direct, Self::Through)
    }

    /// What to try now that this has started no worker.
    pub fn fallback(self) -> Option<Self> {
        let Self::Through(runner) = self else { return None };
        // Wine cannot be started from inside, and runs the children of its programs anyway.
        let is_wine = cfg!(windows) && runner.program.to_string_lossy().contains("wine");
        if !RUNNER_FAILED.swap(true, Ordering::Relaxed) && !is_wine {
            say(&wording::runner_failed(&runner.program));
        }
        Some(Self::Direct)
    }

    /// Runs `test` and nothing else.
    pub fn command(self, test: &str, stop: Stop) -> io::Result<Command> {
        static SIGNALS: Once = Once::new();
        SIGNALS.call_once(sys::heed_signals);
        let mut command = match self {
            Self::Direct => Command::new(program()?),
            Self::Through(runner) => {
                let mut command = Command::new(&runner.program);
                command.args(&runner.arguments).arg(std::env::current_exe()?);
                command
            }
        };
        command.args(["--exact", test, "--include-ignored", "--nocapture", "--test-threads=1"]);
        command.env(INVOKE, test);
        tools::instruct(command.env("RUST_BACKTRACE", "0"), stop);
        Ok(command)
    }
}
