//! How the compiler has been started, which no API tells a macro.

use std::sync::LazyLock;

pub fn arguments() -> &'static [String] {
    static ALL: LazyLock<Vec<String>> =
        LazyLock::new(|| std::env::args_os().map(|it| it.to_string_lossy().into_owned()).collect());
    &ALL
}

pub fn measures_coverage() -> bool {
    arguments().iter().any(|it| it.trim_start_matches("-C").starts_with("instrument-coverage"))
}

/// Whether rust-analyzer is asking. It offers every name that it sees, hidden or not, and runs nothing.
pub fn is_editor() -> bool {
    let program = arguments().first().and_then(|program| std::path::Path::new(program).file_stem());
    program.is_some_and(|program| program == "rust-analyzer-proc-macro-srv")
}
