//! Builds values that meet an invariant, pruning at each part.

use super::source::Source;
use super::tables::look_up;
use crate::choice::tape::{Guide, Tag};
use crate::search::chooser::Mode;
use crate::search::mutate;

/// How often a sample is mended before it is given up.
const MENDS: usize = 10;

/// Builds a value for which `holds` is true.
pub fn valid<T>(
    source: &mut Source,
    build: fn(&mut Source) -> Option<T>,
    holds: fn(&T) -> bool,
    recursive: bool,
) -> Option<T> {
    let (mode, scripted, nesting) = {
        let chooser = &*source.chooser();
        (chooser.mode, chooser.script_left > 0, chooser.tables.nesting)
    };
    match mode {
        Mode::Sample => return mended(source, build, holds),
        // A `StandIn` is more than its choices, so a table cannot hold one.
        Mode::Walk if recursive && !std::any::type_name::<T>().contains("StandIn") => {}
        _ => return source.__group(build).filter(holds),
    }
    // In a walk, a script is a row of a table, which is known to be valid.
    let tabled = scripted
        || nesting > 0
            && look_up(source, std::any::type_name::<T>(), &|inner| build(inner).is_some_and(|value| holds(&value)))?;
    source.chooser().tables.nesting = nesting + 1;
    let value = build(source);
    source.chooser().tables.nesting = nesting;
    if tabled { value } else { value.filter(holds) }
}

/// Samples a value, and while it is invalid, draws one of its own fields or one of its parts again.
fn mended<T>(source: &mut Source, build: fn(&mut Source) -> Option<T>, holds: fn(&T) -> bool) -> Option<T> {
    let (start, len, size, place) = {
        let chooser = &*source.chooser();
        (chooser.tokens.len(), chooser.len, chooser.size, chooser.sampler.place())
    };
    let mut value = source.__group(build).filter(holds);
    for _ in 0..MENDS {
        if value.is_some() || !source.chooser().sampler.may_mend(&place) {
            break;
        }
        let outer = {
            let chooser = &mut *source.chooser();
            let mut tokens = chooser.tokens.split_off(start);
            mutate::mend(&mut tokens, Tag::Type(std::any::type_name::<T>()), &mut chooser.sampler.random);
            chooser.truncate(len, size);
            std::mem::replace(&mut chooser.guide, Guide::new(tokens))
        };
        value = source.__group(build).filter(holds);
        source.chooser().guide = outer;
    }
    value
}
