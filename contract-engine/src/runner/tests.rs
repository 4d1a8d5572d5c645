//! Tasks on drivers that are written by hand, as the macros would write them.

use super::core::Host;
use super::perform;
use crate::call::driver::Driver;
use crate::call::role::Role;
use crate::call::run::Run;
use crate::call::violation::breach;
use crate::choice::bands::Bands;
use crate::generate::invariant::Clause;
use crate::generate::leaks;
use crate::journal::Journal;
use crate::journal::layout::{Area, WORDS, Word};
use crate::model::event::Event;
use crate::model::fault::Fault;
use crate::model::job::{Budget, Job, Rerun, Task};
use crate::model::obligation::{Obligation, Question};
use crate::model::procedure::{Instance, Procedure};
use crate::model::progress::{End, Progress};
use crate::session::value::{Printed, Unknown};
use std::cell::RefCell;
use std::sync::atomic::AtomicU64;

static SUBJECT: Procedure = Procedure {
    name: "subject",
    parameters: &["a", "b"],
    clauses: &[("post", "", Clause { text: "a + b < 300", file: "a.rs", line: 1, column: 2 })],
    ..Procedure::BLANK
};

thread_local!(static SEEN: RefCell<Vec<(u8, u8)>> = const { RefCell::new(Vec::new()) });

fn admitted(run: &mut Run) -> Option<(u8, u8, Role)> {
    let (a, b, mut role) = (run.input(0)?, run.input(1)?, run.ready(0)?);
    role.admit(1).then_some((a, b, role))
}

const NOTES: Driver = driver(|run| SEEN.with_borrow_mut(|seen| seen.extend(admitted(run).map(|(a, b, _)| (a, b)))));

const LEAKS: Driver = driver(|run| {
    leaks::count(1 << 16);
    (NOTES.drive)(run);
});

const SUMS: Driver = driver(|run| {
    let Some((a, b, mut role)) = admitted(run) else { return };
    let sum = u32::from(a) + u32::from(b);
    role.at(0);
    if sum < 300 || role.saw(false, "a + b < 300", &Printed(&sum), "<", &Printed(&300)) {
        role.accept();
    } else {
        breach(&mut role, &[], &Unknown);
    }
});

const fn driver(drive: fn(&mut Run)) -> Driver {
    Driver { drive, sweep: None, prepare: None }
}

fn small(runs: u64) -> Job {
    Job { task: Task::Small { bands: Bands::new(0), split: 0 }, budget: Budget::Runs(runs), ..Job::default() }
}

/// Does `job` to its end, and tells how often it paused.
fn done(driver: &'static Driver, job: Job, given: &[i128]) -> (Journal<'static>, Progress, usize) {
    let journal = Journal((0..WORDS).map(|_| AtomicU64::new(0)).collect::<Vec<_>>().leak());
    journal.reset(&job, given);
    let obligation =
        Obligation::new(Question::Implements, &SUBJECT, Instance { label: "", sealed: "", named: false, driver });
    let goes_on = |_: &usize| {
        perform(obligation.clone(), journal, &AtomicU64::new(0), Host::Worker);
        journal.get(Word::End) == End::Paused as u64
    };
    let pauses = (0..).take_while(goes_on).count();
    (journal, journal.progress(), pauses)
}

#[test]
fn a_paused_walk_makes_the_same_runs() {
    let (_, plain, _) = done(&NOTES, small(2_000), &[]);
    let expected = SEEN.take();
    let (_, paused, pauses) = done(&LEAKS, small(2_000), &[]);
    assert!(pauses > 0 && plain.tally.runs > 1_000);
    assert_eq!((SEEN.take(), paused), (expected, plain));
}

#[test]
fn shards_divide_the_inputs() {
    done(&NOTES, small(300), &[]);
    let mut whole = SEEN.take();
    let runs = [0, 1, 2].map(|shard| done(&NOTES, Job { shard: (shard, 3), ..small(300) }, &[]).1.tally.runs);
    let mut parts = SEEN.take();
    whole.sort_unstable();
    parts.sort_unstable();
    assert!(runs.iter().all(|runs| *runs > 0));
    assert_eq!(parts, whole);
}

#[test]
fn a_failure_beyond_the_small_scope_is_found_shrunk_and_traced() {
    assert_eq!(done(&SUMS, small(300), &[]).1.found.fault, Fault::None);
    let (edges, progress, _) = done(&SUMS, Job { task: Task::Edges { from: 0 }, ..Job::default() }, &[]);
    assert_eq!((progress.found.fault, progress.found.unrepeatable), (Fault::Postcondition, false));

    let shrunk = done(&SUMS, Job { task: Task::Shrink, ..Job::default() }, &edges.choices(Area::Found)).0;
    let smallest = shrunk.choices(Area::Found);
    assert_eq!(smallest.iter().sum::<i128>(), 300);

    let trace = done(&SUMS, Job { task: Task::Explain(Rerun::Everything), ..Job::default() }, &smallest).0.trace();
    assert_eq!(trace.inputs(), format!("a = {}, b = {}", smallest[0], smallest[1]));
    let operands = trace.violation().and_then(|violation| violation.comparison.as_ref()?.operands.as_ref());
    assert_eq!(operands.map(ToString::to_string).as_deref(), Some("300 < 300"));
}

#[test]
fn a_panic_is_blamed_on_what_was_running() {
    const IN_GENERATOR: Driver = driver(|_| panic!("no"));
    const IN_CLAUSE: Driver = driver(|run| {
        admitted(run).into_iter().for_each(|(.., mut role)| {
            role.at(0);
            panic!("no")
        });
    });
    const IN_BODY: Driver = driver(|run| {
        admitted(run).into_iter().for_each(|(.., mut role)| {
            role.call();
            panic!("no")
        });
    });
    let explain = Job { task: Task::Explain(Rerun::Everything), ..Job::default() };
    let blamed = [&IN_GENERATOR, &IN_CLAUSE, &IN_BODY].map(|driver| {
        let (journal, progress, _) = done(driver, explain, &[]);
        (progress.found.fault, journal.trace().violation().is_some())
    });
    assert_eq!(blamed, [(Fault::ClausePanicked, false), (Fault::ClausePanicked, true), (Fault::Panicked, false)]);
}

#[test]
fn a_panic_of_the_engine_is_its_own_fault_even_within_a_body() {
    const MISUSES: Driver = driver(|run| {
        admitted(run).into_iter().for_each(|(.., mut role)| {
            role.call();
            let _held = run.source.chooser();
            run.source.share();
        });
    });
    let (journal, progress, _) = done(&MISUSES, small(300), &[]);
    assert_eq!(progress.found.fault, Fault::Internal);
    assert!(matches!(&journal.trace().0[..], [Event::Panic(text)] if text.contains("source.rs")));
}

#[test]
fn a_panic_of_the_engine_outside_a_run_is_its_own_fault_too() {
    let journal = Journal((0..WORDS).map(|_| AtomicU64::new(0)).collect::<Vec<_>>().leak());
    journal.reset(&small(1), &[]);
    let instance = Instance { label: "", sealed: "", named: false, driver: &"no driver" };
    perform(Obligation::new(Question::Implements, &SUBJECT, instance), journal, &AtomicU64::new(0), Host::Worker);
    assert_eq!((journal.found().fault, journal.trace().panics().count()), (Fault::Internal, 1));
}
