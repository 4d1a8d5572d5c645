//! Finds lawful outcomes that lie outside the small scope, by reasoning about the call and not by chance.

use super::trial::Trial;
use crate::choice::order::{Choice, Kind, SMALL};
use crate::choice::tape::{Tag, Token, group_end};
use crate::model::event::Operands;
use crate::model::recording::Origin;
use crate::search::chooser::Mode;
use crate::search::dictionary::Dictionary;
use crate::session::memory::Lawful;
use std::borrow::Cow;
use std::cmp::Ordering;

/// How far a run of consecutive lawful integers is followed, each way.
const NEIGHBOURS: i128 = 12;

/// The comparison that rejected a candidate, and which of its operands was the greater. `None` if a clause panicked.
type Reason = Option<(Cow<'static, str>, Option<Ordering>)>;

/// The records of the simplest candidates of each form, such as `None` and `Some(0)`.
pub(super) fn forms(trial: &mut Trial<'_>) -> Vec<Vec<Token>> {
    let mut forms: Vec<Vec<Token>> = Vec::new();
    for choices in [&[][..], &[1], &[0, 1], &[1, 1]] {
        trial.attempt.source.replay(choices.into(), true);
        trial.attempt(Origin::Drawn);
        let tokens = trial.attempt.source.chooser().closed_tokens();
        let is_switch = |token: &&Token| matches!(token, Token::Pick(choice, _) if matches!(choice.kind, Kind::Variant | Kind::Flag));
        if !forms.iter().any(|form| form.iter().filter(is_switch).eq(tokens.iter().filter(is_switch))) {
            forms.push(tokens);
        }
    }
    forms
}

fn follow(trial: &mut Trial<'_>, tokens: Vec<Token>) -> Option<Lawful> {
    trial.attempt.source.follow(Mode::Replay, tokens);
    trial.attempt(Origin::Drawn)
}

/// Puts what common operations make of the arguments in the place of the first sequence of each form.
pub(super) fn rearrangements(
    trial: &mut Trial<'_>,
    forms: &[Vec<Token>],
    arguments: &[String],
    found: &mut Vec<Lawful>,
) {
    for form in forms {
        let Some(open) = form.iter().position(|token| *token == Token::Open(Tag::Sequence)) else { continue };
        let Some(&Token::Pick(length, _)) = form.get(open + 1) else { continue };
        let is_text = length.kind == Kind::TextLength;
        for list in if is_text { texts(arguments) } else { lists(arguments) } {
            found.extend(with_sequence(form, open, &list, is_text).and_then(|tokens| follow(trial, tokens)));
        }
    }
}

/// `form` with `list` for the sequence that opens at `open`, if both are text or neither is.
pub(super) fn with_sequence(form: &[Token], open: usize, list: &[i128], is_text: bool) -> Option<Vec<Token>> {
    let &Token::Pick(length, _) = form.get(open + 1)? else { return None };
    let element = Choice { kind: if is_text { Kind::Char } else { Kind::Integer }, lo: 0, hi: 0 };
    let elements =
        list.iter().flat_map(|value| [Token::Open(Tag::Element), Token::Pick(element, *value), Token::Close]);
    (is_text == (length.kind == Kind::TextLength)).then(|| {
        let start = form[..=open].iter().copied().chain([Token::Pick(length, list.len() as i128)]);
        start.chain(elements).chain(form[group_end(form, open) - 1..].iter().copied()).collect()
    })
}

/// Looks for the last integer of each form between two values that are rejected for different reasons.
pub(super) fn bisections(trial: &mut Trial<'_>, forms: &[Vec<Token>], found: &mut Vec<Lawful>) {
    for form in forms {
        let is_integer = |token: &Token| matches!(token, Token::Pick(choice, _) if choice.kind == Kind::Integer);
        let Some((at, Token::Pick(choice, _))) = form.iter().rposition(is_integer).map(|at| (at, form[at])) else {
            continue;
        };
        let mut reason = |value: i128| {
            let mut tokens = form.clone();
            tokens[at] = Token::Pick(choice, value);
            trial.listen();
            let lawful = follow(trial, tokens).map(|outcome| found.push(outcome));
            let last = trial.heard().pop();
            lawful.is_none().then(|| last.map(|comparison| (comparison.text, comparison.operands.and_then(order))))
        };
        // Nothing but the reasons at the ends is known, so a clause that overflows there counts as one more.
        for end in [choice.hi, choice.lo].into_iter().filter(|end| *end != choice.origin()) {
            let (mut near, mut far) = (choice.origin(), end);
            let (Some(first), Some(last)): (Option<Reason>, _) = (reason(near), reason(far)) else {
                break;
            };
            while first != last && near.abs_diff(far) > 1 {
                let middle = near.midpoint(far);
                match reason(middle) {
                    Some(why) if why == first => near = middle,
                    Some(_) => far = middle,
                    None => break,
                }
            }
            // Equal operands are a reason of their own, and a strict comparison holds just past them.
            reason(choice.fit(far.saturating_add(if end > near { 1 } else { -1 })));
        }
    }
}

/// The integers next to the last one of the first large outcomes, for as long as they are lawful too.
pub(super) fn neighbours(trial: &mut Trial<'_>, known: &[Lawful]) -> Vec<Lawful> {
    let mut found = Vec::new();
    for Lawful { recipe, .. } in known.iter().filter(|it| it.size > SMALL && it.recipe.origin == Origin::Drawn).take(2)
    {
        for step in [1, -1] {
            let mut choices = recipe.choices.to_vec();
            for _ in 0..NEIGHBOURS {
                let Some(last) = choices.last_mut() else { return found };
                *last = last.saturating_add(step);
                trial.attempt.source.replay(choices[..].into(), false);
                let Some(outcome) = trial.attempt(Origin::Drawn).filter(|_| !trial.attempt.source.chooser().misfit)
                else {
                    break;
                };
                found.push(outcome);
            }
        }
    }
    found
}

/// The order of the first number in the left operand and the last in the right, as in `Some(3) == Some(12)`.
fn order(Operands { left, right, .. }: Operands) -> Option<Ordering> {
    let number = |word: &str| word.trim_matches(|c: char| !c.is_ascii_digit() && c != '-').parse::<i128>().ok();
    Some(number(left.split(' ').next()?)?.cmp(&number(right.rsplit(' ').next()?)?))
}

fn read(arguments: &[String]) -> Vec<Dictionary> {
    let read = |text: &String| {
        let mut dictionary = Dictionary::default();
        dictionary.read(text);
        dictionary
    };
    arguments.iter().map(read).collect()
}

/// What sorting, joining, adding or removing makes of the lists among the arguments.
fn lists(arguments: &[String]) -> Vec<Vec<i128>> {
    let dictionaries = read(arguments);
    let empty = arguments.iter().any(|text| text.contains("[]")).then(Vec::new);
    let given: Vec<Vec<i128>> =
        dictionaries.iter().flat_map(|dictionary| dictionary.lists.clone()).chain(empty).take(2).collect();
    let scalars = dictionaries
        .iter()
        .filter(|dictionary| dictionary.lists.is_empty())
        .filter_map(|dictionary| dictionary.integers.last().copied())
        .take(2);
    let mut made = Vec::new();
    for list in &given {
        let mut distinct = list.clone();
        distinct.dedup();
        let ends = [list.get(1..), list.split_last().map(|(_, rest)| rest)].into_iter().flatten().map(<[i128]>::to_vec);
        made.extend([list.clone(), list.iter().rev().copied().collect(), distinct].into_iter().chain(ends));
        for scalar in scalars.clone() {
            made.extend([[list, &[scalar][..]].concat(), [&[scalar][..], list].concat()]);
            made.push(list.iter().copied().filter(|item| *item != scalar).collect());
        }
    }
    made.extend((given.len() == 2).then(|| given.concat()));
    for mut list in made.clone() {
        list.sort_unstable();
        made.push(list);
    }
    made.sort_unstable();
    made.dedup();
    made
}

/// The arguments as text, and what joining, trimming or changing case makes of them.
fn texts(arguments: &[String]) -> Vec<Vec<i128>> {
    let unquoted = |(text, dictionary): (&String, Dictionary)| match dictionary
        .texts
        .first()
        .or(Some(&dictionary.chars))
        .filter(|_| text.starts_with(['"', '\'']))
    {
        Some(codes) => codes.iter().filter_map(|code| char::from_u32(*code as u32)).collect(),
        None => text.clone(),
    };
    let given: Vec<String> = arguments.iter().zip(read(arguments)).map(unquoted).take(3).collect();
    let changed = |text: &String| {
        [text.clone(), text.trim().to_owned(), text.to_lowercase(), text.to_uppercase(), text.chars().rev().collect()]
    };
    let mut made: Vec<String> = given.iter().flat_map(changed).chain([given.concat()]).collect();
    made.sort_unstable();
    made.dedup();
    made.iter().map(|text| text.chars().map(|c| c as i128).collect()).collect()
}
