use super::layout::{Area, WORDS, Word};
use super::*;
use crate::model::event::{Answer, Call, Comparison, Operands, Violation};
use crate::model::job::{Budget, Task};
use crate::model::progress::{End, Row, Status};

fn words(fill: impl Fn(usize) -> u64) -> Vec<AtomicU64> {
    (0..WORDS).map(|at| AtomicU64::new(fill(at))).collect()
}

fn call(text: &str) -> Event {
    let (text, place) = (text.to_owned(), "a.rs:1".to_owned());
    Event::Call(Call { text, answer: Answer::Missing, place, assumed: true, provider: None })
}

#[test]
fn a_job_and_its_results_are_read_back() {
    let words = words(|_| 0);
    let journal = Journal(&words);
    let task = Task::Small { bands: Bands::new(7), split: 2 };
    let job = Job { task, budget: Budget::Runs(9), shard: (1, 3), limits: [4; LEVELS], ..Job::default() };
    journal.reset(&job, &[i128::MIN, -1, 5]);
    assert_eq!((journal.read(Area::Job), journal.choices(Area::Given)), (Some(job), vec![i128::MIN, -1, 5]));

    let operands = Some(Operands { left: "\"é\"".to_owned(), operator: "==".into(), right: String::new() });
    let comparison = Some(Comparison { text: "a == b".into(), operands });
    let events =
        [call("f(1)"), Event::ExpectedPanic, Event::Violation(Violation { comparison, ..Violation::default() })];
    events.iter().for_each(|event| journal.record(event));
    assert_eq!(journal.trace().0, events);

    let found = Found { fault: Fault::Internal, size: 3, piece: 2, unrepeatable: true };
    journal.set_found(found);
    journal.set(Word::End, End::Paused as u64);
    assert_eq!((journal.progress().found, journal.progress().end), (found, End::Paused));

    journal.reset(&job, &[]);
    assert_eq!((journal.progress(), journal.trace()), (Progress::default(), Trace::default()));
}

#[test]
fn many_calls_leave_room_for_the_verdict() {
    let words = words(|_| 0);
    let (journal, long) = (Journal(&words), "x".repeat(100_000));
    (0..40).for_each(|_| journal.record(&call(&long)));
    journal.record(&Event::Note("last".to_owned()));
    let trace = journal.trace();
    assert!((1..40).contains(&trace.calls().count()) && trace.notes().eq(["last"]));
}

#[test]
fn scribbled_memory_is_read_as_nothing() {
    let words = words(|at| u64::MAX - at as u64 % 3);
    let journal = Journal(&words);
    assert_eq!((journal.read::<Job>(Area::Job), journal.trace()), (None, Trace::default()));
    assert_eq!((journal.choices(Area::Found), journal.progress().end), (Vec::new(), End::Unfinished));
}

#[test]
fn a_row_that_does_not_fit_is_dropped_whole() {
    let (words, run) = (words(|_| 0), (Status::Completed, Trace::of_note("9".repeat(1 << 15))));
    let (journal, room) = (Journal(&words), Area::Rows.room());
    let [short, long] = [1, 20].map(|runs| Row { runs: vec![run.clone(); runs], whole: true });
    assert!(journal.append(Area::Rows, &short, room) && !journal.append(Area::Rows, &long, room));
    assert_eq!(journal.read_all::<Row>(Area::Rows), [short]);
}
