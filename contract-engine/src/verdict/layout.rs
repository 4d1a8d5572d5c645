//! Lays out the report of a failure.

use crate::model::event::{Answer, Call, Comparison, Event, Trace};
use crate::model::fault::Fault;

/// How many of a long conversation's first and last calls are shown.
const CALLS_SHOWN: usize = 12;
const ERRORS_SHOWN: usize = 3;
const LONGEST_VALUE: usize = 2000;
/// A remark stands beside a value of up to this many characters, and otherwise below it.
const BESIDE: usize = 48;

#[derive(Clone)]
struct Row {
    label: &'static str,
    value: String,
    remark: String,
}

fn row(label: &'static str, value: impl Into<String>) -> Row {
    Row { label, value: value.into(), remark: String::new() }
}

/// The report of a failure in `name`, which stands at `place`. A monitor panics with this, and a check adds to it.
pub(crate) fn report(fault: Fault, name: &str, place: Option<&str>, trace: &Trace) -> String {
    let quote = trace.violation().and_then(|violation| violation.clause.as_ref());
    let mut lines = vec![format!("{} in `{name}`", fault.words())];
    lines.extend(quote.map(|quote| quote.place.as_str()).or(place).map(|place| format!("  --> {place}")));
    let (rows, width) = (rows(fault, trace), |row: &Row| row.value.chars().count());
    let remarked = rows.iter().filter(|row| !row.remark.is_empty());
    let column = remarked.map(width).filter(|width| *width <= BESIDE).max().unwrap_or(0) + 7;
    let mut previous = "";
    for row in &rows {
        let label = if row.label == previous { String::new() } else { format!("{}:", row.label) };
        let value = shortened(&row.value).replace('\n', "\n          ");
        previous = row.label;
        lines.push(match row.remark.as_str() {
            "" => format!("{label:>9} {value}"),
            remark if width(row) > BESIDE => format!("{label:>9} {value}\n          {}", shortened(remark)),
            remark => format!("{label:>9} {value:column$}{}", shortened(remark)),
        });
    }
    lines.join("\n")
}

/// The lines that show what stand-ins answered.
pub(crate) fn answers(trace: &Trace) -> impl Iterator<Item = String> {
    let line =
        |(at, row): (usize, Row)| format!("{:>9} {}", if at == 0 { "calls:" } else { "" }, shortened(&row.value));
    calls(trace).into_iter().enumerate().map(line)
}

fn rows(fault: Fault, trace: &Trace) -> Vec<Row> {
    let (violation, mut rows, mut logical) = (trace.violation(), Vec::new(), Vec::new());
    if let Some((violation, quote)) = violation.and_then(|violation| Some((violation, violation.clause.as_ref()?))) {
        let remark = violation.comparison.as_ref().map(|comparison| falsehood(comparison, &quote.text));
        rows.push(Row { remark: remark.unwrap_or_default(), ..row("clause", &quote.text) });
    }
    for event in &trace.0 {
        match event {
            Event::Input { name, value, .. } => rows.push(row("input", format!("{name} = {value}"))),
            Event::Built(calls) => rows.push(row("built", calls)),
            Event::Logical { name, value } => logical.push(row("forall", format!("{name} = {value}"))),
            _ => {}
        }
    }
    rows.extend(logical);
    rows.extend(calls(trace));
    rows.extend(violation.and_then(|violation| violation.call.as_ref()).map(|call| row("in call", call)));
    let panic = trace
        .panics()
        .next_back()
        .filter(|_| !matches!(fault, Fault::Postcondition | Fault::Invariant | Fault::Cancellation));
    rows.extend(panic.map(|panic| row("panic", panic)));
    rows.extend(trace.result().filter(|result| *result != "()").map(|result| row("result", result)));
    rows.extend(trace.0.contains(&Event::ExpectedPanic).then(|| row("result", "a panic")));
    rows.extend(trace.changes().map(|(name, value)| row("after", format!("{name} = {value}"))));
    rows.extend(trace.notes().map(|note| row("note", note)));
    rows
}

/// Says which part of `clause` is false, unless that tells nothing new.
fn falsehood(Comparison { text, operands }: &Comparison, clause: &str) -> String {
    let operands =
        operands.as_ref().map(|operands| match operands.left == operands.right && operands.operator == "==" {
            true => format!("{operands} is false, though they print alike"),
            false => format!("{operands} is false"),
        });
    match (text == clause, operands) {
        (true, None) => String::new(),
        (true, Some(operands)) => operands,
        (false, None) => format!("`{text}` is false"),
        (false, Some(operands)) => format!("{operands}, for `{text}`"),
    }
}

fn licence(call: &Call) -> String {
    let verb = if call.answer == Answer::Missing { "for" } else { "allowed by" };
    format!("{verb} the contract{} at {}", if call.assumed { " assumed" } else { "" }, call.place)
}

/// The conversation with stand-ins, with repeats counted and each remark made once.
fn calls(trace: &Trace) -> Vec<Row> {
    let call = |event: &Event| match event {
        Event::Call(call) => Some(Row { remark: licence(call), ..row("calls", call.to_string()) }),
        Event::Aside(text) => Some(row("calls", text)),
        Event::Nested(call) => Some(row("calls", format!("  and so {call}"))),
        _ => None,
    };
    let (all, mut calls, mut explained) = (trace.0.iter().filter_map(call).collect::<Vec<_>>(), Vec::new(), Vec::new());
    for same in all.chunk_by(|first, second| first.value == second.value) {
        match same {
            [first, _, _, _, ..] => {
                calls.push(Row { value: format!("{}, {} times", first.value, same.len()), ..first.clone() });
            }
            few => calls.extend_from_slice(few),
        }
    }
    for call in &mut calls {
        if explained.contains(&call.remark) { call.remark.clear() } else { explained.push(call.remark.clone()) }
    }
    if calls.len() > 2 * CALLS_SHOWN + 1 { abridged(calls) } else { calls }
}

/// The ends of a long conversation, and the first errors between them.
fn abridged(calls: Vec<Row>) -> Vec<Row> {
    let (middle, mut errors) = (CALLS_SHOWN..calls.len() - CALLS_SHOWN, 0);
    let (mut shown, mut hidden) = (Vec::new(), 0);
    for (at, call) in calls.into_iter().enumerate() {
        if middle.contains(&at) {
            if errors == ERRORS_SHOWN || !call.value.contains(" -> Err(") {
                hidden += 1;
                continue;
            }
            errors += 1;
        }
        shown.extend((hidden > 0).then(|| row("calls", format!("... {hidden} more ..."))));
        shown.push(call);
        hidden = 0;
    }
    shown
}

fn shortened(value: &str) -> String {
    match value.char_indices().nth(LONGEST_VALUE) {
        Some((end, _)) => format!("{} ... ({} more bytes)", &value[..end], value.len() - end),
        None => value.to_owned(),
    }
}
