//! One module for each way to go wrong. `FAULTY` puts one fault into each program.

mod journal;
mod reentry;
mod stray_panics;
