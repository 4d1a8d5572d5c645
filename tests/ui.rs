//! Each misuse gives one compile error, which says what to write. `TRYBUILD=overwrite` records new wording.

use std::fs;

#[test]
fn each_mistake_gives_its_message() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
fn no_mistake_gives_a_second_error() {
    let paths = fs::read_dir("tests/ui").unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|end| end == "rs")) {
        let recorded = fs::read_to_string(path.with_extension("stderr")).unwrap();
        assert_eq!(recorded.lines().filter(|line| line.starts_with("error")).count(), 1, "{}", path.display());
    }
}
