//! Each misuse gives one compile error, which says what to write. `TRYBUILD=overwrite` records new wording.

use std::{env, fs};

#[test]
fn each_mistake_gives_one_message() {
    // These are the errors of a plain build, and with debug assertions this package's builds are instrumented.
    // SAFETY: this is the only test here, so no other thread reads the environment.
    unsafe { env::set_var("CARGO_PROFILE_DEV_DEBUG_ASSERTIONS", "false") };
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");

    let paths = fs::read_dir("tests/ui").unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|end| end == "rs")) {
        let recorded = fs::read_to_string(path.with_extension("stderr")).unwrap();
        assert_eq!(recorded.lines().filter(|line| line.starts_with("error")).count(), 1, "{}", path.display());
    }
}
