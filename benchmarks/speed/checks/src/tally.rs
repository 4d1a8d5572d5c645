//! Counts what a contender did.

#[derive(Default)]
pub struct Tally {
    runs: u64,
    rejected: u64,
}

impl Tally {
    #[inline(always)]
    pub fn count(&mut self, admitted: bool) {
        if admitted {
            self.runs += 1;
        } else {
            self.rejected += 1;
        }
    }

    /// Uses the words of a generated test, so that one parser reads both.
    pub fn print(self) {
        println!("tally: {} runs, {} rejected", self.runs, self.rejected);
    }
}

/// Runs bolero's exhaustive mode, whose closure must be unwind safe.
#[cfg(feature = "peers")]
macro_rules! bolero_exhaustive {
    ($generator:expr, |$input:pat_param| $case:expr) => {{
        let mut tally = $crate::tally::Tally::default();
        let mut counter = std::panic::AssertUnwindSafe(&mut tally);
        bolero::check!().with_generator($generator).exhaustive().for_each(move |$input| counter.count($case));
        tally.print();
    }};
}

#[cfg(feature = "peers")]
pub(crate) use bolero_exhaustive;
