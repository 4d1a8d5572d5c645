//! Runs the programs in the fixture `models`, which use the models that we ship.
