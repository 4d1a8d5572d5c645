//! Shapes that published crates have, which must be checkable without hints.

use contract_runtime::{check, contract};

mod times {
    use super::*;

    #[contract]
    pub mod spec {
        #[contract_runtime::provides]
        #[contract_runtime::contract]
        pub fn stamp(time: std::time::SystemTime) -> u64;
    }

    pub mod code {
        #[contract_runtime::provides]
        pub fn stamp(time: std::time::SystemTime) -> u64 {
            time.duration_since(std::time::UNIX_EPOCH).expect("before the epoch").as_secs()
        }
    }

    check!(#[should_panic(expected = "before the epoch")] early_times_are_tried: code implements spec);
}
