//! What `cargo contracts fuzz` asks of a test.

use std::path::PathBuf;
use std::time::Duration;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fuzzing {
    pub time: Duration,
    /// The folder of the test's corpus.
    pub corpus: PathBuf,
}

impl Fuzzing {
    pub fn from_environment() -> Option<Self> {
        let request = std::env::var_os("__CONTRACT_FUZZ")?.to_string_lossy().into_owned();
        let (seconds, corpus) = request.split_once(' ')?;
        Some(Self { time: Duration::try_from_secs_f64(seconds.parse().ok()?).ok()?, corpus: corpus.into() })
    }
}
