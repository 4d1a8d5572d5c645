//! The encoding of each type that a journal holds. A field or a variant that is left out here does not compile.

use super::wire::Wire;
use crate::choice::bands::{Band, Bands};
use crate::model::event::{Answer, Call, Comparison, Event, Operands, Quote, Trace, Violation};
use crate::model::fault::Fault;
use crate::model::job::{Budget, Job, Rerun, Task};
use crate::model::point::Variant;
use crate::model::progress::First;
use crate::model::progress::{Bookmark, Checkpoint, End, Row, Status};
use crate::model::recording::{Answered, Origin};
use std::slice::Iter;

macro_rules! structs {
    ($($type:ident { $($field:tt),* })*) => {$(
        impl Wire for $type {
            fn put(&self, words: &mut Vec<u64>) {
                $(self.$field.put(words);)*
            }

            fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
                Some(Self { $($field: Wire::take(words)?),* })
            }
        }
    )*};
}

/// A variant without fields is encoded as `as u64` gives it, if the variants are listed in their order.
macro_rules! enums {
    ($($type:ident { $($variant:ident $({ $($field:ident),* })? $(($inner:ident))?),* })*) => {$(
        const _: () = {
            enum Tag { $($variant),* }

            impl Wire for $type {
                fn put(&self, words: &mut Vec<u64>) {
                    match self {$(
                        Self::$variant $({ $($field),* })? $(($inner))? => {
                            words.push(Tag::$variant as u64);
                            $($($field.put(words);)*)?
                            $($inner.put(words);)?
                        }
                    )*}
                }

                fn take(words: &mut Iter<'_, u64>) -> Option<Self> {
                    let tag = *words.next()?;
                    $(if tag == Tag::$variant as u64 {
                        $($(let $field = Wire::take(words)?;)*)?
                        $(let $inner = Wire::take(words)?;)?
                        return Some(Self::$variant $({ $($field),* })? $(($inner))?);
                    })*
                    None
                }
            }
        };
    )*};
}

structs! {
    Band { from, to }
    Bands { band, work, exact }
    Job { task, obligation, budget, seed, shard, shared, choices, isolating, limits, below }
    Bookmark { wheels, bound, beyond }
    Call { text, answer, place, assumed, provider }
    Violation { owner, clause, comparison, call }
    Quote { place, text }
    Comparison { text, operands }
    Operands { left, operator, right }
    Trace { 0 }
    Row { runs, whole }
    First { fault, choices, witness }
    Answered { procedure, arguments, outcome, origin, choices }
    Variant { procedure, pattern, given }
}

enums! {
    Task {
        Small { bands, split }, Sweep, Whole, Edges { from }, Samples { from, shares }, Fuzz, Shrink, ShrinkOnce, Answers,
        Locate { position },
        Tabulate { inputs, outcomes }, Explain(rerun)
    }
    Rerun { Inputs, Everything, Composed, Replay, ReplayRanks, Aloud }
    Origin { Drawn, Listed, Real }
    Budget { Work(runs), Runs(runs) }
    Checkpoint {
        Band { walk, below, turns, piece, claimed }, Edges { walk, seen_below, work },
        Samples { work, tried, accepted, succeeded, choices }
    }
    Event {
        Input { index, size, name, value }, Built(calls), Logical { name, value }, Call(call), Nested(call), Aside(text),
        Violation(violation), Returned(value), ExpectedPanic, After { name, value }, Panic(text), Note(text)
    }
    Answer { Outcome(text), Panic, Missing }
    Status { Rejected, Skipped, Elsewhere, Completed, Abandoned, Unanswered, OutOfMemory, Declined, Failed }
    End { Unfinished, Finished, Spent, Stopped, OutOfMemory, Declined, Stale, Paused }
    Fault {
        None, Postcondition, Precondition, Invariant, Frame, NotPure, Cancellation, Panicked, ExpectedPanic, ClausePanicked,
        DidNotReturn, Vacuous, Nondeterministic, NotComposable, DoesNotRefine, InterfaceMismatch, Internal, Law, Tool
    }
}
