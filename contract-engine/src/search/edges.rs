//! Walks the edges of each choice.
//!
//! Each option has a weight: 0 for the smallest, and more the less likely it is to matter. Walking by total weight
//! tries likely edges alone, then in pairs, then the others alone, then likely ones in threes, and so on.

use super::sampler::Sampler;
use crate::choice::order::{Choice, Kind, NEVER};

/// The option at `position`, its weight, and the weight of the one after it.
pub(crate) fn nth(sampler: &mut Sampler, choice: Choice, earlier: &[i128], position: usize) -> (i128, u64, u64) {
    let edges = sampler.patterns.numbers.edges(choice);
    let options: &[(i128, u64)] = &edges.options;
    // Right after the smallest option come the choices just made, for arguments that equal each other.
    let (mut echoes, mut count, mut back) = ([0; 2], 0, 1);
    while back <= 2 && back <= earlier.len() && matches!(choice.kind, Kind::Integer | Kind::Float | Kind::Char) {
        let echo = earlier[earlier.len() - back];
        let is_like = match choice.kind {
            Kind::Float => echo >> 32 != 0,
            _ => !matches!(echo, -1..=8),
        };
        if is_like && echo != echoes[0] && echo != options[0].0 && choice.fit(echo) == echo {
            echoes[count] = echo;
            count += 1;
        }
        back += 1;
    }
    let option = |position: usize| match position {
        0 => options[0],
        _ if position <= count => (echoes[position - 1], 1),
        _ if position - count < options.len() => options[position - count],
        _ => (options[0].0, NEVER),
    };
    let (value, weight) = option(position);
    (value, if weight == NEVER { 0 } else { weight }, option(position + 1).1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::dictionary::Dictionary;
    use std::rc::Rc;

    const BYTE: Choice = Choice { kind: Kind::Integer, lo: 0, hi: 255 };

    fn walk(sampler: &mut Sampler, earlier: &[i128]) -> Vec<(i128, u64, u64)> {
        let mut options = vec![nth(sampler, BYTE, earlier, 0)];
        while options[options.len() - 1].2 != NEVER {
            options.push(nth(sampler, BYTE, earlier, options.len()));
        }
        options
    }

    /// For bugs that need two arguments to be equal.
    #[test]
    fn the_last_two_choices_come_right_after_the_smallest_option() {
        assert_eq!(walk(&mut Sampler::default(), &[50, 60, 70])[..3], [(0, 0, 1), (70, 1, 1), (60, 1, 2)]);
    }

    #[test]
    fn a_choice_that_is_small_or_out_of_range_is_not_repeated() {
        assert_eq!(walk(&mut Sampler::default(), &[3, 256]), walk(&mut Sampler::default(), &[]));
    }

    /// The odometer stops at the first option that is too heavy, so a lighter one after it would be lost.
    #[test]
    fn weights_never_fall_and_each_is_announced() {
        let options = walk(&mut Sampler::default(), &[70]);
        assert!(options.windows(2).all(|pair| pair[0].1 <= pair[1].1 && pair[0].2 == pair[1].1));
    }

    #[test]
    fn another_dictionary_gives_other_edges() {
        let has_literal = |sampler: &mut Sampler| walk(sampler, &[]).iter().any(|option| option.0 == 173);
        let mut sampler = Sampler::default();
        assert!(!has_literal(&mut sampler));
        sampler.use_dictionary(Rc::new(Dictionary { integers: vec![173], ..Dictionary::default() }));
        assert!(has_literal(&mut sampler));
    }
}
