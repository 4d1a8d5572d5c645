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
