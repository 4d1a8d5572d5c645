//! The same program in each edition, and with the dependency renamed.

use crate::project::CHECKS;
use crate::ran::Run;

#[test]
fn every_macro_works_in_each() {
    for package in ["edition2018", "edition2021", "edition2024", "renamed"] {
        CHECKS.cargo("build -p").arg(package).passes();
        let ran = CHECKS.cargo("test --lib -p").arg(package).fails();
        ran.says(&["9 passed; 1 failed"]).report("contract_wrong").says(&["n = 255\n"]);
    }
}
