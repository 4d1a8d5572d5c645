//! The tests that the benchmark times, each as a process of its own.

#![cfg(test)]
#![allow(dead_code, reason = "only its generated test runs a function under contract")]

/// Emits a function under its contract, and the same body with no contract as `plain`.
macro_rules! with_plain_copy {
    (#[$($contract:tt)*] fn $name:ident $parameters:tt -> $result:ty { $($body:tt)* }) => {
        #[$($contract)*]
        fn $name $parameters -> $result { $($body)* }

        fn plain $parameters -> $result { $($body)* }
    };
}

mod memory;
#[cfg(feature = "peers")]
mod random;
mod scaling;
mod tally;
mod vectors;
mod waiting;
mod workloads;
