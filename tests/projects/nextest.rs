//! Checks under cargo-nextest, from an archive, in partitions.

use crate::project::{CHECKS, empty_folder, lacks};
use crate::ran::Run;

#[test]
fn partitions_of_an_archive_run_every_check_once() {
    if lacks("cargo-nextest") {
        return;
    }
    let archive = empty_folder("archive").join("checks.tar.zst");
    CHECKS.cargo("nextest archive --lib --archive-file").arg(&archive).passes();
    let reports = ["count:1/2", "count:2/2"].map(|partition| {
        let mut run = CHECKS.cargo("nextest run --no-fail-fast --color never endings:: survivors:: --partition");
        run.arg(partition).arg("--archive-file").arg(&archive).fails()
    });
    for (function, texts) in crate::endings::FAILURES {
        let heading = format!(" in `endings::{function}`");
        let holders: Vec<_> = reports.iter().filter(|ran| ran.text.contains(&heading)).collect();
        assert_eq!(holders.len(), 1, "{function}:\n{}\n{}", reports[0].text, reports[1].text);
        holders[0].says(texts).never_says("noise");
    }
    assert_eq!(reports.iter().map(|ran| ran.text.matches(" PASS [").count()).sum::<usize>(), 4);
}
