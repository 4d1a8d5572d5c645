//! Finds lawful outcomes that lie outside the small scope, by reasoning about the call and not by chance.

use super::attempt::{Origin, Recipe};
use super::outcomes::Search;
use crate::choice::order::{Choice, Kind, SMALL};
use crate::choice::tape::{Tag, Token, group_end};
use crate::generate::source::Mode;
use crate::search::dictionary::Dictionary;
use std::cmp::Ordering;

/// How far a run of consecutive lawful integers is followed, each way.
const NEIGHBOURS: i128 = 12;

pub(super) type Found = Vec<(u64, Recipe)>;

/// The comparison that rejected a candidate, and which of its operands was the greater. `None` if a clause panicked.
type Reason = Option<(&'static str, Option<Ordering>)>;

impl Search<'_> {
    /// The records of the simplest candidates of each form, such as `None` and `Some(0)`.
    pub fn forms(&mut self) -> Vec<Vec<Token>> {
        let mut forms: Vec<Vec<Token>> = Vec::new();
        for choices in [&[][..], &[1], &[0, 1], &[1, 1]] {
            self.attempt.source.replay(choices.into(), true);
            self.attempt(Origin::Drawn);
            let tokens = self.attempt.source.closed_tokens();
            let is_switch = |token: &&Token| matches!(token, Token::Pick(choice, _) if matches!(choice.kind, Kind::Variant | Kind::Flag));
            if !forms.iter().any(|form| form.iter().filter(is_switch).eq(tokens.iter().filter(is_switch))) {
                forms.push(tokens);
            }
        }
        forms
    }

    fn follow(&mut self, tokens: Vec<Token>) -> Option<(u64, Recipe)> {
        self.attempt.source.follow(Mode::Replay, tokens);
        self.attempt(Origin::Drawn)
    }

    /// Puts what common operations make of the arguments in the place of the first sequence of each form.
    pub fn rearrangements(&mut self, forms: &[Vec<Token>], arguments: &[String], found: &mut Found) {
        for form in forms {
            let Some(open) = form.iter().position(|token| *token == Token::Open(Tag::Sequence)) else { continue };
            let Some(&Token::Pick(length, _)) = form.get(open + 1) else { continue };
            let is_text = length.kind == Kind::TextLength;
            let element = Choice { kind: if is_text { Kind::Char } else { Kind::Integer }, lo: 0, hi: 0 };
            for list in if is_text { texts(arguments) } else { lists(arguments) } {
                let mut tokens = [&form[..=open], &[Token::Pick(length, list.len() as i128)]].concat();
                list.into_iter().for_each(|value| {
                    tokens.extend([Token::Open(Tag::Element), Token::Pick(element, value), Token::Close])
                });
                tokens.extend(&form[group_end(form, open) - 1..]);
                found.extend(self.follow(tokens));
            }
        }
    }

    /// Looks for the last integer of each form between two values that are rejected for different reasons.
    pub fn bisections(&mut self, forms: &[Vec<Token>], found: &mut Found) {
        for form in forms {
            let is_integer = |token: &Token| matches!(token, Token::Pick(choice, _) if choice.kind == Kind::Integer);
            let Some((at, Token::Pick(choice, _))) = form.iter().rposition(is_integer).map(|at| (at, form[at])) else {
                continue;
            };
            let mut reason = |search: &mut Self, value: i128| {
                let mut tokens = form.clone();
                tokens[at] = Token::Pick(choice, value);
                search.attempt.heard = Some(Vec::new());
                let lawful = search.follow(tokens).map(|outcome| found.push(outcome));
                let last = search.attempt.heard.take().and_then(|mut heard| heard.pop());
                lawful.is_none().then(|| last.map(|comparison| (comparison.text, order(&comparison.values))))
            };
            // Nothing but the reasons at the ends is known, so a clause that overflows there counts as one more.
            for end in [choice.hi, choice.lo].into_iter().filter(|end| *end != choice.origin()) {
                let (mut near, mut far) = (choice.origin(), end);
                let (Some(first), Some(last)): (Option<Reason>, _) = (reason(self, near), reason(self, far)) else {
                    break;
                };
                while first != last && near.abs_diff(far) > 1 {
                    let middle = near.midpoint(far);
                    match reason(self, middle) {
                        Some(why) if why == first => near = middle,
                        Some(_) => far = middle,
                        None => break,
                    }
                }
                // Equal operands are a reason of their own, and a strict comparison holds just past them.
                reason(self, choice.fit(far.saturating_add(if end > near { 1 } else { -1 })));
            }
        }
    }

    /// Adds the integers next to the last one of the first large outcomes, for as long as they are lawful too.
    pub fn neighbours(&mut self, found: &mut Found) {
        for (_, recipe) in found
            .iter()
            .filter(|(size, recipe)| *size > SMALL && recipe.origin == Origin::Drawn)
            .take(2)
            .cloned()
            .collect::<Found>()
        {
            for step in [1, -1] {
                let mut choices = recipe.choices.to_vec();
                for _ in 0..NEIGHBOURS {
                    let Some(last) = choices.last_mut() else { return };
                    *last = last.saturating_add(step);
                    self.attempt.source.replay(choices[..].into(), false);
                    let Some(outcome) = self.attempt(Origin::Drawn).filter(|_| !self.attempt.source.misfit) else {
                        break;
                    };
                    found.push(outcome);
                }
            }
        }
    }
}

/// The order of the operands in text such as `3 == 12`.
fn order(comparison: &str) -> Option<Ordering> {
    let mut operands =
        comparison.split(' ').map(|word| word.trim_matches(|c: char| !c.is_ascii_digit() && c != '-').parse::<i128>());
    Some(operands.next()?.ok()?.cmp(&operands.next_back()?.ok()?))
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
