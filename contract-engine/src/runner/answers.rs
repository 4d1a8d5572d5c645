//! Searches the answers of stand-ins on one input, for a token that holds only their ranks.

use super::core::Runner;
use crate::choice::bands::Bands;
use crate::generate::walk::Walk;
use crate::journal::layout::Area;
use crate::model::progress::End;
use crate::search::chooser::Mode;
use std::rc::Rc;

/// The runs in order of size, among edges, and at random.
const RUNS: [u64; 3] = [100_000, 20_000, 10_000];

pub(super) fn search(runner: &mut Runner) -> End {
    let (input, source): (Rc<[i128]>, _) = (runner.journal.choices(Area::Given).into(), runner.source().share());
    source.chooser().sampler.use_dictionary(runner.session.literals());
    let run = |runner: &mut Runner| {
        source.chooser().play(Rc::clone(&input));
        runner.run();
        runner.settle(&source)
    };
    for (mode, most) in [Mode::Walk, Mode::Edges].into_iter().zip(RUNS) {
        let (mut bands, mut made) = (Bands::new(most / 16), 0);
        while made < most {
            let (mut walk, before) = (Walk::new(runner.source(), mode, bands.band.to), made);
            while made < most && walk.next(&source) {
                if let Some(end) = run(runner) {
                    return end;
                }
                made += 1;
            }
            if !bands.advance(made - before, source.chooser().odometer.beyond, u64::MAX) {
                break;
            }
        }
    }
    let sample = |index| {
        source.chooser().sampler.begin(0, index);
        runner.source().follow(Mode::Sample, Vec::new());
        run(runner)
    };
    (0..RUNS[2]).find_map(sample).unwrap_or(End::Finished)
}
