//! Contracts across crates, with `instrument`, and without `std`.

use crate::project::CRATES;
use crate::ran::Run;

#[test]
fn between_the_crates_of_a_workspace() {
    let ran = CRATES.cargo("test -p cart --lib").fails();
    ran.report("by_import::contract_leans").says(&["postcondition violated", "discount(1) -> 1"]);
    ran.report("by_assumption::contract_requires_discount").says(&["not composable", "price = 1\n"]);
    ran.report("contract_careless").says(&["precondition violated", "price = 0\n"]);
    ran.report("contract_Flat_Tax_on").says(&["postcondition violated", "price = 0\n"]);
    ran.says(&["by_import::contract_total ... ok", "contract_net ... ok", "contract_offers ... ok", "; 4 failed"]);
}

#[test]
fn from_an_integration_test() {
    let ran = CRATES.cargo("test -p cart --test outside").fails();
    ran.report("contract_saving").says(&["postcondition violated", "discount(1) -> 1"]);
    ran.report("contract_generous").says(&["does not refine", "price = 0\n"]);
    ran.report("monitored_function").says(&["precondition violated"]);
    ran.report("monitored_method").says(&["postcondition violated"]);
    ran.says(&["contract_fair ... ok", "; 4 failed"]);
}

#[test]
fn a_provider_that_is_not_instrumented_is_pointed_out() {
    let ran = CRATES.cargo("test -p cart --lib --config profile.dev.package.promo.debug-assertions=false").fails();
    ran.report("by_assumption::contract_requires_discount").says(&["vacuous", "`instrument`"]);
    ran.report("contract_offers").says(&["vacuous", "`instrument`"]);
    assert!(ran.after("warning: `by_import::contract_leans`").contains("`instrument`"));
}

#[test]
fn firmware_links_with_neither_std_nor_alloc() {
    CRATES.cargo("build -p image").passes();
}

#[test]
fn firmware_is_checked_on_the_host() {
    let ran = CRATES.cargo("test -p firmware --lib").fails();
    ran.says(&["5 passed; 1 failed"]).report("contract_wrong").says(&["postcondition violated", "-> 1020"]);
}
