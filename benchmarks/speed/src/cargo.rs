//! The cargo that started the benchmark.

use std::env;
use std::path::Path;
use std::process::Command;

pub fn cargo(directory: &Path) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(directory);
    command
}

pub fn benchmark_directory() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}
