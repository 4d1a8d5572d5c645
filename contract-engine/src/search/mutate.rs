//! Edits the record of one input to make another that is much like it.

use super::random::Random;
use crate::choice::order::Kind;
use crate::choice::tape::{Tag, Token, elements, group_end, positions, resize};

/// Makes one small edit. `donor` is another accepted input, whose parts may be grafted in.
pub(crate) fn mutate(tokens: &mut Vec<Token>, donor: &[Token], literals: &[i128], random: &mut Random) {
    let done = match random.below(10) {
        0..3 => edit_sequence(tokens, random),
        3..7 => edit_part(tokens, donor, random),
        _ => None,
    };
    if done.is_none() {
        edit_choice(tokens, literals, random);
    }
}

fn edit_choice(tokens: &mut [Token], literals: &[i128], random: &mut Random) -> Option<()> {
    let picks = positions(tokens, |token| matches!(token, Token::Pick(choice, _) if !choice.kind.is_length()));
    // The last choices are often plain arguments, which a large first argument would crowd out.
    let among = if random.percent(30) { &picks[picks.len().saturating_sub(2)..] } else { &picks };
    let at = *random.any(among)?;
    let (Token::Pick(choice, value), Token::Pick(other_ask, other)) = (tokens[at], tokens[*random.any(&picks)?]) else {
        return None;
    };
    let literal = random.any(literals).copied().filter(|_| choice.kind == Kind::Integer);
    let unit = [random.any(literals), random.any(literals)]
        .into_iter()
        .flatten()
        .copied()
        .filter(|unit| (2..value.saturating_abs()).contains(unit))
        .max();
    tokens[at] = match random.below(9) {
        5 if choice.kind == Kind::Integer => Token::Pick(choice, random.of(&[choice.lo, choice.hi])),
        6 => literal.map_or(Token::Blank, |literal| Token::Pick(choice, literal)),
        // Rounding keeps a value near the range that it was accepted in.
        7 | 8 if choice.kind == Kind::Integer => {
            unit.map_or(Token::Blank, |unit| Token::Pick(choice, value / unit * unit))
        }
        0 if choice.kind != Kind::Variant => {
            Token::Pick(choice, value.saturating_add(random.of(&[1, -1, 1, -1, 2, -2])))
        }
        1 | 2 if choice.kind == other_ask.kind && choice.kind != Kind::Variant => {
            Token::Pick(choice, other.saturating_add(random.of(&[0, 0, 0, 1, -1])))
        }
        _ => Token::Blank,
    };
    Some(())
}

fn edit_sequence(tokens: &mut Vec<Token>, random: &mut Random) -> Option<()> {
    let open = *random.any(&positions(tokens, |token| matches!(token, Token::Open(Tag::Sequence))))?;
    let spans = elements(tokens, open);
    let end = spans.last().map_or(open + 2, |span| span.end).min(tokens.len());
    let (first, second) = (random.below(spans.len()), random.below(spans.len()));
    let (first, second) = (first.min(second), first.max(second));
    let (range, new, change) = match (random.below(7), spans.get(first)) {
        (0, Some(span)) => (span.clone(), Vec::new(), -1),
        // Algorithms change their ways at some length, and a long run of one value gets there.
        (1, Some(span)) if span.len() <= 4 && random.percent(25) => {
            let times = (1 << random.below(8)) + random.below(16);
            (span.start..span.start, tokens[span.clone()].repeat(times), times as i128)
        }
        (1, Some(span)) => (span.start..span.start, tokens[span.clone()].to_vec(), 1),
        (2, Some(span)) => (end..end, tokens[span.start..spans[second].end].to_vec(), (second - first + 1) as i128),
        (3, Some(span)) => (span.clone(), tokens[spans[second].clone()].to_vec(), 0),
        (4, Some(span)) => (span.start..span.start, vec![Token::Open(Tag::Element), Token::Close], 1),
        _ => (end..end, Vec::new(), random.of(&[1, 1, 2, 3])),
    };
    tokens.splice(range, new);
    resize(tokens, open, change);
    Some(())
}

fn edit_part(tokens: &mut Vec<Token>, donor: &[Token], random: &mut Random) -> Option<()> {
    let is_part = |token: &Token| matches!(token, Token::Open(Tag::Type(_) | Tag::Parameter));
    let open = *random.any(&positions(tokens, is_part))?;
    let (kind, end) = (tokens[open], group_end(tokens, open));
    let graft_from = |from: &[Token], random: &mut Random| {
        let alike: Vec<usize> = positions(from, is_part).into_iter().filter(|at| from[*at] == kind).collect();
        random.any(&alike).map(|at| from[*at..group_end(from, *at)].to_vec())
    };
    let new = match random.below(8) {
        0 | 1 => graft_from(donor, random)?,
        2 => graft_from(tokens, random)?,
        // A new parent around the old part, which grows a term without losing what made it valid.
        3 => [&[kind, Token::Blank], &tokens[open..end], &[Token::Close]].concat(),
        // The same, with a parent that has proved valid elsewhere.
        4 | 5 => {
            let mut parent = graft_from(donor, random)?;
            let holes: Vec<usize> = (1..parent.len()).filter(|at| parent[*at] == kind).collect();
            let hole = *random.any(&holes)?;
            parent.splice(hole..group_end(&parent, hole), tokens[open..end].iter().copied());
            parent
        }
        _ => vec![kind, Token::Close],
    };
    tokens.splice(open..end, new);
    Some(())
}

/// Edits the record of an invalid value of the type `tag`: one of its own choices, or one of its parts.
pub(crate) fn mend(tokens: &mut Vec<Token>, tag: Tag, random: &mut Random) {
    let (mut own, mut parts, mut at) = (Vec::new(), Vec::new(), 1);
    while at < tokens.len() {
        match tokens[at] {
            Token::Open(inner) if inner == tag || inner == Tag::Sequence => {
                parts.push(at);
                at = group_end(tokens, at) - 1;
            }
            Token::Pick(choice, _) if at > 1 || choice.kind != Kind::Variant => own.push(at),
            _ => {}
        }
        at += 1;
    }
    // A stored height, rank or length is most often a part's own, a count of its elements, or one more.
    let measure = |random: &mut Random| {
        let part = *random.any(&parts)?;
        let inside = &tokens[part..group_end(tokens, part)];
        let near = inside.iter().take(6).chain(inside.iter().rev().take(3));
        let values: Vec<i128> =
            near.filter_map(|token| if let Token::Pick(_, value) = token { Some(*value) } else { None }).collect();
        Some(random.any(&values)?.saturating_add(random.of(&[0, 1, 1])))
    };
    match (random.any(&own).copied(), random.any(&parts).copied()) {
        (Some(at), part) if part.is_none() || random.percent(70) => {
            tokens[at] = match (tokens[at], random.below(3)) {
                (Token::Pick(choice, value), _)
                    if matches!(choice.kind, Kind::Variant | Kind::Flag) && choice.hi == 1 =>
                {
                    Token::Pick(choice, 1 - value)
                }
                (Token::Pick(choice, _), 0) if choice.kind == Kind::Integer => {
                    Token::Pick(choice, random.below(5) as i128)
                }
                (Token::Pick(choice, _), 1) if choice.kind == Kind::Integer => {
                    measure(random).map_or(Token::Blank, |value| Token::Pick(choice, value))
                }
                _ => Token::Blank,
            };
        }
        (_, Some(part)) => drop(tokens.drain(part + 1..group_end(tokens, part) - 1)),
        _ => tokens.truncate(1),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::choice::order::Choice;
    use crate::search::records::{INTEGER, NODE, chain, integers, list};

    fn edits(record: &[Token], edit: impl Fn(&mut Vec<Token>, &mut Random)) -> Vec<Vec<Token>> {
        let (mut edits, mut random) = (vec![record.to_vec(); 1000], Random(1));
        edits.iter_mut().for_each(|tokens| edit(tokens, &mut random));
        edits
    }

    /// For a bug beside an input that a strict precondition accepts.
    #[test]
    fn a_number_is_nudged_copied_rounded_or_made_extreme() {
        let mutants = edits(&integers(&[5000, 777]), |tokens, random| mutate(tokens, &[], &[60], random));
        for wanted in [[5001, 777], [777, 777], [4980, 777], [5000, 60], [5000, INTEGER.hi]] {
            assert!(mutants.contains(&integers(&wanted)), "{wanted:?}");
        }
    }

    /// For a bug that needs a duplicate, or one element fewer, in a list that must stay sorted.
    #[test]
    fn elements_are_dropped_and_repeated_and_the_length_follows() {
        let mutants = edits(&list(&[10, 20, 30]), |tokens, random| mutate(tokens, &[], &[], random));
        for wanted in [&[10, 30][..], &[10, 20, 20, 30], &[10, 20, 30, 10, 20]] {
            assert!(mutants.contains(&list(wanted)), "{wanted:?}");
        }
    }

    /// For a bug in a valid term that is too deep to draw at once.
    #[test]
    fn a_term_grows_by_parts_of_another() {
        let mutants = edits(&chain(&[10, 20]), |tokens, random| mutate(tokens, &chain(&[70, 80]), &[], random));
        assert!(mutants.contains(&chain(&[10, 70, 80])));
        assert!(mutants.contains(&chain(&[70, 10, 20])));
    }

    /// For a node that stores its own height.
    #[test]
    fn mending_sets_a_field_to_one_more_than_a_parts() {
        assert!(edits(&chain(&[0, 41]), |tokens, random| mend(tokens, NODE, random)).contains(&chain(&[42, 41])));
    }

    /// For a node of the wrong colour.
    #[test]
    fn mending_flips_a_flag() {
        let node =
            |flag| [Token::Open(NODE), Token::Pick(Choice { kind: Kind::Flag, lo: 0, hi: 1 }, flag), Token::Close];
        assert!(edits(&node(0), |tokens, random| mend(tokens, NODE, random)).iter().all(|mended| *mended == node(1)));
    }
}
