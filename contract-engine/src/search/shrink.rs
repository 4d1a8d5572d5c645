//! Makes a failing input smaller while it still fails.

use crate::choice::order::{Choice, Kind, bits, float};
use crate::choice::tape::{Tag, Token, elements, group_end, positions, resize};

/// What became of a candidate.
pub(crate) enum Trial {
    /// It fails in the same way. This is the record of what was really built.
    Fails(Vec<Token>),
    Passes,
    /// No input could be built from it.
    Unbuilt,
    OutOfTime,
}

struct Shrinker<'a> {
    best: Vec<Token>,
    trial: &'a mut dyn FnMut(Vec<Token>) -> Trial,
    improved: &'a mut dyn FnMut(&[Token]),
    out_of_time: bool,
}

/// Orders records: by size, then by the number of choices, then with the large choices last.
pub(crate) fn measure(tokens: &[Token]) -> (u128, usize, Vec<(u128, bool)>) {
    let sizes: Vec<(u128, bool)> = picks(tokens).map(|(_, choice, value)| (size(choice, value), value < 0)).collect();
    (sizes.iter().fold(0, |sum: u128, (size, _)| sum.saturating_add(*size)), sizes.len(), sizes)
}

/// A negative answer is from outside the small scope, so it is larger than any rank.
fn size(choice: Choice, value: i128) -> u128 {
    choice.distance(value) + if choice.kind == Kind::Answer && value < 0 { 1 << 17 } else { 0 }
}

fn picks(tokens: &[Token]) -> impl Iterator<Item = (usize, Choice, i128)> {
    tokens.iter().enumerate().filter_map(|(at, token)| match token {
        Token::Pick(choice, value) => Some((at, *choice, *value)),
        _ => None,
    })
}

/// Shrinks `failing`, calling `improved` with each smaller record that fails.
pub(crate) fn shrink(
    failing: Vec<Token>,
    trial: &mut dyn FnMut(Vec<Token>) -> Trial,
    improved: &mut dyn FnMut(&[Token]),
) {
    let mut shrinker = Shrinker { best: failing, trial, improved, out_of_time: false };
    shrinker.step_strategies();
    loop {
        let before = shrinker.best.clone();
        shrinker.delete_elements();
        shrinker.delete_answers();
        shrinker.lift_parts();
        shrinker.renumber();
        shrinker.lower_together();
        shrinker.lower_each();
        if shrinker.best == before {
            shrinker.move_pairs();
            shrinker.delete_with_a_count();
            shrinker.lift_with_a_count();
        }
        if shrinker.best == before || shrinker.out_of_time {
            return;
        }
    }
}

impl Shrinker<'_> {
    fn attempt(&mut self, edit: impl FnOnce(&mut Vec<Token>)) -> bool {
        if self.out_of_time {
            return false;
        }
        let mut candidate = self.best.clone();
        edit(&mut candidate);
        if candidate == self.best {
            return false;
        }
        match (self.trial)(candidate) {
            Trial::Fails(built) if measure(&built) < measure(&self.best) => {
                (self.improved)(&built);
                self.best = built;
                return true;
            }
            Trial::OutOfTime => self.out_of_time = true,
            _ => {}
        }
        false
    }

    fn set(&mut self, changes: &[(usize, i128)]) -> bool {
        self.attempt(|tokens| {
            for (at, new) in changes {
                if let Some(Token::Pick(_, value)) = tokens.get_mut(*at) {
                    *value = *new;
                }
            }
        })
    }

    fn sequences(&self) -> Vec<usize> {
        positions(&self.best, |token| matches!(token, Token::Open(Tag::Sequence)))
    }

    fn numbers(&self) -> Vec<(usize, Choice, i128)> {
        picks(&self.best)
            .filter(|(_, choice, _)| matches!(choice.kind, Kind::Integer | Kind::Index | Kind::Char | Kind::Float))
            .collect()
    }

    /// Lets each proptest strategy shrink its own value: simpler after a failure, and part of the way back after a pass.
    fn step_strategies(&mut self) {
        for open in positions(&self.best, |token| matches!(token, Token::Open(Tag::Steps))).into_iter().rev() {
            let (mut candidate, mut step) = (self.best.clone(), 1);
            for at in open + 1.. {
                candidate.insert(at, Token::Pick(Choice { kind: Kind::Step, lo: 0, hi: 2 }, step));
                step = match (self.trial)(candidate.clone()) {
                    Trial::Fails(built) => {
                        (self.improved)(&built);
                        self.best = built;
                        1
                    }
                    Trial::Passes => 2,
                    Trial::Unbuilt | Trial::OutOfTime => break,
                };
            }
        }
    }

    /// Deletes runs of elements, from one sequence or from two at once.
    fn delete_elements(&mut self) {
        let mut nth = 0;
        while let Some(open) = self.sequences().get(nth).copied() {
            let mut width = elements(&self.best, open).len();
            while width > 0 && !self.out_of_time {
                let mut from = 0;
                while from + width <= elements(&self.best, open).len() && !self.out_of_time {
                    let end = group_end(&self.best, open);
                    let partner = self.sequences().into_iter().find(|other| *other >= end);
                    let alone = self.attempt(|tokens| delete(tokens, open, from, width));
                    let paired = |tokens: &mut Vec<Token>| {
                        [partner, Some(open)].into_iter().flatten().for_each(|at| delete(tokens, at, from, width))
                    };
                    if !(alone || partner.is_some() && self.attempt(paired)) {
                        from += if width <= 4 { 1 } else { width };
                    }
                }
                width = if width <= 4 { width - 1 } else { width / 2 };
            }
            nth += 1;
        }
    }

    /// Deletes runs of answers, such as those that only make a loop try again.
    fn delete_answers(&mut self) {
        let answers = |tokens: &[Token]| {
            positions(tokens, |token| matches!(token, Token::Pick(Choice { kind: Kind::Answer, .. }, _)))
        };
        let mut width = answers(&self.best).len().saturating_sub(1);
        while width > 0 && !self.out_of_time {
            let mut from = 0;
            while let Some(run) = answers(&self.best).get(from..from + width).filter(|_| !self.out_of_time) {
                if !self.attempt(|tokens| run.iter().rev().for_each(|at| _ = tokens.remove(*at))) {
                    from += width;
                }
            }
            width = if width <= 4 { width - 1 } else { width / 2 };
        }
    }

    /// Deletes an element and lowers a number, which may be an index or a count.
    fn delete_with_a_count(&mut self) {
        for open in self.sequences() {
            let (end, count) = (group_end(&self.best, open), elements(&self.best, open).len());
            for (at, choice, value) in self.numbers().into_iter().filter(|(at, ..)| !(open..end).contains(at)).take(8) {
                for from in (0..count).filter(|from| *from < 8 || from + 1 == count) {
                    let edit = |tokens: &mut Vec<Token>| {
                        tokens[at] = Token::Pick(choice, value.saturating_sub(1));
                        delete(tokens, open, from, 1);
                    };
                    if self.attempt(edit) {
                        return;
                    }
                }
            }
        }
    }

    /// Replaces a part by its smallest value, or by a part of itself.
    fn lift_parts(&mut self) {
        let mut open = 0;
        while open < self.best.len() && !self.out_of_time {
            if let kind @ Token::Open(Tag::Type(_) | Tag::Parameter) = self.best[open]
                && self.best.get(open + 2) != Some(&Token::Open(Tag::Steps))
            {
                let end = group_end(&self.best, open);
                let inner: Vec<usize> = (open + 1..end).filter(|at| self.best[*at] == kind).collect();
                let lift = |tokens: &mut Vec<Token>, at: usize| {
                    let part = tokens[at..group_end(tokens, at)].to_vec();
                    tokens.splice(open..end, part);
                };
                if self.attempt(|tokens| drop(tokens.drain(open + 1..end - 1)))
                    || inner.into_iter().any(|at| self.attempt(|tokens| lift(tokens, at)))
                {
                    continue;
                }
            }
            open += 1;
        }
    }

    /// Replaces a part by a part of itself and lowers a number in that, which may count the parts around it.
    fn lift_with_a_count(&mut self) {
        for open in positions(&self.best, |token| matches!(token, Token::Open(Tag::Type(_)))).into_iter().take(32) {
            let (kind, end) = (self.best[open], group_end(&self.best, open));
            for part in (open + 1..end).filter(|at| self.best[*at] == kind).take(3).collect::<Vec<_>>() {
                let part = part..group_end(&self.best, part);
                for (at, choice, value) in
                    self.numbers().into_iter().filter(|(at, _, value)| part.contains(at) && *value > 0).take(4)
                {
                    let edit = |tokens: &mut Vec<Token>| {
                        tokens[at] = Token::Pick(choice, value - 1);
                        let lifted = tokens[part.clone()].to_vec();
                        tokens.splice(open..end, lifted);
                    };
                    if self.attempt(edit) {
                        return;
                    }
                }
            }
        }
    }

    /// Replaces integers by their ranks, which keeps every comparison between them: all of one type, or the large ones.
    fn renumber(&mut self) {
        let mut types: Vec<i128> = self
            .numbers()
            .iter()
            .filter(|(_, choice, _)| choice.kind == Kind::Integer)
            .map(|(_, choice, _)| choice.hi)
            .collect();
        types.sort_unstable();
        types.dedup();
        for (hi, floor) in types.into_iter().take(4).flat_map(|hi| [i128::MIN, 1, 8].map(|floor| (hi, floor))) {
            let is_renumbered = |(_, choice, value): &(usize, Choice, i128)| {
                choice.kind == Kind::Integer && choice.hi == hi && *value >= floor
            };
            let numbers: Vec<_> = self.numbers().into_iter().filter(is_renumbered).collect();
            let mut sorted: Vec<i128> = numbers.iter().map(|(.., value)| *value).collect();
            sorted.sort_unstable();
            sorted.dedup();
            let (count, signed) = (sorted.len() as i128, numbers.iter().all(|(_, choice, _)| choice.lo < 0));
            let firsts = if signed { [-(count - 1) / 2, -count / 2, floor.max(0)] } else { [0, 1, floor.max(0)] };
            firsts.into_iter().any(|first| {
                let rank = |value: &i128| first + sorted.partition_point(|other| other < value) as i128;
                self.set(&numbers.iter().map(|(at, _, value)| (*at, rank(value))).collect::<Vec<_>>())
            });
        }
    }

    /// Lowers equal values as one.
    fn lower_together(&mut self) {
        let mut done = Vec::new();
        for (_, choice, value) in self.numbers() {
            let equal: Vec<usize> =
                self.numbers().into_iter().filter(|other| other.2 == value).map(|other| other.0).collect();
            if equal.len() > 1 && !done.contains(&value) && !self.out_of_time {
                done.push(value);
                self.lower(&equal, choice, value);
            }
        }
    }

    fn lower_each(&mut self) {
        let mut at = 0;
        while at < self.best.len() && !self.out_of_time {
            if let Token::Pick(choice, value) = self.best[at]
                && !matches!(choice.kind, Kind::Seed | Kind::Step)
            {
                self.lower(&[at], choice, value);
            }
            at += 1;
        }
    }

    /// Lowers the choices at `places`, which all hold `value`.
    fn lower(&mut self, places: &[usize], choice: Choice, value: i128) {
        let set = |this: &mut Self, new: i128| this.set(&places.iter().map(|at| (*at, new)).collect::<Vec<_>>());
        let distance = choice.distance(value);
        if choice.kind == Kind::Answer
            && value < 0
            && (0..16).chain((4..=10).map(|bits| (2 << bits) - 1)).any(|rank| set(self, rank))
        {
            return;
        }
        for position in 0..if matches!(choice.kind, Kind::Char | Kind::Answer) { 16 } else { 6 } {
            let option = choice.nth(position);
            if option.value == value || u128::from(option.size) > distance || set(self, option.value) {
                return;
            }
        }
        match choice.kind {
            Kind::Float => {
                let number = float(value);
                let rounded = (0..16).map(|digits| format!("{number:.digits$e}").parse().unwrap_or(number));
                let rounded = [0.1, 10_f64.powf(number.abs().log10().ceil()), number * 10.0, number / 10.0]
                    .into_iter()
                    .chain(rounded)
                    .map(bits);
                let simpler = [
                    number.abs(),
                    number.trunc(),
                    (number / 2.0).trunc(),
                    number.trunc() - 1.0,
                    number.abs().sqrt().trunc(),
                ];
                let exponent = number.abs().log10().clamp(-400.0, 400.0).trunc() as i32;
                let powers = (0..=exponent.abs() + 1).map(|power| {
                    bits(format!("1e{}", power * exponent.signum()).parse::<f64>().unwrap_or(1.0).copysign(number))
                });
                let _ = simpler.map(bits).into_iter().chain(rounded).chain(powers).any(|new| set(self, new));
            }
            Kind::Answer if value < 0 => drop((value + 1..0).rev().take(64).any(|new| set(self, new))),
            _ if value < 0 && set(self, value.saturating_neg()) => {}
            _ => {
                let origin = if choice.kind == Kind::Char { 32 } else { choice.origin() };
                let toward = |step: u128| {
                    if value < origin { value.wrapping_add_unsigned(step) } else { value.wrapping_sub_unsigned(step) }
                };
                let reach = value.abs_diff(origin);
                let reached = self.furthest(reach, &|step| places.iter().map(|at| (*at, toward(step))).collect());
                // A fault that repeats, such as one at every century, hides from a binary search.
                let strides = [2, 3, 4, 5, 7, 8, 10, 16, 100, 256, 400, 1000, 1 << 16, 1 << 32];
                for stride in strides.into_iter().filter(|stride| *stride <= reach - reached) {
                    let left = reach - reached;
                    let jumps = [left / stride, (left / stride).saturating_sub(1), left / stride / 2, 1];
                    if jumps.into_iter().any(|count| count > 0 && set(self, toward(reached + count * stride))) {
                        return;
                    }
                }
                if places.len() == 1 && self.best.len() < 32 {
                    (reached + 1..=reach.min(reached + 64)).rev().any(|step| set(self, toward(step)));
                }
            }
        }
    }

    /// Takes the longest step, up to `reach`, after which the input still fails. Tells how long it was.
    fn furthest(&mut self, reach: u128, changes: &dyn Fn(u128) -> Vec<(usize, i128)>) -> u128 {
        let (mut taken, mut most) = (0, reach);
        while taken < most && !self.out_of_time {
            let step = most - (most - taken) / 2;
            if self.set(&changes(step)) { taken = step } else { most = step - 1 }
        }
        taken
    }

    /// Moves two integers at once, keeping their difference or their sum, or swaps them.
    fn move_pairs(&mut self) {
        let count = self.numbers().len().min(24);
        for (first, second) in
            (0..count).flat_map(|first| (first + 1..count.min(first + 6)).map(move |second| (first, second)))
        {
            for same_way in [true, false] {
                let numbers = self.numbers();
                let (Some(&(at, choice, value)), Some(&(other_at, other_ask, other))) =
                    (numbers.get(first), numbers.get(second))
                else {
                    return;
                };
                if choice.kind != other_ask.kind
                    || self.set(&[(at, other), (other_at, value)])
                    || choice.kind != Kind::Integer
                {
                    break;
                }
                let down = if value < choice.origin() { 1 } else { -1 };
                let moved = |step: u128| {
                    let step = down * step.min(i128::MAX as u128) as i128;
                    vec![
                        (at, value + step),
                        (other_at, if same_way { other.saturating_add(step) } else { other.saturating_sub(step) }),
                    ]
                };
                if value != choice.origin() && self.set(&moved(1)) {
                    self.furthest(choice.distance(value), &moved);
                }
            }
        }
    }
}

fn delete(tokens: &mut Vec<Token>, open: usize, from: usize, width: usize) {
    if let Some([first, .., last] | [first @ last]) = elements(tokens, open).get(from..from + width) {
        tokens.drain(first.start..last.end);
        resize(tokens, open, -(width as i128));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::records::{chain, integers, list, values};

    /// The values of the smallest failure, where `build` makes a record of some values.
    fn smallest(build: impl Fn(&[i128]) -> Vec<Token>, start: &[i128], fails: fn(&[i128]) -> bool) -> Vec<i128> {
        let mut best = start.to_vec();
        let mut trial = |tokens: Vec<Token>| match values(&tokens) {
            values if fails(&values) => Trial::Fails(build(&values)),
            _ => Trial::Passes,
        };
        shrink(build(start), &mut trial, &mut |tokens| best = values(tokens));
        best
    }

    #[test]
    fn a_threshold_is_found_exactly() {
        assert_eq!(smallest(integers, &[987_654], |values| values[0] >= 1234), [1234]);
    }

    #[test]
    fn a_fault_that_repeats_is_traced_to_its_first_time() {
        assert_eq!(smallest(integers, &[98_700], |year| year[0] > 0 && year[0] % 100 == 0), [100]);
    }

    #[test]
    fn values_that_must_be_equal_or_a_fixed_way_apart_fall_together() {
        assert_eq!(smallest(integers, &[9000, 9000], |pair| pair[0] == pair[1] && pair[0] > 50), [51, 51]);
        assert_eq!(smallest(integers, &[9000, 9777], |pair| pair[1] - pair[0] == 777), [0, 777]);
    }

    #[test]
    fn values_that_matter_only_by_their_order_become_ranks() {
        assert_eq!(smallest(integers, &[500, 9000, 70], |keys| keys[2] < keys[0] && keys[0] < keys[1]), [0, 1, -1]);
    }

    #[test]
    fn elements_and_nodes_that_do_not_matter_go() {
        assert_eq!(smallest(list, &[5, 6, 777, 8, 9], |values| values.contains(&777)), [777]);
        assert_eq!(smallest(chain, &[5, 6, 777, 8, 9], |values| values.contains(&777)), [777]);
    }

    #[test]
    fn an_index_follows_its_element_to_the_front() {
        let build = |values: &[i128]| [integers(&values[..1]), list(&values[1..])].concat();
        let fails = |values: &[i128]| usize::try_from(values[0]).is_ok_and(|at| values.get(at + 1) == Some(&777));
        assert_eq!(smallest(build, &[3, 5, 6, 7, 777], fails), [0, 777]);
    }

    #[test]
    fn a_float_loses_the_digits_that_do_not_matter() {
        let build = |values: &[i128]| vec![Token::Pick(Choice { kind: Kind::Float, lo: 64, hi: 0 }, values[0])];
        let fails = |values: &[i128]| (0.29..0.32).contains(&float(values[0]));
        assert_eq!(smallest(build, &[bits(0.314_27)], fails), [bits(0.3)]);
    }

    #[test]
    fn nothing_is_tried_once_time_is_up() {
        let mut trials = 0;
        let mut trial = |_| {
            trials += 1;
            Trial::OutOfTime
        };
        shrink(list(&[500, 600, 700]), &mut trial, &mut |_| {});
        assert_eq!(trials, 1);
    }
}
